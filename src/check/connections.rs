//! Sets up an Ethernet connection: its usual ports, and the other end to match.

use super::finding::Findings;
use super::links::{Far, Member, disagreement, links, members};
use crate::base::i18n::Result;
use crate::base::severity::Severity;
use crate::device::connection::{Endpoint, Opening, Parts};
use crate::device::ethernet::UNUSED;
use crate::device::{Kind, SYSTEM, Setting, Sheet, Value};
use crate::project::{Edit, Id, Network};

/// The ENET-L manual's examples begin here, and an FP7 wants ports from 8000 on.
const FIRST_FREE_PORT: u16 = 8192;
/// These parts decide whether two ends understand each other.
const DECIDING: [&str; 9] =
    ["use", "protocol", "open", "procedure", "pairing", "direction", "code", "header", "fp2"];

pub fn ends(sheet: &Sheet) -> Vec<Endpoint> {
    sheet.model().ethernet().map(|device| device.endpoints(sheet)).unwrap_or_default()
}

pub fn end_of(sheet: &Sheet, number: u8) -> Option<Endpoint> {
    ends(sheet).into_iter().find(|end| end.number == number)
}

/// Sets a part of a connection, if it applies.
pub fn with_part(mut sheet: Sheet, number: u8, part: &str, value: Value) -> Sheet {
    let key = Parts(&sheet, number).setting(part).map(|setting| setting.key);
    let found = sheet.values_mut().find(|(setting, _)| Some(setting.key) == key);
    found.into_iter().for_each(|(_, old)| *old = value.clone());
    sheet
}

fn with_port(sheet: Sheet, number: u8, part: &str, port: Option<u16>) -> Sheet {
    match port {
        Some(port) => with_part(sheet, number, part, Value::Number(port.into())),
        None => sheet,
    }
}

fn standard_port(end: &Endpoint) -> Option<u16> {
    end.protocol.dissector().well_known_port()
}

/// Gives the sheet with a choice made. A connection also gets the ports that follow from it, unless
/// the user has typed others.
pub fn choose(sheet: &Sheet, setting: &Setting, choice: &str) -> Sheet {
    let (number, mut chosen) = (setting.group, sheet.clone().with(setting.key, choice));
    if let Some(before) = end_of(sheet, number) {
        // A standard port came with the earlier choice, and goes with it.
        let (part, port) = match before.opening {
            Opening::Active => ("partner_port", before.partner_port),
            _ => ("port", before.port),
        };
        let setting = Parts(sheet, number).setting(part);
        if let Some(setting) = setting.filter(|_| port.is_some() && port == standard_port(&before))
        {
            chosen.set(setting.key, setting.default);
        }
    }
    with_usual_ports(chosen, number)
}

fn with_usual_ports(sheet: Sheet, number: u8) -> Sheet {
    let (Some(end), all) = (end_of(&sheet, number), ends(&sheet)) else { return sheet };
    let unset = |part| {
        Parts(&sheet, number)
            .setting(part)
            .filter(|setting| *sheet.get(setting.key) == setting.default_value())
    };
    let is_free = |port: &u16| all.iter().all(|other| other.port != Some(*port));
    let free = (FIRST_FREE_PORT..).find(is_free);
    let (own, partners) = match (end.opening, unset("port").filter(|_| end.port.is_none())) {
        (Opening::Active, own) => {
            (free.filter(|_| own.is_some_and(|setting| setting.required)), standard_port(&end))
        }
        (_, Some(_)) => (standard_port(&end).filter(is_free).or(free), None),
        (_, None) => (None, None),
    };
    let partners = partners.filter(|_| unset("partner_port").is_some());
    with_port(with_port(sheet, number, "port", own), number, "partner_port", partners)
}

/// Gives each way to put one of the sheet's unused connections to use, the plainest first.
pub fn new_connections(sheet: &Sheet) -> Vec<(u8, Sheet)> {
    let unused = sheet.entries().filter(|(setting, value)| {
        setting.part() == "use" && setting.group < SYSTEM && value.text() == UNUSED.id
    });
    let mut unused: Vec<&Setting> = unused.map(|(setting, _)| setting).collect();
    // Of several connections that offer the same uses, the first will do.
    unused.dedup_by_key(|setting| setting.allowed());
    let variants = |number: u8| {
        let deciding =
            sheet.model().settings().iter().filter(move |setting| {
                setting.group == number && DECIDING.contains(&setting.part())
            });
        let sheets = deciding.fold(vec![sheet.clone()], |sheets, setting| {
            sheets.into_iter().flat_map(|sheet| each_choice(sheet, setting)).collect()
        });
        sheets.into_iter().map(move |sheet| (number, sheet))
    };
    unused.into_iter().flat_map(|setting| variants(setting.group)).collect()
}

fn each_choice(sheet: Sheet, setting: &Setting) -> Vec<Sheet> {
    let (Kind::Choice(choices), true) = (setting.kind, sheet.applies(setting)) else {
        return vec![sheet];
    };
    let mut ids: Vec<&str> =
        choices.iter().map(|choice| choice.id).filter(|&id| id != UNUSED.id).collect();
    ids.sort_by_key(|&id| id != setting.default);
    ids.into_iter().map(|id| sheet.clone().with(setting.key, id)).collect()
}

