//! What happened between two tokens. When the wrong node sends the second, the time between them tells why.

use super::view::Token;
use super::{LeftBecause, Observer, Sender, What};
use crate::ring::{MILLISECOND, Micros, NodeSet, STRIKES};
use crate::wire::flnet::cyclic::version_of_token;
use crate::wire::flnet::{Frame, Header};

/// A mirror port or a bridge repeats a frame sooner than any node could.
const ECHO: Micros = 150;

#[derive(Default)]
pub struct State {
    /// The system dropped packets since the last token.
    pub blind: bool,
    cyclic_frames: usize,
    cyclic_senders: NodeSet,
    /// Until then, tokens out of order are the tail of a double token that was already reported.
    confused_until: Micros,
    /// Cycles that began before this were not seen whole.
    trusted_from: Micros,
}

impl State {
    pub fn saw_cyclic(&mut self, sender: u8) {
        self.cyclic_frames += 1;
        self.cyclic_senders.set(sender, true);
    }
}

enum Passage {
    Passed,
    /// The holder's watchdog ran out.
    Reissued,
    /// Too long for lost frames alone, yet not a watchdog time: we cannot tell.
    Unexplained,
    /// It took as long as the turns that we did not see.
    Unseen,
    /// No single token could have got there so soon.
    SecondToken,
}

impl Observer {
    pub(super) fn handle_token(&mut self, frame: &Frame, sender: Sender) {
        let header = &frame.header;
        let token =
            Token { from: header.source, to: header.destination, time: self.view.now, packet: self.view.packets };
        let previous = self.view.token;
        if previous.is_some_and(|last| (last.from, last.to) == (token.from, token.to) && token.time - last.time < ECHO)
        {
            return;
        }
        if let Some(previous) = previous {
            self.account_for(previous, header);
        }
        let version = version_of_token(frame, self.passage.cyclic_senders.contains(token.from));
        self.review.due |= self.view.node_mut(header, sender.address).version.replace(version) != Some(version);
        self.note_turn(header, sender);
        self.view.token = Some(token);
        self.view.stopped_since = None;

        let skipped = NodeSet::between(token.from, token.to);
        self.review.due |= !skipped.without(self.known_absent).is_empty();
        self.known_absent = self.known_absent.union(skipped);
        for number in skipped.intersection(self.view.members).iter() {
            self.strike(number, LeftBecause::Skipped);
        }
        self.count_round(previous, header);
        self.passage = State { blind: false, cyclic_frames: 0, cyclic_senders: NodeSet::default(), ..self.passage };
    }

    fn account_for(&mut self, previous: Token, header: &Header) {
        let (holder, sender, now) = (previous.to, header.source, self.view.now);
        let elapsed = now - previous.time;
        if self.passage.blind {
            self.passage.trusted_from = now;
            return;
        }
        let mut silent = NodeSet::default();
        if holder != sender {
            silent = NodeSet::between(holder, sender).intersection(self.view.members);
            silent.set(holder, true);
        }
        match self.judge(silent, holder, header, elapsed) {
            Passage::Passed if now < self.passage.confused_until || self.view.stopped_since.is_some() => {}
            Passage::Passed => {
                self.count_unseen(silent, sender);
                self.note_hold(sender, elapsed);
            }
            Passage::SecondToken => {
                if now >= self.passage.confused_until {
                    self.raise(Some(sender), What::DoubleToken { other: holder });
                }
                self.passage.confused_until = now + 3 * self.usual_time(self.view.members).1;
                self.passage.trusted_from = self.passage.confused_until;
            }
            Passage::Reissued => silent.iter().for_each(|number| self.blame(number, sender, elapsed)),
            // Twice running on the same node is no accident of ours.
            Passage::Unexplained if self.tracks[usize::from(holder)].silent_rounds > 0 => {
                self.blame(holder, sender, elapsed)
            }
            Passage::Unexplained => {
                self.tracks[usize::from(holder)].silent_rounds += 1;
                self.passage.trusted_from = now;
                self.count_unseen(silent, sender);
            }
            Passage::Unseen if now < self.passage.confused_until => {}
            Passage::Unseen => self.count_unseen(silent, sender),
        }
    }

