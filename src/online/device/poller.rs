//! Reads the same values again and again, in few requests, and leaves a dead device alone for a while.

use std::time::{Duration, Instant};

use jiff::Timestamp;

use super::planner::{self, Wanted};
use super::{DeviceClient, Reading};
use crate::base::i18n::{Msg, Result};
use crate::memory::{AddressRange, Datum, Selection};

const FIRST_WAIT: Duration = Duration::from_millis(250);
const LONGEST_WAIT: Duration = Duration::from_secs(3);
/// Requests that a refusal has taken apart are put together again after this many rounds.
const REPLAN_AFTER: u32 = 600;

/// A device that has stopped answering.
pub(super) struct Outage {
    pub problem: Msg,
    wait: Duration,
    until: Instant,
}

impl Outage {
    pub fn after(earlier: Option<Self>, problem: Msg, now: Instant) -> Self {
        let wait = earlier.map_or(FIRST_WAIT, |earlier| (earlier.wait * 2).min(LONGEST_WAIT));
        Self { problem, wait, until: now + wait }
    }
}

impl DeviceClient {
    /// Like [`Self::read`], but after a failure to answer it fails at once until it is time to try again.
    pub fn poll(&mut self, range: AddressRange) -> Result<Reading> {
        if let Some(outage) = self.outage.as_ref().filter(|outage| Instant::now() < outage.until) {
            return Err(outage.problem.clone());
        }
        let (outcome, earlier) = (self.read(range), self.outage.take());
        let is_lost = self.protocol_client.exchange().is_some_and(|exchange| exchange.response.is_none());
        self.outage = outcome
            .as_ref()
            .err()
            .filter(|_| is_lost)
            .map(|problem| Outage::after(earlier, problem.clone(), Instant::now()));
        outcome
    }
}

pub struct Poller {
    /// Each with its index among the carriers, or why it cannot be asked for.
    values: Vec<(Selection, Result<usize>)>,
    carriers: Vec<Wanted>,
    groups: Vec<Vec<usize>>,
    rounds: u32,
    /// When each value of the last round came, or failed to.
    pub times: Vec<Timestamp>,
}

impl Poller {
    pub fn new(client: &DeviceClient, wanted: impl IntoIterator<Item = Selection>) -> Self {
        let mut carriers = Vec::new();
        let mut carried = |at: Selection| {
            client.can_read(at.range())?;
            carriers.push(client.protocol_client.carrier(at.range())?);
            Ok(carriers.len() - 1)
        };
        let values = wanted.into_iter().map(|at| (at, carried(at))).collect();
        Self { values, carriers, groups: Vec::new(), rounds: 0, times: Vec::new() }
    }

    /// Each value, or why there is none.
    pub fn round(&mut self, client: &mut DeviceClient) -> Vec<Result<Datum>> {
        if self.rounds.is_multiple_of(REPLAN_AFTER) {
            self.groups = planner::plan(&self.carriers);
        }
        self.rounds += 1;
        let (mut replies, mut reply_of) = (Vec::new(), vec![0; self.carriers.len()]);
        let mut index = 0;
        while let Some(group) = self.groups.get_mut(index) {
            let request = planner::cover(&self.carriers, group);
            match client.poll(request) {
                // One address that the device lacks, wanted or in between, must not hide the others.
                Err(problem) if may_be_about_the_address(&problem) && group.len() > 1 => {
                    let half = group.split_off(group.len() / 2);
                    self.groups.push(half);
                }
                reply => {
                    group.iter().for_each(|&carrier| reply_of[carrier] = replies.len());
                    replies.push((request, reply, Timestamp::now()));
                    index += 1;
                }
            }
        }
        let value = |(at, carrier): &(Selection, Result<usize>)| {
            let (request, reply, _) = &replies[reply_of[carrier.clone()?]];
            let points = share(at.range(), *request, &reply.as_ref().map_err(Msg::clone)?.points);
            at.data(&points).pop().flatten().ok_or_else(|| msg!("value-unknown"))
        };
        let now = Timestamp::now();
        self.times = self
            .values
            .iter()
            .map(|(_, carrier)| carrier.as_ref().map_or(now, |&carrier| replies[reply_of[carrier]].2))
            .collect();
        self.values.iter().map(value).collect()
    }
}

/// A device that is busy or failing, or a gateway that cannot reach it, would only be loaded more by smaller requests.
fn may_be_about_the_address(problem: &Msg) -> bool {
    const PASSING: [&str; 6] = ["04H", "05H", "06H", "0AH", "0BH", "53"];
    problem.key().starts_with("device-refused") && !problem.value("code").is_some_and(|code| PASSING.contains(&code))
}

/// The points of `range`, out of those of a request that holds it.
fn share(range: AddressRange, request: AddressRange, points: &[Option<u16>]) -> Vec<Option<u16>> {
    let cover = range.seen_as(request.first.bank);
    let own = &points[(cover.first.number - request.first.number) as usize..][..cover.count as usize];
    own.iter()
        .copied()
        .collect::<Option<Vec<u16>>>()
        .map(|own| range.taken_from(cover, &own).into_iter().map(Some).collect())
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_busy_device_is_not_asked_in_smaller_pieces() {
        let splits = |code: &str| {
            may_be_about_the_address(&crate::online::device::refusal(&crate::device::modbus::SERVER, code))
        };
        assert_eq!(["02H", "06H"].map(splits), [true, false]);
    }

    #[test]
    fn the_wait_doubles_up_to_three_seconds() {
        let (now, mut outage) = (Instant::now(), None);
        let waits = [(); 6].map(|()| {
            let earlier = outage.take();
            (outage.insert(Outage::after(earlier, msg!("unknown"), now)).until - now).as_millis()
        });
        assert_eq!(waits, [250, 500, 1000, 2000, 3000, 3000]);
    }
}
