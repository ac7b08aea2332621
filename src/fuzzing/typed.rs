//! Text that a user types or pastes.

use super::DEMO;
use crate::device::{Sheet, explain_all, models};
use crate::exchange::backup;
use crate::flnet::NodeSet;
use crate::history::http;
use crate::memory::{Format, Selection};
use crate::net::Subnet;
use crate::online::decode::FrameProtocol;
use crate::online::device::{RawCommand, Url};
use crate::online::scan::{Block, parse_ports};
use crate::online::traffic::filter::Filter;
use crate::project::catalogue::Catalogue;
use crate::project::rule::Rule;
use crate::project::trigger::{Trigger, TriggerKind};

thread_local!(static CATALOGUE: Catalogue = DEMO.with(|demo| Catalogue::of(demo.clone().into())));

/// Parses the input as an address, a dump, a command, a trigger, or any of the shorter things that
/// are typed. Its first two bytes choose which.
pub fn addresses(input: &[u8]) {
    let Some((&[kind, choice], input)) = input.split_first_chunk() else { return };
    let (text, place) = (String::from_utf8_lossy(input), usize::from(choice));
    let format = Format::ALL[usize::from(kind / 8) % Format::ALL.len()];
    let model = models().nth(place % models().count()).expect("there are models");
    match kind % 5 {
        0 => {
            let Some(map) = model.memory() else { return };
            let selections = [
                Selection::parse(map, &text, Some(format), choice.into()),
                Selection::parse_span(map, &text, None),
            ];
            selections
                .into_iter()
                .flatten()
                .for_each(|at| drop((at.span_label(), at.range().to_string())));
            backup::parse_range(map, &text).ok();
        }
        1 => _ = model.dump_reader().map(|read| read(&Sheet::new(model), &text, kind < 128)),
        2 => {
            let (_, protocol) =
                FrameProtocol::named().into_iter().cycle().nth(place).expect("there are protocols");
            protocol.decode_pasted(&text).ok();
            if let FrameProtocol::Lan(protocol) = protocol {
                RawCommand::parse(protocol, &text).ok();
            }
        }
        3 => trigger(TriggerKind::ALL[place % TriggerKind::ALL.len()], &text),
        _ => {
            drop((format.encode(&[text.to_string()]), Url::parse(&text), explain_all(&text)));
            drop((NodeSet::parse(&text), Subnet::parse(&text), http::parse_address(&text)));
            drop((Block::parse(&text), parse_ports(&text), Filter::parse(&text)));
        }
    }
}

/// The text has a line for each of the trigger's columns.
fn trigger(kind: TriggerKind, text: &str) {
    let mut lines = text.lines();
    let [signal, value, answer, answer_value, ms] =
        std::array::from_fn(|_| lines.next().unwrap_or_default().to_owned());
    let trigger = Trigger { kind, signal, value, answer, answer_value, ms, ..Trigger::default() };
    if let Ok(rule) = CATALOGUE.with(|catalogue| Rule::of(&trigger, catalogue)) {
        rule.message(1).to_string();
    }
}
