//! Reaches an FX CPU by the MC protocol, and an ENET-L's buffer memory through the copy that its ladder makes.

use std::time::{Duration, Instant};

use super::answer::AnswerRow;
use super::exchange::{Exchange, ExchangeError, ReplyMatch};
use super::{Answer, Effect, Origin, ProtocolClient, Reading, Request};
use crate::base::i18n::{Msg, Result};
use crate::base::text::hex_bytes;
use crate::device::enet_l::ENET_L;
use crate::device::{explain, fx};
use crate::memory::{Address, AddressRange, MemoryMap, Rights};
use crate::net::client::Route;
use crate::protocol::mc1e::codec::{Device, Reply};
use crate::protocol::mc1e::{self, copy_layout, devices};
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::parse_error::ParseError;

/// The ladder copies once a second, so a reading serves that long, and one that stands for three has stopped.
const COPY_LASTS: Duration = Duration::from_millis(900);
const COPY_STOPPED: Duration = Duration::from_secs(3);
const COPY_POLL: Duration = Duration::from_millis(200);

/// What is known of the copy.
struct Copy {
    /// From its counter on, as far as they have been needed.
    words: Vec<u16>,
    read_at: Instant,
    /// When its counter was last seen to have moved.
    moved_at: Option<Instant>,
}

pub(super) struct McClient {
    exchange: Exchange,
    code: DataCode,
    copy_start: Option<Address>,
    copy: Option<Copy>,
}

/// The points that a scattered write sets, and their values.
fn scattered(request: &mc1e::codec::Request) -> Result<Vec<(AddressRange, u16)>> {
    let located = |device: &Device| devices::from_the_wire(*device).map_err(|_| msg!("request-unfit"));
    match request {
        mc1e::codec::Request::SetBits(points) => {
            points.iter().map(|(at, on)| Ok((AddressRange { first: located(at)?, count: 1 }, u16::from(*on)))).collect()
        }
        mc1e::codec::Request::SetWords(points) => {
            points.iter().map(|(at, word)| Ok((located(at)?.words(1), *word))).collect()
        }
        // A block is written as memory, where its old values are shown.
        mc1e::codec::Request::WriteBits(..) | mc1e::codec::Request::WriteWords(..) => Err(msg!("request-unfit")),
        _ => Ok(Vec::new()),
    }
}

pub(super) fn check(request: &mc1e::codec::Request) -> Result<()> {
    let limit = request.limit(false);
    if limit > 0 && !(1..=limit).contains(&request.points()) {
        return Err(msg!("count-out-of-range", limit = limit));
    }
    scattered(request)?.into_iter().try_for_each(|(range, _)| (&ENET_L as &dyn MemoryMap).allow_write(range))
}

pub(super) fn refusal(end: u8, abnormal: Option<u8>) -> Msg {
    let code = abnormal.map_or(format!("{end:02X}H"), |abnormal| format!("{end:02X}H, {abnormal:02X}H"));
    match explain(&ENET_L, &format!("{:02X}H", abnormal.unwrap_or(end))) {
        Some((_, meaning)) => {
            msg!("device-refused", code = code, meaning = meaning.clone(), fix = meaning.attribute("fix"))
        }
        None => msg!("device-refused-unknown", code = code),
    }
}

fn judge(code: DataCode, request: &mc1e::codec::Request, bytes: &[u8]) -> ReplyMatch<Reply> {
    match Reply::parse(code, request, bytes) {
        Ok((reply, used)) if used == bytes.len() => ReplyMatch::Whole(reply),
        Err(ParseError::Short) => ReplyMatch::Partial,
        _ => ReplyMatch::Foreign,
    }
}

impl McClient {
    pub(super) fn new(route: Route, code: DataCode, copy_start: Option<Address>) -> Self {
        Self { exchange: Exchange::new(route), code, copy_start, copy: None }
    }

    /// A reply does not say which request it is for. After a loss over UDP, the echo of new bytes marks where the
    /// late ones end.
    fn skip_late_replies(&mut self) -> Result<(), ExchangeError> {
        let marker = format!("{:08X}", fastrand::u32(..)).into_bytes();
        let (code, request) = (self.code, mc1e::codec::Request::Loopback(marker.clone()));
        self.exchange.resynchronise(&request.emit(code), |bytes| match judge(code, &request, bytes) {
            ReplyMatch::Whole(Reply::Loopback(echo)) => echo == marker,
            _ => false,
        })
    }

