//! Reaches an FP CPU by MEWTOCOL.

mod dat;
mod frames;
mod text;

pub(super) use dat::DatClient;
pub(super) use text::ComClient;

use crate::device::fp7::FP7;
use crate::i18n::Msg;

fn refusal(number: u8) -> Msg {
    super::refusal(&FP7, &format!("{number:02}"))
}
