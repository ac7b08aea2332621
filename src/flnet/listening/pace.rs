//! How fast a ring usually turns, and how finely this PC's clock shows it.

use std::collections::VecDeque;

use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::wire::{FIRST_MAINTENANCE_NODE, Header, Params};

/// No PLC takes a turn in less, so a token that follows another this closely was stamped late.
const QUICKEST_TURN: Micros = 100;
/// A mean of this many turns is good even on a coarse clock.
const ENOUGH_TURNS: u64 = 32;
const LONGEST_MEMORY: u64 = 256;
/// A little more than the tick of a Windows clock, the coarsest in use.
const COARSEST_TICK: Micros = 17 * MILLISECOND;
const STEPS_KEPT: usize = 8;
/// Times count as exact again once no token has come in a burst for this long, and for some rounds.
const BLUR_LASTS: Micros = 250 * MILLISECOND;

/// Gives the turn of a 10 Mbit/s module with this much data, by the QJ71FL71 manual's formula.
fn plausible_hold(params: &Params, frame_interval: Micros) -> Micros {
    1700 + params.words() as u64 * 32 / 10 + params.frames() as u64 * frame_interval
}

/// Gives the hold time from which a node is slow. Much data may rightly take most of a watchdog
/// time, but not twice the formula's time.
pub fn slow_hold(params: &Params, frame_interval: Micros) -> Micros {
    (params.watchdog_micros() / 2).max(2 * plausible_hold(params, frame_interval))
}

#[derive(Clone, Copy, Default)]
struct NodePace {
    params: Params,
    successor: u8,
    /// The mean is in sixteenths of a microsecond, so that small changes are not rounded away.
    mean_hold: u64,
    turns: u64,
}

pub struct Pace {
    nodes: Box<[NodePace; 256]>,
    frame_interval: Micros,
    /// This is the mean of the rounds that held no pause.
    pub calm_cycle: Option<Micros>,
    /// This many nodes have lately sent or been given the token.
    pub ring_size: u64,
    calm_ring_size: u64,
    /// A stamp may be this late because of a coarse or busy clock. It is 0 while stamps are exact.
    pub blur: Micros,
    /// These are the latest steps in time that were followed by a burst.
    steps: VecDeque<Micros>,
    blurred_until: Moment,
}

impl Default for Pace {
    fn default() -> Self {
        Self {
            nodes: Box::new([NodePace::default(); 256]),
            frame_interval: 0,
            calm_cycle: None,
            ring_size: 0,
            calm_ring_size: 0,
            blur: 0,
            steps: VecDeque::new(),
            blurred_until: Moment::ZERO,
        }
    }
}

impl Pace {
    /// A token that announces no areas does not take away those that the node's data showed.
    pub fn note_frame(&mut self, header: &Header, is_token: bool) {
        let node = &mut self.nodes[usize::from(header.source)];
        if is_token {
            node.successor = header.destination;
        }
        if node.params != header.params
            && (!is_token || header.params.words() > 0 || node.params.words() == 0)
        {
            node.params = header.params;
            self.frame_interval =
                self.nodes.iter().map(|node| node.params.interval_micros()).max().unwrap_or(0);
        }
    }

    /// A burst takes from some turns what it adds to others, so the mean of many is right on a
    /// coarse clock too.
    pub fn add_hold(&mut self, node: u8, hold: Micros) {
        let node = &mut self.nodes[usize::from(node)];
        node.turns += 1;
        node.mean_hold = match node.turns {
            LONGEST_MEMORY.. => {
                (node.mean_hold * (LONGEST_MEMORY - 1) + hold * 16) / LONGEST_MEMORY
            }
            turns => (node.mean_hold * (turns - 1) + hold * 16) / turns,
        };
    }

    /// Gives `None` until the mean rests on enough turns to be good on a coarse clock.
    pub fn mean_hold(&self, node: u8) -> Option<Micros> {
        let node = &self.nodes[usize::from(node)];
        (node.turns >= ENOUGH_TURNS).then_some(node.mean_hold / 16)
    }

    pub fn plausible_hold(&self, node: u8) -> Micros {
        plausible_hold(&self.nodes[usize::from(node)].params, self.frame_interval)
    }

    pub fn slow_hold(&self, node: u8) -> Micros {
        slow_hold(&self.nodes[usize::from(node)].params, self.frame_interval)
    }

    /// Gives the best guess at the length of a node's turn.
    pub fn usual_hold(&self, number: u8) -> Micros {
        let node = &self.nodes[usize::from(number)];
        let is_known = node.turns >= ENOUGH_TURNS || (node.turns > 0 && self.blur == 0);
        if is_known { node.mean_hold / 16 } else { self.plausible_hold(number) }
    }

    /// Gives `None` for a node that has not been heard.
    pub fn watchdog(&self, node: u8) -> Option<Micros> {
        Some(self.nodes[usize::from(node)].params.watchdog_micros())
            .filter(|&watchdog| watchdog > 0)
    }

    /// Tells whether a turn of this node cannot have been this short. A maintenance tool is a PC,
    /// and may be that quick.
    pub fn is_hurried(&self, node: u8, hold: Micros) -> bool {
        node < FIRST_MAINTENANCE_NODE
            && (hold < QUICKEST_TURN
                || (hold * 4 < self.usual_hold(node)
                    && hold * 4 < self.plausible_hold(node)
                    && self.nodes[usize::from(node)].turns > 0))
    }

    /// Gives the nodes whose turns lie between a token to `holder` and the next one heard, from
    /// `sender`.
    pub fn unheard(&self, holder: u8, sender: u8) -> impl Iterator<Item = u8> {
        let next = move |&node: &u8| {
            let successor = self.nodes[usize::from(node)].successor;
            (successor != 0 && crate::flnet::passes_over(node, sender, successor))
                .then_some(successor)
        };
        std::iter::successors((holder != sender).then_some(holder), next)
    }

    /// Notes that a burst of tokens came after this `step` in time. The shortest of such steps is
    /// the clock's tick.
    pub fn note_burst(&mut self, step: Micros, now: Moment) {
        if self.steps.len() == STEPS_KEPT {
            self.steps.pop_front();
        }
        self.steps.push_back(step);
        self.blur = self.steps.iter().min().map_or(0, |&step| step.clamp(1, COARSEST_TICK));
        self.blurred_until = now + BLUR_LASTS + 4 * self.calm_cycle.unwrap_or(0);
    }

    pub fn note_time(&mut self, now: Moment) {
        if self.blur > 0 && now > self.blurred_until {
            self.blur = 0;
            self.steps.clear();
        }
    }

    /// Tells whether this is about the time of one round, or of several.
    pub fn is_whole_rounds(&self, time: Micros) -> bool {
        self.calm_cycle.filter(|&cycle| cycle > 0).is_some_and(|cycle| {
            let nearest = (time + cycle / 2) / cycle * cycle;
            nearest > 0 && nearest.abs_diff(time) <= cycle / 10
        })
    }

    /// A cycle that was measured on a much smaller ring, or on a part of this one, no longer holds.
    pub fn set_ring_size(&mut self, size: u64) {
        self.ring_size = size;
        if size * 3 > self.calm_ring_size * 4 {
            self.calm_cycle = None;
        }
    }

    pub fn add_calm_round(&mut self, round: Micros) {
        self.calm_ring_size = self.ring_size;
        self.calm_cycle = Some(self.calm_cycle.map_or(round, |mean| (mean * 7 + round) / 8));
    }
}
