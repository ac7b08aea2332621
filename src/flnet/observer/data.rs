//! What a node's turn tells of it: its areas, its version, its flags and its data.

use super::node_view::DataState;
use super::{Episode, Observer, What};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::flnet::listening::{Arrival, Condition, Trouble};
use crate::flnet::wire::cyclic::{Parts, ends_data, version_by_shape, version_of_token};
use crate::flnet::wire::{Header, LinkStatus, Malformed, Span, Version, ack, unconfirmed};

/// This many tokens of one shape outweigh an odd one.
const VERSION_VOTES: u8 = 3;
const MALFORMED_FRAMES: u8 = 3;
/// A node's data has stopped after at least this many turns without it. A PC that loses frames
/// waits for more.
const TURNS_WITHOUT_DATA: u32 = 6;
/// This much chance is left of blaming a node for frames that only this PC lost.
const CHANCE_OF_ERROR: f64 = 1e-9;
/// An ACK block comes only now and then. Surplus bytes are not one if they come in this many frames
/// in a row and have no block's length.
const SURPLUS_FRAMES: u8 = 16;
/// Data that comes this soon after its own token was overtaken by it.
const OVERTAKEN: Micros = MILLISECOND;
/// A node that has just joined may take this long to make its data valid.
const START_UP: Micros = SECOND;

#[derive(Clone, Default)]
pub struct Track {
    /// These are the areas of its latest cyclic frame. `link` holds the flags of the one in this
    /// turn.
    areas: Option<[Span; 2]>,
    link: Option<LinkStatus>,
    /// These three fields tell how many frames with data came in this turn, whether the last one
    /// came, and whether all did.
    frames: usize,
    has_last_fragment: bool,
    has_whole_data: bool,
    last_fragment: Moment,
    /// Its tokens have lately shown this version, this many times in a row.
    version_votes: Option<(Version, u8)>,
    is_version_sure: bool,
    turns: u32,
    turns_without_data: u32,
    /// This many frames were missing from the turns without data. They were lost by this PC if the
    /// data comes back in time.
    missing_frames: u64,
    surplus_frames: u8,
    malformed_frames: u8,
    last_malformed: Episode,
    has_been_valid: bool,
    upper_layer: Episode,
    invalid: Episode,
    stopped: Episode,
    malformed: Episode,
}

impl Track {
    pub fn is_version_sure(&self) -> bool {
        self.is_version_sure
    }

    /// Tells whether the node's areas are known. A token alone may leave them out.
    pub fn are_areas_known(&self) -> bool {
        self.areas.is_some() || self.turns >= TURNS_WITHOUT_DATA
    }

    /// Gives a token's header, with what it leaves out filled in from the node's cyclic frames.
    fn complete(&self, token: &Header, known: Option<[Span; 2]>, condition: Condition) -> Header {
        let mut header = *token;
        if condition == Condition::Malformed(Malformed::Area) {
            header.params.areas = known.unwrap_or_default();
        } else if token.params.words() == 0 && !token.link.overlap() {
            header.params.areas = self.areas.unwrap_or(token.params.areas);
        }
        if let Some(LinkStatus(cyclic)) = self.link {
            let faults = cyclic & (LinkStatus::OVERLAP | LinkStatus::UPPER_LAYER_ERROR);
            let own = if token.link.0 == 0 { cyclic } else { token.link.0 };
            header.link = LinkStatus((own | faults) & (cyclic | !LinkStatus::DATA_VALID));
        }
        header
    }

    /// Gives the node's version after this token. `known` is its version before, if that was known.
    fn vote(&mut self, token: &Arrival, known: Option<Version>) -> Version {
        let Some(shown) = version_by_shape(&token.frame(), self.has_last_fragment)
            .filter(|_| token.condition == Condition::Sound)
        else {
            return known.unwrap_or_else(|| version_of_token(&token.frame(), false));
        };
        let votes = self
            .version_votes
            .filter(|&(version, _)| version == shown)
            .map_or(1, |(_, votes)| votes.saturating_add(1));
        self.version_votes = Some((shown, votes));
        let is_sure =
            votes >= VERSION_VOTES || unconfirmed::version_by_mode(token.header.mode) == shown;
        let version = known.filter(|_| self.is_version_sure && !is_sure).unwrap_or(shown);
        self.is_version_sure |= is_sure;
        version
    }
}

