//! Compares a device with its sheet, and plans the download of what differs.

use std::time::Duration;

use tokio::time::{Instant, sleep};

use super::DeviceClient;
use super::plan::Plan;
use crate::base::text::list;
use crate::device::Sheet;
use crate::device::flnet::{AREA_KEYS, NODE, Station};
use crate::device::set_up::{Step, Way};
use crate::device::verification::{Outcome, OwnWord, Verification};
use crate::memory::{Address, AddressRange};

use crate::protocol::client::{Origin, Reading};
use crate::protocol::error::{RefusalKind, RequestError, RequestResult};

/// A node that has taken new areas leaves its ring, and is back within this time.
const TIME_TO_REJOIN: Duration = Duration::from_secs(15);
const READ_BACK_EVERY: Duration = Duration::from_millis(400);

impl DeviceClient {
    /// Reads the device's settings. It fails only if the device does not answer.
    pub async fn verify(&mut self, sheet: &Sheet) -> RequestResult<Verification> {
        Ok(self.verify_with_origin(sheet).await?.0)
    }

    /// Also tells whether the values came through a ladder's copy.
    async fn verify_with_origin(&mut self, sheet: &Sheet) -> RequestResult<(Verification, bool)> {
        let own_word = self.protocol_client.ring_parameters().await?;
        let own_word =
            own_word.map(|(number, announced, identity)| OwnWord { number, announced, identity });
        let (mut readings, mut notes) = (Vec::<(AddressRange, Reading)>::new(), Vec::new());
        let ranges = sheet.model().set_up().ranges(sheet);
        for &range in &ranges {
            match self.read(range).await {
                // The node's own word has said all that the traffic shows.
                Ok(Reading { origin: Origin::Traffic, .. }) => {}
                Ok(reading) => readings.push((range, reading)),
                Err(error) if is_silent(&error) => return Err(error),
                Err(error) if notes.contains(&error.message()) => {}
                Err(error) => notes.push(error.message()),
            }
        }
        if ranges.is_empty() && own_word.is_none() {
            let sign_of_life = self.health_ranges(sheet)[0];
            self.read(sign_of_life).await.err().filter(is_silent).map_or(Ok(()), Err)?;
        }
        let point = |at: Address| {
            let (range, reading) = readings.iter().find(|(range, _)| range.contains(at))?;
            reading.points[(at.number - range.first.number) as usize]
        };
        let is_copied = readings.iter().any(|(_, reading)| reading.origin == Origin::Ladder);
        Ok((Verification { notes, ..Verification::of(sheet, own_word, &point) }, is_copied))
    }

    /// Works out what a download would do, and changes nothing.
    pub(super) async fn plan_download(&mut self, sheet: &Sheet) -> RequestResult<Plan> {
        let (found, is_copied) = self.verify_with_origin(sheet).await?;
        let number = found.rows.iter().find(|row| row.setting.key == NODE.key);
        if found.is_other_model {
            return Err(RequestError::NotSent(found.doubts[0].clone()));
        }
        // Another node's parameters would wreck the ring, and another module's memory anything.
        if let Some(Outcome::Differs(number)) = number.map(|row| &row.outcome) {
            return Err(RequestError::NotSent(msg!(
                "download-other-node",
                number = number.to_string()
            )));
        }
        if found.count(&Outcome::Unread) == found.rows.len() && found.doubts.is_empty() {
            let why = found.notes.first().cloned().unwrap_or_else(|| found.summary());
            return Err(RequestError::NotSent(why));
        }
        let keys = found.keys_to_download();
        let way = if is_copied { Way::Other } else { self.way };
        let download =
            sheet.model().set_up().download(sheet, &keys, way).map_err(RequestError::NotSent)?;
        let mut plan = Plan {
            cautions: [found.doubts.clone(), download.cautions].concat(),
            ..Plan::default()
        };
        for row in found.unsettled().filter(|row| keys.contains(&row.setting.key)) {
            let [name, new, old, _] = &found.cells(row)[..] else { continue };
            let is_set = download.keys.contains(&row.setting.key);
            let rows = if is_set { &mut plan.changes } else { &mut plan.left };
            rows.push([name, old, new].map(String::clone));
        }
        if download.keys.iter().any(|key| AREA_KEYS.contains(key)) {
            let params = Station::of(sheet).and_then(|station| station.params());
            let areas =
                params.ok_or_else(|| RequestError::NotSent(msg!("download-sheet-unusable")))?.areas;
            let on_ring = self.protocol_client.caution_of_areas(areas);

            plan.cautions.insert(0, on_ring.unwrap_or_else(|| msg!("caution-node-rejoins")));
        }
        for step in &download.steps {
            if let (Step::Write(first, points), Some(protocol)) = (step, self.protocol) {
                let range = first.words(points.len() as u32);
                protocol
                    .check_range(self.model.memory(), range, true)
                    .map_err(RequestError::NotSent)?;
            }
        }
        Ok(Plan { steps: download.steps, keys: download.keys, ..plan })
    }

    pub(super) async fn read_download_back(
        &mut self,
        sheet: &Sheet,
        keys: &[&'static str],
    ) -> RequestResult<()> {
        let deadline = Instant::now() + TIME_TO_REJOIN;
        loop {
            sleep(READ_BACK_EVERY).await;
            let problem = match self.verify(sheet).await {
                Ok(found) => {
                    let mut rows = found.rows;
                    rows.retain(|row| {
                        keys.contains(&row.setting.key) && row.outcome != Outcome::Same
                    });
                    if rows.is_empty() {
                        return Ok(());
                    }
                    let settings = list(rows.iter().map(|row| row.setting.full_title()));
                    let is_unread = rows.iter().all(|row| row.outcome == Outcome::Unread);
                    msg!(
                        if is_unread { "download-not-read-back" } else { "download-not-taken" },
                        settings = settings
                    )
                }
                Err(error) => msg!("read-back-failed", cause = error.message()),
            };
            if Instant::now() >= deadline {
                return Err(RequestError::NotTaken(problem));
            }
        }
    }
}

fn is_silent(error: &RequestError) -> bool {
    error.is_link_failure()
        || matches!(error.refusal_kind(), Some(RefusalKind::CpuNotReached | RefusalKind::Busy))
}
