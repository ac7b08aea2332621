//! The one way into a device. Every change passes the lock, is shown first, is sent once, and is logged.

mod answer;
mod console;
#[cfg(test)]
mod ethernet_tests;
mod exchange;
mod flnet;
mod form;
mod journal;
mod mc1e;
mod probe;
#[cfg(test)]
mod tests;
mod url;

pub use answer::{Answer, hex_bytes};
pub use console::{Console, Setup};
pub use flnet::Station;
pub use form::{Form, McCommand, Spelling};
pub use journal::{Entry, Journal};
pub use probe::{Probe, Sample};
pub use url::{Target, Url};

use crate::device::Model;
use crate::device::ethernet::Protocol;
use crate::device::memory::{Address, Field, Format, Meaning, Run, Selection};
use crate::i18n::{Msg, Result};
use crate::ring::NodeSet;
use crate::wire::flnet::bytes_from_words;
use crate::wire::flnet::message::Message;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Device,
    Traffic,
    Ladder,
}

impl Origin {
    pub fn label(self) -> Msg {
        msg!(["origin-device", "origin-traffic", "origin-ladder"][self as usize])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// `None` where a point cannot be had.
    pub points: Vec<Option<u16>>,
    pub origin: Origin,
}

/// Something to do with a device, other than to read its memory.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Write(Selection, Vec<u32>),
    Flnet(Message),
    Mc(crate::wire::mc1e::Request),
    /// Data for a PLC's program.
    Send(Vec<u8>),
}

impl Request {
    /// Writes `typed` from the start of `at` on. Refuses what no device of this model may be sent.
    pub fn write(model: Model, at: Selection, typed: &[String]) -> Result<Self> {
        let raws = at.format.encode(typed)?;
        let request = Self::Write(at.with_count(raws.len().try_into().unwrap_or(u32::MAX))?, raws);
        request.check(model).map(|()| request)
    }

    fn check(&self, model: Model) -> Result<()> {
        match self {
            Self::Write(at, _) => model.memory().map_or(Ok(()), |map| map.allow_write(at.run())),
            Self::Flnet(message) => flnet::check(model, message),
            Self::Mc(request) => mc1e::check(request),
            Self::Send(_) => Ok(()),
        }
    }

    pub fn only_reads(&self) -> bool {
        match self {
            Self::Flnet(message) => message.service().is_some_and(|service| service.only_reads()),
            Self::Mc(request) => request.only_reads(),
            Self::Write(..) | Self::Send(_) => false,
        }
    }
}

/// What a change would do. Only [`Access::propose`] makes one, and carrying it out uses it up.
#[derive(Debug)]
pub struct Proposal {
    request: Request,
    pub effect: Effect,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Effect {
    pub target: String,
    pub old: String,
    pub new: String,
    pub caution: Option<Msg>,
}

/// One protocol's connection to one device. Its calls block.
trait Line: Send {
    fn read(&mut self, _run: Run) -> Result<Reading> {
        Err(msg!("request-unfit"))
    }

    fn write(&mut self, _first: Address, _points: &[u16]) -> Result<()> {
        Err(msg!("request-unfit"))
    }

    /// Refuses a write that it cannot make, and tells what the user should know of one that it can.
    fn plan_write(&self, _run: Run) -> Result<Option<Msg>> {
        Err(msg!("request-unfit"))
    }

    /// For a request other than a write of memory.
    fn effect(&mut self, request: &Request) -> Result<Effect>;