/// Gives the edits that make a connection and its partner agree. They take an end that the partner
/// has free, or else open a new one, and leave the partner's other connections alone.
pub fn match_partner(network: &Network, node: Id, number: u8) -> Result<Vec<Edit>> {
    let members = members(network);
    let pair = members.iter().position(|member| member.id == node).and_then(|near| {
        let end = *members[near].ends.iter().find(|end| end.number == number)?;
        let far = members.iter().position(|member| {
            member.id != node && end.partner.is_some() && member.ip == end.partner
        })?;
        Some((near, end, far))
    });
    let (near, end, far) = pair.ok_or_else(|| msg!("match-no-partner"))?;
    let (own, theirs) = (&*network.nodes[near].sheet, &*network.nodes[far].sheet);
    let existing = members[far]
        .ends
        .iter()
        .filter(|other| other.number < SYSTEM)
        .map(|other| (other.number, theirs.clone()));
    let new = new_connections(theirs).into_iter().map(|(number, sheet)| {
        let sheet = with_port(
            with_part(sheet, number, "partner", Value::Node(node)),
            number,
            "partner_port",
            end.port,
        );
        (number, with_usual_ports(with_port(sheet, number, "port", end.partner_port), number))
    });
    let flaws_before = flaws(network);
    for (far_number, theirs) in existing.chain(new) {
        let Some(far_end) = end_of(&network.resolved(&theirs), far_number) else { continue };
        // A port that the user has typed stays.
        let aimed = Endpoint { partner_port: end.partner_port.or(far_end.port), ..end };
        if disagreement(&members, (near, aimed), (far, far_end), true).is_some() {
            continue;
        }
        let own = with_port(own.clone(), number, "partner_port", aimed.partner_port);
        let mut matched = network.clone();
        (matched.nodes[near].sheet, matched.nodes[far].sheet) =
            (own.clone().into(), theirs.clone().into());
        if is_sound(&matched, (near, number)) && flaws(&matched) < flaws_before.max(1) {
            return Ok(vec![Edit::SetSheet(node, own), Edit::SetSheet(members[far].id, theirs)]);
        }
    }
    Err(msg!("match-impossible", node = members[far].sheet.title()))
}

fn flaws(network: &Network) -> usize {
    let mut all = Vec::new();
    super::ethernet::check(&mut Findings { network, all: &mut all });
    all.iter().filter(|finding| finding.severity != Severity::Note).count()
}

fn is_sound(network: &Network, end: (usize, u8)) -> bool {
    let members: Vec<Member> = members(network);
    links(&members).iter().any(|link| {
        let Far::End((index, far)) = link.far else { return false };
        link.flaw.is_none()
            && [(link.near.0, link.near.1.number), (index, far.number)].contains(&end)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::model_named;
    use crate::project::{NetworkKind, Node, Project};

    fn chosen(sheet: Sheet, choices: &str) -> Sheet {
        choices.split(' ').fold(sheet, |sheet, choice| {
            let (key, id) = choice.split_once('=').unwrap();
            choose(&sheet, sheet.entry(key).unwrap().0, id)
        })
    }

    #[test]
    fn a_protocol_brings_its_port_and_a_typed_one_stays() {
        let ports =
            |sheet: &Sheet| ["c1_port", "c1_partner_port"].map(|key| sheet.get(key).to_string());
        let client = chosen(Sheet::new(model_named("FP7").unwrap()), "c1_use=modbus");
        assert_eq!(ports(&client), ["0", "502"]);
        let server = chosen(client, "c1_open=any");
        assert_eq!(ports(&server), ["502", "0"]);
        assert_eq!(ports(&chosen(server.clone(), "c1_use=com"))[0], "8192");
        assert_eq!(ports(&chosen(server.with("c1_port", 9000), "c1_use=com"))[0], "9000");
        let enet = chosen(Sheet::new(model_named("FX3U-ENET-L").unwrap()), "c1_use=send c3_use=mc");
        assert_eq!(["c1_port", "c3_port"].map(|key| enet.get(key).to_string()), ["8192", "8193"]);
    }

    #[test]
    fn the_other_end_is_made_to_match_or_the_reason_is_given() {
        for (near, choices, far, can) in [
            ("FX3U-ENET-L", "c1_use=send", "FX3U-ENET-L", true),
            ("FX3U-ENET-L", "c1_use=receive c1_open=fullpassive", "FX3U-ENET-L", true),
            ("FX3U-ENET-L", "c1_use=send c1_protocol=udp", "Host", true),
            ("Host", "c1_use=mc-client", "FX3U-ENET-ADP", true),
            ("Host", "c1_use=modbus", "D2-265/Ethernet", true),
            ("FP7", "c1_use=com", "FP7", true),
            ("FP7", "c1_use=modbus", "FP7", true),
            ("FP7", "c1_use=com", "FX3U-ENET-ADP", false),
        ] {
            let mut network = Network::new(NetworkKind::Ethernet, String::new(), []);
            for (model, address) in [(near, "192.168.1.10"), (far, "192.168.1.11")] {
                let sheet = network.new_sheet(model_named(model).unwrap()).with("ip", address);
                network.nodes.push(Node::new(sheet));
            }
            let (id, partner) = (network.nodes[0].id, Value::Node(network.nodes[1].id));
            let sheet = chosen(Sheet::clone(&network.nodes[0].sheet), choices);
            network.nodes[0].sheet = with_part(sheet, 1, "partner", partner).into();
            let edits = match_partner(&network, id, 1);
            assert_eq!(edits.is_ok(), can, "{near} {choices} {far}");
            let mut project = Project { networks: vec![network], ..Project::default() };
            edits.into_iter().flatten().for_each(|edit| project.apply(edit).unwrap());
            assert_eq!(flaws(&project.networks[0]) == 0, can, "{near} {choices} {far}");
        }
    }
}
