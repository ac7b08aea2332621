//! A simulated FX CPU: its devices, and its answer to each MC command.

use std::collections::HashMap;

use crate::device::fx::{self, Cpu};
use crate::memory::{Address, AddressRange};
use crate::protocol::mc1e::codec::{Device, Reply, Request, abnormal, end};
use crate::protocol::mc1e::devices;
use crate::sim::{Fault, Faults};

pub struct FxCpu {
    cpu: Cpu,
    /// By device code and point. All others are 0.
    points: HashMap<(u32, u32), u16>,
    faults: Faults,
    /// A remote RUN or STOP, which overrides the switch.
    remote: Option<bool>,
}

impl FxCpu {
    pub fn new(cpu: Cpu) -> Self {
        Self { cpu, points: HashMap::new(), faults: Faults::default(), remote: None }
    }

    /// The STOP fault is the CPU's switch, and moving that ends a remote command.
    pub fn set_faults(&mut self, faults: Faults) {
        if std::mem::replace(&mut self.faults, faults).has(Fault::Stop) != faults.has(Fault::Stop) {
            self.remote = None;
        }
    }

    pub fn is_running(&self) -> bool {
        !self.faults.has(Fault::Alarm) && self.remote.unwrap_or(!self.faults.has(Fault::Stop))
    }

    pub fn get(&self, at: Address) -> u16 {
        if at == fx::RUN_MONITOR {
            self.is_running().into()
        } else if at == fx::ERROR {
            self.faults.has(Fault::Alarm).into()
        } else {
            self.points.get(&(at.bank.code, at.number)).copied().unwrap_or(0)
        }
    }

    pub fn set(&mut self, at: Address, point: u16) {
        self.points.insert((at.bank.code, at.number), point);
    }

    pub fn word(&self, at: Address) -> u16 {
        (0..).zip(at.words(1).addresses()).fold(0, |word, (bit, at)| word | self.get(at) << bit)
    }

    pub fn set_word(&mut self, at: Address, word: u16) {
        for (bit, at) in (0..).zip(at.words(1).addresses()) {
            self.set(at, if at.bank.is_bit { word >> bit & 1 } else { word });
        }
    }

    /// The points that `count` units from `device` on stand for, or the end code that refuses them.
    fn locate(&self, request: &Request, device: Device, count: usize) -> Result<AddressRange, u8> {
        let first =
            devices::from_the_wire(device).map_err(|is_known| if is_known { end::START } else { end::DEVICE })?;
        let in_bits = matches!(request, Request::ReadBits(..) | Request::WriteBits(..) | Request::SetBits(_));
        if !self.cpu.has(first) || (in_bits && !first.bank.is_bit) || !(in_bits || first.starts_a_word()) {
            return Err(end::START);
        }
        let range = if in_bits { AddressRange { first, count: count as u32 } } else { first.words(count as u32) };
        let is_whole = range.count.is_multiple_of(first.bank.points_per_number());
        let fits = request.points() <= request.limit(first.bank.is_bit) && range.addresses().all(|at| self.cpu.has(at));
        if is_whole && fits { Ok(range) } else { Err(end::COUNT) }
    }

    pub fn serve(&mut self, request: &Request) -> Reply {
        self.try_serve(request).unwrap_or_else(Reply::refused)
    }

    fn try_serve(&mut self, request: &Request) -> Result<Reply, u8> {
        let block = |first: &Device| self.locate(request, *first, request.points());
        let one = |device: &Device| self.locate(request, *device, 1).map(|range| range.first);
        let word_starts = |range: AddressRange| range.addresses().step_by(range.first.bank.points_per_word() as usize);
        // Every point is checked before any is written.
        let (bits, words): (Vec<_>, Vec<_>) = match request {
            Request::ReadBits(first, _) => {
                return Ok(Reply::Bits(block(first)?.addresses().map(|at| self.get(at) != 0).collect()));
            }
            Request::ReadWords(first, _) => {
                return Ok(Reply::Words(word_starts(block(first)?).map(|at| self.word(at)).collect()));
            }
            Request::WriteBits(first, bits) => {
                (block(first)?.addresses().zip(bits.iter().copied()).collect(), Vec::new())
            }
            Request::WriteWords(first, words) => {
                (Vec::new(), word_starts(block(first)?).zip(words.iter().copied()).collect())
            }
            Request::SetBits(points) => {
                (points.iter().map(|(at, on)| Ok((one(at)?, *on))).collect::<Result<_, u8>>()?, Vec::new())
            }
            Request::SetWords(points) => {
                (Vec::new(), points.iter().map(|(at, word)| Ok((one(at)?, *word))).collect::<Result<_, u8>>()?)
            }
            Request::Run | Request::Stop if self.faults.has(Fault::Alarm) => {
                return Ok(Reply::Refused { end: end::ABNORMAL, abnormal: Some(abnormal::REMOTE) });
            }
            Request::Run | Request::Stop => {
                self.remote = Some(*request == Request::Run);
                return Ok(Reply::Done);
            }
            Request::ReadModel => return self.cpu.model_code().map(Reply::Model).ok_or(end::COMMAND),
            Request::Loopback(data) if data.len() > request.limit(false) => return Err(end::COUNT),
            Request::Loopback(data) => return Ok(Reply::Loopback(data.clone())),
        };
        bits.into_iter().for_each(|(at, on)| self.set(at, on.into()));
        words.into_iter().for_each(|(at, word)| self.set_word(at, word));
        Ok(Reply::Done)
    }
}
