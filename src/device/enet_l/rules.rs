//! Mistakes that only an ENET-L's sheet can have.

use super::ladder::COPY_WORDS;
use super::settings::{ASSEMBLY, COPY, END, MAIL, PAIRING, RESEND, RESPONSE, ULP, ZERO_WINDOW, is_paired};
use crate::device::ethernet::{Endpoint, Opening, Parts, Transport};
use crate::device::fx::{self, Cpu};
use crate::device::{Objection, Sheet};
use crate::ring::observer::Severity;
use crate::text::excerpt;

pub fn objections(sheet: &Sheet, ends: &[Endpoint]) -> Vec<Objection> {
    let mut found = timers(sheet);
    for (index, end) in ends.iter().enumerate() {
        let key = end.key(sheet, &["port"]);
        if let Some(port @ 5549..=5551) = end.port {
            let text =
                msg!("finding-reserved-port", connection = end.title(), port = port, allowed = "1025–5548, 5552–65534");
            found.push(Objection::error("reserved-port", key, text).code("C010H"));
        }
        // TCP connections may share a port if each names another partner. UDP is checked as on any device.
        let clashes = |other: &&Endpoint| {
            let is_open_to_all = |end: &Endpoint| end.opening == Opening::Passive && end.partner.is_none();
            [other.transport(), end.transport()] == [Transport::Tcp; 2]
                && other.port == end.port
                && (is_open_to_all(other)
                    || is_open_to_all(end)
                    || (other.partner, other.partner_port) == (end.partner, end.partner_port))
        };
        if let Some((other, port)) = ends[..index].iter().find(clashes).zip(end.port) {
            let text = msg!("finding-port-reuse", first = other.number, second = end.number, port = port);
            found.push(Objection::error("port-reuse", key, text).code("C012H"));
        }
    }
    if is_paired(sheet) && [1, 2].map(|number| Parts(sheet, number).stored("use")) != ["receive", "send"] {
        found.push(Objection::error("pairing", PAIRING.key, msg!("finding-pairing")));
    }
    let has_dns = (1..=4).any(|number| sheet.address(&format!("dns{number}")).is_some());
    for (setting, _) in
        sheet.applying().filter(|(setting, _)| setting.section == MAIL.section && setting.key.ends_with("_name"))
    {
        if !has_dns {
            found.push(Objection::error("dns-missing", setting.key, msg!("finding-dns-missing")));
        }
    }
    if !sheet.get(COPY.key).is_blank()
        && !fx::register(sheet, COPY.key).is_some_and(|first| Cpu::Fx3u.has_room(first, COPY_WORDS))
    {
        let text = msg!("finding-no-room-for-copy", value = excerpt(sheet.get(COPY.key).text()), words = COPY_WORDS);
        found.push(Objection::error("device-range", COPY.key, text));
    }
    found
}

/// Response ≥ ULP ≥ end ≥ resend > IP assembly, and resend = zero window.
fn timers(sheet: &Sheet) -> Vec<Objection> {
    let rules = [
        (RESPONSE, "≥", ULP),
        (ULP, "≥", END),
        (END, "≥", RESEND),
        (RESEND, ">", ASSEMBLY),
        (ZERO_WINDOW, "=", RESEND),
    ];
    let broken = rules.into_iter().filter_map(|(first, relation, second)| {
        let (a, b) = (sheet.valid_number(first.key)?, sheet.valid_number(second.key)?);
        let holds = match relation {
            "≥" => a >= b,
            ">" => a > b,
            _ => a == b,
        };
        let text = msg!(
            "finding-timer-relation",
            first = first.title(),
            a = a,
            relation = relation,
            second = second.title(),
            b = b
        );
        (!holds)
            .then(|| Objection { severity: Severity::Warning, ..Objection::error("timer-relation", first.key, text) })
    });
    broken.collect()
}
