//! The device profile: names and values in ASN.1 BER, big-endian.

const INTEGER: u8 = 0x02;
const PRINTABLE: u8 = 0x13;
const SEQUENCE: u8 = 0x30;
const CONSTRUCTED: u8 = 0x20;

/// The system parameters that differ between products.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    /// The date is given as year, month and day.
    pub revised: (u16, u8, u8),
    pub category: &'static str,
    pub vendor: String,
    pub model: String,
}

/// Ten-byte names keep every content under 128 bytes, so the short form of length is enough.
fn element(tag: u8, content: &[u8]) -> Vec<u8> {
    [&[tag, content.len() as u8], content].concat()
}

impl Profile {
    pub fn emit(&self) -> Vec<u8> {
        let text =
            |text: &str| element(PRINTABLE, text.replace(|c: char| !c.is_ascii(), "?").as_bytes());
        let (year, month, day) = self.revised;
        let date = [
            element(INTEGER, &year.to_be_bytes()),
            element(INTEGER, &[month]),
            element(INTEGER, &[day]),
        ];
        let entries = [
            ("COMVER", element(INTEGER, &[1])),
            ("ID", text("SYSPARA")),
            ("REV", element(INTEGER, &[0])),
            ("REVDATE", element(SEQUENCE, &date.concat())),
            ("DVCATEGORY", text(self.category)),
            ("VENDOR", text(&self.vendor)),
            ("DVMODEL", text(&self.model)),
        ];
        let content: Vec<u8> =
            entries.into_iter().flat_map(|(name, value)| [text(name), value].concat()).collect();
        element(SEQUENCE, &element(SEQUENCE, &content))
    }
}

/// Reads the next primitive element. A sequence is entered whatever length it states, as one manual
/// prints them wrong.
fn primitive<'a>(rest: &mut &'a [u8]) -> Option<(u8, &'a [u8])> {
    loop {
        let (&[tag, first], after) = rest.split_first_chunk()?;
        let (long, after) =
            after.split_at_checked(if first < 0x80 { 0 } else { usize::from(first & 0x7F) })?;
        let length = long
            .iter()
            .fold(0usize, |sum, &byte| sum.saturating_mul(256).saturating_add(byte.into()));
        let length = if first < 0x80 { first.into() } else { length };
        let content;
        (content, *rest) =
            after.split_at_checked(if tag & CONSTRUCTED == 0 { length } else { 0 })?;
        if tag & CONSTRUCTED == 0 && tag != 0 {
            return Some((tag, content));
        }
    }
}

/// Gives each name with its value, as far as the bytes can be read. Numbers in a row, as in a date,
/// are one value.
pub fn entries(mut bytes: &[u8]) -> Vec<(String, String)> {
    let mut entries: Vec<(String, String)> = Vec::new();
    let mut awaits_value = false;
    while let Some((tag, content)) = primitive(&mut bytes) {
        let number = content.iter().fold(0u64, |sum, &byte| sum << 8 | u64::from(byte));
        let text = if tag == INTEGER { number.to_string() } else { super::decode_text(content) };
        match entries.last_mut() {
            Some((_, value)) if std::mem::take(&mut awaits_value) => *value = text,
            Some((_, value)) if tag == INTEGER => value.push_str(&format!("-{number:02}")),
            _ => {
                entries.push((text, String::new()));
                awaits_value = true;
            }
        }
    }
    entries
}
