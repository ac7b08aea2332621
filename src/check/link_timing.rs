//! How long an Ethernet network's exchanges take at the least, by the ENET-L manual's formulas.

use super::links::{Far, Member, links};
use crate::device::fx::{SCAN_TIME, timing};
use crate::device::{Device, Figure, enet_l};
use crate::protocol::{fixed_buffer, mc1e};

/// Gives the table of times for exchanges of `words` words. Modules other than the ENET-L get the
/// ENET-L's figures, marked as an estimate.
pub fn table(members: &[Member], words: usize) -> Figure {
    let scan = |index: usize| members[index].sheet.valid_number(SCAN_TIME.key).unwrap_or(0) as f64;
    let mut rows = Vec::new();
    for link in links(members) {
        let far = if let Far::End(far) = link.far { Some(far) } else { None };
        for ((index, end), other) in
            std::iter::once((link.near, far)).chain(far.map(|far| (far, Some(link.near))))
        {
            let (member, transport) = (&members[index], end.transport());
            let scans = [scan(index), other.map_or(0.0, |(other, _)| scan(other))];
            let procedure = fixed_buffer::BY_CODE.code_of(end.protocol);
            let times = match mc1e::BY_CODE.code_of(end.protocol) {
                _ if member.sheet.entry(SCAN_TIME.key).is_none() => Vec::new(),
                Some(code) => [("exchange-read", false), ("exchange-write", true)]
                    .map(|(label, writes)| {
                        (label, timing::mc(writes, words, code, transport, scans[0]))
                    })
                    .into(),
                None if end.protocol.is_buffer() && end.sends => {
                    vec![("choice-send", timing::fixed_buffer(words, procedure, transport, scans))]
                }
                None => Vec::new(),
            };
            let is_estimate = member.sheet.model().name() != enet_l::ENET_L.name();
            rows.extend(times.into_iter().map(|(label, ms)| {
                let time = t!(
                    "ms",
                    value = super::timing::time_text((ms * 1000.0).round() as u64, is_estimate)
                );
                (
                    (index, end.number),
                    vec![
                        member.sheet.label(),
                        end.number.to_string(),
                        end.protocol.label().to_string(),
                        t!(label),
                        time,
                    ],
                )
            }));
        }
    }
    rows.sort_by_key(|&(place, _)| place);
    let note = msg!(if rows.is_empty() { "link-timing-none" } else { "link-timing-note" });
    let head = [
        "column-node",
        "column-connection",
        "column-protocol",
        "column-exchange",
        "column-least-time",
    ];
    Figure::Table {
        title: msg!("link-timing-title", words = words),
        head: head.map(|key| msg!(key)).into(),
        rows: rows.into_iter().map(|(_, row)| row).collect(),
        note: Some(note),
    }
}
