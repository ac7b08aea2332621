//! Reads the same values again and again, in few requests, and learns which requests fail.

use std::collections::VecDeque;
use std::time::Duration;

use jiff::Timestamp;
use tokio::time::Instant;

use super::DeviceClient;
use super::planner::{self, Wanted};
use crate::memory::{AddressRange, Datum, Selection};
use crate::protocol::client::Reading;
use crate::protocol::error::{RefusalKind, RequestError, RequestResult};

/// Requests that were taken apart are put together again after this many rounds with an answer.
const REPLAN_AFTER: u32 = 600;
/// That comes sooner if the whole device may have been at fault.
const REPLAN_SOON: u32 = 30;
/// An address that silences the device is left alone for this long, and twice as long each time.
const FIRST_REST: Duration = Duration::from_secs(10);
const LONGEST_REST: Duration = Duration::from_secs(300);

/// The carriers that share a request, and how that request has fared.
#[derive(Clone, Default)]
struct Group {
    members: Vec<usize>,
    has_worked: bool,
    /// The device had given this many answers when the request last got none.
    failed_at: Option<u64>,
    /// The request has got no answer this many times running.
    failures: u32,
    /// The request is not sent before this time, and gives this error instead.
    rest: Option<(Instant, RequestError)>,
}

/// Reads a fixed list of values in rounds. Each round must use the client that the poller was made
/// for, and gives the values in the order of the list.
pub struct Poller {
    /// Each value has its index among the carriers, or the reason why it cannot be asked for.
    values: Vec<(Selection, RequestResult<usize>)>,
    carriers: Vec<Wanted>,
    groups: VecDeque<Group>,
    answers: u64,
    rounds_to_replan: Option<u32>,
    /// Some address makes the device fall silent, so trying it again would cost a time-out.
    has_silent_holes: bool,
    /// These are the times at which each value of the last round came, or failed to.
    pub times: Vec<Timestamp>,
}

impl Poller {
    pub fn new(client: &DeviceClient, wanted: impl IntoIterator<Item = Selection>) -> Self {
        let mut carriers = Vec::new();
        let mut carried = |at: Selection| {
            client.can_read(at.range())?;
            carriers.push(client.carrier(at.range())?);
            Ok(carriers.len() - 1)
        };
        let values = wanted.into_iter().map(|at| (at, carried(at))).collect();
        Self {
            values,
            carriers,
            groups: VecDeque::new(),
            answers: 0,
            rounds_to_replan: Some(0),
            has_silent_holes: false,
            times: Vec::new(),
        }
    }

    /// Reads every value once. Gives each value, or the reason why there is none.
    pub async fn round(&mut self, client: &mut DeviceClient) -> Vec<RequestResult<Datum>> {
        if self.rounds_to_replan.take_if(|rounds| *rounds == 0).is_some() && !self.has_silent_holes
        {
            // A request that fails as soon as it is put together again is itself at fault.
            let failed_at = self.answers.checked_sub(1);
            let plan = planner::plan(&self.carriers, client.allowances.gap).into_iter();
            self.groups =
                plan.map(|members| Group { members, failed_at, ..Group::default() }).collect();
        }
        let (mut replies, mut reply_of) = (Vec::new(), vec![0; self.carriers.len()]);
        let (mut waiting, mut failed, answers) =
            (std::mem::take(&mut self.groups), Vec::new(), self.answers);
        while let Some(group) = waiting.pop_front() {
            let request = planner::cover(&self.carriers, &group.members);
            let rest = group.rest.as_ref().filter(|(until, _)| Instant::now() < *until);
            let excuse = rest.map(|(_, error)| error.clone()).or_else(|| client.reason_to_wait());
            let (is_sent, reply) = match excuse {
                Some(error) => (false, Err(error)),
                None => (true, client.poll(request).await),
            };
            // One address that the device lacks, wanted or in between, must not hide the others.
            if reply.as_ref().is_err_and(may_be_about_the_address) && group.members.len() > 1 {
                self.replan_within(if group.failed_at.is_some() {
                    REPLAN_AFTER
                } else {
                    REPLAN_SOON
                });
                waiting.extend(halves(group));
                continue;
            }
            group.members.iter().for_each(|&carrier| reply_of[carrier] = replies.len());
            match &reply {
                Err(
                    error @ (RequestError::TimedOut(_)
                    | RequestError::Closed(_)
                    | RequestError::WrongReply(_)),
                ) if is_sent => {
                    failed.extend(self.after_silence(group, error, client));
                }
                Ok(_) => {
                    self.answers += 1;
                    self.groups.push_back(Group {
                        members: group.members,
                        has_worked: true,
                        ..Group::default()
                    });
                }
                Err(_) => self.groups.push_back(group),
            }
            replies.push((request, reply, Timestamp::now()));
        }
        // A request that gets no answer goes to the back, where it holds up no other.
        self.groups.extend(failed);
        if let Some(rounds) = self.rounds_to_replan.as_mut().filter(|_| self.answers > answers) {
            *rounds = rounds.saturating_sub(1);
        }
        self.values_of(&replies, &reply_of)
    }