    fn judge(&self, silent: NodeSet, holder: u8, header: &Header, elapsed: Micros) -> Passage {
        if silent.is_empty() {
            return Passage::Passed;
        }
        let sender = self.view.node(header.source);
        let senders_turn = sender.map_or(0, |node| node.hold.longer());
        let (quick, slow) = self.usual_time(silent);
        if elapsed * 2 < quick + sender.map_or(0, |node| node.hold.shorter()) {
            return Passage::SecondToken;
        }
        let watchdog = |number: u8| self.view.node(number).map_or(header.params, |node| node.params).watchdog_micros();
        if elapsed * 10 < watchdog(holder) * 9
            || elapsed <= slow + senders_turn + watchdog(holder).saturating_sub(slow) / 2
        {
            return Passage::Unseen;
        }
        let about = |wait: Micros| (wait * 9 / 10..=wait * 13 / 10 + senders_turn + 2 * MILLISECOND).contains(&elapsed);
        // Nodes announce how long their last round took, so a pause that they felt was real.
        let reaches = |allowed_ms: u16| Micros::from(allowed_ms) * MILLISECOND >= elapsed;
        let felt = sender.is_some_and(|node| !reaches(node.allowed_cycle_ms)) && reaches(header.allowed_cycle_ms);
        // A node that has sent data and never a token is at fault, however long the ring took to notice.
        let never_finishes =
            self.passage.cyclic_senders.contains(holder) && !self.view.members.contains(holder) && self.view.rounds > 1;
        // How long further nodes wait is unconfirmed, so both one watchdog and their sum pass.
        if felt || never_finishes || about(watchdog(holder)) || about(silent.iter().map(watchdog).sum()) {
            Passage::Reissued
        } else if elapsed <= (slow + senders_turn) * 3 / 2 {
            Passage::Unseen
        } else {
            Passage::Unexplained
        }
    }

    /// How long these nodes' turns take together, at their quicker and at their slower.
    fn usual_time(&self, nodes: NodeSet) -> (Micros, Micros) {
        let holds = nodes.iter().filter_map(|number| self.view.node(number));
        holds.fold((0, 0), |(quick, slow), node| (quick + node.hold.shorter(), slow + node.hold.longer()))
    }

    fn count_unseen(&mut self, silent: NodeSet, sender: u8) {
        let frames = |number: u8| self.view.node(number).map_or(1, |node| node.frames_per_turn());
        let expected = silent.iter().map(frames).sum::<usize>() + frames(sender) - 1;
        self.view.lost += expected.saturating_sub(self.passage.cyclic_frames) as u64;
    }

    fn note_hold(&mut self, number: u8, hold: Micros) {
        let interval = self.view.frame_interval;
        let Some(node) = self.view.heard_mut(number) else { return };
        node.hold.add(hold);
        let watchdog = node.params.watchdog_micros();
        // Much data may honestly take most of a watchdog; twice a 10 Mbit/s module's time is more than that.
        let generous = 2 * (1700 + node.params.words() as u64 * 32 / 10 + node.params.frames() as u64 * interval);
        let slow_turns = &mut self.tracks[usize::from(number)].slow_turns;
        *slow_turns = if hold * 2 > watchdog && hold > generous { slow_turns.saturating_add(1) } else { 0 };
        let was_slow = std::mem::replace(&mut node.slow, *slow_turns >= STRIKES);
        if node.slow && !was_slow {
            self.raise(Some(number), What::Slow { hold, watchdog });
        }
    }

    fn blame(&mut self, number: u8, reissuer: u8, waited: Micros) {
        let began_turn = self.passage.cyclic_senders.contains(number);
        let mut because = if began_turn { LeftBecause::Late } else { LeftBecause::Silent };
        if let Some(node) = self.view.heard_mut(number) {
            node.missed_tokens += 1;
            because = if node.slow { LeftBecause::Late } else { because };
        }
        self.raise(Some(number), What::TokenReissued { by: reissuer, waited, began_turn });
        self.strike(number, because);
    }

    fn strike(&mut self, number: u8, because: LeftBecause) {
        let track = &mut self.tracks[usize::from(number)];
        track.silent_rounds = track.silent_rounds.saturating_add(1);
        if track.silent_rounds >= STRIKES && self.view.members.contains(number) {
            self.leave(number, because);
        }
    }

    /// A round ends where the senders' numbers wrap. Its time is that between two tokens of one node.
    fn count_round(&mut self, previous: Option<Token>, header: &Header) {
        let now = self.view.now;
        let wrapped = previous.is_some_and(|last| header.source <= last.from);
        self.view.rounds += u64::from(wrapped);
        let last = self.tracks[usize::from(header.source)].last_token.replace((self.view.rounds, now));
        if !wrapped {
            return;
        }
        if let Some((_, began)) =
            last.filter(|&(round, began)| round + 1 == self.view.rounds && began >= self.passage.trusted_from)
        {
            self.view.cycle.add(now, now - began, header.allowed_cycle_ms);
        }
        if self.review.due {
            self.review();
        }
    }
}
