//! The names that a node gives when it asks to join.

use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS};

use crate::base::i18n::Lang;

/// Ten bytes of ASCII or of the site's legacy encoding, padded with spaces or zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Name(pub [u8; Name::LEN]);

/// The bytes do not say which encoding they are in, so the reader's own is tried first.
fn legacy_encodings() -> [&'static Encoding; 3] {
    match Lang::current() {
        Lang::En | Lang::Ja => [SHIFT_JIS, GBK, BIG5],
        Lang::ZhHans => [GBK, BIG5, SHIFT_JIS],
        Lang::ZhHant => [BIG5, GBK, SHIFT_JIS],
    }
}

/// Encodes text in a legacy encoding. Gives `None` if none of them has all its characters.
pub fn encode_text(text: &str) -> Option<Vec<u8>> {
    let exact = legacy_encodings()
        .into_iter()
        .map(|encoding| encoding.encode(text))
        .find(|(_, _, lossy)| !lossy);
    exact.map(|(bytes, ..)| bytes.into_owned())
}

/// Decodes the bytes up to the first zero, and leaves out control characters.
pub fn decode_text(bytes: &[u8]) -> String {
    let used = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    let decoded = legacy_encodings()
        .into_iter()
        .find_map(|encoding| encoding.decode_without_bom_handling_and_without_replacement(used))
        .unwrap_or_else(|| String::from_utf8_lossy(used));
    decoded.chars().filter(|c| !c.is_control()).collect()
}

fn encode(text: &str) -> Vec<u8> {
    encode_text(text).unwrap_or_else(|| {
        text.chars().map(|c| if c.is_ascii() { c as u8 } else { b'?' }).collect()
    })
}

impl Name {
    pub const LEN: usize = 10;

    /// Keeps as many whole characters of `text` as fit.
    pub fn new(text: &str) -> Self {
        let mut kept: String = text.chars().take(Self::LEN).collect();
        while encode(&kept).len() > Self::LEN {
            kept.pop();
        }
        Self::from_bytes(&encode(&kept))
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self(std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)))
    }

    pub fn text(&self) -> String {
        decode_text(&self.0).trim().to_owned()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    pub name: Name,
    pub vendor: Name,
    pub model: Name,
}

impl Identity {
    pub fn parse(payload: &[u8]) -> Option<Self> {
        match payload.as_chunks().0 {
            [name, vendor, model, ..] => {
                Some(Self { name: Name(*name), vendor: Name(*vendor), model: Name(*model) })
            }
            _ => None,
        }
    }

    pub fn names(&self) -> Vec<u8> {
        [self.name.0, self.vendor.0, self.model.0].concat()
    }

    /// Gives the payload of a participation request or a trigger.
    pub fn emit(&self) -> Vec<u8> {
        [self.names(), vec![0, 0]].concat()
    }
}
