//! The one way into a device. Every change passes the lock, is shown first, is sent once, and is logged.

mod answer;
mod flnet;
mod form;
mod journal;
mod probe;
#[cfg(test)]
mod tests;
mod url;

pub use answer::{Answer, hex_bytes};
pub use flnet::Station;
pub use form::Form;
pub use journal::{Entry, Journal};
pub use probe::{Probe, Sample};
pub use url::Url;

use crate::device::Model;
use crate::device::memory::{Address, Field, Format, Meaning, Run, Selection};
use crate::i18n::{Msg, Result};
use crate::ring::NodeSet;
use crate::wire::flnet::bytes_from_words;
use crate::wire::flnet::message::Message;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Device,
    Traffic,
}

impl Origin {
    pub fn label(self) -> Msg {
        msg!(["origin-device", "origin-traffic"][self as usize])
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
        }
    }

    fn only_reads(&self) -> bool {
        matches!(self, Self::Flnet(message) if message.service().is_some_and(|service| service.only_reads()))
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
    fn read(&mut self, run: Run) -> Result<Reading>;

    fn write(&mut self, first: Address, points: &[u16]) -> Result<()>;

    /// Refuses a write that it cannot make, and tells what the user should know of one that it can.
    fn plan_write(&self, run: Run) -> Result<Option<Msg>>;

    /// For a request other than a write of memory.
    fn effect(&mut self, request: &Request) -> Result<Effect>;

    fn perform(&mut self, request: &Request) -> Result<Answer>;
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
