//! Follows one ring from its frames alone. Sockets, captures and the simulator all end here.
//!
//! Frames first pass the [`Listening`] stage. The observer accuses a node only on what survives
//! that, and prefers what needs no clock: who sent next, what repeats, and what the nodes say of
//! themselves. What it cannot settle becomes a doubt about the listening, which names no node.

mod assessment;
mod cycle;
mod data;
mod event;
mod group;
mod holds;
mod joining;
mod messages;
mod misses;
mod node_view;
mod passage;
mod review;
mod stops;
#[cfg(test)]
mod tests;
mod trace;
#[cfg(test)]
mod untidy_tests;
mod view;
mod wording;

use std::collections::VecDeque;
use std::net::Ipv4Addr;

use super::NodeSet;
use super::listening::{Arrival, Condition, Listening, Remark, Remarked, Trouble};
use super::wire::cyclic::Assembler;
use super::wire::{Kind, Malformed};
use crate::base::time::{Micros, Moment, SECOND};

pub use assessment::{Assessment, Health, Item};
pub use cycle::Summary as CycleSummary;
pub use event::{Event, Foreign, LeftBecause, MessageError, What, status_text};
pub use group::{FrameSummary, Group};
pub use node_view::NodeView;
pub use trace::{Finding, Traced, Update};
pub use view::{Designed, RingView};

pub use super::listening::{Datagram, Examined};

/// A lasting fault is reported again only after it has been gone this long.
const EPISODE_GAP: Micros = 10 * SECOND;
/// This many frames are kept with each group of events. They are some rounds of a small ring.
const EVIDENCE: usize = 48;

/// When a lasting fault last showed.
#[derive(Clone, Copy, Default)]
struct Episode(Option<Moment>);

impl Episode {
    /// Notes that the fault shows at `now`, and tells whether that begins an episode.
    fn begins(&mut self, now: Moment) -> bool {
        let begins = !self.goes_on(now);
        self.0 = Some(now);
        begins
    }

    fn goes_on(self, now: Moment) -> bool {
        self.0.is_some_and(|last| now.since(last) < EPISODE_GAP)
    }
}

/// What the observer remembers of a node but does not show.
#[derive(Clone, Default)]
struct Track {
    data: data::Track,
    holds: holds::Track,
    misses: misses::Track,
    joining: joining::Track,
    mismatch: Episode,
    overlap: Episode,
}

/// Diagnoses one ring without sending anything. The caller hands it every datagram of that ring,
/// reports silences and dropped packets, and calls [`Self::finish`] at the end. [`Self::view`]
/// gives what is known so far. Later frames may make it take an event back.
pub struct Observer {
    listening: Listening,
    view: RingView,
    tracks: Vec<Track>,
    /// This is the number of the packet that is being dealt with.
    packet: u64,
    recent: VecDeque<FrameSummary>,
    assembler: Assembler,
    passage: passage::State,
    messages: messages::State,
    review: review::State,
    stops: stops::State,
    /// The token has passed over these numbers, so a node that turns up at one has joined since
    /// listening began.
    known_absent: NodeSet,
    foreign: [Episode; 3],
    switch_loop: Episode,
    tracer: Option<Box<trace::Tracer>>,
}

impl Observer {
    /// Times in the view count from the caller's time `origin`. Frames may come up to `disorder`
    /// out of time order.
    pub fn new(origin: Moment, disorder: Micros) -> Self {
        Self {
            listening: Listening::new(origin, disorder),
            view: RingView::default(),
            tracks: vec![Track::default(); 256],
            packet: 0,
            recent: VecDeque::new(),
            assembler: Assembler::default(),
            passage: passage::State::default(),
            messages: messages::State::default(),
            review: review::State::default(),
            stops: stops::State::default(),
            known_absent: NodeSet::default(),
            foreign: Default::default(),
            switch_loop: Episode::default(),
            tracer: None,
        }
    }

