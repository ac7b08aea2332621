//! Which end of an Ethernet network meets which, and how they disagree.

use std::collections::HashSet;
use std::net::Ipv4Addr;

use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::device::connection::{Endpoint, Opening};
use crate::device::ethernet::{EthernetDevice, IP, Trouble};
use crate::device::{SYSTEM, Sheet, tag};
use crate::project::{Id, Network, Node};
use crate::protocol::definition::Protocol;
use crate::protocol::{fixed_buffer, mc1e, mewtocol, opaque};

/// An Ethernet node, read once. Its sheet is resolved.
#[derive(Clone)]
pub struct Member {
    pub id: Id,
    pub sheet: Sheet,
    pub device: &'static dyn EthernetDevice,
    pub ip: Option<Ipv4Addr>,
    pub ends: Vec<Endpoint>,
}

impl Member {
    pub fn of(network: &Network, node: &Node) -> Option<Self> {
        let (device, sheet) = (node.sheet.model().ethernet()?, network.resolved(&node.sheet));
        Some(Self {
            id: node.id,
            ip: sheet.address(IP.key),
            ends: device.endpoints(&sheet),
            device,
            sheet,
        })
    }
}

pub fn members(network: &Network) -> Vec<Member> {
    network.nodes.iter().filter_map(|node| Member::of(network, node)).collect()
}

/// A member by its index, and one of its ends.
pub type End = (usize, Endpoint);

pub enum Far {
    /// The near end waits for anybody, and nobody in the project connects.
    Anybody,
    Outside(Ipv4Addr),
    /// The partner is this member, which has no end for the link.
    Member(usize),
    End(End),
}

pub struct Flaw {
    pub severity: Severity,
    pub rule: &'static str,
    /// The message has a `fix` part, and a `short` one for the diagram.
    pub text: Msg,
    /// The flaw is about these parts of a connection's settings.
    pub parts: &'static [&'static str],
    pub trouble: Option<Trouble>,
}

/// A connection as seen from its near end: what that end meets, and the flaw between them, if any.
pub struct Link {
    pub near: End,
    pub far: Far,
    pub flaw: Option<Flaw>,
}

impl Link {
    /// Finds the link of the end `near`. Gives `None` unless that end names its partner.
    fn of(members: &[Member], near: End, taken: &HashSet<(usize, u8)>) -> Option<Self> {
        let address = near.1.partner?;
        let Some(index) = members.iter().position(|member| member.ip == Some(address)) else {
            return Some(Self { near, far: Far::Outside(address), flaw: None });
        };
        let is_free = |end: &Endpoint| end.is_shared || !taken.contains(&(index, end.number));
        let others =
            members[index].ends.iter().filter(|end| (index, end.number) != (near.0, near.1.number));
        let ranked = others.filter_map(|end| {
            Some((
                likeness(members, near, end)
                    .filter(|_| is_free(end) || end.port == near.1.partner_port)?,
                end,
            ))
        });
        let Some((_, far)) =
            ranked.rev().max_by_key(|&(likeness, end)| (likeness.0, is_free(end), likeness.1))
        else {
            return Some(Self {
                near,
                far: Far::Member(index),
                flaw: unanswered(members, near, &members[index]),
            });
        };
        let flaw = disagreement(members, near, (index, *far), is_free(far));
        Some(Self { near, far: Far::End((index, *far)), flaw })
    }
}

/// Tells whether `far` is exactly what `near` aims at, and in how many ways it is alike. Gives
/// `None` if `far` is meant for something else.
fn likeness(members: &[Member], (index, near): End, far: &Endpoint) -> Option<(bool, usize)> {
    let is_its_port = far.port.is_some() && far.port == near.partner_port;
    let aims_back = far.partner.is_some() && far.partner == members[index].ip;
    // A system connection is for the programming tool, and not what a mistyped port was meant for.
    let is_same_kind = are_alike(far.protocol, near.protocol) && far.number < SYSTEM;
    let is_same_transport = far.transport() == near.transport();
    let names_our_port = far.partner_port.is_some() && far.partner_port == near.port;
    let is_candidate = is_its_port
        || (is_same_kind && far.partner.is_none())
        || (aims_back && (is_same_kind || names_our_port));
    let is_exact =
        is_its_port && is_same_transport && (far.partner.is_none() || aims_back && names_our_port);
    let names_another_port = far.partner_port.is_some() && !names_our_port;
    let flows = (near.sends && far.receives) || (near.receives && far.sends);
    let ways = [
        is_its_port,
        is_its_port,
        aims_back,
        names_our_port,
        !names_another_port,
        is_same_kind,
        is_same_transport,
        flows,
    ];
    is_candidate.then(|| (is_exact, ways.into_iter().filter(|&way| way).count()))
}

