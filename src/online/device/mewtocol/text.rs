//! MEWTOCOL-COM, and the little of MEWTOCOL7 that is known.

use super::frames::Frames;
use super::refusal;
use crate::base::i18n::{Msg, Result};
use crate::device::connection::Protocol;
use crate::memory::{Address, AddressRange};
use crate::online::device::answer::AnswerRow;
use crate::online::device::exchange::{Exchange, ExchangeError};
use crate::online::device::{
    Answer, ProtocolClient, Reading, Request, Target, caution_of_parts, read_in_parts, write_in_parts,
};
use crate::protocol::mewtocol::codec::com::{self, Command, Reply};
use crate::protocol::mewtocol::codec::{Dialect, Status, seven};
use crate::protocol::mewtocol::devices::{self, STATUS, STATUS_FIELDS};

pub struct ComClient {
    frames: Frames,
    is_seven: bool,
    /// The longest frames that the CPU takes, once that has been tried.
    longest: Option<Dialect>,
}

fn status_rows(status: Status) -> Vec<AnswerRow> {
    let row = |(&(.., label, meaning), word): (&crate::memory::FieldRow, u16)| {
        AnswerRow::new(t!(label), format!("{word:02X}H  {}", meaning.describe(&[], &[word])))
    };
    STATUS_FIELDS.iter().zip(status.words()).map(row).collect()
}

/// Bits go as words where they are whole words.
fn write_limit(range: AddressRange) -> usize {
    match range.first.bank.is_bit {
        true if range.first.starts_a_word() && range.count.is_multiple_of(16) => com::MAX_WRITE * 16,
        true => com::MAX_CONTACTS,
        false => com::MAX_WRITE,
    }
}

impl ComClient {
    pub fn new(target: Target) -> Self {
        let has_header = target.protocol == Protocol::Com { has_header: true };
        Self {
            frames: Frames::new(Exchange::new(target.route), target.station, has_header),
            is_seven: target.protocol == Protocol::Com7,
            longest: None,
        }
    }

    fn explain(&self, failure: ExchangeError, changes: bool) -> Msg {
        self.frames.exchange.explain(failure, changes, "hint-mewtocol")
    }

    /// Old CPUs refuse `<`, or pass it over. That is tried with a read, so that no write is ever sent twice.
    fn dialect(&mut self, longest_text: usize) -> Result<Dialect> {
        if longest_text <= Dialect::Short.room() {
            return Ok(Dialect::Short);
        }
        let mut try_out = |dialect: Dialect| self.frames.converse(dialect, "RT", |text| Some(text.starts_with('$')));
        let longest = match self
            .longest
            .map_or_else(|| try_out(Dialect::Long).map(|takes| takes.then_some(Dialect::Long)), |known| Ok(Some(known)))
        {
            Ok(Some(dialect)) => Ok(dialect),
            Err(failure @ ExchangeError::Unopened(_)) => Err(failure),
            _ => try_out(Dialect::Short).map(|_| Dialect::Short),
        };
        let longest = longest.map_err(|failure| self.explain(failure, false))?;
        Ok(*self.longest.insert(longest))
    }

    /// `text` is the command as it is to be sent.
    fn call_as(&mut self, command: &Command, text: &str) -> Result<Reply> {
        let reply_length = if let Command::Read(block) = command { 3 + 4 * block.count() as usize } else { 0 };
        let dialect = self.dialect(reply_length.max(1 + text.len()))?;
        match self.frames.converse(dialect, text, |reply| Reply::parse(command, reply)) {
            Ok(Reply::Refused(number)) => Err(refusal(number)),
            other => other.map_err(|failure| self.explain(failure, !command.only_reads())),
        }
    }

    fn call(&mut self, command: &Command) -> Result<Reply> {
        self.call_as(command, &command.text())
    }

    fn points(&mut self, command: &Command) -> Result<Vec<u16>> {
        Ok(match self.call(command)? {
            Reply::Contacts(bits) => bits.into_iter().map(u16::from).collect(),
            Reply::Words(words) => words,
            Reply::Status(status) => status.words().into(),
            _ => Vec::new(),
        })
    }

    /// For a command whose layout is not known: the text of a reply that names it.
    fn call_unknown(&mut self, text: &str, changes: bool) -> Result<String> {
        let (dialect, name) =
            if self.is_seven { (Dialect::Seven, &text[..6]) } else { (self.dialect(1 + text.len())?, &text[..2]) };
        let is_its = |reply: &str| (reply.starts_with('!') || reply[1..].starts_with(name)).then(|| reply.to_owned());
        let reply = self.frames.converse(dialect, text, is_its).map_err(|failure| self.explain(failure, changes))?;
        match Reply::refusal(&reply).filter(|_| !self.is_seven) {
            Some(number) => Err(refusal(number)),
            None if reply.starts_with('!') => {
                Err(msg!("device-refused-unknown", code = crate::base::text::excerpt(&reply)))
            }
            None => Ok(reply),
        }
    }

