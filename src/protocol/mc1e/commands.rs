//! The MC commands besides the block reads and writes, which the memory monitor makes.
//!
//! A command is kept as its frame in binary code.

use super::codec::{Device, Request};
use super::devices;
use crate::base::i18n::Msg;
use crate::memory::AddressRange;
use crate::protocol::melsec::data_code::DataCode;

/// Refuses a request with too many points, and a block write, which goes as memory so that its old values are shown.
pub fn command_body(request: &Request) -> Result<Vec<u8>, Msg> {
    let limit = request.limit(false);
    if limit > 0 && !(1..=limit).contains(&request.points()) {
        return Err(msg!("count-out-of-range", limit = limit));
    }
    scattered(request).map(|_| request.emit(DataCode::Binary)).ok_or_else(|| msg!("request-unfit"))
}

pub fn request_of(body: &[u8]) -> Option<Request> {
    Request::parse(DataCode::Binary, body).ok().map(|(request, ..)| request)
}

/// Gives the points that a command sets, each with its value. It is `None` for a write that is no such command.
pub fn scattered(request: &Request) -> Option<Vec<(AddressRange, u16)>> {
    let located = |device: &Device| devices::from_the_wire(*device).ok();
    match request {
        Request::SetBits(points) => points
            .iter()
            .map(|(at, on)| Some((AddressRange { first: located(at)?, count: 1 }, u16::from(*on))))
            .collect(),
        Request::SetWords(points) => points.iter().map(|(at, word)| Some((located(at)?.words(1), *word))).collect(),
        Request::WriteBits(..) | Request::WriteWords(..) => None,
        Request::ReadBits(..)
        | Request::ReadWords(..)
        | Request::Run
        | Request::Stop
        | Request::ReadModel
        | Request::Loopback(_) => Some(Vec::new()),
    }
}
