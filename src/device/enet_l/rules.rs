//! Mistakes that only an ENET-L's sheet can have.

use super::copy_layout::COPY_WORDS;
use super::settings::{
    ASSEMBLY, COPY, END, MAIL, PAIRING, RESEND, RESPONSE, ULP, ZERO_WINDOW, is_paired,
};
use crate::base::text::excerpt;
use crate::device::connection::{Endpoint, Parts};
use crate::device::ethernet::{port_clashes, timer_relations};
use crate::device::fx::{self, Cpu};
use crate::device::{Sheet, SheetFinding};

pub fn findings(sheet: &Sheet, ends: &[Endpoint]) -> Vec<SheetFinding> {
    let mut found = timers(sheet);
    for end in ends {
        let key = end.key(sheet, &["port"]);
        if let Some(port @ 5549..=5551) = end.port {
            let text = msg!(
                "finding-reserved-port",
                connection = end.title(),
                port = port,
                allowed = "1025–5548, 5552–65534"
            );
            found.push(SheetFinding::error("reserved-port", key, text).code("C010H"));
        }
    }
    found.extend(port_clashes(sheet, ends).map(|finding| finding.code("C012H")));
    if is_paired(sheet)
        && [1, 2].map(|number| Parts(sheet, number).stored("use")) != ["receive", "send"]
    {
        found.push(SheetFinding::error("pairing", PAIRING.key, msg!("finding-pairing")));
    }
    let has_dns = (1..=4).any(|number| sheet.address(&format!("dns{number}")).is_some());
    for (setting, _) in sheet
        .applying()
        .filter(|(setting, _)| setting.section == MAIL.section && setting.key.ends_with("_name"))
    {
        if !has_dns {
            found.push(SheetFinding::error(
                "dns-missing",
                setting.key,
                msg!("finding-dns-missing"),
            ));
        }
    }
    if !sheet.get(COPY.key).is_blank()
        && !fx::register(sheet, COPY.key).is_some_and(|first| Cpu::Fx3u.has_room(first, COPY_WORDS))
    {
        let text = msg!(
            "finding-no-room-for-copy",
            value = excerpt(sheet.get(COPY.key).text()),
            words = COPY_WORDS
        );
        found.push(SheetFinding::error("device-range", COPY.key, text));
    }
    found
}

/// Checks that response ≥ ULP ≥ end ≥ resend > IP assembly, and that resend = zero window.
fn timers(sheet: &Sheet) -> Vec<SheetFinding> {
    let rules = [
        (RESPONSE, "≥", ULP),
        (ULP, "≥", END),
        (END, "≥", RESEND),
        (RESEND, ">", ASSEMBLY),
        (ZERO_WINDOW, "=", RESEND),
    ];
    timer_relations(sheet, &rules, "finding-timer-relation")
        .into_iter()
        .map(SheetFinding::warning)
        .collect()
}
