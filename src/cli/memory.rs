//! Commands that read and write a device's memory.

use std::net::Ipv4Addr;
use std::time::Duration;

use clap::ArgMatches;
use serde_json::{Value, json};

use super::Failure;
use super::arguments::given;
use super::failure::Outcome;
use super::limit::{Limit, is_interrupted};
use super::output::{self, say, tell};
use super::ring::{opened, working};
use crate::base::i18n::{Msg, Result};
use crate::base::runtime::block_on;
use crate::device::modbus::SERVER;
use crate::device::{Device, Model, Sheet};
use crate::memory::{ByteOrder, Datum, Format, MemoryMap, Selection};
use crate::net::Subnet;
use crate::online::device::{DeviceClient, RawCommand, Request, RingNode, Url, WriteLog};
use crate::online::{Command, JoinState, LISTENING_TIME, Session, Source};
use crate::protocol::answer::Answer;
use crate::protocol::client::Origin;
use crate::protocol::definition::Protocol;
use crate::protocol::error::{RequestError, RequestResult};
use crate::protocol::modbus;

fn bad_news(problem: impl Into<Msg>) -> Failure {
    Failure::BadNews(Some(problem.into()))
}

/// A write to a system area is an unusable call, even where only the device could tell.
fn failure_of(error: RequestError) -> Failure {
    match error {
        RequestError::Protected(problem) => Failure::Unusable(problem),
        other => bad_news(other),
    }
}

/// The device and the memory that a call names. They are checked before anything is sent.
pub struct Subject {
    pub url: Url,
    pub model: Model,
    map: &'static dyn MemoryMap,
    pub at: Selection,
}

impl Subject {
    pub fn at(call: &ArgMatches, address: &str, count: u32) -> Result<Self> {
        let url = Url::parse(given::<String>(call, "URL"))?;
        let model = url.model(call.get_one::<String>("model").map(String::as_str))?;
        let map = model.memory().ok_or_else(|| msg!("image-none", model = model.name()))?;
        let named = |name: &String| {
            Format::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name))
        };
        let format = call.get_one::<String>("type").and_then(named);
        let mut at = Selection::parse(map, address, format, count).map_err(|problem| {
            if model.name() == SERVER.name() {
                msg!("two-sentences", first = problem, second = msg!("modbus-needs-model"))
            } else {
                problem
            }
        })?;
        at.order = ByteOrder {
            is_high_first: call.get_flag("high-word-first"),
            swaps_bytes: call.get_flag("swap-bytes"),
        };
        Ok(Self { url, model, map, at })
    }

    fn protocol(&self) -> Option<Protocol> {
        if let Url::Ethernet(target) = &self.url { Some(target.protocol) } else { None }
    }

    pub fn can_name(&self, at: Selection, writes: bool) -> Result<()> {
        self.protocol().map_or(Ok(()), |protocol| {
            protocol.check_range(self.model.memory(), at.range(), writes)
        })
    }
}

/// Does `work` with the device, and lets go of it afterwards.
pub fn with_device<T>(
    call: &ArgMatches,
    url: &Url,
    model: Model,
    write_log: WriteLog,
    work: impl FnOnce(&mut DeviceClient) -> RequestResult<T>,
) -> Result<T, Failure> {
    let (address, guest) = match url.clone() {
        Url::Flnet { address, guest } => (address, guest),
        Url::Ethernet(target) => {
            let name = target.to_string();
            return work(&mut DeviceClient::over_ethernet(target, model, name, write_log)?)
                .map_err(failure_of);
        }
    };
    output::confirm(msg!("harm-join", number = guest), call.get_flag("yes"))?;
    let session = join(address, guest)?;
    // With no project, only the places that the model always has for common memory are known.
    let mirrors = model
        .flnet()
        .map(|device| device.services().mirrors(&Sheet::new(model), &[]))
        .unwrap_or_default();
    let name = format!("flnet://{address}");
    let station =
        RingNode { number: address.octets()[3], address: Some(address), model, mirrors, name };
    let outcome = work(&mut session.reach(station, write_log)?);
    session.finish();
    outcome.map_err(bad_news)
}

/// Listens first, so that a ring is not joined for a node that it does not have.
fn join(address: Ipv4Addr, guest: u8) -> Result<Session, Failure> {
    let (subnet, number) = (Subnet::of(address), address.octets()[3]);
    let session = opened(Session::start(Source::Listen(subnet), Vec::new()))?;
    let limit = Limit::new(Some(LISTENING_TIME));
    loop {
        let live = working(session.snapshot())?;
        if live.ring.node(number).is_some() {
            break;
        }
        if live.has_heard_all() || !limit.wait(Duration::ZERO) {
            return Err(bad_news(live.why_not_seen(number)));
        }
    }
    session.send(Command::Join(guest));
    let mut joined_in = None;
    // The node's own timers bound this wait.
    while limit.wait(Duration::MAX) {
        let live = working(session.snapshot())?;
        match &live.join_state {
            // A round after the join, every node of a ring that formed with Cellnet has been heard.
            JoinState::In(_)
                if *joined_in.get_or_insert(live.ring.rounds) + 1 < live.ring.rounds =>
            {
                return Ok(session);
            }
            JoinState::Failed(problem) => return Err(bad_news(problem.clone())),
            _ => {}
        }
    }
    Err(Failure::BadNews(None))
}

