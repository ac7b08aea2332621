//! A block of registers that one Ethernet node passes to another, as it was typed.

use serde::{Deserialize, Serialize};

use super::names::{Names, Reference};
use super::{Id, Project};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{excerpt, narrow};
use crate::memory::{AddressRange, MemoryMap};

pub const MAX_TRANSFERS: usize = 2000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transfer {
    pub id: Id,
    pub name: String,
    pub sender: Reference,
    pub from: String,
    pub receiver: Reference,
    pub to: String,
    /// This node's program starts the transfer. A blank leaves that to the connections.
    pub master: Reference,
    /// This is a connection of the master, for nodes that have several between them.
    pub connection: String,
    pub comment: String,
}

/// A column of the list of transfers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TransferPart {
    Name,
    Sender,
    From,
    Receiver,
    To,
    Master,
    Connection,
    Comment,
}

impl TransferPart {
    pub const ALL: [Self; 8] = [
        Self::Name,
        Self::Sender,
        Self::From,
        Self::Receiver,
        Self::To,
        Self::Master,
        Self::Connection,
        Self::Comment,
    ];

    pub fn key(self) -> &'static str {
        ["transfer", "sender", "from", "receiver", "to", "master", "connection", "comment"]
            [self as usize]
    }

    pub fn title(self) -> Msg {
        msg!(match self {
            Self::Name => "column-transfer",
            Self::Sender => "column-signal-sender",
            Self::From => "column-sent-registers",
            Self::Receiver => "column-transfer-receiver",
            Self::To => "column-received-registers",
            Self::Master => "column-master",
            Self::Connection => "column-connection",
            Self::Comment => "setting-comment",
        })
    }
}

/// One end of a transfer. A PC has no registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TransferEnd {
    pub node: Id,
    pub registers: Option<AddressRange>,
}

/// What a transfer stands for. Its two ends may still differ in size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TransferEnds {
    pub sender: TransferEnd,
    pub receiver: TransferEnd,
    /// This many bits are sent.
    pub bits: u32,
}

/// Reads `D100-D131`, `D100~131` or `D100`, and tells whether the end was given.
fn parse_range(map: &'static dyn MemoryMap, typed: &str) -> Result<(AddressRange, bool)> {
    let (text, unfit) = (narrow(typed), || msg!("transfer-not-a-range", value = excerpt(typed)));
    let (first, last) = text
        .split_once(['-', '–', '~', '〜'])
        .map_or((&text[..], None), |(first, last)| (first, Some(last)));
    let (first, None) = map.parse(first)? else { return Err(unfit()) };
    let Some(last) = last else { return Ok((AddressRange { first, count: 1 }, false)) };
    let (last, bit) = map
        .parse(last)
        .or_else(|problem| map.parse(&format!("{}{last}", first.bank.name)).map_err(|_| problem))?;
    let distance =
        last.number.checked_sub(first.number).filter(|_| last.bank == first.bank && bit.is_none());
    Ok((
        AddressRange { first, count: distance.ok_or_else(unfit)? + first.bank.points_per_number() },
        true,
    ))
}

impl Transfer {
    pub fn get(&self, names: &Names, part: TransferPart) -> String {
        match part {
            TransferPart::Name => self.name.clone(),
            TransferPart::Sender => names.show(&self.sender),
            TransferPart::From => self.from.clone(),
            TransferPart::Receiver => names.show(&self.receiver),
            TransferPart::To => self.to.clone(),
            TransferPart::Master => names.show(&self.master),
            TransferPart::Connection => self.connection.clone(),
            TransferPart::Comment => self.comment.clone(),
        }
    }

    pub fn set(&mut self, names: &Names, part: TransferPart, typed: &str) {
        let node = || names.typed(typed, |node| !names.is_on_ring(node));
        match part {
            TransferPart::Name => self.name = typed.to_owned(),
            TransferPart::Sender => self.sender = node(),
            TransferPart::From => self.from = typed.to_owned(),
            TransferPart::Receiver => self.receiver = node(),
            TransferPart::To => self.to = typed.to_owned(),
            TransferPart::Master => self.master = node(),
            TransferPart::Connection => self.connection = typed.to_owned(),
            TransferPart::Comment => self.comment = typed.to_owned(),
        }
    }

    pub fn label(&self, names: &Names) -> String {
        match self.name.trim() {
            "" => format!("{} → {}", names.show(&self.sender), names.show(&self.receiver)),
            name => name.to_owned(),
        }
    }

    /// Gives what the transfer stands for. The error names the column at fault. An end that gives
    /// only its first register is as long as the other.
    pub fn ends(
        &self,
        project: &Project,
        names: &Names,
    ) -> Result<TransferEnds, (TransferPart, Msg)> {
        let end = |node: &Reference, typed: &str, [node_part, range_part]: [TransferPart; 2]| {
            let id = names.node(node).filter(|&id| !names.is_on_ring(id));
            let id = id.ok_or_else(|| {
                (node_part, msg!("transfer-no-node", name = excerpt(&names.show(node))))
            })?;
            let range = project.map_of(id).map(|map| parse_range(map, typed)).transpose();
            Ok((id, range.map_err(|problem| (range_part, problem))?))
        };
        let (sender, from) =
            end(&self.sender, &self.from, [TransferPart::Sender, TransferPart::From])?;
        let (receiver, to) =
            end(&self.receiver, &self.to, [TransferPart::Receiver, TransferPart::To])?;
        let longest = [to, from]
            .into_iter()
            .flatten()
            .max_by_key(|&(range, has_end)| (has_end, !has_end && !range.first.bank.is_bit));
        let bits =
            longest.ok_or_else(|| (TransferPart::From, msg!("transfer-no-registers")))?.0.bits();
        let completed = |given: Option<(AddressRange, bool)>, part: TransferPart| match given {
            Some((AddressRange { first, .. }, false)) => {
                let range =
                    AddressRange { first, count: bits.div_ceil(16 / first.bank.points_per_word()) };
                if range.last().exists() {
                    Ok(Some(range))
                } else {
                    Err((part, range.last().past_end()))
                }
            }
            _ => Ok(given.map(|(range, _)| range)),
        };
        Ok(TransferEnds {
            sender: TransferEnd { node: sender, registers: completed(from, TransferPart::From)? },
            receiver: TransferEnd { node: receiver, registers: completed(to, TransferPart::To)? },
            bits,
        })
    }

    pub(super) fn references(&mut self) -> [&mut Reference; 3] {
        [&mut self.sender, &mut self.receiver, &mut self.master]
    }
}

/// A transfer as the file holds it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Transfer")]
pub(super) struct StoredTransfer {
    name: String,
    sender: String,
    from: String,
    receiver: String,
    to: String,
    master: String,
    connection: String,
    comment: String,
}

impl StoredTransfer {
    pub fn of(transfer: &Transfer, names: &Names) -> Self {
        let [name, sender, from, receiver, to, master, connection, comment] =
            TransferPart::ALL.map(|part| transfer.get(names, part));
        Self { name, sender, from, receiver, to, master, connection, comment }
    }

    pub fn open(self, names: &Names) -> Transfer {
        let [sender, receiver, master] = [&self.sender, &self.receiver, &self.master]
            .map(|name| Reference::of(names.node(&Reference::of(None, name)), name));
        let Self { name, from, to, connection, comment, .. } = self;
        Transfer { id: Id::fresh(), name, sender, from, receiver, to, master, connection, comment }
    }
}