    fn replan_within(&mut self, rounds: u32) {
        self.rounds_to_replan = Some(self.rounds_to_replan.map_or(rounds, |left| left.min(rounds)));
    }

    /// Gives what becomes of a request that got no answer. Some devices ignore an address that they
    /// lack, or close the connection, which looks like a dead device until another request works.
    fn after_silence(
        &mut self,
        group: Group,
        error: &RequestError,
        client: &mut DeviceClient,
    ) -> Vec<Group> {
        let is_at_fault = group.failed_at.is_some_and(|answers| answers < self.answers);
        let mut group =
            Group { failed_at: Some(self.answers), failures: group.failures + 1, ..group };
        if is_at_fault {
            client.outage = None;
        }
        if group.members.len() == 1 {
            // A lost frame or two says nothing against an address that has worked.
            let strikes = group
                .failures
                .checked_sub(if group.has_worked { 4 } else { 2 })
                .filter(|_| is_at_fault);
            let rest =
                strikes.map(|strikes| (FIRST_REST * 2_u32.pow(strikes.min(5))).min(LONGEST_REST));
            group.rest = rest.map(|rest| (Instant::now() + rest, error.clone()));
            return vec![group];
        }
        if group.has_worked && group.failures < 3 {
            return vec![group];
        }
        self.has_silent_holes |= is_at_fault;
        self.replan_within(REPLAN_SOON);
        halves(Group { failures: 0, ..group }).into()
    }

    fn values_of(
        &mut self,
        replies: &[(AddressRange, RequestResult<Reading>, Timestamp)],
        reply_of: &[usize],
    ) -> Vec<RequestResult<Datum>> {
        let value = |(at, carrier): &(Selection, RequestResult<usize>)| {
            let (request, reply, _) = &replies[reply_of[carrier.clone()?]];
            let points = share(at.range(), *request, &reply.as_ref().map_err(Clone::clone)?.points);
            at.data(&points).pop().flatten().ok_or(RequestError::ValueUnknown)
        };
        let now = Timestamp::now();
        let time = |carrier: &RequestResult<usize>| {
            carrier.as_ref().map_or(now, |&carrier| replies[reply_of[carrier]].2)
        };
        self.times = self.values.iter().map(|(_, carrier)| time(carrier)).collect();
        self.values.iter().map(value).collect()
    }
}

fn halves(mut group: Group) -> [Group; 2] {
    group.has_worked = false;
    let members = group.members.split_off(group.members.len() / 2);
    [group.clone(), Group { members, ..group }]
}

/// Tells whether smaller requests might avoid this error. They would only add to the load of a
/// device that is busy, or of a gateway that cannot reach it.
fn may_be_about_the_address(error: &RequestError) -> bool {
    matches!(
        error.refusal_kind(),
        Some(RefusalKind::BadAddress | RefusalKind::DeviceFault | RefusalKind::Other)
    )
}

/// Takes the points of `range`, out of those of a request that holds it.
fn share(range: AddressRange, request: AddressRange, points: &[Option<u16>]) -> Vec<Option<u16>> {
    let cover = range.seen_as(request.first.bank);
    let own =
        &points[(cover.first.number - request.first.number) as usize..][..cover.count as usize];
    own.iter()
        .copied()
        .collect::<Option<Vec<u16>>>()
        .map(|own| range.taken_from(cover, &own).into_iter().map(Some).collect())
        .unwrap_or_default()
}
