//! Reads a capture packet by packet, in the same memory whatever its size.

use std::fs::File;
use std::io::{Chain, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};

use pcap_file::pcap::PcapReader;
use pcap_file::pcapng::blocks::interface_description::{InterfaceDescriptionBlock, InterfaceDescriptionOption};
use pcap_file::pcapng::{Block, PcapNgReader};
use pcap_file::{DataLink, PcapError, TsResolution};

use super::link::{self, Content};
use crate::files::read_error;
use crate::i18n::{Msg, Result};
use crate::ring::{Micros, SECOND};

const PCAPNG_MAGIC: [u8; 4] = [0x0A, 0x0D, 0x0D, 0x0A];
/// The year 2500. A later time is damage, and would overflow sums of times.
const LATEST: u128 = 16_725_225_600 * SECOND as u128;

type Bytes = Chain<Cursor<[u8; 4]>, File>;

enum Format {
    Pcap(PcapReader<Bytes>),
    /// With each interface's link type and time units in a second.
    PcapNg(PcapNgReader<Bytes>, Vec<(DataLink, u128)>),
}

pub struct Packet {
    /// Since 1970.
    pub time: Micros,
    pub content: Content,
    pub bytes: Vec<u8>,
    link: DataLink,
}

impl Packet {
    pub fn segment(&self) -> Option<link::Segment<'_>> {
        link::segment(self.link, &self.bytes)
    }

    fn fill(&mut self, time: u128, link: DataLink, bytes: &[u8]) {
        (self.time, self.content) = (time.min(LATEST) as Micros, link::unwrap(link, bytes));
        self.link = link;
        self.bytes.clear();
        self.bytes.extend_from_slice(bytes);
    }
}

pub struct CaptureReader {
    path: PathBuf,
    format: Format,
    packet: Packet,
    packets: u64,
    ended: bool,
    /// Why reading ended before the file did.
    pub damage: Option<Msg>,
}

impl CaptureReader {
    /// Stands at the first packet.
    pub fn open(path: &Path) -> Result<Self> {
        let mut file = File::open(path).map_err(|error| read_error(path, &error))?;
        let mut magic = [0; 4];
        match file.read_exact(&mut magic) {
            Err(error) if error.kind() != ErrorKind::UnexpectedEof => return Err(read_error(path, &error)),
            _ => {}
        }
        let bytes = Cursor::new(magic).chain(file);
        let format = if magic == PCAPNG_MAGIC {
            PcapNgReader::new(bytes).map(|reader| Format::PcapNg(reader, Vec::new()))
        } else {
            PcapReader::new(bytes).map(Format::Pcap)
        };
        let format = format.map_err(|_| msg!("not-a-capture", path = path))?;
        let packet = Packet { time: 0, content: Content::Other(None), bytes: Vec::new(), link: DataLink::RAW };
        let mut reader = Self { path: path.to_owned(), format, packet, packets: 0, ended: false, damage: None };
        reader.advance();
        let links = match &reader.format {
            Format::Pcap(pcap) => vec![pcap.header().datalink],
            Format::PcapNg(_, interfaces) => interfaces.iter().map(|(link, _)| *link).collect(),
        };
        match links.first() {
            Some(&first) if !links.iter().any(|&link| link::is_known(link)) => {
                Err(msg!("capture-link", path = path, link = u32::from(first)))
            }
            _ => Ok(reader),
        }
    }

    /// `None` at the end.
    pub fn packet(&self) -> Option<&Packet> {
        (!self.ended).then_some(&self.packet)
    }

    pub fn advance(&mut self) {
        if self.ended {
            return;
        }
        match self.read() {
            Some(Ok(())) => self.packets += 1,
            outcome => {
                self.ended = true;
                self.damage = outcome.and_then(Result::err).map(|error| match error {
                    PcapError::IoError(error) if error.kind() != ErrorKind::UnexpectedEof => {
                        read_error(&self.path, &error)
                    }
                    _ => msg!("capture-cut", path = &self.path, packets = self.packets),
                });
            }
        }
    }

    fn read(&mut self) -> Option<Result<(), PcapError>> {
        match &mut self.format {
            Format::Pcap(reader) => {
                let header = reader.header();
                let per_micro = if header.ts_resolution == TsResolution::NanoSecond { 1000 } else { 1 };
                // Raw, because the checked form refuses a packet that was longer than the snap length.
                let raw = reader.next_raw_packet()?;
                Some(raw.map(|raw| {
                    self.packet.fill(
                        (u64::from(raw.ts_sec) * SECOND + u64::from(raw.ts_frac / per_micro)).into(),
                        header.datalink,
                        &raw.data,
                    )
                }))
            }
            Format::PcapNg(reader, interfaces) => loop {
                match reader.next_block()? {
                    Err(error) => return Some(Err(error)),
                    Ok(Block::SectionHeader(_)) => interfaces.clear(),
                    Ok(Block::InterfaceDescription(interface)) => {
                        interfaces.push((interface.linktype, units_in_a_second(&interface)))
                    }
                    Ok(Block::EnhancedPacket(block)) => {
                        let interface = interfaces
                            .get(block.interface_id as usize)
                            .ok_or(PcapError::InvalidInterfaceId(block.interface_id));
                        // The crate hands over the file's count of units as if they were nanoseconds.
                        return Some(interface.map(|&(link, units)| {
                            self.packet.fill(block.timestamp.as_nanos() * u128::from(SECOND) / units, link, &block.data)
                        }));
                    }
                    Ok(_) => {}
                }
            },
        }
    }
}

fn units_in_a_second(interface: &InterfaceDescriptionBlock) -> u128 {
    let resolution = interface.options.iter().find_map(|option| match option {
        InterfaceDescriptionOption::IfTsResol(resolution) => Some(*resolution),
        _ => None,
    });
    let resolution = resolution.unwrap_or(6);
    (if resolution & 0x80 == 0 { 10_u128 } else { 2 }).saturating_pow((resolution & 0x7F).into())
}
