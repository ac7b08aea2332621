//! MC 1E frames, and fixed buffers with procedure.

use super::{Walk, offset};
use crate::device::enet_l::ENET_L;
use crate::protocol::fixed_buffer::codec::Frame;
use crate::protocol::mc1e::codec::{Device, Reply, Request, end};
use crate::protocol::mc1e::devices;
use crate::protocol::melsec::data_code::DataCode;

/// Bytes on the wire for one of binary code.
fn width(code: DataCode) -> usize {
    if code == DataCode::Ascii { 2 } else { 1 }
}

fn name(device: Device, words: u32) -> String {
    let unknown = |_| format!("{}{}+{words}", device.code.to_be_bytes().trim_ascii().escape_ascii(), device.number);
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
    block(request)
        .map_or_else(|| t!(label), |first| format!("{}: {} × {}", t!(label), name(first, 0), request.points()))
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

pub(super) fn mc(walk: &mut Walk, code: DataCode, request: Option<&[u8]>) -> Option<()> {
    let (byte, subheader) = (width(code), code.reader(walk.bytes).byte().ok()?);
    if subheader >= 0x80 {
        return mc_reply(
            walk,
            code,
            request.and_then(|request| Request::parse(code, request).ok()).map(|(request, ..)| request),
        );
    }
    let (request, pc, _) = Request::parse(code, walk.bytes).ok().filter(|&(.., used)| used == walk.bytes.len())?;
    let timer = code.reader(&walk.bytes[2 * byte..]).word().ok()?;
    walk.field("enet-subheader", byte, format!("{subheader:02X}H"))
        .field("field-pc", byte, format!("{pc:02X}H"))
        .field("field-timer", 2 * byte, format!("{timer} × 250 ms"));
    block(&request).into_iter().for_each(|first| _ = walk.field("column-address", 6 * byte, name(first, 0)));
    walk.field("field-count", if matches!(request, Request::Loopback(_)) { byte } else { 2 * byte }, request.points());
    match &request {
        Request::WriteBits(_, bits) => _ = walk.bits(bits.iter().copied(), usize::MAX / 2),
        Request::WriteWords(first, words) => _ = walk.words(words, 2 * byte, |index| name(*first, index)),
        Request::SetBits(points) => {
            points.iter().for_each(|(at, on)| _ = walk.named(name(*at, 0), 7 * byte, u8::from(*on)))
        }
        Request::SetWords(points) => {
            points.iter().for_each(|(at, word)| _ = walk.words(&[*word], 8 * byte, |_| name(*at, 0)))
        }
        _ => {}
    }
    walk.decoded.is_damaged = block(&request)
        .is_some_and(|first| !first.code.to_be_bytes().iter().all(|&byte| byte == b' ' || byte.is_ascii_uppercase()));
    walk.summary(title(&request));
    Some(())
}

fn mc_reply(walk: &mut Walk, code: DataCode, request: Option<Request>) -> Option<()> {
    let (byte, mut reader) = (width(code), code.reader(walk.bytes));
    let (subheader, end) = (reader.byte().ok()?, reader.byte().ok()?);
    walk.field("enet-subheader", byte, format!("{subheader:02X}H"));
    if end == end::ABNORMAL {
        walk.field("field-end-code", byte, "5BH").refusal(2 * byte, &ENET_L, &format!("{:02X}H", reader.byte().ok()?));
        return Some(());
    }
    if end != end::NORMAL {
        walk.refusal(byte, &ENET_L, &format!("{end:02X}H"));
        return Some(());
    }
    matches!(subheader, 0x80..=0x85 | 0x93..=0x96).then_some(())?;
    walk.field("field-end-code", byte, "00H");
    let first = request.as_ref().and_then(block);
    match request.as_ref().and_then(|request| Reply::parse(code, request, walk.bytes).ok()).map(|(reply, _)| reply) {
        Some(Reply::Bits(bits)) => _ = walk.bits(bits, usize::MAX / 2),
        _ if subheader == 0x81 => {
            _ = walk.words(&reader.words(walk.rest().len() / (2 * byte)).ok()?, 2 * byte, |index| {
                first.map_or_else(|| offset(index), |first| name(first, index))
            })
        }
        _ => {}
    }
    walk.summary(request.map_or_else(|| t!("frame-reply"), |request| t!("frame-reply-to", request = title(&request))));
    Some(())
}

pub(super) fn fixed_buffer(walk: &mut Walk, code: DataCode) -> Option<()> {
    let (frame, _) = Frame::parse(code, walk.bytes).ok().filter(|&(_, used)| used == walk.bytes.len())?;
    match frame {
        Frame::Data(words) => {
            walk.field("enet-subheader", 2 * width(code), "60H")
                .field("field-count", 2 * width(code), words.len())
                .words(&words, 2 * width(code), offset);
            walk.summary(t!("frame-buffer-data", words = words.len()));
        }
        Frame::Response(end::NORMAL) => walk
            .field("enet-subheader", width(code), "E0H")
            .field("field-end-code", width(code), "00H")
            .summary(t!("console-acknowledged")),
        Frame::Response(end) => {
            walk.field("enet-subheader", width(code), "E0H").refusal(width(code), &ENET_L, &format!("{end:02X}H"))
        }
    }
    Some(())
}
