//! What a PC's programmer and its firewall must know: where it listens, and what it connects to.

use super::links::{End, Far, Link, Member, port_text};
use crate::device::connection::Opening;
use crate::device::{Figure, SYSTEM};

/// Lists the connections of the member with this index, if it is a host. For one whose sheet lists
/// none, it adds the devices' connections that wait for anybody.
pub fn duties(members: &[Member], links: &[Link], host: usize) -> Option<Figure> {
    let own = members.get(host).filter(|member| member.device.is_host())?;
    let row =
        |action: &'static str, own_port: Option<u16>, (index, end): End, port: Option<u16>| {
            let partner = if index == host {
                end.partner.map_or_else(|| t!("link-anybody"), |address| address.to_string())
            } else {
                format!(
                    "{} ({})",
                    members[index].sheet.label(),
                    members[index].ip.map(|ip| ip.to_string()).unwrap_or_default()
                )
            };
            let protocol = format!("{} · {}", end.transport().label(), end.protocol.label());
            vec![
                t!(action),
                port_text(own_port).to_string(),
                partner,
                port_text(port).to_string(),
                protocol,
            ]
        };
    // A device's end says what the PC must do.
    let facing = |(index, end): End, own_port: Option<u16>| {
        let action = match end.opening {
            Opening::Active => "host-listens",
            Opening::Passive => "host-connects",
            Opening::Udp => "host-exchanges",
        };
        row(action, end.partner_port.or(own_port), (index, end), end.port)
    };
    let rows = links.iter().filter_map(|link| {
        let (index, near) = link.near;
        Some(match link.far {
            Far::End(far) if index == host => facing(far, near.port),
            Far::End((far, end)) if far == host => facing(link.near, end.port),
            Far::Member(far) if far == host => facing(link.near, None),
            _ if index == host => row(
                ["host-connects", "host-listens", "host-exchanges"][near.opening as usize],
                near.port,
                link.near,
                near.partner_port,
            ),
            Far::Anybody
                if own.ends.is_empty()
                    && near.opening == Opening::Passive
                    && near.number < SYSTEM
                    && !members[index].device.is_host() =>
            {
                row("host-may-connect", None, link.near, near.port)
            }
            _ => return None,
        })
    });
    let head = [
        "column-action",
        "setting-port",
        "setting-partner",
        "setting-partner-port",
        "column-protocol",
    ];
    let table = Figure::Table {
        title: msg!("host-duties"),
        head: head.map(|key| msg!(key)).into(),
        rows: rows.collect(),
        note: Some(msg!("host-duties-note")),
    };
    Some(table).filter(|table| !table.is_empty())
}
