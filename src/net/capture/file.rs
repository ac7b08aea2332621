//! One capture file, in whichever format.

use std::fs::File;
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use super::flaw::Flaw;
use super::input::{Input, Stop};
use super::pcap::Pcap;
use super::pcapng::PcapNg;
use super::record::{Interface, Record};
use crate::base::files::read_error;
use crate::base::i18n::Result;

const GZIP: &[u8] = &[0x1F, 0x8B];
/// Files in formats that Wireshark reads and can convert begin with these bytes.
const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"GMBU", "Microsoft Network Monitor"),
    (b"RTSS", "Microsoft Network Monitor"),
    (b"snoop\0", "snoop"),
    (b"XCP\0", "NetXRay"),
    (b"\x7Fver", "OmniPeek"),
    (&[0x28, 0xB5, 0x2F, 0xFD], "Zstandard"),
    (&[0x04, 0x22, 0x4D, 0x18], "LZ4"),
];

enum Format {
    Pcap(Pcap),
    PcapNg(PcapNg),
}

pub struct CaptureFile {
    pub path: PathBuf,
    input: Input,
    format: Format,
    /// This is the current packet, or `None` at the end.
    pub record: Option<Record>,
    packets: u64,
    stop: Option<Stop>,
}

impl CaptureFile {
    /// Opens the file and moves to its first packet.
    pub fn open(path: &Path) -> Result<Self> {
        let mut input = Input::new(File::open(path).map_err(|error| read_error(path, &error))?);
        if let Err(Stop::Failed(error)) = input.peek(1) {
            return Err(read_error(path, &error));
        }
        if begins_with(&mut input, GZIP) {
            input = Input::new(MultiGzDecoder::new(input.into_rest()));
        }
        let format = PcapNg::open(&mut input)
            .map(Format::PcapNg)
            .or_else(|| Pcap::open(&mut input).map(Format::Pcap));
        let Some(format) = format else {
            return Err(
                match OTHER_FORMATS.iter().find(|(magic, _)| begins_with(&mut input, magic)) {
                    Some((_, name)) => msg!("capture-other-format", path = path, format = *name),
                    None => msg!("not-a-capture", path = path),
                },
            );
        };
        let mut file =
            Self { path: path.to_owned(), input, format, record: None, packets: 0, stop: None };
        file.advance();
        Ok(file)
    }

    #[inline]
    pub fn advance(&mut self) {
        let keep_stop = |stop: Stop| {
            self.stop = Some(stop);
            None
        };
        // Each arm stores its own record, as merging the two results first costs a slow copy.
        match &mut self.format {
            Format::Pcap(pcap) => {
                self.record = pcap.next(&mut self.input).unwrap_or_else(keep_stop);
            }
            Format::PcapNg(pcapng) => {
                self.record = pcapng.next(&mut self.input).unwrap_or_else(keep_stop);
            }
        }
        self.packets += u64::from(self.record.is_some());
    }

    #[inline]
    pub fn bytes(&self, record: &Record) -> &[u8] {
        self.input.bytes(record.bytes.clone())
    }

    pub fn interface(&self, record: &Record) -> &Interface {
        match &self.format {
            Format::Pcap(pcap) => &pcap.interface,
            Format::PcapNg(pcapng) => pcapng.interface(record.interface),
        }
    }

    /// Gives a count of the file's sections. Interface numbers keep their meaning while this stays
    /// the same.
    #[inline]
    pub fn section(&self) -> u64 {
        match &self.format {
            Format::Pcap(_) => 0,
            Format::PcapNg(pcapng) => pcapng.sections,
        }
    }

    /// Gives what could not be read of the file so far.
    pub fn flaws(&self) -> Vec<Flaw> {
        let (path, packets) = (&self.path, self.packets);
        let mut flaws = Vec::from_iter(self.stop.as_ref().map(|stop| match stop {
            Stop::CutShort => Flaw::harmless(msg!("capture-cut", path = path, packets = packets)),
            Stop::Damaged => {
                Flaw::hiding_packets(msg!("capture-damaged", path = path, packets = packets))
            }
            Stop::Failed(error) => Flaw::hiding_packets(read_error(path, error)),
        }));
        if let Format::PcapNg(pcapng) = &self.format {
            flaws.extend(pcapng.skipped.iter().map(|(kind, &count)| {
                Flaw::harmless(msg!(
                    "capture-skipped",
                    path = path,
                    kind = format!("{kind:08X}H"),
                    count = count
                ))
            }));
            if pcapng.dropped > 0 {
                flaws.push(Flaw::harmless(msg!(
                    "capture-dropped",
                    path = path,
                    count = pcapng.dropped
                )));
            }
        }
        flaws
    }
}

fn begins_with(input: &mut Input, magic: &[u8]) -> bool {
    input.peek(magic.len()).is_ok_and(|place| input.bytes(place) == magic)
}
