//! Reads and decodes a capture on a thread of its own, while the observer judges what came before.

use std::net::SocketAddrV4;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel, sync_channel};

use crate::base::i18n::Result;
use crate::base::supervision::{AtExit, Thread};
use crate::base::time::Moment;
use crate::flnet::observer::{Datagram, Examined};
use crate::flnet::{Mac, Vlan};
use crate::net::capture::{CaptureReader, Content, Flaw, Packet, decapsulate};

/// A batch is large enough to be worth waking a thread for, and stays in the processor's cache.
const BATCH_PACKETS: usize = 2048;
const BATCH_BYTES: usize = 512 << 10;
const BATCHES_WAITING: usize = 4;

/// What was found in a packet to one of FL-net's ports.
pub struct FlnetPacket {
    pub vlan: Vlan,
    pub source: SocketAddrV4,
    pub destination: SocketAddrV4,
    pub is_clipped: bool,
    pub examined: Examined,
    mac: Option<Mac>,
    ip_id: u16,
}

impl FlnetPacket {
    pub fn datagram<'a>(&self, packet: &Packet<'a>, time: Moment) -> Datagram<'a> {
        let plain = Datagram::new(packet.number, time, *self.source.ip(), packet.bytes);
        Datagram { mac: self.mac, ip_id: self.ip_id, is_clipped: self.is_clipped, ..plain }
    }
}

struct Entry {
    time: Option<Moment>,
    adapter: u16,
    link: u16,
    bytes: Range<u32>,
    dropped_before: u64,
    flnet: Option<FlnetPacket>,
}

/// Some packets in a row, and what the reader knew of the files after them.
#[derive(Default)]
struct Batch {
    first_number: u64,
    entries: Vec<Entry>,
    bytes: Vec<u8>,
    adapter_names: Vec<Option<String>>,
    unreadable_link: Option<u16>,
    flaws: Vec<Flaw>,
    is_last: bool,
}

impl Batch {
    fn refilled(mut self, reader: &mut CaptureReader) -> Self {
        self.entries.clear();
        self.bytes.clear();
        self.first_number = reader.packet().map_or(0, |packet| packet.number);
        while self.entries.len() < BATCH_PACKETS
            && self.bytes.len() < BATCH_BYTES
            && let Some(packet) = reader.packet()
        {
            self.add(&packet);
            reader.advance();
        }
        Self {
            adapter_names: reader.adapter_names(),
            unreadable_link: reader.unreadable_link(),
            flaws: reader.flaws(),
            is_last: reader.packet().is_none(),
            ..self
        }
    }

    #[inline(always)]
    fn add(&mut self, packet: &Packet) {
        let Packet { number, time, adapter, link, bytes, dropped_before } = *packet;
        let inner = decapsulate(link, bytes);
        let (kept, flnet) = match inner.content {
            Content::Flnet { source, destination, payload, is_clipped } => {
                let (vlan, mac, ip_id) = (inner.vlan, inner.mac, inner.ip_id);
                let datagram = Datagram::new(number, Moment::ZERO, *source.ip(), payload);
                let examined = Examined::of(&Datagram { ip_id, ..datagram });
                (
                    payload,
                    Some(FlnetPacket {
                        vlan,
                        source,
                        destination,
                        is_clipped,
                        examined,
                        mac,
                        ip_id,
                    }),
                )
            }
            _ => (bytes, None),
        };
        let bytes = self.bytes.len() as u32..(self.bytes.len() + kept.len()) as u32;
        self.entries.push(Entry { time, adapter, link, bytes, dropped_before, flnet });
        self.bytes.extend_from_slice(kept);
    }
}

/// A cursor over a capture's packets, used as a [`CaptureReader`] is. Its thread ends when it is
/// dropped.
pub struct ReadAhead {
    batch: Batch,
    place: usize,
    filled: Receiver<Result<Batch>>,
    emptied: Sender<Batch>,
}

impl ReadAhead {
    pub fn open(paths: &[PathBuf]) -> Result<Self> {
        let mut reader = CaptureReader::open(paths)?;
        let batch = Batch::default().refilled(&mut reader);
        let ((to_judge, filled), (emptied, to_refill)) = (sync_channel(BATCHES_WAITING), channel());
        if !batch.is_last {
            let failed = to_judge.clone();
            let read = move || {
                let mut is_wanted = true;
                while is_wanted && reader.packet().is_some() {
                    let spare: Batch = to_refill.try_recv().unwrap_or_default();
                    is_wanted = to_judge.send(Ok(spare.refilled(&mut reader))).is_ok();
                }
            };
            let on_failure = move |problem| drop(failed.send(Err(problem)));
            Thread::spawn("capture_reader", AtExit::Abandon, read, on_failure);
        }
        Ok(Self { batch, place: 0, filled, emptied })
    }

    /// Gives the current packet, or `None` at the end. The bytes of a packet to FL-net's ports are
    /// only its UDP payload.
    #[inline]
    pub fn packet(&self) -> Option<(Packet<'_>, Option<&FlnetPacket>)> {
        let entry = self.batch.entries.get(self.place)?;
        let packet = Packet {
            number: self.batch.first_number + self.place as u64,
            time: entry.time,
            adapter: entry.adapter,
            link: entry.link,
            bytes: &self.batch.bytes[entry.bytes.start as usize..entry.bytes.end as usize],
            dropped_before: entry.dropped_before,
        };
        Some((packet, entry.flnet.as_ref()))
    }

    /// Fails only if the reading thread has.
    #[inline]
    pub fn advance(&mut self) -> Result<()> {
        self.place += 1;
        if self.place == self.batch.entries.len() && !self.batch.is_last {
            self.take_next_batch()?;
        }
        Ok(())
    }

    #[cold]
    fn take_next_batch(&mut self) -> Result<()> {
        let next =
            self.filled.recv().map_err(|_| msg!("work-failed", name = "capture_reader"))??;
        // The thread takes no batch back once it has read the last.
        self.emptied.send(std::mem::replace(&mut self.batch, next)).ok();
        self.place = 0;
        Ok(())
    }

    pub fn adapter_names(&self) -> &[Option<String>] {
        &self.batch.adapter_names
    }

    pub fn unreadable_link(&self) -> Option<u16> {
        self.batch.unreadable_link
    }

    pub fn flaws(&self) -> &[Flaw] {
        &self.batch.flaws
    }
}