pub fn json_value(datum: Option<Datum>) -> Value {
    match datum {
        Some(Datum::Number(number)) => json!(number),
        Some(float @ (Datum::Float(_) | Datum::Double(_))) => json!(float.number()),
        Some(Datum::Text(text)) => json!(text),
        Some(Datum::NotBcd(_)) | None => Value::Null,
    }
}

pub fn read(call: &ArgMatches) -> Outcome {
    let subject = Subject::at(call, given::<String>(call, "ADDRESS"), *given(call, "count"))?;
    let at = subject.at;
    subject.can_name(at, false)?;
    if let Some(caution) = subject.protocol().and_then(|protocol| protocol.caution()) {
        tell(caution);
    }
    let reading = with_device(call, &subject.url, subject.model, WriteLog::default(), |client| {
        block_on(client.read(at.range()))
    })?;
    let data = at.data(&reading.points);
    if reading.origin != Origin::Device {
        tell(reading.origin.label());
    }
    let is_known = data.iter().any(Option::is_some);
    if call.get_flag("json") {
        output::json(&json!({"values": data.into_iter().map(json_value).collect::<Vec<_>>()}));
    } else {
        let is_modbus = subject.protocol() == Some(modbus::TCP);
        let row = |(index, datum): (u32, Option<Datum>)| {
            let (name, meaning) =
                subject.map.annotate(subject.model.error_codes(), at, index, &reading.points);
            let mut cells = vec![
                at.nth(index).label(),
                datum.map_or_else(|| t!("unknown"), |datum| datum.to_string()),
                name,
                meaning,
            ];
            cells.extend(
                subject
                    .map
                    .on_modbus(at.nth(index).range())
                    .ok()
                    .filter(|_| is_modbus)
                    .map(|location| location.label().to_string()),
            );
            cells
        };
        let mut head = vec!["column-address", "column-live-value", "column-name", "column-meaning"];
        head.extend(is_modbus.then_some("column-modbus"));
        output::table(&head, (0..).zip(data).map(row));
    }
    if is_known { Ok(()) } else { Err(bad_news(msg!("value-unknown"))) }
}

pub fn write(call: &ArgMatches) -> Outcome {
    let subject = Subject::at(call, given::<String>(call, "ADDRESS"), 1)?;
    let typed: Vec<String> = call.get_many("VALUE").into_iter().flatten().cloned().collect();
    let request = Request::write(subject.model, subject.at, &typed)?;
    if let Request::Write(at, _) = request {
        subject.can_name(at, true)?;
    }
    change(call, &subject.url, subject.model, request).map(drop)
}

/// Sends a command that the user typed, and prints the answer.
pub fn send(call: &ArgMatches) -> Outcome {
    let url = Url::parse(given::<String>(call, "URL"))?;
    let Url::Ethernet(target) = &url else { return Err(msg!("request-unfit").into()) };
    let model = url.model(call.get_one::<String>("model").map(String::as_str))?;
    let words: Vec<String> = call.get_many("COMMAND").into_iter().flatten().cloned().collect();
    let request = Request::Raw(RawCommand::parse(target.protocol, &words.join(" "))?);
    request.check(model)?;
    let answer = if request.only_reads() {
        with_device(call, &url, model, WriteLog::default(), |client| {
            block_on(client.ask(&request))
        })?
    } else {
        change(call, &url, model, request)?
    };
    if answer.summary != Answer::done().summary {
        say(&answer.summary);
    }
    output::table(
        &["column-name", "column-live-value"],
        answer.rows.into_iter().map(|row| vec![row.name, row.value]),
    );
    Ok(())
}

fn change(call: &ArgMatches, url: &Url, model: Model, request: Request) -> Result<Answer, Failure> {
    if !call.get_flag("yes") {
        return Err(msg!("write-needs-yes").into());
    }
    let write_log = WriteLog::in_usual_file();
    let outcome = with_device(call, url, model, write_log.clone(), |client| {
        client.lock.open_across_breaks();
        let proposal = block_on(client.propose(request))?;
        if is_interrupted() {
            return Err(RequestError::NotSent(msg!("write-interrupted")));
        }
        let effect = proposal.effect.clone();
        effect.caution.iter().for_each(tell);
        block_on(client.carry_out(proposal)).map(|answer| (effect, answer))
    });
    write_log.problem().into_iter().for_each(tell);
    let (effect, answer) = outcome?;
    say(format_args!("{}: {} → {}", effect.target, effect.old, effect.new));
    Ok(answer)
}
