//! The RECV of a simulated FP7's program. As in the manual's examples, it reads DT400 and DT401, or 400001 and 400002.

use crate::device::ethernet::Protocol;
use crate::protocol::mewtocol::codec::com::{self, Block, Reply};
use crate::protocol::mewtocol::codec::{Dialect, Frame, Header, dat};
use crate::protocol::modbus::codec::Table;
use crate::protocol::{mewtocol, modbus};

const COM: com::Command = com::Command::Read(Block { of_contacts: false, area: 'D', first: 400, last: 401 });
const DAT: dat::Command = dat::Command { area: dat::area::DT, word: 400, action: dat::Action::Read(2) };
const MODBUS: modbus::codec::Request = modbus::codec::Request::Read(Table::HoldingRegisters, 0, 2);

pub fn has_header(protocol: Protocol) -> bool {
    matches!(protocol, Protocol::Dat | Protocol::Com { has_header: true })
}

pub fn request(protocol: Protocol) -> Option<Vec<u8>> {
    let body = match protocol {
        Protocol::Com { .. } => Frame::new(Dialect::Short, Some(1), format!("#{}", COM.text())).emit(),
        Protocol::Dat => DAT.emit(),
        Protocol::Modbus => modbus::codec::Frame { transaction: 0, unit: 1, pdu: MODBUS.emit() }.emit(),
        _ => return None,
    };
    Some(mewtocol::codec::encapsulate(has_header(protocol).then(|| Header::to(1)), body))
}

/// Either end of a MEWTOCOL connection may send commands.
pub fn is_reply(protocol: Protocol, body: &[u8]) -> bool {
    if protocol == Protocol::Dat {
        dat::is_reply(body)
    } else {
        Frame::parse(body).is_ok_and(|frame| frame.text.starts_with(['$', '!']))
    }
}

/// `None` if the reply is not a normal one.
pub fn fetched(protocol: Protocol, body: &[u8]) -> Option<Vec<u16>> {
    match protocol {
        Protocol::Modbus => MODBUS.points(body),
        Protocol::Dat => DAT.points(dat::parse_reply(&DAT.emit(), body)?.ok()?),
        _ => {
            if let Reply::Words(words) = Reply::parse(&COM, &Frame::parse(body).ok()?.text)? {
                Some(words)
            } else {
                None
            }
        }
    }
}
