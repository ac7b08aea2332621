//! Brings what is heard to the thread that follows a ring.
//!
//! A thread of its own reads the sockets, so that they do not overflow while the ring is judged.
//! Where the system stamps each datagram's time, that thread naps between readings, and the
//! ring's thread can take the sockets over when it has a token to pass on.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, channel, sync_channel};
use std::time::{Duration, Instant};

use super::receive::HAS_STAMPS;
use super::{Listener, RxEvent, promptness};
use crate::base::supervision::{AtExit, Thread};

/// This limits what a flood can make us hold. It is two thirds of a second of a full wire.
const EVENTS_WAITING: usize = 512;
const SHORTEST_NAP: Duration = Duration::from_micros(250);
const LONGEST_NAP: Duration = Duration::from_millis(60);
/// A nap may let this share of a socket's buffer fill. The rest is for bursts and a late waking.
const SHARE_OF_BUFFER: f64 = 0.125;

pub struct Ear(Way);

enum Way {
    Relayed { events: Receiver<RxEvent>, recall: Option<Recall> },
    Direct(Box<Listener>),
}

/// Asks the reading thread to end, and gets its sockets back.
struct Recall {
    is_asked: Arc<AtomicBool>,
    returned: Receiver<Listener>,
}

impl Ear {
    /// Relays each datagram as soon as it comes.
    pub fn prompt(listener: Listener) -> Self {
        Self::relaying(listener, false)
    }

    /// Relays the datagrams in batches, which costs far less processor time.
    pub fn unhurried(listener: Listener) -> Self {
        Self::relaying(listener, HAS_STAMPS)
    }

    pub fn of_tap(events: Receiver<RxEvent>) -> Self {
        Self(Way::Relayed { events, recall: None })
    }

    fn relaying(mut listener: Listener, may_nap: bool) -> Self {
        let ((out, events), (give_back, returned)) = (sync_channel(EVENTS_WAITING), channel());
        let is_asked = Arc::new(AtomicBool::new(false));
        let (failed, is_recalled) = (out.clone(), is_asked.clone());
        let listen = move || {
            promptness::raise();
            relay(&mut listener, &out, may_nap, &is_recalled);
            // Nobody takes the sockets back from an ear that has been dropped.
            give_back.send(listener).ok();
        };
        Thread::spawn("listener", AtExit::Abandon, listen, move |problem| {
            drop(failed.send(RxEvent::Failed(problem)));
        });
        Self(Way::Relayed { events, recall: may_nap.then_some(Recall { is_asked, returned }) })
    }

    /// Says whether the caller has to answer what it hears at once. If so, an unhurried ear goes
    /// over to reading on the caller's thread. No datagram is lost or put out of order by that.
    pub fn hurry(self, is_urgent: bool) -> Self {
        match self.0 {
            Way::Direct(listener) if !is_urgent => Self::unhurried(*listener),
            Way::Relayed { recall: Some(ref recall), .. } if is_urgent => {
                recall.is_asked.store(true, Ordering::Relaxed);
                self
            }
            _ => self,
        }
    }

    /// Gives the next event, after waiting for it for at most about `patience`.
    pub fn next(&mut self, patience: Duration) -> Option<RxEvent> {
        let (events, recall) = match &mut self.0 {
            Way::Direct(listener) => return listener.next_event(patience),
            Way::Relayed { events, recall } => (events, recall),
        };
        match events.recv_timeout(patience) {
            Ok(event) => Some(event),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => {
                let Some(listener) =
                    recall.as_ref().and_then(|recall| recall.returned.try_recv().ok())
                else {
                    return Some(RxEvent::Failed(msg!("listener-ended")));
                };
                self.0 = Way::Direct(listener.into());
                self.next(patience)
            }
        }
    }
}

/// Runs until it is recalled, the sockets fail, or nobody takes the events.
fn relay(
    listener: &mut Listener,
    out: &SyncSender<RxEvent>,
    may_nap: bool,
    is_recalled: &AtomicBool,
) {
    let capacity = listener.capacity();
    let (mut nap, mut heard, mut since) = (Duration::ZERO, 0, Instant::now());
    while !is_recalled.load(Ordering::Relaxed) {
        if let Some(event) = listener.next_event(Duration::MAX) {
            let has_failed = matches!(event, RxEvent::Failed(_));
            if let RxEvent::Packets(packets) = &event {
                heard += packets.len();
            }
            if out.send(event).is_err() || has_failed {
                return;
            }
        }
        if may_nap && listener.has_caught_up() {
            nap = next_nap(nap, heard, since.elapsed(), capacity);
            (heard, since) = (0, Instant::now());
            std::thread::sleep(nap);
        }
    }
}

/// Gives how long the sockets may be left, after `heard` datagrams have come in the time `over`.
/// Naps grow step by step, as the first datagram after a silence tells nothing of the rate.
fn next_nap(last: Duration, heard: usize, over: Duration, capacity: usize) -> Duration {
    if heard == 0 {
        return Duration::ZERO;
    }
    let until_filled = over.mul_f64(capacity as f64 * SHARE_OF_BUFFER / heard as f64);
    (2 * last).clamp(SHORTEST_NAP, LONGEST_NAP).min(until_filled)
}

#[cfg(test)]
mod tests {
    use std::net::UdpSocket;

    use super::*;
    use crate::flnet::wire::PORTS;
    use crate::net::Subnet;

    #[test]
    fn no_nap_lets_a_buffer_overflow() {
        // Debian's usual buffer holds 184 datagrams, and the one that is asked for 7,281.
        for (capacity, rate) in [(184, 1000.0), (184, 96_000.0), (7281, 1000.0), (7281, 96_000.0)] {
            let mut nap = next_nap(Duration::ZERO, 1, Duration::from_secs(5), capacity);
            for _ in 0..20 {
                let heard = (nap.as_secs_f64() * rate).ceil() as usize;
                assert!(heard < capacity / 4, "{heard} of {capacity} at {rate} a second");
                nap = next_nap(nap, heard, nap.max(Duration::from_secs_f64(1.0 / rate)), capacity);
            }
            assert!(rate > 1000.0 || nap > Duration::from_millis(20), "{nap:?}");
            assert_eq!(next_nap(nap, 0, nap, capacity), Duration::ZERO);
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn changing_threads_loses_and_reorders_nothing() {
        let subnet = Subnet([127, 76, 9]);
        let mut ear = Ear::unhurried(Listener::open(subnet).unwrap());
        let sender = UdpSocket::bind((subnet.node(1), 0)).unwrap();
        sender.set_broadcast(true).unwrap();
        let (mut sent, mut heard, began) = (0_u32, Vec::new(), Instant::now());
        for is_urgent in [false, true, false, true] {
            ear = ear.hurry(is_urgent);
            let is_settled = |ear: &Ear| matches!(ear.0, Way::Direct(_)) == is_urgent;
            let enough = sent + 50;
            while sent < enough || !is_settled(&ear) || heard.len() < sent as usize {
                assert!(began.elapsed() < Duration::from_secs(30), "{} of {sent}", heard.len());
                if sent < enough {
                    sender.send_to(&sent.to_le_bytes(), (subnet.broadcast(), PORTS[0])).unwrap();
                    sent += 1;
                }
                if let Some(RxEvent::Packets(packets)) = ear.next(Duration::from_millis(1)) {
                    heard.extend(packets.into_iter().map(|packet| packet.bytes));
                }
            }
        }
        assert_eq!(heard, (0..sent).map(u32::to_le_bytes).collect::<Vec<_>>());
    }
}
