//! Rules that need one sheet only.

use super::finding::{Entry, Findings};
use crate::base::severity::Severity;
use crate::base::text::excerpt;
use crate::device::flnet::{Areas, Fault, NODE, SIZE, START};
use crate::device::{Kind, NAME, Setting, Sheet, Value};
use crate::flnet::wire::{Area, FIRST_MAINTENANCE_NODE, Name};
use crate::project::Id;

pub fn check(stations: &[Entry], findings: &mut Findings) {
    for entry in stations {
        let (id, station) = entry;
        let reserved = reserved_number(entry, findings);
        let has_own_rule = |setting: &Setting, value: &Value| {
            (reserved && setting.key == NODE.key)
                || (station.span(Area::One).is_some() && is_past_window(setting, value))
        };
        ranges(*id, station.sheet, has_own_rule, findings);
        let name = station.sheet.name();
        if name.len() > Name::LEN || !name.is_ascii() {
            let kept = Name::new(name).text();
            // An encoding that is not the reader's may turn the characters into others; only their
            // count matters here.
            if kept.chars().count() < name.chars().count() {
                findings
                    .add(Severity::Warning, "node-name", msg!("finding-name-long", kept = kept))
                    .about(entry, NAME.key);
            }
        }
        let others = || {
            stations.iter().filter(|(other, _)| other != id).map(|(_, other)| other.areas).collect()
        };
        product_findings(*id, station.sheet, &others, findings);
    }
}

pub fn ranges(
    id: Id,
    sheet: &Sheet,
    has_own_rule: impl Fn(&Setting, &Value) -> bool,
    findings: &mut Findings,
) {
    for (setting, value) in sheet
        .applying()
        .filter(|(setting, value)| !setting.accepts(value) && !has_own_rule(setting, value))
    {
        let key = if value.is_blank() { "finding-blank" } else { "finding-range" };
        let shown = if matches!(setting.kind, Kind::Secret { .. }) {
            "…".to_owned()
        } else {
            excerpt(&value.to_string())
        };
        let text = msg!(
            key,
            setting = setting.full_title(),
            value = shown,
            allowed = setting.allowed_in_words()
        );
        findings
            .add(Severity::Error, setting.rule, text)
            .about_sheet(id, sheet, setting.key)
            .code(setting.code);
    }
}

pub fn product_findings(
    id: Id,
    sheet: &Sheet,
    others: &dyn Fn() -> Vec<Areas>,
    findings: &mut Findings,
) {
    for finding in sheet.model().findings(sheet, others) {
        findings
            .add(finding.severity, finding.rule, finding.message)
            .about_sheet(id, sheet, finding.setting)
            .code(finding.code);
    }
}

/// Tells whether a value that is outside this model's range is still inside FL-net's area 1. The
/// window rule has better words for that.
fn is_past_window(setting: &Setting, value: &Value) -> bool {
    [START, SIZE]
        .map(|settings| settings[Area::One.index()])
        .iter()
        .any(|standard| standard.key == setting.key && standard.accepts(value))
}

fn reserved_number(entry: &Entry, findings: &mut Findings) -> bool {
    let station = &entry.1;
    let finding = match station.sheet.get(NODE.key).number() {
        Some(number @ (0 | 255)) => {
            let code = station.sheet.entry(NODE.key).and_then(|(setting, _)| setting.code);
            findings
                .add(
                    Severity::Error,
                    "reserved-node",
                    msg!("finding-internal-number", number = number),
                )
                .code(code)
        }
        _ if station.number.is_some_and(|number| number >= FIRST_MAINTENANCE_NODE) => {
            let severity = if station.device.may_use_maintenance_numbers() {
                Severity::Warning
            } else {
                Severity::Error
            };
            findings
                .add(severity, "reserved-node", msg!("finding-maintenance-number"))
                .raised_by(entry, Fault::ReservedNumber)
        }
        _ => return false,
    };
    finding.about(entry, NODE.key);
    true
}
