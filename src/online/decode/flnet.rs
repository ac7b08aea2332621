//! FL-net frames as named fields.

use crate::base::words::words_from_bytes;
use crate::device::services::LINK_FLAGS;
use crate::device::{common_memory, explain_all};
use crate::flnet::observer::status_text;
use crate::flnet::wire::message::{Message, Service, result};
use crate::flnet::wire::{Area, Frame, Header, Kind, MAX_DATA, Name};
use crate::memory::Meaning;
use crate::protocol::walk::{Walk, offset};

/// A response's code is its request's plus this.
const RESPONSE: u16 = 200;

fn service(header: &Header) -> Option<String> {
    let named = |code: u16| {
        Service::ALL
            .into_iter()
            .find(|&service| service != Service::Transparent && service as u16 == code)
    };
    named(header.tcd).map(|service| service.label().to_string()).or_else(|| {
        Some(t!("frame-reply-to", request = named(header.tcd.checked_sub(RESPONSE)?)?.label()))
    })
}

/// Says how a frame refuses a message, or gives `None` if it does not.
fn outcome(header: &Header) -> Option<String> {
    match header.result {
        _ if header.kind() != Kind::Message => None,
        result::ERROR => Some(t!("frame-outcome-error")),
        result::NOT_SUPPORTED => Some(t!("frame-outcome-unsupported")),
        _ => None,
    }
}

/// Explains an error code. A frame does not say which model sent it, so the explanation names the
/// model that it holds for.
fn error_text(code: u16) -> String {
    let code = format!("{code:04X}H");
    match explain_all(&code)
        .into_iter()
        .find(|(model, known, _)| model.flnet().is_some() && *known == code)
    {
        Some((model, _, meaning)) => {
            t!("frame-code-of-model", code = code, model = model.name(), meaning = meaning)
        }
        None => code,
    }
}

pub fn summary(header: &Header) -> String {
    let from = header.source;
    match header.kind() {
        Kind::Token => t!(
            "frame-token",
            from = from,
            to = header.destination,
            status = status_text(header.upper)
        ),
        Kind::Cyclic => {
            t!("frame-cyclic", from = from, part = header.fragment, parts = header.fragments)
        }
        Kind::Participation => t!("frame-request", from = from),
        Kind::Trigger => t!("frame-trigger", from = from),
        Kind::Message => format!(
            "{} {}{}",
            t!("frame-message", from = from, to = header.destination, code = header.tcd),
            service(header).unwrap_or_default(),
            outcome(header).map(|outcome| format!(" – {outcome}")).unwrap_or_default()
        ),
    }
}

pub(super) fn frame(walk: &mut Walk) -> Option<()> {
    let frame @ Frame { header, payload } = Frame::parse(walk.bytes).ok()?;
    let (params, ms) =
        (header.params, |value: u16| Some(Meaning::Count("unit-ms").plain(&[value])));
    let number = |value: u32| Some(value.to_string());
    let [start1, size1, start2, size2, ..] = params.as_words().map(|word| number(word.into()));
    // The fields have the standard's names. Those without a value are shown in hex.
    let fields = [
        ("H_TYPE", "field-mark", 4, Some("FACN".to_owned())),
        ("TFL", "field-total-length", 4, number(header.total_length)),
        ("SA", "column-from", 4, number(header.source.into())),
        ("DA", "column-to", 4, number(header.destination.into())),
        ("V_SEQ", "field-sequence-version", 4, None),
        ("SEQ", "field-sequence", 4, number(header.sequence)),
        ("M_CTL", "field-control", 4, None),
        ("ULS", "field-upper", 2, Some(status_text(header.upper))),
        ("M_SZ", "form-size", 2, number(header.virtual_size.into())),
        ("M_ADD", "form-virtual-address", 4, None),
        (
            "MFT",
            "setting-interval",
            1,
            Some(Meaning::Interval.plain(&[params.frame_interval.into()])),
        ),
        ("M_RLT", "column-outcome", 1, outcome(&header)),
        ("–", "field-reserved", 2, None),
        ("TCD", "form-code", 2, number(header.tcd.into())),
        ("VER", "fp7-version", 2, None),
        ("C_AD1", "setting-area1-start", 2, start1),
        ("C_SZ1", "setting-area1-size", 2, size1),
        ("C_AD2", "setting-area2-start", 2, start2),
        ("C_SZ2", "setting-area2-size", 2, size2),
        ("MODE", "enet-mode", 2, None),
        ("P_TYPE", "column-protocol", 1, None),
        ("PRI", "field-reserved", 1, None),
        ("CBN", "field-fragment", 1, number(header.fragment.into())),
        ("TBN", "field-fragments", 1, number(header.fragments.into())),
        ("BSIZE", "field-length", 2, number((Header::LEN + payload.len()) as u32)),
        ("LKS", "field-link", 1, Some(LINK_FLAGS.plain(&[header.link.0.into()]))),
        ("TW", "setting-watchdog", 1, ms(params.watchdog_ms.into())),
        ("RCT", "field-allowed-cycle", 2, ms(header.allowed_cycle_ms)),
    ];
    for (name, label, length, value) in fields {
        let value = value.unwrap_or_else(|| crate::base::text::hex_bytes(&walk.rest()[..length]));
        walk.named(format!("{} ({name})", t!(label)), length, value);
    }
    let words: Vec<u16> = words_from_bytes(payload).collect();
    let mut summary = summary(&header);
    match header.kind() {
        Kind::Message if let Some(code) = Message::of(&frame).error_code() => {
            let text = error_text(code);
            summary = format!("{summary} {text}");
            walk.field("enet-error-code", 2, text);
        }
        Kind::Participation | Kind::Trigger => {
            for (label, name) in ["setting-name", "setting-vendor", "column-model"]
                .into_iter()
                .zip(payload.chunks_exact(Name::LEN))
            {
                walk.field(label, Name::LEN, Name::from_bytes(name).text());
            }
        }
        // An ACK block comes before the data, and shifts it.
        Kind::Cyclic | Kind::Token
            if header.total_length as usize == Header::LEN + 2 * params.words() =>
        {
            let before = u32::from(header.fragment.saturating_sub(1)) * MAX_DATA as u32 / 2;
            let [one, two] = params.areas;
            walk.words(&words, 2, |index| match (before + index).checked_sub(one.size.into()) {
                None => common_memory::address(Area::One, u32::from(one.start) + before + index)
                    .to_string(),
                Some(index) => {
                    common_memory::address(Area::Two, u32::from(two.start) + index).to_string()
                }
            });
        }
        _ => _ = walk.words(&words, 2, offset),
    }
    walk.decoded.is_refusal = outcome(&header).is_some();
    walk.summary(summary);
    Some(())
}