pub(super) fn name(members: &[Member], (index, end): End) -> Msg {
    msg!("end-name", node = members[index].sheet.title(), number = tag(end.number))
}

pub fn port_text(port: Option<u16>) -> Msg {
    port.map_or_else(|| msg!("any-port"), |port| msg!("port-number", port = port))
}

fn unanswered(members: &[Member], near: End, partner: &Member) -> Option<Flaw> {
    let (severity, rule, key, trouble) = match near.1.opening {
        // A host's sheet need not list its connections.
        _ if partner.device.is_host() && partner.ends.is_empty() => return None,
        // A partner that is given by its host name may well be this node.
        Opening::Passive
            if partner
                .ends
                .iter()
                .any(|end| end.opening == Opening::Active && end.partner.is_none()) =>
        {
            return None;
        }
        Opening::Passive => {
            (Severity::Warning, "nobody-connecting", "finding-nobody-connecting", None)
        }
        Opening::Active => (
            Severity::Error,
            "nobody-listening",
            "finding-nobody-listening",
            Some(Trouble::NotConnected),
        ),
        Opening::Udp => (Severity::Error, "nobody-listening", "finding-nobody-listening", None),
    };
    let text = msg!(
        key,
        near = name(members, near),
        far = partner.sheet.title(),
        port = port_text(near.1.partner_port)
    );
    Some(Flaw { severity, rule, text, parts: &["partner_port", "partner"], trouble })
}

/// Gives the first thing that keeps two ends from talking.
pub(super) fn disagreement(members: &[Member], near: End, far: End, is_free: bool) -> Option<Flaw> {
    let (a, b) = (near.1, far.1);
    let flaw = |rule, key, parts, trouble, [ours, theirs]: [Msg; 2]| {
        let text = msg!(
            key,
            near = name(members, near),
            far = name(members, far),
            ours = ours,
            theirs = theirs
        );
        Some(Flaw { severity: Severity::Error, rule, text, parts, trouble })
    };
    let unopened = (a.opening == Opening::Active || b.opening == Opening::Active)
        .then_some(Trouble::NotConnected);
    let (manners, protocols) = ([a.manner(), b.manner()], [a.protocol.label(), b.protocol.label()]);
    let misses =
        |from: Endpoint, to: Endpoint| from.partner_port.is_some() && from.partner_port != to.port;
    if a.transport() != b.transport() {
        return flaw(
            "transport-mismatch",
            "finding-transport",
            &["protocol"],
            unopened,
            [a, b].map(|end| end.transport().label()),
        );
    }
    match (a.opening, b.opening) {
        // A Modbus server's program may be a client too, which its sheet does not show.
        (Opening::Passive, Opening::Passive) if b.is_shared && !members[far.0].device.is_host() => {
            return None;
        }
        (Opening::Passive, Opening::Passive) => {
            return flaw("both-passive", "finding-both-passive", &["open"], None, manners);
        }
        (Opening::Active, Opening::Active) => {
            return flaw("both-active", "finding-both-active", &["open"], unopened, manners);
        }
        _ => {}
    }
    // An ENET-L's MELSOFT port is not in its manual.
    if misses(a, b) && (b.port.is_some() || b.protocol != opaque::MELSOFT) {
        return flaw(
            "port-mismatch",
            "finding-port",
            &["partner_port", "port"],
            unopened,
            [a.partner_port, b.port].map(port_text),
        );
    }
    if let Some(other) = b.partner.filter(|&other| Some(other) != members[near.0].ip) {
        let other = msg!("node-by-name", name = other);
        return flaw(
            "partner-mismatch",
            "finding-other-partner",
            &["partner"],
            unopened,
            [a.manner(), other],
        );
    }
    if misses(b, a) {
        return flaw(
            "port-mismatch",
            "finding-port-back",
            &["partner_port", "port"],
            unopened,
            [a.port, b.partner_port].map(port_text),
        );
    }
    if !is_free {
        return flaw(
            "connection-taken",
            "finding-taken",
            &["partner_port", "port"],
            unopened,
            manners,
        );
    }
    match (a.protocol, b.protocol) {
        (ours, theirs) if ours == theirs => {}
        (ours, theirs) if differ_in_code(ours, theirs) => {
            return flaw(
                "code-mismatch",
                "finding-code",
                &["code"],
                Some(Trouble::NotAscii),
                protocols,
            );
        }
        (ours, theirs) if differ_in_header(ours, theirs) => {
            return flaw(
                "header-mismatch",
                "finding-header",
                &["fp2", "header", "procedure"],
                None,
                protocols,
            );
        }
        (ours, theirs) if ours.is_buffer() && theirs.is_buffer() => {
            return flaw(
                "procedure-mismatch",
                "finding-procedure",
                &["procedure"],
                Some(Trouble::NoResponse),
                protocols,
            );
        }
        _ => {
            return flaw(
                "protocol-mismatch",
                "finding-protocol",
                &[],
                Some(Trouble::WrongCommand),
                protocols,
            );
        }
    }
    let directions = [a, b].map(|end| {
        msg!(match (end.sends, end.receives) {
            (false, _) => "choice-receive",
            (true, false) => "choice-send",
            (true, true) => "choice-both-ways",
        })
    });
    let flows = (a.sends && b.receives) || (b.sends && a.receives);
    let is_lopsided = a.protocol.is_buffer()
        && !a.is_flexible
        && !b.is_flexible
        && (a.sends, a.receives) != (b.receives, b.sends);
    let severity = if flows { Severity::Warning } else { Severity::Error };
    flaw("direction-mismatch", "finding-direction", &["direction"], None, directions)
        .filter(|_| !flows || is_lopsided)
        .map(|flaw| Flaw { severity, ..flaw })
}

