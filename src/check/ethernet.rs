//! Rules for an Ethernet network: addresses, ports, and the links between its nodes.

use std::collections::{BTreeMap, HashSet};

use super::finding::Findings;
use super::links::{Far, Link, Member, links, members, name};
use super::{Remedy, sheet};
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::short_list;
use crate::device::connection::Opening;
use crate::device::d2_265::MODULE_ID;
use crate::device::ethernet::{Addressing, CODE, IP, MASK, ROUTER, Trouble};
use crate::device::modbus::{UNIT, modbus_unit};
use crate::device::{Kind, NAME, Setting, enet_l, tag};
use crate::net::Transport;
use crate::project::Edit;

pub fn check(findings: &mut Findings) {
    let members = members(findings.network);
    for member in &members {
        own_sheet(member, findings);
    }
    duplicates(&members, findings);
    let links = links(&members);
    for link in &links {
        link_flaw(&members, link, findings);
    }
    idle_pairs(&members, &links, findings);
    linked_pairs(&members, &links, findings);
}

/// Checks each two nodes that have a link, once however many they have.
fn linked_pairs(members: &[Member], links: &[Link], findings: &mut Findings) {
    let mut seen = HashSet::new();
    for link in links {
        let (index, names_its_partner) = match link.far {
            Far::End((index, end)) => (index, end.partner.is_some()),
            _ => continue,
        };
        if !seen.insert([link.near.0.min(index), link.near.0.max(index)]) {
            continue;
        }
        let (near, far) = (&members[link.near.0], &members[index]);
        let has_no_way_back = |address: &_| {
            Addressing::of(&far.sheet)
                .is_some_and(|own| own.router.is_none() && !own.is_local(*address))
        };
        // An end that names its partner is checked with its own sheet.
        if let Some(address) = near.ip.filter(|_| !names_its_partner).filter(has_no_way_back) {
            let text = msg!("finding-no-way-back", client = near.sheet.title(), address = address);
            findings
                .add(Severity::Error, "router-needed", text)
                .about_sheet(far.id, &far.sheet, ROUTER.key)
                .code(far.device.error_code(Trouble::NoRoute));
        }
        let differs = |timer: &&Setting| {
            let [ours, theirs] = [near, far]
                .map(|member| member.sheet.entry(timer.key).and_then(|(_, value)| value.number()));
            ours.zip(theirs).is_some_and(|(ours, theirs)| ours != theirs)
        };
        if let Some(timer) = enet_l::SHARED_TIMERS.iter().find(differs) {
            let text = msg!(
                "finding-timers-differ",
                near = near.sheet.title(),
                far = far.sheet.title(),
                setting = timer.title()
            );
            let finding = findings.add(Severity::Warning, "timer-mismatch", text);
            for member in [near, far] {
                finding.on_sheet(member.id, &member.sheet, timer.key);
            }
        }
    }
}

/// Reports a sender and a receiver that both wait for anybody, where the project has no host that
/// might connect.
fn idle_pairs(members: &[Member], links: &[Link], findings: &mut Findings) {
    if members.iter().any(|member| member.device.is_host() && member.ends.is_empty()) {
        return;
    }
    let waiting = || {
        links
            .iter()
            .filter(|link| matches!(link.far, Far::Anybody) && link.near.1.protocol.is_buffer())
            .map(|link| link.near)
    };
    for sender in waiting().filter(|(_, end)| !end.receives) {
        let Some(receiver) = waiting().find(|(index, end)| *index != sender.0 && end.receives)
        else {
            continue;
        };
        let text = msg!(
            "finding-both-passive",
            near = name(members, sender),
            far = name(members, receiver)
        );
        let finding = findings.add(Severity::Warning, "both-passive", text);
        for (index, end) in [sender, receiver] {
            finding.on_sheet(
                members[index].id,
                &members[index].sheet,
                end.key(&members[index].sheet, &["open"]),
            );
        }
    }
}

/// Reports what keeps a device from starting, or one of its connections from opening.
pub fn own_sheet(member: &Member, findings: &mut Findings) {
    sheet::ranges(member.id, &member.sheet, |_, _| false, findings);
    sheet::product_findings(member.id, &member.sheet, &Vec::new, findings);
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
    // 0.0.0.0 and the like are out of the setting's range already.
    let router = own
        .router
        .filter(|_| sheet.entry(ROUTER.key).is_some_and(|(setting, value)| setting.accepts(value)));
    if let Some(router) =
        router.filter(|&router| !own.is_local(router) || !own.is_host(router) || router == own.ip)
    {
        object(
            "router",
            ROUTER.key,
            msg!("finding-router", router = router, address = own.ip, mask = own.mask),
        );
    }
    let partners = sheet.applying().filter(|(setting, _)| matches!(setting.kind, Kind::Partner));
    for (setting, partner) in partners.filter_map(|(setting, value)| {
        Some((setting, sheet.address(setting.key).filter(|_| setting.accepts(value))?))
    }) {
        // Datagrams may go to a whole subnet.
        let is_udp =
            ends.iter().any(|end| (end.number, end.opening) == (setting.group, Opening::Udp));
        let is_host = if own.is_local(partner) {
            is_udp || own.is_host(partner)
        } else {
            partner.octets()[0] < 224
        };
        let (rule, key, trouble) = match partner {
            _ if partner == own.ip => ("partner-mismatch", "finding-own-partner", None),
            _ if !is_host => ("ip-range", "finding-partner-no-host", Some(Trouble::BadPartner)),
            _ if !own.is_local(partner) && own.router.is_none() => {
                ("router-needed", "finding-router-needed", Some(Trouble::NoRoute))
            }
            _ => continue,
        };
        findings
            .add(
                Severity::Error,
                rule,
                msg!(key, setting = setting.full_title(), partner = partner),
            )
            .about_sheet(*id, sheet, setting.key)
            .code(trouble.and_then(|trouble| device.error_code(trouble)));
    }
}

