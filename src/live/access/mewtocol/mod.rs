//! Reaches an FP CPU by MEWTOCOL.

mod dat;
mod frames;
mod text;

pub(super) use dat::DatLine;
pub(super) use text::TextLine;

use crate::device::fp7::FP7;
use crate::i18n::Msg;

fn refusal(number: u8) -> Msg {
    super::refusal(&FP7, &format!("{number:02}"))
}
