//! The ENET-L manual's shortest processing times, in ms.

use crate::net::Transport;
use crate::protocol::mc1e::codec::{Reply, Request};
use crate::protocol::melsec::data_code::DataCode;

/// A constant, and the time for each unit of data: by code, then by transport.
type Constants = [[(f64, f64); 2]; 2];

const READ: Constants = [[(14.0, 0.009), (13.0, 0.008)], [(18.0, 0.015), (13.0, 0.017)]];
const WRITE: Constants = [[(14.0, 0.009), (13.0, 0.008)], [(16.0, 0.027), (14.0, 0.027)]];
const WITH_PROCEDURE: Constants = [[(12.0, 0.0065), (10.0, 0.0069)], [(12.0, 0.030), (10.0, 0.029)]];
const WITHOUT_PROCEDURE: [(f64, f64); 2] = [(7.0, 0.0018), (4.0, 0.0014)];

/// One read or write of data registers, without the time that the client takes to acknowledge it.
pub fn mc(writes: bool, words: usize, code: DataCode, transport: Transport, scan: f64) -> f64 {
    let first = super::on_the_wire(super::data(0));
    let (request, reply, constants) = match writes {
        true => (Request::WriteWords(first, vec![0; words]), Reply::Done, WRITE),
        false => (Request::ReadWords(first, words), Reply::Words(vec![0; words]), READ),
    };
    let (fixed, per_word) = constants[code as usize][transport as usize];
    fixed + per_word * (request.emit(code).len() + reply.emit(0, code).len()) as f64 / 2.0 + scan
}

/// From the start of a send to its end. With a `procedure` that includes the receiver's scan.
pub fn fixed_buffer(
    words: usize,
    procedure: Option<DataCode>,
    transport: Transport,
    [sender, receiver]: [f64; 2],
) -> f64 {
    let ((fixed, per_unit), units, scans) = match procedure {
        Some(code) => (WITH_PROCEDURE[code as usize][transport as usize], words, sender + receiver),
        None => (WITHOUT_PROCEDURE[transport as usize], words * 2, sender),
    };
    fixed + per_unit * units as f64 + scans
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manuals_worked_examples() {
        let (code, tcp) = (DataCode::Ascii, Transport::Tcp);
        assert_eq!(format!("{:.0}", fixed_buffer(32, Some(DataCode::Binary), tcp, [30.0, 25.0])), "67");
        assert_eq!([false, true].map(|writes| format!("{:.2}", mc(writes, 32, code, tcp, 40.0))), ["59.17", "58.11"]);
    }
}