/// Pairs the members' ends into links. Every end is in one link, except that a shared end may be in
/// several.
pub fn links(members: &[Member]) -> Vec<Link> {
    let mut ends: Vec<End> = members
        .iter()
        .enumerate()
        .flat_map(|(index, member)| member.ends.iter().map(move |&end| (index, end)))
        .collect();
    // A link is described from the end that opens it.
    ends.sort_by_key(|(_, end)| (end.opening == Opening::Passive, !end.sends));
    let (mut links, mut taken) = (Vec::new(), HashSet::new());
    // Sound links are made first, so that a mistake never takes the end that another was meant for.
    for only_sound in [true, false] {
        for &near in &ends {
            let link = Link::of(members, near, &taken)
                .filter(|_| !taken.contains(&(near.0, near.1.number)));
            let Some(link) = link.filter(|link| !only_sound || link.flaw.is_none()) else {
                continue;
            };
            taken.insert((near.0, near.1.number));
            if let Far::End((index, far)) = link.far {
                taken.insert((index, far.number));
            }
            links.push(link);
        }
    }
    let waiting = ends.into_iter().filter(|(index, end)| !taken.contains(&(*index, end.number)));
    links.extend(waiting.map(|near| Link { near, far: Far::Anybody, flaw: None }));
    links.sort_by_key(|link| (matches!(link.far, Far::Anybody), link.near.0, link.near.1.number));
    links
}

impl Link {
    /// Gives the text that stands for the far end of a link that has none.
    pub fn nobody(&self) -> String {
        t!(if self.near.1.opening == Opening::Active { "link-no-partner" } else { "link-anybody" })
    }

    /// Gives the near end, the far end and the protocol, for a table.
    pub fn cells(&self, members: &[Member]) -> [String; 3] {
        let end = |end: End| {
            format!("{}\n{} · {}", name(members, end), end.1.manner(), port_text(end.1.port))
        };
        let far = match self.far {
            Far::Anybody => self.nobody(),
            Far::Outside(address) => format!("{address}\n{}", port_text(self.near.1.partner_port)),
            Far::Member(index) => {
                format!("{}\n{}", members[index].sheet.title(), port_text(self.near.1.partner_port))
            }
            Far::End(far) => end(far),
        };
        [end(self.near), far, self.near.1.protocol.label().to_string()]
    }
}

/// Gives the links without the idle system connections. Every FP7 has four, which would crowd out
/// the rest.
pub fn shown_links(members: &[Member]) -> Vec<Link> {
    let mut links = links(members);
    links.retain(|link| link.near.1.number < SYSTEM || !matches!(link.far, Far::Anybody));
    links
}

fn differ_in_code(ours: Protocol, theirs: Protocol) -> bool {
    [mc1e::VARIANTS, fixed_buffer::VARIANTS]
        .iter()
        .any(|variants| variants.contains(&ours) && variants.contains(&theirs))
}

fn differ_in_header(ours: Protocol, theirs: Protocol) -> bool {
    (mewtocol::is_com(ours) && mewtocol::is_com(theirs))
        || (ours == opaque::FP7_GENERAL && theirs.is_buffer())
        || (theirs == opaque::FP7_GENERAL && ours.is_buffer())
}

/// Tells whether two ends have one protocol, even if in another data code or with another header.
fn are_alike(ours: Protocol, theirs: Protocol) -> bool {
    ours == theirs
        || differ_in_code(ours, theirs)
        || (mewtocol::is_com(ours) && mewtocol::is_com(theirs))
}