    pub fn view(&self) -> &RingView {
        &self.view
    }

    /// Notes that this number is Cellnet's own maintenance node, whose coming and going is no fault
    /// of the ring's.
    pub fn expect_guest(&mut self, number: u8) {
        self.view.guests.set(number, true);
    }

    #[cfg(any(test, feature = "benchmarks", feature = "fuzzing"))]
    pub fn handle_datagram(&mut self, datagram: &Datagram) {
        self.handle_examined(datagram, &Examined::of(datagram));
    }

    pub fn handle_examined(&mut self, datagram: &Datagram, examined: &Examined) {
        self.view.packets += 1;
        self.passage.is_stamped_when_read |= datagram.waited.is_some();
        let (header, condition) = match &examined.header {
            Ok((header, None)) => (header, Condition::Sound),
            Ok((header, Some(Malformed::Length))) if datagram.is_clipped => {
                (header, Condition::Clipped)
            }
            // A flawed header is believed only if it comes from the address of the node that it
            // names.
            Ok((header, Some(flaw))) if header.source == datagram.source.octets()[3] => {
                (header, Condition::Malformed(*flaw))
            }
            _ if datagram.is_clipped => return self.handle_drops(1),
            Ok((_, Some(flaw))) | Err(flaw) => return self.handle_unreadable(datagram, *flaw),
        };
        match condition {
            Condition::Sound => self.view.frames += 1,
            Condition::Clipped => self.view.lost += 1,
            Condition::Malformed(_) => self.view.malformed += 1,
        }
        self.listening.handle_frame(datagram, examined, header, condition);
        self.take_frames();
    }

    /// Notes that the system threw `count` packets away before we could read them.
    pub fn handle_drops(&mut self, count: u64) {
        self.view.lost += count;
        self.listening.handle_break();
        let is_whole_round = count >= 2 * self.view.members.len() as u64;
        self.note_loss(if is_whole_round { Trouble::Dropped } else { Trouble::LostFrames });
    }

    /// Notes that the frames come from a file that has no time for them.
    pub fn handle_no_times(&mut self) {
        if !std::mem::replace(&mut self.passage.has_no_times, true) {
            self.view.is_approximate = true;
            self.note_trouble(Trouble::NoTimes);
        }
    }

    /// Notes that something else shares the ring's wire.
    pub fn handle_foreign(&mut self, kind: Foreign, source: Option<Ipv4Addr>, packet: u64) {
        let begins = self.foreign[kind as usize].begins(self.view.now);
        self.record_lasting(
            Event { packet, ..self.event(None, What::Foreign { kind, source }) },
            begins,
        );
    }

    /// Notes that nothing has come up to the caller's `time`.
    pub fn handle_silence(&mut self, time: Moment) {
        let now = self.listening.handle_silence(time);
        self.take_frames();
        if let Some(now) = now.filter(|_| self.view.packets > 0) {
            self.view.now = self.view.now.max(now);
            self.notice_stop();
        }
    }

    /// Settles what was waiting for more frames. Call it when no more will come.
    pub fn finish(&mut self) {
        self.listening.finish();
        self.take_frames();
        self.listening.settle();
        self.take_remarks();
        self.settle_joining();
        self.settle_data();
        self.finish_trace();
        self.judge_clock();
        self.review();
    }

    fn handle_unreadable(&mut self, datagram: &Datagram, flaw: Malformed) {
        self.view.malformed += 1;
        self.packet = datagram.packet;
        let (packet, source) = (datagram.packet, datagram.source);
        self.remember(FrameSummary {
            packet,
            time: self.view.now,
            source,
            length: datagram.bytes.len(),
            header: None,
        });
        let sender = self.view.node(source.octets()[3]).filter(|node| node.address == source);
        match sender.map(|node| node.number) {
            _ if flaw == Malformed::NotFlnet => {
                self.handle_foreign(Foreign::OnOurPorts, Some(source), packet);
            }
            Some(number) => self.note_malformed(number, flaw),
            None => {}
        }
    }

