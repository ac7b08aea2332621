//! What the stages of the listening have to tell the observer.

use std::collections::VecDeque;

use super::arrival::Arrival;
use super::trouble::Trouble;
use crate::base::time::Moment;

/// What the steps found besides the frames, each at its time and packet.
#[derive(Clone, Copy, Debug)]
pub struct Remark {
    pub time: Moment,
    pub packet: u64,
    pub about: Remarked,
}

#[derive(Clone, Copy, Debug)]
pub enum Remarked {
    Trouble(Trouble),
    /// Every frame has begun to come this many times.
    Loop {
        times: u32,
    },
    /// A token was repeated long after it was sent, on a wire that repeats nothing else.
    SecondToken {
        sender: u8,
        holder: u8,
    },
}

#[derive(Default)]
pub(super) struct Remarks(pub VecDeque<Remark>);

impl Remarks {
    pub(super) fn add(&mut self, at: &Arrival, about: Remarked) {
        self.0.push_back(Remark { time: at.time, packet: at.packet, about });
    }

    pub(super) fn trouble(&mut self, at: &Arrival, trouble: Trouble) {
        self.add(at, Remarked::Trouble(trouble));
    }
}
