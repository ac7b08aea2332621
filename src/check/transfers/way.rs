//! Finds the connection that carries a transfer, and how much it can carry.

use crate::base::i18n::Msg;
use crate::check::links::{Far, Link, Member};
use crate::device::connection::{Endpoint, Opening, Parts};
use crate::device::ethernet::MasterKind;
use crate::device::{SYSTEM, tag};
use crate::memory::AddressRange;
use crate::protocol::definition::Protocol;
use crate::protocol::modbus::codec::Table;
use crate::protocol::{fixed_buffer, mewtocol, modbus, opaque};

/// How a transfer gets from its sender to its receiver.
#[derive(Clone, Copy, Debug)]
pub struct Way {
    pub protocol: Protocol,
    /// The sender starts the transfer. Otherwise the receiver asks for the data.
    pub is_pushed: bool,
    /// These are the sender's end and the receiver's. A sheet need not list a client's.
    pub ends: [Option<Endpoint>; 2],
}

/// Gives every way from `pair[0]` to `pair[1]`, the likeliest first.
pub fn ways(members: &[Member], links: &[Link], pair: [usize; 2]) -> Vec<Way> {
    let mut connections: Vec<[Option<Endpoint>; 2]> = Vec::new();
    for link in links {
        match link.far {
            Far::End(far) if [link.near.0, far.0] == pair => {
                connections.push([Some(link.near.1), Some(far.1)]);
            }
            Far::End(far) if [far.0, link.near.0] == pair => {
                connections.push([Some(far.1), Some(link.near.1)]);
            }
            _ => {}
        }
    }
    for (side, other) in [(0, 1), (1, 0)] {
        let (unlisted, listed) = (&members[pair[side]], &members[pair[other]]);
        let is_open = |end: &&Endpoint| {
            let is_named = end.partner.is_some() && end.partner == unlisted.ip;
            let waits = end.opening != Opening::Active && (end.partner.is_none() || is_named);
            match unlisted.device.master_kind() {
                MasterKind::Any => {
                    unlisted.ends.is_empty() && (waits || is_named) && end.number < SYSTEM
                }
                MasterKind::ModbusInstructions | MasterKind::ModbusProgram => {
                    waits && end.protocol == modbus::TCP
                }
                MasterKind::None | MasterKind::SendAndReceive => false,
            }
        };
        connections.extend(
            listed
                .ends
                .iter()
                .filter(is_open)
                .map(|&end| [0, 1].map(|at| (at == other).then_some(end))),
        );
    }
    let mut ways: Vec<Way> = connections.into_iter().flat_map(ways_over).collect();
    ways.sort_by_key(|way| {
        let master = &members[pair[usize::from(!way.is_pushed)]];
        let opens = way.masters_end().is_none_or(|end| end.opening == Opening::Active);
        (
            master.device.master_kind() == MasterKind::ModbusProgram,
            !opens && !way.protocol.is_buffer(),
        )
    });
    ways
}

fn ways_over(ends: [Option<Endpoint>; 2]) -> impl Iterator<Item = Way> {
    let protocol = ends[0].or(ends[1]).map(|end| end.protocol);
    let protocol =
        protocol.filter(|protocol| protocol.is_buffer() || protocol.client_side().is_some());
    [true, false].into_iter().filter_map(move |is_pushed| {
        let protocol = protocol?;
        let [master, other] = if is_pushed { ends } else { [ends[1], ends[0]] };
        let flows = master.is_none_or(|end| end.sends) && other.is_none_or(|end| end.receives);
        (flows && (is_pushed || !protocol.is_buffer())).then_some(Way { protocol, is_pushed, ends })
    })
}

impl Way {
    pub fn masters_end(&self) -> Option<Endpoint> {
        self.ends[usize::from(!self.is_pushed)]
    }

    /// Gives the connection by which the user picks this way: the master's, or else the other's.
    pub fn connection(&self) -> Option<u8> {
        self.masters_end().or(self.ends[0]).or(self.ends[1]).map(|end| end.number)
    }

