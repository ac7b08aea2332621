//! MC 1E frames as named fields.

use super::codec::{Device, PC_NUMBER, Reply, Request, end};
use super::devices;
use crate::protocol::dissector::{Dissector, Likeness, ShortestFrame};
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::melsec::end_codes::END_CODES;
use crate::protocol::melsec::framing;
use crate::protocol::parse_error::ParseError;
use crate::protocol::walk::{Walk, offset};

fn name(device: Device, words: u32) -> String {
    let unknown = |_| {
        format!(
            "{}{}+{words}",
            device.code.to_be_bytes().trim_ascii().escape_ascii(),
            device.number
        )
    };
    devices::from_the_wire(device).map_or_else(unknown, |at| at.plus_words(words).to_string())
}

fn title(request: &Request) -> String {
    let label = match request {
        Request::ReadBits(..) => "frame-read-bits",
        Request::ReadWords(..) => "typed-read-words",
        Request::WriteBits(..) => "typed-write-bits",
        Request::WriteWords(..) => "typed-write-words",
        Request::SetBits(_) => "mc-set-bits",
        Request::SetWords(_) => "mc-set-words",
        Request::Run => "mc-run",
        Request::Stop => "mc-stop",
        Request::ReadModel => "mc-read-model",
        Request::Loopback(_) => "mc-loopback",
    };
    block(request).map_or_else(
        || t!(label),
        |first| format!("{}: {} × {}", t!(label), name(first, 0), request.points()),
    )
}

fn block(request: &Request) -> Option<Device> {
    match request {
        Request::ReadBits(first, _)
        | Request::ReadWords(first, _)
        | Request::WriteBits(first, _)
        | Request::WriteWords(first, _) => Some(*first),
        _ => None,
    }
}

fn mc(walk: &mut Walk, code: DataCode, request: Option<&[u8]>) -> Option<()> {
    let (byte, subheader) = (code.width(), code.reader(walk.bytes).byte().ok()?);
    if subheader >= 0x80 {
        return mc_reply(
            walk,
            code,
            request
                .and_then(|request| Request::parse(code, request).ok())
                .map(|(request, ..)| request),
        );
    }
    let (request, pc, _) =
        Request::parse(code, walk.bytes).ok().filter(|&(.., used)| used == walk.bytes.len())?;
    let timer = code.reader(&walk.bytes[2 * byte..]).word().ok()?;
    walk.field("enet-subheader", byte, format!("{subheader:02X}H"))
        .field("field-pc", byte, format!("{pc:02X}H"))
        .field("field-timer", 2 * byte, format!("{timer} × 250 ms"));
    block(&request)
        .into_iter()
        .for_each(|first| _ = walk.field("column-address", 6 * byte, name(first, 0)));
    walk.field(
        "field-count",
        if matches!(request, Request::Loopback(_)) { byte } else { 2 * byte },
        request.points(),
    );
    match &request {
        Request::WriteBits(_, bits) => _ = walk.bits(bits.iter().copied(), usize::MAX / 2),
        Request::WriteWords(first, words) => {
            _ = walk.words(words, 2 * byte, |index| name(*first, index));
        }
        Request::SetBits(points) => {
            points
                .iter()
                .for_each(|(at, on)| _ = walk.named(name(*at, 0), 7 * byte, u8::from(*on)));
        }
        Request::SetWords(points) => points
            .iter()
            .for_each(|(at, word)| _ = walk.words(&[*word], 8 * byte, |_| name(*at, 0))),
        _ => {}
    }
    walk.decoded.is_damaged = block(&request).is_some_and(|first| {
        !first.code.to_be_bytes().iter().all(|&byte| byte == b' ' || byte.is_ascii_uppercase())
    });
    walk.summary(title(&request));
    Some(())
}

fn mc_reply(walk: &mut Walk, code: DataCode, request: Option<Request>) -> Option<()> {
    let (byte, mut reader) = (code.width(), code.reader(walk.bytes));
    let (subheader, end) = (reader.byte().ok()?, reader.byte().ok()?);
    walk.field("enet-subheader", byte, format!("{subheader:02X}H"));
    if end == end::ABNORMAL {
        walk.field("field-end-code", byte, "5BH").refusal(
            2 * byte,
            END_CODES,
            &format!("{:02X}H", reader.byte().ok()?),
        );
        return Some(());
    }
    if end != end::NORMAL {
        walk.refusal(byte, END_CODES, &format!("{end:02X}H"));
        return Some(());
    }
    matches!(subheader, 0x80..=0x85 | 0x93..=0x96).then_some(())?;
    walk.field("field-end-code", byte, "00H");
    let first = request.as_ref().and_then(block);
    match request
        .as_ref()
        .and_then(|request| Reply::parse(code, request, walk.bytes).ok())
        .map(|(reply, _)| reply)
    {
        Some(Reply::Bits(bits)) => _ = walk.bits(bits, usize::MAX / 2),
        _ if subheader == 0x81 => {
            _ = walk.words(
                &reader.words(walk.rest().len() / (2 * byte)).ok()?,
                2 * byte,
                |index| first.map_or_else(|| offset(index), |first| name(first, index)),
            );
        }
        _ => {}
    }
    walk.summary(request.map_or_else(
        || t!("frame-reply"),
        |request| t!("frame-reply-to", request = title(&request)),
    ));
    Some(())
}

pub struct McDissector(pub DataCode);

impl Dissector for McDissector {
    fn dissect(&self, walk: &mut Walk, request: Option<&[u8]>) -> Option<()> {
        mc(walk, self.0, request)
    }

    /// The length of a reply is known only from its request.
    fn message_length(&self, bytes: &[u8], request: Option<&[u8]>) -> Result<usize, ParseError> {
        match request.and_then(|request| Request::parse(self.0, request).ok()) {
            Some((request, ..)) => Reply::parse(self.0, &request, bytes).map(|(_, used)| used),
            None => Request::parse(self.0, bytes).map(|(.., used)| used),
        }
    }

    fn is_reply(&self, message: &[u8]) -> Option<bool> {
        framing::is_reply(self.0, message)
    }

    fn refusal_code<'a>(&self, reply: &'a [u8]) -> Option<&'a [u8]> {
        framing::refusal_code(self.0, reply)
    }

    fn recognise(&self, bytes: &[u8]) -> Option<Likeness> {
        Request::parse(self.0, bytes)
            .is_ok_and(|(_, pc, _)| pc == PC_NUMBER)
            .then_some(Likeness::Plausible)
    }

    fn may_answer(&self, request: &[u8], bytes: &[u8]) -> bool {
        let subheader = |message: &[u8]| self.0.reader(message).byte();
        subheader(request).is_ok_and(|asked| subheader(bytes) == Ok(asked | framing::REPLY))
    }

    fn shortest_frame(&self, request: Option<&[u8]>) -> Option<ShortestFrame> {
        let first = Device { code: u16::from_be_bytes(*b"D "), number: 0 };
        Some(match request {
            Some(_) => framing::shortest_frame(self.0, Vec::new(), 2),
            None => framing::shortest_frame(self.0, Request::ReadWords(first, 1).emit(self.0), 11),
        })
    }
}
