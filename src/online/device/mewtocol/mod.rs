//! Reaches an FP CPU by MEWTOCOL.

mod dat;
mod frames;
mod text;

pub(super) use dat::DatClient;
pub(super) use text::ComClient;

use crate::base::i18n::Msg;
use crate::device::fp7::FP7;

fn refusal(number: u8) -> Msg {
    super::refusal(&FP7, &format!("{number:02}"))
}
