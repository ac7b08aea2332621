//! What is known of MEWTOCOL7's commands: the status read. The fields of MMRD and MMWT are not.

use super::Status;
use super::fields::Fields;

pub const STATUS_READ: &str = "30STRD00";
const FP7_SERIES: &str = "07";

/// Gives a command's two-digit code and four-letter name, which its reply repeats.
pub fn name(text: &str) -> Option<&str> {
    text.get(..6).filter(|name| {
        name.bytes().enumerate().all(|(at, byte)| {
            if at < 2 { byte.is_ascii_hexdigit() } else { byte.is_ascii_uppercase() }
        })
    })
}

pub fn only_reads(text: &str) -> bool {
    text == STATUS_READ || text.starts_with("00MMRD")
}

/// Parses a status reply from its `$` on. The byte order of the diagnosis is unconfirmed. It is
/// read high byte first, as the versions are.
pub fn parse_status(text: &str) -> Option<Status> {
    let fields = &mut Fields(text.strip_prefix("$30STRD00")?);
    let (_series, model, _order_code) = (fields.byte()?, fields.byte()?, fields.take(4)?);
    let (version, _other_versions) = (fields.number(4, 16)? as u16, fields.take(8)?);
    Some(Status {
        model,
        version,
        mode: fields.byte()?,
        errors: fields.byte()?,
        diagnosis: fields.number(4, 16)? as u16,
    })
}

/// Gives the text of a status reply, as far as its fields are known.
pub fn status_text(Status { model, version, mode, errors, diagnosis }: Status) -> String {
    let versions = format!("{version:04X}").repeat(3);
    format!(
        "${STATUS_READ}{FP7_SERIES}{model:02X}0000{versions}{mode:02X}{errors:02X}{diagnosis:04X}"
    )
}
