//! An FL-net node's response, in words.

use crate::base::text::hex_units;
use crate::device::services::LINK_FLAGS;
use crate::flnet::NodeSet;
use crate::flnet::observer::status_text;
use crate::flnet::wire::log::{COUNTERS, Log};
use crate::flnet::wire::message::{Message, Service};
use crate::flnet::wire::parameters::{NewParameters, Parameters};
use crate::flnet::wire::{Area, profile};
use crate::memory::Meaning;
use crate::protocol::answer::{Answer, AnswerRow};

const BYTES_IN_A_ROW: usize = 16;

fn dump(address: u32, data: &[u8], unit: usize) -> Vec<AnswerRow> {
    let line = |(index, bytes): (usize, &[u8])| {
        AnswerRow::new(
            format!("{:08X}H", address.wrapping_add((index * BYTES_IN_A_ROW / unit) as u32)),
            hex_units(bytes, unit),
        )
    };
    data.chunks(BYTES_IN_A_ROW).enumerate().map(line).collect()
}

pub fn new_parameters(new: &NewParameters) -> String {
    let areas = new.areas.iter().flat_map(|areas| {
        Area::BOTH.map(|area| {
            t!("area-is", area = area.number(), words = areas[area.index()].to_string())
        })
    });
    areas
        .chain(new.name.map(|name| format!("{}: {}", t!("setting-name"), name.text())))
        .collect::<Vec<_>>()
        .join("; ")
}

fn parameters(Parameters { identity, announced, cycles }: Parameters) -> Vec<AnswerRow> {
    let params = announced.params;
    let ms = |value: u16| Meaning::Count("unit-ms").plain(&[value]);
    let rows = [
        ("setting-name", identity.name.text()),
        ("setting-vendor", identity.vendor.text()),
        ("column-model", identity.model.text()),
        ("area-1", params.areas[0].to_string()),
        ("area-2", params.areas[1].to_string()),
        ("setting-watchdog", ms(params.watchdog_ms.into())),
        ("setting-interval", Meaning::Interval.plain(&[params.frame_interval.into()])),
        ("field-link", LINK_FLAGS.plain(&[announced.link.0.into()])),
        ("field-upper", status_text(announced.upper)),
        ("field-allowed-cycle", ms(announced.allowed_cycle_ms)),
        ("field-cycle-now", ms(cycles.now)),
        ("field-cycle-max", ms(cycles.max)),
        ("field-cycle-min", ms(cycles.min)),
    ];
    rows.into_iter().map(|(label, value)| AnswerRow::new(t!(label), value)).collect()
}

fn profile(data: &[u8]) -> Option<Vec<AnswerRow>> {
    let named = |(name, value): (String, String)| {
        let label = match name.as_str() {
            "COMVER" => "profile-version",
            "ID" => "profile-id",
            "REV" => "profile-revision",
            "REVDATE" => "profile-date",
            "DVCATEGORY" => "profile-category",
            "VENDOR" => "setting-vendor",
            "DVMODEL" => "column-model",
            _ => return AnswerRow::new(name, value),
        };
        AnswerRow::new(format!("{} ({name})", t!(label)), value.trim().to_owned())
    };
    Some(profile::entries(data).into_iter().map(named).collect::<Vec<_>>())
        .filter(|rows| !rows.is_empty())
}

/// Lists a node's log. The counters of trouble that are not 0 come first.
fn log(log: &Log) -> Vec<AnswerRow> {
    let counter = |(counter, label, counts_trouble)| AnswerRow {
        is_trouble: counts_trouble && log.get(counter) > 0,
        ..AnswerRow::new(t!(label), log.get(counter).to_string())
    };
    let mut rows: Vec<AnswerRow> = COUNTERS.map(counter).into();
    rows.push(AnswerRow::new(
        t!("field-members"),
        NodeSet::from_words(0, log.members()).to_string(),
    ));
    rows.sort_by_key(|row| !row.is_trouble);
    rows
}

/// Puts a response into words, or gives `None` if it is not what the request calls for.
pub fn decode(request: &Message, response: &Message) -> Option<Answer> {
    let (service, data) = (request.service()?, &response.data[..]);
    let rows = match service {
        Service::ReadParameters => parameters(Parameters::parse(data)?),
        Service::ReadProfile => profile(data)?,
        Service::ReadLog => log(&Log::parse(data)?),
        Service::Echo => {
            let summary = msg!(
                if data == request.data { "echo-same" } else { "echo-differs" },
                bytes = data.len()
            );
            return Some(Answer { summary, rows: dump(0, data, 1) });
        }
        Service::ReadWords | Service::ReadBytes => {
            let unit = service.unit()?;
            dump(request.address, data.get(..usize::from(request.size) * unit)?, unit)
        }
        Service::Transparent => dump(0, data, 1),
        _ => return Some(Answer::done()),
    };
    Some(Answer { summary: msg!("answer-read", bytes = data.len()), rows })
}