    fn status(&mut self) -> Result<Vec<u16>> {
        if !self.is_seven {
            return self.points(&Command::Status);
        }
        let reply = self.call_unknown(seven::STATUS_READ, false)?;
        seven::parse_status(&reply)
            .map(|status| status.words().into())
            .ok_or_else(|| self.explain(ExchangeError::Foreign(reply.into()), false))
    }

    fn decoded(&mut self, text: &str, changes: bool) -> Result<Vec<AnswerRow>> {
        let Some(command) = Command::parse(text).ok().filter(|_| !self.is_seven) else {
            return Ok(seven::parse_status(&self.call_unknown(text, changes)?).map(status_rows).unwrap_or_default());
        };
        if command == Command::Abort {
            return self.frames.tell(text).map(|()| Vec::new()).map_err(|failure| self.explain(failure, false));
        }
        let numbered = |name: &str, index: usize| format!("{name} {}", index + 1);
        Ok(match (self.call_as(&command, text)?, command) {
            (Reply::Status(status), _) => status_rows(status),
            (Reply::Contacts(bits), Command::ReadContacts(contacts)) => {
                let name =
                    |contact| devices::from_contact(contact).map_or_else(|| contact.to_string(), |at| at.to_string());
                contacts
                    .into_iter()
                    .zip(bits)
                    .map(|(contact, on)| AnswerRow::new(name(contact), u8::from(on).to_string()))
                    .collect()
            }
            (Reply::Words(words), Command::Read(block)) => {
                let name = |offset: u32| {
                    devices::from_block(block).map_or_else(
                        || format!("{}{}", block.area, block.first + offset),
                        |range| range.first.plus(offset).to_string(),
                    )
                };
                (0..).zip(words).map(|(offset, word)| AnswerRow::word(name(offset), word)).collect()
            }
            (Reply::Monitored { contacts, words, .. }, _) => {
                let bits = (0..contacts.len() * 8)
                    .map(|bit| AnswerRow::new(numbered("MC", bit), (contacts[bit / 8] >> (bit % 8) & 1).to_string()));
                bits.chain(
                    words.into_iter().enumerate().map(|(index, word)| AnswerRow::word(numbered("MD", index), word)),
                )
                .collect()
            }
            _ => Vec::new(),
        })
    }
}

impl ProtocolClient for ComClient {
    fn read(&mut self, range: AddressRange) -> Result<Reading> {
        let points = match devices::words_of(range).filter(|_| !range.first.bank.is_bit || range.count > 1) {
            _ if STATUS.contains(range.first) => range.taken_from(STATUS, &self.status()?),
            Some(words) => range.taken_from(
                words,
                &read_in_parts(words, com::MAX_READ, |part| self.points(&Command::Read(devices::to_block(part))))?,
            ),
            None => read_in_parts(range, com::MAX_CONTACTS, |part| {
                self.points(&Command::ReadContacts(part.addresses().map(devices::to_contact).collect()))
            })?,
        };
        Ok(Reading::of_device(points))
    }

    fn write(&mut self, first: Address, points: &[u16]) -> Result<()> {
        let limit = write_limit(AddressRange { first, count: points.len() as u32 });
        write_in_parts(first, points, limit, |part, points| {
            let command = match devices::words_of(part).filter(|_| limit != com::MAX_CONTACTS) {
                Some(words) => Command::Write(devices::to_block(words), words.taken_from(part, points)),
                None => Command::WriteContacts(
                    part.addresses().map(devices::to_contact).zip(points.iter().map(|&point| point != 0)).collect(),
                ),
            };
            self.call(&command).map(drop)
        })
    }

    fn carrier(&self, range: AddressRange) -> Result<(AddressRange, u32)> {
        Ok(devices::words_of(range).map_or((range, com::MAX_CONTACTS as u32), |words| (words, com::MAX_READ as u32)))
    }

    fn exchange(&mut self) -> Option<&mut Exchange> {
        Some(&mut self.frames.exchange)
    }

    fn plan_write(&self, range: AddressRange) -> Result<Option<Msg>> {
        Ok(caution_of_parts(range, write_limit(range)))
    }

    fn perform(&mut self, request: &Request) -> Result<Answer> {
        let Request::Raw(typed) = request else { return Err(msg!("request-unfit")) };
        self.frames.exchange.begin_transcript();
        let rows = self.decoded(&typed.text(), !typed.only_reads());
        self.frames.exchange.answer(rows, |bytes| bytes.escape_ascii().to_string())
    }
}
