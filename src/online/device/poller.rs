//! Reads the same values again and again, in few requests.

use jiff::Timestamp;

use super::DeviceClient;
use super::planner::{self, Wanted};
use crate::memory::{AddressRange, Datum, Selection};
use crate::protocol::error::{RefusalKind, RequestError, RequestResult};

/// Requests that a refusal has taken apart are put together again after this many rounds.
const REPLAN_AFTER: u32 = 600;

/// Reads a fixed list of values in rounds. Each round must use the client that the poller was made
/// for, and gives the values in the order of the list.
pub struct Poller {
    /// Each value has its index among the carriers, or the reason why it cannot be asked for.
    values: Vec<(Selection, RequestResult<usize>)>,
    carriers: Vec<Wanted>,
    groups: Vec<Vec<usize>>,
    rounds: u32,
    /// These are the times at which each value of the last round came, or failed to.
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

    /// Reads every value once. Gives each value, or the reason why there is none.
    pub async fn round(&mut self, client: &mut DeviceClient) -> Vec<RequestResult<Datum>> {
        if self.rounds.is_multiple_of(REPLAN_AFTER) {
            self.groups = planner::plan(&self.carriers);
        }
        self.rounds += 1;
        let (mut replies, mut reply_of) = (Vec::new(), vec![0; self.carriers.len()]);
        let mut index = 0;
        while let Some(group) = self.groups.get_mut(index) {
            let request = planner::cover(&self.carriers, group);
            match client.poll(request).await {
                // One address that the device lacks, wanted or in between, must not hide the
                // others.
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
        let value = |(at, carrier): &(Selection, RequestResult<usize>)| {
            let (request, reply, _) = &replies[reply_of[carrier.clone()?]];
            let points = share(at.range(), *request, &reply.as_ref().map_err(Clone::clone)?.points);
            at.data(&points).pop().flatten().ok_or(RequestError::ValueUnknown)
        };
        let now = Timestamp::now();
        self.times = self
            .values
            .iter()
            .map(|(_, carrier)| {
                carrier.as_ref().map_or(now, |&carrier| replies[reply_of[carrier]].2)
            })
            .collect();
        self.values.iter().map(value).collect()
    }
}

/// Tells whether smaller requests might avoid this error. They would only add to the load of a
/// device that is busy or failing, or of a gateway that cannot reach it.
fn may_be_about_the_address(error: &RequestError) -> bool {
    matches!(error.refusal_kind(), Some(RefusalKind::BadAddress | RefusalKind::Other))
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