    fn call(&mut self, request: &mc1e::codec::Request) -> Result<Reply> {
        let (code, place) = (self.code, self.exchange.route.place());
        let explained = |failure: ExchangeError| match failure {
            ExchangeError::Unopened(cause) => msg!("mc-unopened", cause = cause),
            ExchangeError::Closed => msg!("mc-closed", place = &place),
            ExchangeError::Silent(transport) => {
                msg!(["mc-silent-tcp", "mc-silent-udp"][transport as usize], place = &place)
            }
            ExchangeError::Foreign(bytes) => {
                let is_text = bytes.iter().all(u8::is_ascii_hexdigit);
                let key = match code {
                    DataCode::Binary if is_text => "mc-is-ascii",
                    DataCode::Ascii if bytes.get(1) == Some(&mc1e::codec::end::COMMAND) => "mc-is-binary",
                    _ => "mc-foreign",
                };
                msg!(key, place = &place, bytes = hex_bytes(&bytes[..bytes.len().min(8)]))
            }
        };
        self.skip_late_replies().map_err(explained)?;
        match self.exchange.ask(&request.emit(code), |bytes| judge(code, request, bytes)) {
            Ok(Reply::Refused { end, abnormal }) => Err(refusal(end, abnormal)),
            Ok(reply) => Ok(reply),
            Err(failure @ ExchangeError::Unopened(_)) => Err(explained(failure)),
            Err(failure) if request.only_reads() => Err(explained(failure)),
            Err(failure) => Err(msg!("write-uncertain", cause = explained(failure))),
        }
    }

    fn read_device(&mut self, range: AddressRange) -> Result<Vec<u16>> {
        super::read_in_parts(range, read_request(range).limit(false), |part| match self.call(&read_request(part))? {
            Reply::Bits(bits) => Ok(bits.into_iter().map(u16::from).collect()),
            Reply::Words(words) => Ok(words),
            _ => Err(msg!("request-unfit")),
        })
    }

    fn is_running(&mut self) -> Result<bool> {
        Ok(self.read_device(AddressRange { first: fx::RUN_MONITOR, count: 1 })? == [1])
    }

    /// At least this many `words` of the copy, if it is one and its counter has been seen to move.
    fn copied(&mut self, words: u32) -> Result<Vec<u16>> {
        let start = self.copy_start.ok_or_else(|| msg!("copy-not-set", words = copy_layout::COPY_WORDS))?;
        let (range, began) = (start.words(copy_layout::COPY_WORDS).to_string(), Instant::now());
        let model =
            copy_layout::copied_words().find(|(word, _)| *word == copy_layout::MODEL).map_or(0, |(_, offset)| offset);
        let mut old = self.copy.take().filter(|old| old.read_at.elapsed() < 2 * COPY_STOPPED);
        // Only at first sight is the counter waited for.
        let may_wait = old.is_none();
        loop {
            let copy = match old {
                Some(old) if old.read_at.elapsed() < COPY_LASTS && old.words.len() >= words as usize && !may_wait => {
                    old
                }
                _ => {
                    let read = self.read_device(start.words(words.max(model + 1)))?;
                    if read[model as usize] != copy_layout::MODEL_CODE {
                        return Err(msg!("copy-missing", range = range, found = read[model as usize]));
                    }
                    if !self.is_running()? {
                        return Err(msg!("copy-cpu-stopped"));
                    }
                    let moved_at =
                        old.and_then(|old| if old.words[0] == read[0] { old.moved_at } else { Some(Instant::now()) });
                    Copy { words: read, read_at: Instant::now(), moved_at }
                }
            };
            let is_alive = copy.moved_at.is_some_and(|time| time.elapsed() < COPY_STOPPED);
            if is_alive || !may_wait || began.elapsed() >= COPY_STOPPED {
                let words = self.copy.insert(copy).words.clone();
                return if is_alive { Ok(words) } else { Err(msg!("copy-stopped", range = range)) };
            }
            old = Some(copy);
            std::thread::sleep(COPY_POLL);
        }
    }
}

fn read_request(range: AddressRange) -> mc1e::codec::Request {
    let request =
        if range.first.bank.is_bit { mc1e::codec::Request::ReadBits } else { mc1e::codec::Request::ReadWords };
    request(devices::on_the_wire(range.first), range.count as usize)
}

