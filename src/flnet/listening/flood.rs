//! Finds a switch loop whose copies come so late that they pass for turns.
//!
//! It counts every token as it comes, before any is taken for a copy, so no wrong guess about
//! copies can mislead it.

use crate::base::time::{MILLISECOND, Micros, Moment};

const WINDOW: Micros = 100 * MILLISECOND;
/// A window with a longer silence may hold the burst that follows a stall.
const LONGEST_SILENCE: Micros = 40 * MILLISECOND;
/// A longer turn counts as this long in the usual rate, so that a slow node which recovers makes no
/// flood.
const LONGEST_TURN: Micros = 4 * MILLISECOND;
/// A burst is over within one window, and may begin in the one before.
const WINDOWS_NEEDED: u32 = 3;

#[derive(Default)]
struct Window {
    start: Moment,
    tokens: u64,
    /// This counts the tokens whose sender had not been given the token before.
    out_of_turn: u64,
    /// This is the window's length without its pauses.
    busy_time: Micros,
    has_silence: bool,
}

#[derive(Default)]
pub struct Flood {
    /// These are the latest token's sender, destination and time.
    previous: Option<(u8, u8, Moment)>,
    window: Window,
    /// This is the highest rate before the flood, in tokens per second.
    usual_rate: Option<u64>,
    flooded_windows: u32,
}

impl Flood {
    /// Tells how many times each token comes, once a flood has lasted.
    pub fn note_token(&mut self, from: u8, to: u8, time: Moment) -> Option<u32> {
        // A copy that follows its token directly cannot pass for a turn.
        if self.previous.is_some_and(|(sender, holder, _)| (sender, holder) == (from, to)) {
            return None;
        }
        let Some((_, holder, previous_time)) = self.previous.replace((from, to, time)) else {
            self.window.start = time;
            return None;
        };
        let (window, elapsed) = (&mut self.window, time - previous_time);
        window.tokens += 1;
        window.out_of_turn += u64::from(holder != from);
        window.busy_time += elapsed.min(LONGEST_TURN);
        window.has_silence |= elapsed > LONGEST_SILENCE;
        if time < window.start + WINDOW {
            return None;
        }
        let window = std::mem::replace(window, Window { start: time, ..Window::default() });
        self.judge(&window, time - window.start)
    }

    fn judge(&mut self, window: &Window, length: Micros) -> Option<u32> {
        let rate_over = |time: Micros| window.tokens * 1_000_000 / time.max(1);
        let usual_rate = *self.usual_rate.get_or_insert(rate_over(window.busy_time));
        // Two real tokens only double the rate.
        let is_flooded =
            rate_over(length) * 2 > usual_rate * 5 && window.out_of_turn * 4 > window.tokens;
        if !is_flooded && window.out_of_turn * 4 <= window.tokens && !window.has_silence {
            self.usual_rate = Some(usual_rate.max(rate_over(length)));
        }
        self.flooded_windows =
            if is_flooded && !window.has_silence { self.flooded_windows + 1 } else { 0 };
        (self.flooded_windows >= WINDOWS_NEEDED)
            .then(|| rate_over(length).div_ceil(usual_rate.max(1)) as u32)
    }
}
