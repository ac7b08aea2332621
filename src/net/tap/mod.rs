//! Hears everything on one adapter: for a mirror port, or a PC with no address on the ring's
//! subnet. It never sends.

mod captured;
#[cfg(unix)]
mod datalink;
#[cfg(windows)]
mod wpcap;

use std::sync::mpsc::{Receiver, sync_channel};
use std::time::{Duration, Instant};

use self::captured::Captured;
use super::capture::{Content, decapsulate, link_type};
use super::{Received, RxEvent, promptness};
use crate::base::i18n::Result;
use crate::base::supervision::{AtExit, Thread};

#[cfg(unix)]
use datalink::Capture;
#[cfg(unix)]
pub use datalink::adapters;
#[cfg(windows)]
use wpcap::Capture;
#[cfg(windows)]
pub use wpcap::adapters;

const HEARTBEAT: Duration = Duration::from_millis(40);
const PACKETS_WAITING: usize = 16_384;

/// Captures on a thread of its own, which ends when the receiver is dropped.
pub fn open(name: &str) -> Result<Receiver<RxEvent>> {
    let mut capture = Capture::open(name, HEARTBEAT)?;
    let (sender, receiver) = sync_channel(PACKETS_WAITING);
    let failed = sender.clone();
    let listen = move || {
        promptness::raise();
        let mut dropped = 0;
        loop {
            let began = Instant::now();
            let heard = match capture.next() {
                Ok(Some(captured)) => hear(&captured, &mut dropped),
                Ok(None) => RxEvent::Silence(began),
                Err(cause) => RxEvent::Failed(msg!("network-failed", cause = cause)),
            };
            if sender.send(heard).is_err() {
                return;
            }
        }
    };
    Thread::spawn("capture", AtExit::Abandon, listen, move |problem| {
        drop(failed.send(RxEvent::Failed(problem)));
    });
    Ok(receiver)
}

/// Turns a captured frame into an event. `dropped` carries the system's losses on to the next
/// FL-net frame.
fn hear(captured: &Captured, dropped: &mut u64) -> RxEvent {
    let (time, packet) = (
        captured.stamp.unwrap_or_else(Instant::now),
        decapsulate(link_type::ETHERNET, captured.bytes),
    );
    *dropped += captured.dropped_before;
    match packet.content {
        Content::Flnet { source, destination, payload, is_clipped: false } => {
            RxEvent::Packets(vec![Received {
                time,
                source,
                destination,
                bytes: payload.to_vec(),
                vlan: packet.vlan,
                mac: packet.mac,
                ip_id: packet.ip_id,
                unread_since: captured.stamp.is_none().then_some(time),
                dropped_before: std::mem::take(dropped),
            }])
        }
        _ => RxEvent::Other(time, packet.vlan, packet.sender.map(|(address, _)| address)),
    }
}
