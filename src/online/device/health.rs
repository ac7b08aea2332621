//! Whether an Ethernet device answers, runs and has errors; and the events when that changes.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use jiff::Timestamp;
use parking_lot::Mutex;

use super::DeviceClient;
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::device::Sheet;
use crate::device::ethernet::Health;
use crate::memory::{Address, AddressRange};
use crate::project::Id;
use crate::protocol::error::RefusalKind;

const EVENTS_KEPT: usize = 10_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum DeviceHealth {
    #[default]
    Unknown,
    Lost(Msg),
    /// The device answers, and its last reply took this long.
    Up(Health, Duration),
}

impl DeviceHealth {
    /// Lists what is wrong, worst first.
    pub fn troubles(&self, node: &Msg) -> Vec<(Severity, Msg)> {
        match self {
            Self::Unknown => Vec::new(),
            Self::Lost(cause) => {
                vec![(
                    Severity::Error,
                    msg!("device-lost", node = node.clone(), cause = cause.clone()),
                )]
            }
            Self::Up(health, _) => {
                let errors = health.errors.iter().map(|error| {
                    (
                        Severity::Error,
                        msg!("device-error", node = node.clone(), error = error.clone()),
                    )
                });
                errors
                    .chain(
                        (health.is_running == Some(false)).then(|| {
                            (Severity::Warning, msg!("device-stopped", node = node.clone()))
                        }),
                    )
                    .collect()
            }
        }
    }

    /// Gives the events to report when the health changes to `new`.
    pub(super) fn changes(&self, new: &Self, node: &Msg) -> Vec<(Severity, Msg)> {
        let (before, mut now) = (self.troubles(node), new.troubles(node));
        match (self, new) {
            (Self::Lost(_), Self::Lost(_)) => now.clear(),
            (Self::Lost(_), _) => {
                now.insert(0, (Severity::Note, msg!("device-back", node = node.clone())));
            }
            // The device did not tell its state this time, which is not the same as being well.
            (Self::Up(old, _), Self::Up(new, _))
                if now.is_empty() && old.is_running.is_some() && new.is_running.is_none() => {}
            _ if now.is_empty() && !before.is_empty() => {
                now.push((Severity::Note, msg!("device-well", node = node.clone())));
            }
            _ => now.retain(|trouble| !before.contains(trouble)),
        }
        now
    }
}

impl DeviceClient {
    /// Gives the ranges that show the device's health and that this protocol can read. If there are
    /// none, it gives one point, since any reply shows that the device is there.
    pub(super) fn health_ranges(&self, sheet: &Sheet) -> Vec<AddressRange> {
        let runs =
            self.model.ethernet().map(|device| device.health_ranges(sheet)).unwrap_or_default();
        let mut runs: Vec<AddressRange> =
            runs.into_iter().filter(|&range| self.can_read(range).is_ok()).collect();
        runs.extend(
            self.model
                .memory()
                .filter(|_| runs.is_empty())
                .map(|map| AddressRange { first: map.banks()[0].at(0), count: 1 }),
        );
        runs
    }

    pub(super) async fn health(&mut self, sheet: &Sheet) -> DeviceHealth {
        let mut readings = Vec::new();
        for range in self.health_ranges(sheet) {
            match self.poll(range).await {
                // A module or a gateway that answers is not yet a PLC that does.
                Err(error) if error.refusal_kind() == Some(RefusalKind::CpuNotReached) => {
                    return DeviceHealth::Lost(error.message());
                }
                outcome => readings.extend(outcome.map(|reading| (range, reading))),
            }
        }
        let point = |at: Address| {
            readings.iter().find(|(range, _)| range.contains(at)).and_then(|(range, reading)| {
                reading.points[(at.number - range.first.number) as usize]
            })
        };
        match (
            &self.outage,
            self.protocol_client.exchange().and_then(|exchange| exchange.response),
            self.model.ethernet(),
        ) {
            (Some(outage), ..) => DeviceHealth::Lost(outage.error.message()),
            (_, Some(response), Some(device)) => {
                DeviceHealth::Up(device.health(sheet, &point), response)
            }
            _ => DeviceHealth::Unknown,
        }
    }
}

#[derive(Clone, Debug)]
pub struct DeviceEvent {
    pub time: Timestamp,
    pub node: Id,
    pub severity: Severity,
    pub text: Msg,
}

/// The latest events, and how many there have been. Its clones share them.
#[derive(Clone, Default)]
pub struct DeviceEvents(Arc<Mutex<(VecDeque<Arc<DeviceEvent>>, u64)>>);

impl DeviceEvents {
    pub(super) fn add(&self, event: DeviceEvent) {
        let (events, total) = &mut *self.0.lock();
        events.drain(..events.len().saturating_sub(EVENTS_KEPT - 1));
        events.push_back(event.into());
        *total += 1;
    }

    pub fn total(&self) -> u64 {
        self.0.lock().1
    }

    pub fn all(&self) -> Vec<Arc<DeviceEvent>> {
        self.0.lock().0.iter().cloned().collect()
    }
}