    fn take_frames(&mut self) {
        while let Some(arrival) = self.listening.poll_frame() {
            self.take_frame(&arrival);
            self.listening.recycle(arrival);
        }
        self.take_remarks();
        self.view.copies = self.listening.copies_dropped();
    }

    fn take_remarks(&mut self) {
        while let Some(Remark { time, packet, about }) = self.listening.poll_remark() {
            let time = time.min(self.view.now);
            let event = |node: Option<u8>, what: What| Event { time, packet, node, what };
            match about {
                Remarked::Trouble(trouble) => {
                    self.passage.note_trouble(trouble, self.view.now);
                    match trouble {
                        Trouble::OddCopies { .. } if self.hears_late_copies() => {
                            self.doubt_second_token();
                        }
                        Trouble::OutOfOrder => self.note_muddle(),
                        _ => {}
                    }
                    self.record(event(None, What::Listening(trouble)));
                }
                Remarked::Loop { times } => {
                    self.doubt_second_token();
                    let begins = self.switch_loop.begins(time);
                    self.record_lasting(event(None, What::SwitchLoop { times }), begins);
                }
                Remarked::SecondToken { sender, holder } => {
                    self.note_repeated_token(event(
                        Some(sender),
                        What::DoubleToken { other: holder },
                    ));
                }
            }
        }
    }

    fn take_frame(&mut self, arrival: &Arrival) {
        let Arrival { packet, time, source, ref header, .. } = *arrival;
        (self.view.now, self.packet) = (time, packet);
        self.remember(FrameSummary {
            packet,
            time,
            source,
            length: arrival.payload.len(),
            header: Some(*header),
        });
        match header.kind() {
            Kind::Cyclic if arrival.is_stray => {}
            Kind::Token if arrival.is_stray => self.handle_stray_token(header),
            Kind::Cyclic => self.handle_cyclic(arrival),
            Kind::Token => self.handle_token(arrival),
            Kind::Trigger | Kind::Participation => self.handle_request(arrival),
            Kind::Message => self.handle_message(arrival),
        }
        if let Condition::Malformed(flaw) = arrival.condition {
            self.note_malformed(header.source, flaw);
        }
    }

    fn remember(&mut self, frame: FrameSummary) {
        if self.recent.len() == EVIDENCE {
            self.recent.pop_front();
        }
        self.recent.push_back(frame);
    }

    /// Late copies cannot always be told from real frames, so while they come, order and timing
    /// prove less.
    fn hears_late_copies(&self) -> bool {
        Episode(self.listening.latest_late_copy()).goes_on(self.view.now)
    }

    fn track(&self, number: u8) -> &Track {
        &self.tracks[usize::from(number)]
    }

    fn track_mut(&mut self, number: u8) -> &mut Track {
        &mut self.tracks[usize::from(number)]
    }

    pub(super) fn note_trouble(&mut self, trouble: Trouble) {
        self.raise(None, What::Listening(trouble));
    }

    fn event(&self, node: Option<u8>, what: What) -> Event {
        Event { time: self.view.now, packet: self.packet, node, what }
    }

    fn raise(&mut self, node: Option<u8>, what: What) {
        self.record(self.event(node, what));
    }

    /// Records a lasting fault, which is one event for as long as its episode goes on.
    fn record_lasting(&mut self, event: Event, begins: bool) {
        if begins { self.record(event) } else { self.view.prolong(&event) }
    }

    fn record(&mut self, event: Event) {
        let what = match event.what {
            _ if !event.node.is_some_and(|number| self.view.is_guest(number)) => event.what,
            What::TokenReissued { .. } | What::JoinFailed { .. } => return,
            What::Left(_) => What::Left(LeftBecause::Guest),
            other => other,
        };
        self.view.record(Event { what, ..event }, || self.recent.iter().copied().collect());
    }
}
