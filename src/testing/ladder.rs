//! A small interpreter for the instructions of Cellnet's ladders. It runs the list file, so that
//! the file's layout is tested too.

use std::collections::HashMap;

use crate::base::text::parse_number;
use crate::device::program::Program;
use crate::exchange::list_file;
use crate::memory::{Address, Bank};

/// The buffer memory that FROM and TO reach.
pub trait Module {
    fn read(&mut self, unit: u32, word: u32) -> u16;
    fn write(&mut self, unit: u32, word: u32, value: u16);
}

pub struct Plc {
    banks: &'static [Bank],
    /// Each instruction is its mnemonic and its operands.
    instructions: Vec<Vec<String>>,
    memory: HashMap<(u32, u32), u16>,
    /// Each edge contact remembers its device's state in the scan before.
    earlier: HashMap<usize, bool>,
}

fn constant(operand: &str) -> Option<u32> {
    parse_number(operand).filter(|_| operand.starts_with(['K', 'H'])).map(|number| number as u32)
}

impl Plc {
    pub fn new(program: &Program, banks: &'static [Bank]) -> Self {
        let bytes = list_file::write("Test", program);
        let (text, mut instructions) =
            (encoding_rs::UTF_16LE.decode(&bytes).0, Vec::<Vec<String>>::new());
        for row in text.split_terminator("\r\n").skip(3) {
            let fields: Vec<String> =
                row.split('\t').map(|field| field.trim_matches('"').to_owned()).collect();
            assert_eq!(fields.len(), 7, "{row}");
            if !fields[2].is_empty() {
                instructions.push(vec![fields[2].clone()]);
            }
            if !fields[3].is_empty() {
                instructions.last_mut().unwrap().push(fields[3].clone());
            }
        }
        assert_eq!(instructions.pop().unwrap(), ["END"]);
        Self { banks, instructions, memory: HashMap::new(), earlier: HashMap::new() }
    }

    /// Gives the points of an operand's word with this index: one register, or sixteen relays.
    fn points(&self, operand: &str, index: u32) -> Vec<(u32, u32)> {
        let (device, count) =
            operand.strip_prefix("K4").map_or((operand, 1), |device| (device, 16));
        let first =
            Address::parse(self.banks, device).unwrap_or_else(|_| panic!("no device: {operand}"));
        assert!(first.bank.is_bit || count == 1, "{operand}");
        (0..count).map(|point| (first.bank.code, first.number + index * count + point)).collect()
    }

    fn word(&self, operand: &str, index: u32) -> u16 {
        constant(operand).map(|number| number as u16).unwrap_or_else(|| {
            let points = self.points(operand, index).into_iter().rev();
            points.fold(0, |word, point| word << 1 | self.memory.get(&point).copied().unwrap_or(0))
        })
    }

    fn set_word(&mut self, operand: &str, index: u32, value: u16) {
        match self.points(operand, index)[..] {
            [register] => drop(self.memory.insert(register, value)),
            ref relays => {
                self.memory
                    .extend((0..).zip(relays).map(|(bit, &relay)| (relay, value >> bit & 1)));
            }
        }
    }

    pub fn get(&self, device: &str) -> u16 {
        self.word(device, 0)
    }

    pub fn set(&mut self, device: &str, value: u16) {
        self.set_word(device, 0, value);
    }

    pub fn scan(&mut self, module: &mut dyn Module) {
        let mut is_live = false;
        for (step, instruction) in self.instructions.clone().iter().enumerate() {
            let words: Vec<&str> = instruction.iter().map(String::as_str).collect();
            let number = |operand: &str| constant(operand).unwrap();
            let contact = ["LD", "AND", "AN", "OR"]
                .into_iter()
                .find_map(|joint| Some((joint, words[0].strip_prefix(joint)?)));
            if let Some((joint, kind)) = contact {
                let value = self.get(words[1]);
                let was_on = self.earlier.insert(step, value == 1).unwrap_or(false);
                let conducts = match kind {
                    "" => value == 1,
                    "I" => value == 0,
                    "P" => value == 1 && !was_on,
                    "F" => value == 0 && was_on,
                    "=" => value == self.get(words[2]),
                    "<>" => value != self.get(words[2]),
                    _ => panic!("unknown contact: {words:?}"),
                };
                is_live = match joint {
                    "LD" => conducts,
                    "OR" => is_live || conducts,
                    _ => is_live && conducts,
                };
                continue;
            }
            match words[..] {
                ["OUT", relay] => self.set(relay, is_live.into()),
                _ if !is_live => {}
                ["SET", relay] => self.set(relay, 1),
                ["RST", relay] => self.set(relay, 0),
                ["INC", register] => self.set(register, self.get(register).wrapping_add(1)),
                ["MOV", from, to] => self.set(to, self.get(from)),
                ["FROM", unit, first, to, count] => {
                    (0..number(count)).for_each(|index| {
                        self.set_word(to, index, module.read(number(unit), number(first) + index));
                    });
                }
                ["TO", unit, first, from, count] => {
                    (0..number(count)).for_each(|index| {
                        module.write(number(unit), number(first) + index, self.word(from, index));
                    });
                }
                ["DTO", unit, first, value, "K1"] => {
                    (0..2).for_each(|half| {
                        module.write(
                            number(unit),
                            number(first) + half,
                            (number(value) >> (16 * half)) as u16,
                        );
                    });
                }
                _ => panic!("unknown instruction: {words:?}"),
            }
        }
    }
}