impl Observer {
    pub(super) fn handle_cyclic(&mut self, arrival: &Arrival) {
        let header = &arrival.header;
        self.passage.cyclic_senders.set(header.source, true);
        self.passage.cyclic_frames += 1;
        let follows_own_token = self.view.token.is_some_and(|token| {
            token.from == header.source && arrival.time <= token.time + OVERTAKEN
        });
        if follows_own_token && self.track(header.source).data.missing_frames > 0 {
            self.track_mut(header.source).data.missing_frames -= 1;
            self.note_trouble(Trouble::OutOfOrder);
        }
        let track = &mut self.track_mut(header.source).data;
        track.link = Some(header.link);
        track.has_last_fragment |= ends_data(header);
        if arrival.condition != Condition::Malformed(Malformed::Area) {
            track.areas = Some(header.params.areas);
            self.view.node_mut(header, arrival.source);
            self.take_data(arrival, Version::V2);
        }
    }

    /// Fragments carry no number of their round. If exactly a round is lost between two, only the
    /// time shows that they do not belong together.
    fn part_rounds(&mut self, fragment: &Arrival) {
        let track = &mut self.track_mut(fragment.header.source).data;
        let pause = fragment.time.since(std::mem::replace(&mut track.last_fragment, fragment.time));
        let is_learnt = !self.view.cycle.recent.is_empty();
        if fragment.header.fragment > 1
            && is_learnt
            && pause > self.usual_round() * 9 / 10 + self.passage.blur
        {
            self.assembler.reset();
        }
    }

    fn take_data(&mut self, arrival: &Arrival, version: Version) {
        let (frame, number) = (arrival.frame(), arrival.header.source);
        if arrival.header.fragments > 1 {
            self.part_rounds(arrival);
        }
        let track = &mut self.tracks[usize::from(number)].data;
        if arrival.condition != Condition::Sound {
            // Data that a capture clipped was sent, so it has not stopped.
            track.has_whole_data |= arrival.condition == Condition::Clipped;
            return;
        }
        let Some(parts) = Parts::of(&frame, version) else {
            self.view.frames -= 1;
            self.view.malformed += 1;
            return self.note_malformed(number, Malformed::Data);
        };
        if let Some(data) = parts.data {
            track.frames += 1;
            let has_surplus = !parts.acks.is_empty() && !ack::is_block_length(parts.acks.len());
            if ends_data(&frame.header) {
                track.surplus_frames =
                    if has_surplus { track.surplus_frames.saturating_add(1) } else { 0 };
            }
            if track.surplus_frames >= SURPLUS_FRAMES {
                return self.note_malformed(number, Malformed::Data);
            }
            if let Some((whole, node)) =
                self.assembler.push(&frame, data).zip(self.view.heard_mut(number))
            {
                node.set_data(frame.header.params.areas, whole, arrival.time);
                track.has_whole_data = true;
                self.trace_data(arrival);
            }
        }
        if !parts.acks.is_empty() {
            self.handle_acks(number, parts.acks);
        }
    }

    /// Updates a node from its token, and reports what changed. Tells whether a second device
    /// sends under its number.
    pub(super) fn end_turn(&mut self, arrival: &Arrival) -> bool {
        let (number, now) = (arrival.header.source, self.view.now);
        let has_joined = self.view.members.insert(number);
        let has_twin = self.note_sender(arrival, has_joined);
        let known = self.view.node(number).map(|node| (node.params.areas, node.version));
        let track = &mut self.tracks[usize::from(number)];
        track.misses.note_token();
        let header =
            track.data.complete(&arrival.header, known.map(|known| known.0), arrival.condition);
        let was_sure = track.data.is_version_sure;
        let version =
            track.data.vote(arrival, known.and_then(|known| known.1).filter(|_| !has_joined));

        let node = self.view.node_mut(&header, arrival.source);
        let status_before = node.upper;
        self.review.due |= has_joined
            || node.params != header.params
            || node.link.overlap() != header.link.overlap()
            || (node.version, was_sure) != (Some(version), track.data.is_version_sure)
            || track.data.turns == TURNS_WITHOUT_DATA;
        node.announce(&header, arrival.source);
        (node.version, node.mac) = (Some(version), arrival.mac);
        node.seen_in_ring(now);
        self.take_data(arrival, version);
        self.assembler.reset();

        if has_joined && self.known_absent.contains(number) {
            self.raise(Some(number), What::Joined);
        }
        let status = header.upper;
        if has_joined && (!status.run() || status.warning() || status.alarm()) {
            self.raise(Some(number), What::StatusFound(status));
        }
        // Two devices that take turns would look like one that keeps changing its mind.
        if !has_joined && status_before != status && !has_twin {
            self.raise(Some(number), What::StatusChanged { from: status_before, to: status });
        }
        self.judge_data(&header, arrival.turn.is_broken);
        has_twin
    }