/// Reports ends that clash on a port. Datagrams to one port cannot be shared out, and a port cannot
/// listen for two protocols.
fn ports(Member { id, sheet, ends, device, .. }: &Member, findings: &mut Findings) {
    for (index, end) in ends.iter().enumerate() {
        let key = end.key(sheet, &["port"]);
        let other = ends[..index].iter().find(|other| {
            let both_wait =
                [other, end].map(|end| (end.opening, end.partner)) == [(Opening::Passive, None); 2];
            (other.transport(), other.port) == (end.transport(), end.port)
                && (end.transport() == Transport::Udp
                    || (both_wait && other.protocol != end.protocol))
        });
        let is_known = findings
            .all
            .iter()
            .any(|finding| finding.rule == "port-reuse" && finding.concerns(*id, key));
        if let Some((other, port)) = other.zip(end.port).filter(|_| !is_known) {
            findings
                .add(
                    Severity::Error,
                    "port-reuse",
                    msg!(
                        "finding-port-reuse",
                        first = tag(other.number),
                        second = tag(end.number),
                        port = port
                    ),
                )
                .about_sheet(*id, sheet, key)
                .code(device.error_code(Trouble::PortReused(end.transport())));
        }
    }
}

/// Gives the members that have the same `key`, in groups of two or more.
fn twins<'a, K: Ord>(
    members: impl IntoIterator<Item = &'a Member>,
    key: impl Fn(&Member) -> Option<K>,
) -> Vec<(K, Vec<&'a Member>)> {
    let mut groups = BTreeMap::<K, Vec<&Member>>::new();
    for member in members {
        key(member).into_iter().for_each(|key| groups.entry(key).or_default().push(member));
    }
    groups.into_iter().filter(|(_, twins)| twins.len() > 1).collect()
}

fn duplicates(members: &[Member], findings: &mut Findings) {
    let titles =
        |twins: &[&Member]| short_list(twins.iter().map(|member| member.sheet.title().to_string()));
    let mut report = |severity, rule, text: Msg, twins: &[&Member], key| {
        let finding = findings.add(severity, rule, text);
        for member in twins {
            finding.on_sheet(member.id, &member.sheet, key);
        }
    };
    for (_, twins) in twins(members, |member| {
        Some(member.sheet.name().to_owned()).filter(|name| !name.is_empty())
    }) {
        report(
            Severity::Warning,
            "duplicate-name",
            msg!("finding-same-name", name = twins[0].sheet.title()),
            &twins,
            NAME.key,
        );
    }
    for (address, sharing) in twins(members, |member| member.ip) {
        // Modbus devices behind one gateway have its address.
        if sharing.iter().any(|member| member.sheet.entry(UNIT.key).is_none()) {
            report(
                Severity::Error,
                "duplicate-ip",
                msg!("finding-same-address", nodes = titles(&sharing), address = address),
                &sharing,
                IP.key,
            );
            continue;
        }
        for (_, twins) in
            twins(sharing, |member| Some((member.ends.first()?.port, modbus_unit(&member.sheet))))
        {
            report(
                Severity::Warning,
                "duplicate-unit",
                msg!("finding-same-unit", nodes = titles(&twins)),
                &twins,
                UNIT.key,
            );
        }
    }
    // With SW2 at 0, the tool sets the ID.
    for (id, twins) in
        twins(members, |member| member.sheet.entry(MODULE_ID.key)?.1.number().filter(|&id| id != 0))
    {
        report(
            Severity::Warning,
            "duplicate-module-id",
            msg!("finding-same-module-id", nodes = titles(&twins), id = id),
            &twins,
            MODULE_ID.key,
        );
    }
}

fn link_flaw(members: &[Member], link: &Link, findings: &mut Findings) {
    let Member { id, sheet, .. } = &members[link.near.0];
    // A neighbour that the project lacks may have been deleted, or mistyped.
    if let Far::Outside(address) = link.far
        && Addressing::of(sheet).is_some_and(|own| own.is_local(address) && own.is_host(address))
    {
        let text =
            msg!("finding-unknown-partner", near = name(members, link.near), address = address);
        findings.add(Severity::Note, "unknown-partner", text).on_sheet(
            *id,
            sheet,
            link.near.1.key(sheet, &["partner"]),
        );
    }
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
        let shows_it = flaw
            .trouble
            .filter(|&trouble| trouble != Trouble::NotConnected || end.opening == Opening::Active);
        finding
            .on_sheet(*id, sheet, key)
            .code(shows_it.and_then(|trouble| device.error_code(trouble)));
    }
    if let Far::Member(index) = link.far {
        finding.on_sheet(members[index].id, &members[index].sheet, "");
    }
    let near = link.near.1;
    let right_port = far
        .and_then(|(_, far)| far.port)
        .filter(|&port| near.partner_port.is_some_and(|aimed| aimed != port));
    if let Some(port) = right_port.filter(|_| flaw.rule == "port-mismatch") {
        let edit = Edit::set(*id, near.key(sheet, &["partner_port"]), port);
        finding.remedy(Remedy::Edit { label: "remedy-partner-port", edit });
    }
}
