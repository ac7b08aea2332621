//! Rules for an Ethernet network: addresses, ports, and the links between its nodes.

use super::links::{Far, Link, Member, links, members};
use super::{Findings, Remedy, Severity, sheet};
use crate::device::ethernet::{Addressing, CODE, IP, MASK, Opening, ROUTER, Transport, Trouble};
use crate::project::Edit;
use crate::text::short_list;

pub fn check(findings: &mut Findings) {
    let members = members(findings.network);
    for member in &members {
        own_sheet(member, findings);
    }
    duplicates(&members, findings);
    for link in links(&members) {
        link_flaw(&members, &link, findings);
    }
}

/// What keeps a device from starting, or one of its connections from opening.
pub fn own_sheet(member: &Member, findings: &mut Findings) {
    sheet::ranges(member.id, &member.sheet, |_, _| false, findings);
    sheet::objections(member.id, &member.sheet, &Vec::new, findings);
    addressing(member, findings);
    ports(member, findings);
}

fn addressing(Member { id, sheet, ends, device, .. }: &Member, findings: &mut Findings) {
    let Some(own) = Addressing::of(sheet) else { return };
    let mut object = |rule: &'static str, key: &'static str, text| {
        let code = sheet.entry(key).and_then(|(setting, _)| setting.code);
        findings.add(Severity::Error, rule, text).about_sheet(*id, sheet, key).code(code);
    };
    let mask = own.mask.to_bits();
    if mask.leading_ones() != mask.count_ones() || !(2..=30).contains(&mask.count_ones()) {
        return object("subnet-mask", MASK.key, msg!("finding-mask", mask = own.mask));
    }
    if !own.is_host(own.ip) {
        object("ip-range", IP.key, msg!("finding-not-a-host", address = own.ip, mask = own.mask));
    }
    if let Some(router) = own.router.filter(|&router| !own.is_local(router) || !own.is_host(router) || router == own.ip)
    {
        object("router", ROUTER.key, msg!("finding-router", router = router, address = own.ip, mask = own.mask));
    }
    for (end, partner) in ends.iter().filter_map(|end| Some((end, end.partner?))) {
        let (rule, key) = match partner {
            _ if partner == own.ip => ("partner-mismatch", "finding-own-partner"),
            _ if !own.is_local(partner) && own.router.is_none() => ("router-needed", "finding-router-needed"),
            _ => continue,
        };
        findings
            .add(Severity::Error, rule, msg!(key, connection = end.title(), partner = partner))
            .about_sheet(*id, sheet, end.key(sheet, &["partner"]))
            .code(device.error_code(Trouble::NoSuchPartner));
    }
}

/// Datagrams to one port cannot be shared out, and a port cannot listen for two protocols.
fn ports(Member { id, sheet, ends, device, .. }: &Member, findings: &mut Findings) {
    for (index, end) in ends.iter().enumerate() {
        let key = end.key(sheet, &["port"]);
        let other = ends[..index].iter().find(|other| {
            let both_wait = [other, end].map(|end| (end.opening, end.partner)) == [(Opening::Passive, None); 2];
            (other.transport(), other.port) == (end.transport(), end.port)
                && (end.transport() == Transport::Udp || (both_wait && other.protocol != end.protocol))
        });
        let is_known = findings.all.iter().any(|finding| finding.rule == "port-reuse" && finding.concerns(*id, key));
        if let Some((other, port)) = other.zip(end.port).filter(|_| !is_known) {
            findings
                .add(
                    Severity::Error,
                    "port-reuse",
                    msg!("finding-port-reuse", first = other.number, second = end.number, port = port),
                )
                .about_sheet(*id, sheet, key)
                .code(device.error_code(Trouble::PortReused(end.transport())));
        }
    }
}

fn duplicates(members: &[Member], findings: &mut Findings) {
    let mut sorted: Vec<&Member> = members.iter().collect();
    sorted.sort_by_key(|member| member.ip);
    for twins in sorted.chunk_by(|a, b| a.ip == b.ip).filter(|twins| twins.len() > 1) {
        let Some(address) = twins[0].ip else { continue };
        let nodes = short_list(twins.iter().map(|member| member.sheet.title().to_string()));
        let finding = findings.add(
            Severity::Error,
            "duplicate-ip",
            msg!("finding-same-address", nodes = nodes, address = address),
        );
        for member in twins {
            finding.on_sheet(member.id, &member.sheet, IP.key);
        }
    }
}

fn link_flaw(members: &[Member], link: &Link, findings: &mut Findings) {
    let Some(flaw) = &link.flaw else { return };
    let finding = findings.add(flaw.severity, flaw.rule, flaw.text.clone());
    let far = if let Far::End(far) = link.far { Some(far) } else { None };
    for (index, end) in std::iter::once(link.near).chain(far) {
        let Member { id, sheet, device, .. } = &members[index];
        // A module has one data code for all its connections.
        let key = if flaw.parts == ["code"] && sheet.entry(CODE.key).is_some() {
            CODE.key
        } else {
            end.key(sheet, flaw.parts)
        };
        let shows_it =
            flaw.trouble.filter(|&trouble| trouble != Trouble::NotConnected || end.opening == Opening::Active);
        finding.on_sheet(*id, sheet, key).code(shows_it.and_then(|trouble| device.error_code(trouble)));
    }
    if let Far::Member(index) = link.far {
        finding.on_sheet(members[index].id, &members[index].sheet, IP.key);
    }
    let (near, sheet) = (link.near.1, &members[link.near.0].sheet);
    let right_port =
        far.and_then(|(_, far)| far.port).filter(|&port| near.partner_port.is_some_and(|aimed| aimed != port));
    if let Some(port) = right_port.filter(|_| flaw.rule == "port-mismatch") {
        let edit = Edit::set(members[link.near.0].id, near.key(sheet, &["partner_port"]), port);
        finding.remedy(Remedy::Edit { label: "remedy-partner-port", edit });
    }
}
