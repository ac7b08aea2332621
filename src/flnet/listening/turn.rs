//! What the listening knows of one node's turn, and of a pause before it.

use crate::base::time::Micros;

/// What the nodes' own RCT says of a pause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RingSays {
    ItHappened,
    ItDidNot,
    Nothing,
}

/// A time between two tokens that is long enough for a fault, and that no burst makes up for.
#[derive(Clone, Copy, Debug)]
pub struct Pause {
    /// Its true length lies between `shortest` and `longest`.
    pub shortest: Micros,
    pub longest: Micros,
    pub ring_says: RingSays,
    /// Whole rounds that this PC missed would look just the same.
    pub fits_missed_rounds: bool,
}

/// What is known of the time from one token to the next. The default is that nothing is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Turn {
    /// The turn took this long on the ring. The turns of a burst share its time, so that their sum
    /// is right.
    pub ring_time: Option<Micros>,
    /// The sender holds the token this long. It is this turn's time if stamps are exact, or else an
    /// average.
    pub hold: Option<Micros>,
    pub pause: Option<Pause>,
    /// Stamps may be this late at present.
    pub blur: Micros,
    pub is_in_burst: bool,
    /// The system lost frames in it, or the clock was set.
    pub is_broken: bool,
    /// It was over sooner than one token could have got there.
    pub is_too_quick: bool,
}