fn write_request(first: Address, points: &[u16]) -> mc1e::codec::Request {
    match first.bank.is_bit {
        true => mc1e::codec::Request::WriteBits(
            devices::on_the_wire(first),
            points.iter().map(|&point| point != 0).collect(),
        ),
        false => mc1e::codec::Request::WriteWords(devices::on_the_wire(first), points.to_vec()),
    }
}

impl ProtocolClient for McClient {
    fn read(&mut self, range: AddressRange) -> Result<Reading> {
        if range.first.bank.rights != Rights::Derived {
            return self.read_device(range).map(Reading::of_device);
        }
        let wanted = || copy_layout::copied_words().filter(|&(word, _)| range.contains(fx::buffer(word)));
        let (copy, mut points) =
            (self.copied(wanted().last().map_or(0, |(_, offset)| offset + 1))?, vec![None; range.count as usize]);
        for (word, offset) in wanted() {
            points[(word - range.first.number) as usize] = Some(copy[offset as usize]);
        }
        Ok(Reading { points, origin: Origin::Ladder })
    }

    fn write(&mut self, first: Address, points: &[u16]) -> Result<()> {
        super::write_in_parts(first, points, write_request(first, &[]).limit(false), |part, points| {
            self.call(&write_request(part.first, points)).map(drop)
        })
    }

    fn carrier(&self, range: AddressRange) -> Result<(AddressRange, u32)> {
        let limit = read_request(AddressRange { count: 1, ..range }).limit(false) as u32;
        Ok((range, if range.first.bank.rights == Rights::Derived { range.first.bank.points } else { limit }))
    }

    fn exchange(&mut self) -> Option<&mut Exchange> {
        Some(&mut self.exchange)
    }

    fn plan_write(&self, range: AddressRange) -> Result<Option<Msg>> {
        Ok(super::caution_of_parts(range, write_request(range.first, &[]).limit(false)))
    }

    fn effect(&mut self, request: &Request) -> Result<Effect> {
        let Request::Mc(request) = request else { return Err(msg!("request-unfit")) };
        if matches!(request, mc1e::codec::Request::Run | mc1e::codec::Request::Stop) {
            let word = |runs: bool| t!(if runs { "status-run" } else { "status-stop" });
            let (old, new) = (word(self.is_running()?), word(*request == mc1e::codec::Request::Run));
            let caution =
                msg!(if *request == mc1e::codec::Request::Run { "caution-run-stop" } else { "caution-fx-stop" });
            return Ok(Effect { target: "CPU".to_owned(), old, new, caution: Some(caution) });
        }
        let changes = scattered(request)?.into_iter().map(|(range, new)| {
            let old = (0..).zip(self.read_device(range)?).fold(0, |word, (bit, point)| word | point << bit);
            Ok([range.to_string(), old.to_string(), new.to_string()])
        });
        changes.collect::<Result<_>>().map(Effect::of_several)
    }

    fn perform(&mut self, request: &Request) -> Result<Answer> {
        let Request::Mc(request) = request else { return Err(msg!("request-unfit")) };
        // In ASCII code the test data must be hex digits.
        let request = &match request {
            mc1e::codec::Request::Loopback(data) if self.code == DataCode::Ascii => mc1e::codec::Request::Loopback(
                hex_bytes(&data[..data.len().min(mc1e::codec::MAX_LOOPBACK / 2)]).replace(' ', "").into(),
            ),
            other => other.clone(),
        };
        let began = Instant::now();
        let reply = self.call(request)?;
        let took = AnswerRow::new(
            t!("column-took"),
            t!("ms", value = crate::base::text::millis(began.elapsed().as_micros() as u64)),
        );
        let summary = match (reply, request) {
            (Reply::Model(code), _) => {
                let name = [(0xF3, "FX3U/FX3UC"), (0xF4, "FX3G/FX3GC")].into_iter().find(|(known, _)| *known == code);
                msg!(
                    "answer-model",
                    name = name.map_or_else(|| t!("unknown"), |(_, name)| name.to_owned()),
                    code = format!("{code:02X}H")
                )
            }
            (Reply::Loopback(echo), mc1e::codec::Request::Loopback(data)) => {
                msg!(if echo == *data { "echo-same" } else { "echo-differs" }, bytes = echo.len())
            }
            _ => msg!("answer-done"),
        };
        Ok(Answer { summary, rows: vec![took] })
    }
}