    /// Judges the data of a turn that has ended. If the turn `is_broken`, the system has already
    /// counted what it lost of it.
    fn judge_data(&mut self, header: &Header, is_broken: bool) {
        let (number, now) = (header.source, self.view.now);
        let is_starting = self.known_absent.contains(number)
            && now < self.track(number).joining.member_since + START_UP;
        let track = &mut self.tracks[usize::from(number)].data;
        let has_data = header.params.words() > 0 && !header.link.overlap();
        // A separate token with no flags at all says nothing of data that this PC missed.
        let says_invalid = !header.link.data_valid() && (header.link.0 != 0 || track.frames > 0);
        track.has_been_valid |= header.link.data_valid();
        let is_invalid = has_data && says_invalid && (track.has_been_valid || !is_starting);
        let is_malformed = track.malformed.goes_on(now) && !track.has_whole_data;

        let mut lost = 0;
        if track.has_whole_data || !has_data || is_invalid || track.last_malformed.goes_on(now) {
            lost = if track.has_whole_data && !track.stopped.goes_on(now) {
                track.missing_frames
            } else {
                0
            };
            (track.turns_without_data, track.missing_frames) = (0, 0);
        } else {
            track.turns_without_data += 1;
            // Listening may have begun in the middle of its first turn.
            if !is_broken && track.turns > 0 {
                track.missing_frames += header.params.frames().saturating_sub(track.frames) as u64;
            }
        }
        let turns_without_data = track.turns_without_data;
        (track.frames, track.has_last_fragment, track.has_whole_data, track.link) =
            Default::default();
        track.turns = track.turns.saturating_add(1);
        let is_hung = header.link.upper_layer_error() && track.upper_layer.begins(now);
        let becomes_invalid = is_invalid && track.invalid.begins(now);

        if lost > 0 {
            self.view.lost += lost;
            self.note_loss(Trouble::LostFrames);
        }
        if is_hung {
            self.raise(Some(number), What::UpperLayerError);
        }
        if becomes_invalid {
            self.raise(Some(number), What::DataInvalid);
        }
        let has_stopped = turns_without_data >= TURNS_WITHOUT_DATA
            && self.judge_missing_data(header, turns_without_data);
        if let Some(node) = self.view.heard_mut(number) {
            node.data_state = match () {
                () if is_malformed => DataState::Malformed,
                () if is_invalid => DataState::Invalid,
                () if has_stopped => DataState::Stopped,
                () => DataState::Sound,
            };
        }
    }

    /// Tells whether a node's data has stopped, and was not just lost by this PC.
    fn judge_missing_data(&mut self, header: &Header, turns: u32) -> bool {
        let (number, now) = (header.source, self.view.now);
        let loss = (self.view.lost + 1) as f64 / (self.view.frames + self.view.lost + 50) as f64;
        let chance_in_a_turn =
            1.0 - (1.0 - (2.0 * loss).min(0.9)).powi(header.params.frames() as i32);
        if chance_in_a_turn.powi(turns.min(10_000) as i32) > CHANCE_OF_ERROR {
            return false;
        }
        // If no node's data comes, a filter on the way to this PC is likelier than a fault in every
        // node.
        let others =
            || self.view.in_ring().filter(|node| node.number != number && node.params.words() > 0);
        let is_filtered = others().next().is_some()
            && others().all(|node| self.track(node.number).data.turns_without_data > turns / 2);
        if is_filtered || self.hears_late_copies() {
            if turns.is_power_of_two() {
                self.note_trouble(Trouble::UnheardData);
            }
            return false;
        }
        if self.track_mut(number).data.stopped.begins(now) {
            self.raise(Some(number), What::DataStopped);
        }
        true
    }

    /// Data that is still missing at the end, for too short a time to blame its node, leaves a
    /// doubt.
    pub(super) fn settle_data(&mut self) {
        let is_open = |node: &super::NodeView| {
            node.data_state == DataState::Sound
                && self.track(node.number).data.turns_without_data >= TURNS_WITHOUT_DATA
        };
        if self.view.in_ring().any(is_open) {
            self.note_trouble(Trouble::UnheardData);
        }
    }

    pub(super) fn note_malformed(&mut self, number: u8, flaw: Malformed) {
        let (now, track) = (self.view.now, &mut self.tracks[usize::from(number)].data);
        track.malformed_frames = if track.last_malformed.begins(now) {
            1
        } else {
            track.malformed_frames.saturating_add(1)
        };
        if track.malformed_frames >= MALFORMED_FRAMES {
            let begins = track.malformed.begins(now);
            self.record_lasting(self.event(Some(number), What::MalformedFrames(flaw)), begins);
        }
    }
}