    /// Tells how many bits one transfer can carry, where a manual says so. `far` are the registers
    /// of the node that is not the master.
    pub fn most_bits(
        &self,
        [master, other]: [&Member; 2],
        far: Option<AddressRange>,
    ) -> Option<u32> {
        let are_bits = far.is_some_and(|range| range.first.bank.is_bit);
        let has_fp2_header = || {
            self.masters_end()
                .is_some_and(|end| Parts(&master.sheet, end.number).text("fp2") == "yes")
        };
        let has_fixed_buffer = [master, other]
            .iter()
            .any(|member| member.device.protocols().contains(&fixed_buffer::BINARY));
        let words = match master.device.master_kind() {
            _ if self.protocol == fixed_buffer::BINARY => 1017,
            _ if self.protocol == fixed_buffer::ASCII => 508,
            _ if self.protocol == opaque::RAW && has_fixed_buffer => {
                fixed_buffer::codec::MAX_BYTES as u32 / 2
            }
            _ if self.protocol.is_buffer() => return None,
            MasterKind::SendAndReceive if self.protocol == modbus::TCP => {
                // The FP7 takes 127 words, which is more than the standard lets another server take.
                let is_fp7 = other.device.master_kind() == MasterKind::SendAndReceive;
                if is_fp7 {
                    127
                } else if self.is_pushed {
                    123
                } else {
                    125
                }
            }
            MasterKind::SendAndReceive if are_bits => return Some(1),
            MasterKind::SendAndReceive if mewtocol::is_com(self.protocol) => 507,
            MasterKind::SendAndReceive if has_fp2_header() => 1020,
            MasterKind::SendAndReceive => 2038,
            MasterKind::ModbusInstructions
                if modbus_table(other, far) == Some(Table::InputRegisters) =>
            {
                63
            }
            MasterKind::ModbusInstructions => 64,
            _ => return None,
        };
        Some(words * 16)
    }

    /// Says what the master's program must do, for the one who writes it.
    pub fn describe(
        &self,
        [master, other]: [&Member; 2],
        far: Option<AddressRange>,
        bits: u32,
    ) -> Msg {
        let (node, protocol) = (master.sheet.label(), self.protocol.label());
        let [sender, receiver] =
            self.ends.map(|end| end.map_or("–".to_owned(), |end| tag(end.number)));
        let number = self.connection().map(tag).unwrap_or_default();
        let place = far
            .and_then(|range| other.sheet.model().memory()?.on_modbus(range).ok())
            .filter(|_| self.protocol == modbus::TCP);
        let how = match place {
            Some(place) => {
                let function = match (place.table, self.is_pushed) {
                    (Table::Coils, false) => 1,
                    (Table::DiscreteInputs, _) => 2,
                    (Table::HoldingRegisters, false) => 3,
                    (Table::InputRegisters, _) => 4,
                    (Table::Coils, true) => 15,
                    (Table::HoldingRegisters, true) => 16,
                };
                msg!("way-modbus", function = format!("{function:02}"), place = place.label())
            }
            None => protocol,
        };
        match master.device.master_kind() {
            _ if self.protocol.is_buffer() => {
                msg!("way-buffer", how = how, sender = sender, receiver = receiver)
            }
            MasterKind::SendAndReceive => {
                msg!(
                    "way-instruction",
                    node = node,
                    instruction = if self.is_pushed { "SEND" } else { "RECV" },
                    number = number,
                    how = how
                )
            }
            MasterKind::ModbusInstructions => {
                // The D2-265 takes an odd count of bytes as the sign for function 04.
                let bytes = bits.div_ceil(8)
                    + u32::from(place.is_some_and(|place| place.table == Table::InputRegisters));
                msg!(
                    "way-rx-wx",
                    node = node,
                    instruction = if self.is_pushed { "WX" } else { "RX" },
                    bytes = bytes,
                    how = how
                )
            }
            _ => msg!(
                if self.is_pushed { "way-writes" } else { "way-reads" },
                node = node,
                how = how
            ),
        }
    }
}

fn modbus_table(member: &Member, range: Option<AddressRange>) -> Option<Table> {
    Some(member.sheet.model().memory()?.on_modbus(range?).ok()?.table)
}