    fn perform(&mut self, request: &Request) -> Result<Answer>;
}

fn caution_of_parts(run: Run, limit: usize) -> Option<Msg> {
    let parts = (run.count as usize).div_ceil(limit);
    (parts > 1).then(|| msg!("write-in-parts", parts = parts))
}

/// Stops at the first part that fails, and says how far it came.
fn write_in_parts(
    first: Address,
    points: &[u16],
    limit: usize,
    mut write: impl FnMut(Address, &[u16]) -> Result<()>,
) -> Result<()> {
    (0..).step_by(limit).zip(points.chunks(limit)).try_for_each(|(done, part)| {
        write(first.plus(done), part).map_err(|cause| match done {
            0 => cause,
            _ => msg!("write-partly", cause = cause, done = Run { first, count: done }.to_string()),
        })
    })
}

pub struct Access {
    line: Box<dyn Line>,
    model: Model,
    /// As the log names the device.
    name: String,
    journal: Journal,
    pub unlocked: bool,
}

impl Access {
    /// Connects only when it is first used.
    pub fn over_ethernet(target: Target, model: Model, name: String, journal: Journal) -> Result<Self> {
        let line = match target.protocol {
            Protocol::Mc(code) => Box::new(mc1e::McLine::new(target.route, code, target.buffer_copy)),
            _ => return Err(msg!("request-unfit")),
        };
        Ok(Self { line, model, name, journal, unlocked: false })
    }

    pub fn read(&mut self, run: Run) -> Result<Reading> {
        self.line.read(run)
    }

    /// For a request that changes nothing.
    pub fn ask(&mut self, request: &Request) -> Result<Answer> {
        request.check(self.model)?;
        if request.only_reads() { self.line.perform(request) } else { Err(msg!("write-locked")) }
    }

    /// Reads what is there now. Nothing is changed yet.
    pub fn propose(&mut self, request: Request) -> Result<Proposal> {
        self.check_lock()?;
        request.check(self.model)?;
        let effect = match &request {
            Request::Write(at, raws) => {
                let caution = self.line.plan_write(at.run())?.or(at.bit_in_word().map(|_| msg!("write-neighbours")));
                let old = self.current(at.run())?;
                let mut new = old.clone();
                at.patch(&mut new, raws);
                Effect { target: at.span_label(), old: self.values(*at, &old), new: self.values(*at, &new), caution }
            }
            _ => self.line.effect(&request)?,
        };
        Ok(Proposal { request, effect })
    }

    pub fn carry_out(&mut self, Proposal { request, effect }: Proposal) -> Result<Answer> {
        self.check_lock()?;
        let entry = self.journal.begin(&self.name, effect);
        let outcome = match &request {
            Request::Write(at, raws) => self.write(*at, raws).map(|()| Answer::done()),
            _ => self.line.perform(&request),
        };
        self.journal.end(entry, outcome.as_ref().err());
        outcome
    }

    fn check_lock(&self) -> Result<()> {
        if self.unlocked { Ok(()) } else { Err(msg!("write-locked")) }
    }

    fn current(&mut self, run: Run) -> Result<Vec<u16>> {
        self.line.read(run)?.points.into_iter().collect::<Option<_>>().ok_or_else(|| msg!("value-unknown"))
    }

    fn write(&mut self, at: Selection, raws: &[u32]) -> Result<()> {
        let run = at.run();
        // The word's other bits are read again, as the proposal may have waited a long time.
        let mut points = if at.bit_in_word().is_some() { self.current(run)? } else { vec![0; run.count as usize] };
        at.patch(&mut points, raws);
        self.line.write(run.first, &points)
    }

    /// Readable, and complete enough to put the old ones back by.
    fn values(&self, at: Selection, points: &[u16]) -> String {
        let known: Vec<Option<u16>> = points.iter().copied().map(Some).collect();
        let listed =
            at.data(&known).into_iter().flatten().map(|datum| datum.to_string()).collect::<Vec<_>>().join(", ");
        let field = self.model.memory().and_then(|map| map.field(at.first()));
        match field.filter(|field| (field.first, field.words) == (at.first().number, at.run().count)) {
            _ if at.format == Format::Text => {
                format!("\"{listed}\" ({})", answer::hex_units(&bytes_from_words(points).collect::<Vec<_>>(), 2))
            }
            Some(Field { meaning: Meaning::Nodes { set: true }, .. }) => {
                t!("node-list", nodes = NodeSet::from_words(0, points).to_string())
            }
            _ => listed,
        }
    }
}
