//! The ENET-L manual's shortest processing times, in ms.

use crate::net::Transport;
use crate::protocol::mc1e::codec::{Reply, Request};
use crate::protocol::melsec::data_code::DataCode;

/// A fixed time and the time for each unit of data, over each transport.
struct Constants {
    tcp: (f64, f64),
    udp: (f64, f64),
}

impl Constants {
    fn time(&self, transport: Transport, units: f64) -> f64 {
        let (fixed, per_unit) = match transport {
            Transport::Tcp => self.tcp,
            Transport::Udp => self.udp,
        };
        fixed + per_unit * units
    }
}

/// Gives the time of one read or write of data registers, without the time that the client takes to
/// acknowledge it.
pub fn mc(writes: bool, words: usize, code: DataCode, transport: Transport, scan: f64) -> f64 {
    let first = super::on_the_wire(super::data(0));
    let (request, reply) = if writes {
        (Request::WriteWords(first, vec![0; words]), Reply::Done)
    } else {
        (Request::ReadWords(first, words), Reply::Words(vec![0; words]))
    };
    let constants = match code {
        DataCode::Binary => Constants { tcp: (14.0, 0.009), udp: (13.0, 0.008) },
        DataCode::Ascii if writes => Constants { tcp: (16.0, 0.027), udp: (14.0, 0.027) },
        DataCode::Ascii => Constants { tcp: (18.0, 0.015), udp: (13.0, 0.017) },
    };
    let words_on_the_wire = (request.emit(code).len() + reply.emit(0, code).len()) as f64 / 2.0;
    constants.time(transport, words_on_the_wire) + scan
}

/// Gives the time from the start of a send to its end. With a `procedure`, that includes the
/// receiver's scan.
pub fn fixed_buffer(
    words: usize,
    procedure: Option<DataCode>,
    transport: Transport,
    [sender, receiver]: [f64; 2],
) -> f64 {
    let constants = match procedure {
        Some(DataCode::Binary) => Constants { tcp: (12.0, 0.0065), udp: (10.0, 0.0069) },
        Some(DataCode::Ascii) => Constants { tcp: (12.0, 0.030), udp: (10.0, 0.029) },
        None => Constants { tcp: (7.0, 0.0018), udp: (4.0, 0.0014) },
    };
    let (units, scans) =
        if procedure.is_some() { (words, sender + receiver) } else { (words * 2, sender) };
    constants.time(transport, units as f64) + scans
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manuals_worked_examples() {
        let (code, tcp) = (DataCode::Ascii, Transport::Tcp);
        assert_eq!(
            format!("{:.0}", fixed_buffer(32, Some(DataCode::Binary), tcp, [30.0, 25.0])),
            "67"
        );
        assert_eq!(
            [false, true].map(|writes| format!("{:.2}", mc(writes, 32, code, tcp, 40.0))),
            ["59.17", "58.11"]
        );
    }
}
