//! Reads one or more files as one capture, packet by packet, in the same memory whatever their
//! size.

use std::path::PathBuf;

use super::file::CaptureFile;
use super::flaw::Flaw;
use super::link;
use super::record::Interface;
use crate::base::i18n::Result;
use crate::base::time::Moment;

/// Files whose times overlap are open together, up to this many. The next one waits its turn.
const MOST_OPEN: usize = 32;
/// This many adapters are told apart. Further adapters share the last number.
const MOST_ADAPTERS: usize = 256;

pub struct Packet<'a> {
    /// Packets are counted from 1 through all the files. In a single file this is Wireshark's
    /// number.
    pub number: u64,
    /// The time counts from 1970. Some files have no times.
    pub time: Option<Moment>,
    /// This is an index into [`CaptureReader::adapter_names`].
    pub adapter: u16,
    pub link: u16,
    pub bytes: &'a [u8],
    /// The capturing program lost this many packets just before this one.
    pub dropped_before: u64,
}

/// Where a file says that a packet was captured.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Port {
    interface: usize,
    /// A capture on all of a Linux PC's adapters names the adapter in each packet.
    system_index: Option<u32>,
}

struct Adapter {
    port: Port,
    interface: Interface,
    packets: u64,
}

/// A cursor over the packets of one or more files, merged by time. Call [`Self::packet`] and
/// [`Self::advance`] in turn. Afterwards, [`Self::flaws`] tells what could not be read.
pub struct CaptureReader {
    /// These are the files that have not been begun, with their first times, earliest last.
    waiting: Vec<(Moment, PathBuf)>,
    /// Each open file is at a packet, and the first file has the earliest.
    open: Vec<CaptureFile>,
    adapters: Vec<Adapter>,
    /// These are the current packet's section and port, and the adapter that they stand for.
    place: Option<(u64, Port, usize)>,
    number: u64,
    flaws: Vec<Flaw>,
}

fn time_of(file: &CaptureFile) -> Moment {
    file.record.as_ref().and_then(|record| record.time).unwrap_or(Moment::ZERO)
}

impl CaptureReader {
    /// Opens the files and moves to the first packet. The files may be given in any order.
    pub fn open(paths: &[PathBuf]) -> Result<Self> {
        let mut reader = Self {
            waiting: Vec::new(),
            open: Vec::new(),
            adapters: Vec::new(),
            place: None,
            number: 0,
            flaws: Vec::new(),
        };
        if let [path] = paths {
            // A single file is opened only once, so that it may be a pipe.
            reader.open.push(CaptureFile::open(path)?);
        } else {
            for path in paths {
                reader.waiting.push((time_of(&CaptureFile::open(path)?), path.clone()));
            }
            reader.waiting.sort_by(|a, b| b.cmp(a));
            reader.waiting.dedup();
            let missing = super::ring_buffer::missing_files(paths);
            reader.flaws.extend(
                (missing > 0)
                    .then(|| Flaw::hiding_packets(msg!("capture-files-missing", count = missing))),
            );
        }
        reader.choose_file();
        reader.take_packet();
        Ok(reader)
    }

    /// Gives the current packet, or `None` at the end.
    #[inline]
    pub fn packet(&self) -> Option<Packet<'_>> {
        let (file, (.., adapter)) = (self.open.first()?, self.place?);
        let record = file.record.as_ref()?;
        Some(Packet {
            number: self.number,
            time: record.time,
            adapter: adapter as u16,
            link: self.adapters[adapter].interface.link,
            bytes: file.bytes(record),
            dropped_before: record.dropped_before,
        })
    }

    #[inline]
    pub fn advance(&mut self) {
        let Some(file) = self.open.first_mut() else { return };
        file.advance();
        if file.record.is_none() || self.open.len() > 1 || !self.waiting.is_empty() {
            self.choose_file();
        }
        self.take_packet();
    }

    /// Gives the adapters' names, indexed by [`Packet::adapter`].
    pub fn adapter_names(&self) -> Vec<Option<String>> {
        let name = |adapter: &Adapter| match adapter.port.system_index {
            Some(index) => Some(format!("#{index}")),
            None => adapter.interface.name.clone(),
        };
        self.adapters.iter().map(name).collect()
    }

    /// Gives the link type, if every packet so far was of one that cannot be read.
    pub fn unreadable_link(&self) -> Option<u16> {
        let mut links = self.adapters.iter().map(|adapter| adapter.interface.link);
        links.clone().next().filter(|_| !links.any(link::is_known))
    }

    /// Gives what could not be read so far.
    pub fn flaws(&self) -> Vec<Flaw> {
        let unknown =
            self.adapters.iter().filter(|adapter| !link::is_known(adapter.interface.link)).map(
                |adapter| {
                    Flaw::harmless(msg!(
                        "capture-link-skipped",
                        link = adapter.interface.link,
                        count = adapter.packets
                    ))
                },
            );
        self.flaws
            .iter()
            .cloned()
            .chain(self.open.iter().flat_map(CaptureFile::flaws))
            .chain(unknown)
            .collect()
    }

    /// Puts the file with the earliest packet first.
    fn choose_file(&mut self) {
        loop {
            for ended in self.open.extract_if(.., |file| file.record.is_none()) {
                self.flaws.extend(ended.flaws());
                self.place = None;
            }
            if !self.open.is_sorted_by_key(time_of) {
                self.open.sort_by_key(time_of);
                self.place = None;
            }
            let (earliest, has_room) =
                (self.open.first().map(time_of), self.open.len() < MOST_OPEN);
            let due = self
                .waiting
                .pop_if(|(time, _)| has_room && earliest.is_none_or(|earliest| *time < earliest));
            match due.map(|(_, path)| CaptureFile::open(&path)) {
                Some(Ok(file)) => self.open.push(file),
                Some(Err(problem)) => self.flaws.push(Flaw::hiding_packets(problem)),
                None => return,
            }
        }
    }

    /// Numbers the packet that the first file stands at, and finds its adapter.
    #[inline]
    fn take_packet(&mut self) {
        let Some((file, record)) =
            self.open.first().and_then(|file| Some((file, file.record.as_ref()?)))
        else {
            return;
        };
        let interface = file.interface(record);
        let port = Port {
            interface: record.interface,
            system_index: link::system_index(interface.link, file.bytes(record)),
        };
        let adapter = match self.place {
            Some((section, known, adapter)) if (section, known) == (file.section(), port) => {
                adapter
            }
            _ => find_adapter(&mut self.adapters, port, interface),
        };
        self.place = Some((file.section(), port, adapter));
        self.adapters[adapter].packets += 1;
        self.number += 1;
    }
}

/// Gives an adapter's number, and adds the adapter if it is new. Each file of a set describes its
/// adapters anew, so the same description means the same adapter.
fn find_adapter(adapters: &mut Vec<Adapter>, port: Port, interface: &Interface) -> usize {
    let known =
        adapters.iter().position(|adapter| adapter.port == port && adapter.interface == *interface);
    known.unwrap_or_else(|| {
        if adapters.len() < MOST_ADAPTERS {
            adapters.push(Adapter { port, interface: interface.clone(), packets: 0 });
        }
        adapters.len() - 1
    })
}
