//! Mistakes that only an FP7's sheet can have.

use super::settings::{
    ANONYMOUS, ASSEMBLY, AUTO_DNS, DHCP, END, PASSWORD, RESEND, ULP, ZERO_WINDOW,
};
use crate::device::connection::{Endpoint, Opening, Parts};
use crate::device::ethernet::{port_clashes, time_zone, timer_relations};
use crate::device::{Setting, Sheet, SheetFinding};
use crate::protocol::{mewtocol, modbus};

const MAX_RESENDS: i64 = 12;

/// Gives the ULP time divided by the resend time and rounded, and then that count as the CPU limits
/// it.
pub fn resends(sheet: &Sheet) -> Option<(i64, i64)> {
    let (ulp, resend) = (sheet.valid_number(ULP.key)?, sheet.valid_number(RESEND.key)?);
    let count = (2 * ulp + resend) / (2 * resend);
    Some((count, count.min(MAX_RESENDS)))
}

pub fn findings(sheet: &Sheet, ends: &[Endpoint]) -> Vec<SheetFinding> {
    let mut found = timer_relations(
        sheet,
        &[(END, "≥", ULP), (ULP, "≥", RESEND), (ZERO_WINDOW, "≥", ASSEMBLY)],
        "finding-fp7-timers",
    );
    let is_multiple = || {
        sheet
            .valid_number(ULP.key)
            .zip(sheet.valid_number(RESEND.key))
            .is_some_and(|(ulp, resend)| ulp % resend == 0)
    };
    if let Some((_, count)) = resends(sheet)
        .filter(|(asked, count)| found.is_empty() && (asked != count || !is_multiple()))
    {
        found.push(
            SheetFinding::error(
                "resend-count",
                ULP.key,
                msg!("finding-resends", count = count, limit = MAX_RESENDS),
            )
            .warning(),
        );
    }
    let has = |setting: &Setting, value: &str| {
        sheet.applies(setting) && sheet.get(setting.key).text() == value
    };
    let risks = [
        (PASSWORD, PASSWORD.default, "default-password", "finding-ftp-password"),
        (ANONYMOUS, "yes", "default-password", "finding-ftp-anonymous"),
        (DHCP, "yes", "address-not-fixed", "finding-dhcp"),
    ];
    for (setting, _, rule, key) in
        risks.into_iter().filter(|(setting, value, ..)| has(setting, value))
    {
        found.push(SheetFinding::error(rule, setting.key, msg!(key)).warning());
    }
    let has_dns =
        has(&AUTO_DNS, "yes") || ["dns1", "dns2"].iter().any(|key| sheet.address(key).is_some());
    let names = sheet.applying().filter(|(setting, _)| setting.key.ends_with("_name") && !has_dns);
    found.extend(names.map(|(setting, _)| {
        SheetFinding::error("dns-missing", setting.key, msg!("finding-dns-missing"))
    }));
    found.extend(time_zone(sheet, "+0900"));
    found.extend(port_clashes(sheet, ends));
    found.extend(ends.iter().flat_map(|end| connection(sheet, end)));
    found
}

fn connection(sheet: &Sheet, end: &Endpoint) -> Vec<SheetFinding> {
    let part = Parts(sheet, end.number);
    let is_zero = |name: &str| {
        part.setting(name).is_some_and(|setting| sheet.get(setting.key).number() == Some(0))
    };
    let finding = |rule: &'static str, name: &str, key: &'static str| {
        SheetFinding::error(rule, end.key(sheet, &[name]), msg!(key, connection = end.title()))
    };
    let is_ftp =
        (end.opening, end.port) == (Opening::Passive, Some(21)) && sheet.applies(&PASSWORD);
    let cases = [
        (is_ftp, finding("port-reuse", "port", "finding-ftp-port")),
        (
            !is_ftp
                && end
                    .port
                    .is_some_and(|port| (1..8000).contains(&port) && port != modbus::codec::PORT),
            finding("low-port", "port", "finding-low-port").note(),
        ),
        (
            end.opening != Opening::Active && is_zero("port"),
            finding("port-range", "port", "finding-port-zero"),
        ),
        (
            part.text("open") == "active" && is_zero("partner_port"),
            finding("port-range", "partner_port", "finding-port-zero"),
        ),
        (
            part.text("auto") == "no",
            finding("never-opened", "auto", "finding-never-opened").warning(),
        ),
        (
            (end.protocol, end.opening) == (mewtocol::DAT, Opening::Udp),
            finding("dat-over-udp", "protocol", "finding-dat-over-udp").warning(),
        ),
    ];
    cases.into_iter().filter_map(|(holds, finding)| holds.then_some(finding)).collect()
}
