//! MEWTOCOL-DAT.

use crate::base::i18n::{Msg, Result};
use crate::base::text::hex_bytes;
use crate::memory::{Address, AddressRange};
use crate::online::device::answer::AnswerRow;
use crate::online::device::exchange::{Exchange, ReplyMatch};
use crate::online::device::{
    Answer, ProtocolClient, Reading, Request, Target, caution_of_parts, read_in_parts, write_in_parts,
};
use crate::protocol::mewtocol::codec::Header;
use crate::protocol::mewtocol::codec::dat::{self, Action, Command};
use crate::protocol::mewtocol::devices;
use crate::protocol::parse_error::ParseError;

/// What every connection takes, whether or not it is set for an FP2.
const LIMIT: usize = dat::MAX_WORDS_FP2;

pub struct DatClient {
    exchange: Exchange,
    header: Header,
    markers: u16,
}

fn command(at: Address, action: Action) -> Command {
    Command { area: devices::dat_area(at), word: at.word() as u16, action }
}

/// The points that were read, or the error number.
fn judge(sent: &[u8], bytes: &[u8]) -> ReplyMatch<Result<Vec<u16>, u8>> {
    let reply = match Header::parse(bytes) {
        Ok((_, body)) if Header::LEN + body.len() == bytes.len() => dat::parse_reply(sent, body),
        Err(ParseError::Short) => return ReplyMatch::Partial,
        _ => None,
    };
    let points = |data: &[u8]| Command::parse(sent).map_or(Some(Vec::new()), |command| command.points(data));
    reply.and_then(|reply| reply.map(points).transpose()).map_or(ReplyMatch::Foreign, ReplyMatch::Whole)
}

/// There is no command for several bits, but whole words of them can go as words.
fn write_limit(range: AddressRange) -> usize {
    let per_word = range.first.bank.points_per_word();
    if range.first.starts_a_word() && range.count.is_multiple_of(per_word) { LIMIT * per_word as usize } else { 1 }
}

impl DatClient {
    pub fn new(target: Target) -> Self {
        Self {
            exchange: Exchange::new(target.route),
            header: Header::to(target.station.unwrap_or(1) as u8),
            markers: 0,
        }
    }

    fn call(&mut self, body: &[u8], changes: bool) -> Result<Vec<u16>> {
        // A read of a changing, unusual length marks where late replies end.
        self.markers = (self.markers + 1) % 16;
        let marker = command(devices::DT.at(0), Action::Read(301 + 2 * self.markers)).emit();
        let in_step = self.exchange.resynchronise(&self.header.wrap(&marker), |bytes| {
            matches!(judge(&marker, bytes), ReplyMatch::Whole(Ok(_)))
        });
        let reply = in_step.and_then(|()| self.exchange.ask(&self.header.wrap(body), |bytes| judge(body, bytes)));
        reply.map_err(|failure| self.exchange.explain(failure, changes, "hint-mewtocol"))?.map_err(super::refusal)
    }
}

impl ProtocolClient for DatClient {
    fn read(&mut self, range: AddressRange) -> Result<Reading> {
        if range.first.bank.is_bit && range.count == 1 {
            return self
                .call(&command(range.first, Action::ReadBit(range.first.number as u8 % 16)).emit(), false)
                .map(Reading::of_device);
        }
        let words = devices::words_of(range).ok_or_else(|| msg!("request-unfit"))?;
        let read = read_in_parts(words, LIMIT, |part| {
            self.call(&command(part.first, Action::Read(part.count as u16)).emit(), false)
        })?;
        Ok(Reading::of_device(range.taken_from(words, &read)))
    }

    fn write(&mut self, first: Address, points: &[u16]) -> Result<()> {
        let limit = write_limit(AddressRange { first, count: points.len() as u32 });
        write_in_parts(first, points, limit, |part, points| {
            let action = match devices::words_of(part).filter(|_| limit > 1) {
                Some(words) => Action::Write(words.taken_from(part, points)),
                None => Action::WriteBit(part.first.number as u8 % 16, points[0] != 0),
            };
            self.call(&command(part.first, action).emit(), true).map(drop)
        })
    }

    fn carrier(&self, range: AddressRange) -> Result<(AddressRange, u32)> {
        Ok((devices::words_of(range).unwrap_or(range), LIMIT as u32))
    }

    fn exchange(&mut self) -> Option<&mut Exchange> {
        Some(&mut self.exchange)
    }

    fn plan_write(&self, range: AddressRange) -> Result<Option<Msg>> {
        let parts = caution_of_parts(range, write_limit(range));
        Ok(Some(parts.map_or_else(
            || msg!("dat-unconfirmed"),
            |parts| msg!("two-sentences", first = msg!("dat-unconfirmed"), second = parts),
        )))
    }

    fn perform(&mut self, request: &Request) -> Result<Answer> {
        let Request::Raw(typed) = request else { return Err(msg!("request-unfit")) };
        self.exchange.begin_transcript();
        let command = Command::parse(&typed.body).ok();
        let first = command.as_ref().and_then(|command| devices::from_dat(command.area, command.word, 1));
        let name =
            |offset: u32| first.map_or_else(|| format!("+{offset}"), |range| range.first.plus(offset).to_string());
        let row = |(offset, point): (u32, u16)| match command.as_ref().map(|command| &command.action) {
            Some(Action::ReadBit(bit)) => AnswerRow::new(format!("{}.{bit:X}", name(0)), point.to_string()),
            _ => AnswerRow::word(name(offset), point),
        };
        let points = self.call(&typed.body, !typed.only_reads());
        self.exchange.answer(points.map(|points| (0..).zip(points).map(row).collect()), hex_bytes)
    }
}
