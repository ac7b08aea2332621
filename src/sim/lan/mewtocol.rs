//! A simulated FP7's answers to the three MEWTOCOLs.

use std::collections::VecDeque;

use super::words::Words;
use crate::base::words::bytes_from_words;
use crate::memory::{Address, AddressRange, Rights};
use crate::protocol::mewtocol::codec::com::{Block, Command, Contact, Reply};
use crate::protocol::mewtocol::codec::dat::{self, Action};
use crate::protocol::mewtocol::codec::{Dialect, Flaw, Frame, Status, error, seven};
use crate::protocol::mewtocol::devices::{self, STATUS};

/// For one command and its reply, however many frames they take.
const MAX_WORDS: u32 = 16_384;
const MAX_WATCHED_CONTACTS: usize = 80;
const MAX_WATCHED_WORDS: usize = 16;

/// What one MEWTOCOL-COM connection remembers.
#[derive(Default)]
pub struct ComSession {
    /// The frames so far of a command that goes on.
    command: Option<String>,
    /// The frames of a reply that have not been asked for yet.
    reply: VecDeque<Frame>,
    contacts: Vec<Address>,
    words: Vec<Address>,
}

fn contact(contact: &Contact) -> Result<Address, u8> {
    devices::from_contact(*contact).ok_or(error::RANGE)
}

fn block(block: &Block) -> Result<AddressRange, u8> {
    devices::from_block(*block)
        .filter(|range| range.count <= MAX_WORDS && !STATUS.contains(range.first))
        .ok_or(error::RANGE)
}

fn writable(at: Address) -> Result<Address, u8> {
    if at.bank.rights == Rights::ReadWrite { Ok(at) } else { Err(error::PARAMETER) }
}

/// Adds to a list, or with nothing clears it.
fn register(list: &mut Vec<Address>, more: Vec<Address>, limit: usize) -> Result<(), u8> {
    match more.len() {
        0 => list.clear(),
        count if list.len() + count > limit => return Err(error::REGISTRATION),
        _ => list.extend(more),
    }
    Ok(())
}

impl ComSession {
    /// `None` where a CPU stays silent.
    pub fn serve(&mut self, own: u16, memory: &mut Words, status: Status, line: &[u8]) -> Option<Frame> {
        let (frame, flaw) = match Frame::parse(line) {
            Ok(frame) => (frame, None),
            Err(Flaw::Check(frame)) => (frame, Some(error::BCC)),
            Err(Flaw::TooLong(frame)) => (frame, Some(error::FORMAT)),
            Err(Flaw::NotAFrame) => return None,
        };
        if frame.dialect == Dialect::Seven || frame.station.is_some_and(|station| station != own) {
            return None;
        }
        let refuse = |number: u8| Some(Frame::new(frame.dialect, frame.station, Reply::Refused(number).text("")));
        if frame.is_go_on() && flaw.is_none() {
            return self.reply.pop_front().or_else(|| refuse(error::PROCEDURE));
        }
        self.reply.clear();
        let text = match (flaw, self.command.take(), frame.text.strip_prefix('#')) {
            (Some(number), ..) => return refuse(number),
            (_, _, Some("AB")) => return None,
            (_, None, Some(text)) => text.to_owned(),
            (_, Some(begun), None) if begun.len() < 5 * MAX_WORDS as usize => begun + &frame.text,
            (_, Some(_), _) => return refuse(error::PROCEDURE),
            (_, None, None) => return refuse(error::FORMAT),
        };
        if frame.continues {
            self.command = Some(text);
            return Some(frame.go_on());
        }
        let reply = Command::parse(&text)
            .and_then(|command| self.carry_out(&command, memory, status))
            .unwrap_or_else(Reply::Refused);
        self.reply = Frame::new(frame.dialect, frame.station, reply.text(&text)).split().into();
        self.reply.pop_front()
    }

    fn carry_out(&mut self, command: &Command, memory: &mut Words, status: Status) -> Result<Reply, u8> {
        let contacts = |contacts: &[Contact]| contacts.iter().map(contact).collect::<Result<Vec<_>, u8>>();
        match command {
            Command::ReadContacts(list) => {
                return Ok(Reply::Contacts(contacts(list)?.into_iter().map(|at| memory.get(at) == 1).collect()));
            }
            Command::Read(words) => return Ok(Reply::Words(memory.read(block(words)?))),
            Command::Status => return Ok(Reply::Status(status)),
            Command::Monitor => {
                let contacts = self
                    .contacts
                    .chunks(8)
                    .map(|eight| eight.iter().rev().fold(0, |byte, &at| byte << 1 | memory.get(at) as u8));
                return Ok(Reply::Monitored {
                    scans: 1,
                    contacts: contacts.collect(),
                    words: self.words.iter().map(|&at| memory.get(at)).collect(),
                });
            }
            Command::WriteContacts(bits) => {
                let located =
                    bits.iter().map(|(at, on)| Ok((writable(contact(at)?)?, *on))).collect::<Result<Vec<_>, u8>>()?;
                located.into_iter().for_each(|(at, on)| memory.set(at, on.into()));
            }
            Command::Write(words, values) => memory.write(writable(block(words)?.first)?, values.iter().copied()),
            Command::Fill(words, value) => {
                memory.write(writable(block(words)?.first)?, std::iter::repeat_n(*value, words.count() as usize))
            }
            Command::WatchContacts(list) => register(&mut self.contacts, contacts(list)?, MAX_WATCHED_CONTACTS)?,
            Command::WatchWords(list) => register(
                &mut self.words,
                list.iter().map(|word| Ok(block(word)?.first)).collect::<Result<_, u8>>()?,
                MAX_WATCHED_WORDS,
            )?,
            Command::Abort => {}
        }
        Ok(Reply::Done)
    }
}

/// All but the status read is refused, with no data since the layout of a refusal is not known.
pub fn serve_seven(own: u16, status: Status, line: &[u8]) -> Option<Frame> {
    let frame = Frame::parse(line)
        .ok()
        .filter(|frame| frame.dialect == Dialect::Seven && frame.station.is_none_or(|station| station == own))?;
    let text = match frame.text.strip_prefix('#')? {
        seven::STATUS_READ => seven::status_text(status),
        other => format!("!{}", seven::name(other)?),
    };
    Some(Frame { text, continues: false, ..frame })
}

pub fn serve_dat(memory: &mut Words, limit: usize, body: &[u8]) -> Vec<u8> {
    let outcome = dat::Command::parse(body).and_then(|command| {
        let words = |count: usize| {
            devices::from_dat(command.area, command.word, count).filter(|_| count <= limit).ok_or(error::RANGE)
        };
        match &command.action {
            Action::Read(count) => return Ok(bytes_from_words(&memory.read(words((*count).into())?)).collect()),
            Action::ReadBit(bit) => return Ok(vec![(memory.get(words(1)?.first) >> bit & 1) as u8]),
            Action::Write(values) => memory.write(writable(words(values.len())?.first)?, values.iter().copied()),
            Action::WriteBit(bit, on) => {
                let at = writable(words(1)?.first)?;
                memory.set(at, memory.get(at) & !(1 << bit) | u16::from(*on) << bit);
            }
        }
        Ok(Vec::new())
    });
    dat::emit_reply(body, outcome)
}
