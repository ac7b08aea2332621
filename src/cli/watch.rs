//! Commands that keep polling a device, or look at its frames.

use std::time::{Duration, Instant};

use clap::ArgMatches;
use serde_json::{Value, json};

use super::Failure;
use super::arguments::given;
use super::failure::Outcome;
use super::limit::Limit;
use super::memory::{Subject, json_value, with_device};
use super::output::{self, say, tell};
use crate::base::i18n::Result;
use crate::base::runtime::block_on;
use crate::base::text::capitalized;
use crate::online::decode::FrameProtocol;
use crate::online::device::{Learnt, Poller, Step, Url, WriteLog, test_ring_node};
use crate::protocol::url_options::allowance_options;
use crate::protocol::walk::{Decoded, Field};

pub fn watch(call: &ArgMatches) -> Outcome {
    let addresses: Vec<&String> = call.get_many("ADDRESS").into_iter().flatten().collect();
    let subjects = addresses
        .iter()
        .map(|address| Subject::at(call, address, 1))
        .collect::<Result<Vec<_>>>()?;
    subjects.iter().try_for_each(|subject| subject.can_name(subject.at, false))?;
    let every = Duration::from_millis(*given(call, "every"));
    let has_any =
        with_device(call, &subjects[0].url, subjects[0].model, WriteLog::default(), |client| {
            let mut poller = Poller::new(client, subjects.iter().map(|subject| subject.at));
            let (limit, mut due, mut first, mut has_any) =
                (Limit::new(call.get_one("seconds").copied()), Instant::now(), None, false);
            let mut learnt = Learnt::default();
            loop {
                let (values, now) = (block_on(poller.round(client)), Instant::now());
                let first = *first
                    .get_or_insert_with(|| poller.times.iter().min().copied().unwrap_or_default());
                has_any |= values.iter().any(Result::is_ok);
                let is_heard = addresses.iter().zip(values).zip(&poller.times).all(
                    |((address, value), time)| {
                        let time = time.duration_since(first).as_millis() as f64 / 1000.0;
                        output::line(match (value, call.get_flag("json")) {
                            (Ok(datum), true) => json!({
                                "time": time, "address": address, "value": json_value(Some(datum))
                            })
                            .to_string(),
                            (Err(problem), true) => json!({
                                "time": time,
                                "address": address,
                                "value": null,
                                "error": problem.to_string()
                            })
                            .to_string(),
                            (value, false) => format!(
                                "{time:9.3}  {address}  {}",
                                value.map_or_else(
                                    |problem| problem.to_string(),
                                    |datum| datum.to_string()
                                )
                            ),
                        })
                    },
                );
                tell_news(&mut learnt, client.learnt());
                due = (due + every).max(now);
                if !is_heard || !limit.wait_until(due) {
                    return Ok(has_any);
                }
            }
        })?;
    if has_any { Ok(()) } else { Err(Failure::BadNews(None)) }
}

/// Tells what has been learnt since the last round, and the options that would spare the learning.
fn tell_news(told: &mut Learnt, now: Learnt) {
    now.findings.iter().filter(|finding| !told.findings.contains(finding)).for_each(tell);
    let options: Vec<String> = allowance_options(now.allowances).collect();
    if now.allowances != told.allowances && !options.is_empty() {
        tell(msg!("learnt-options", options = options.join("&")));
    }
    *told = now;
}

pub fn test(call: &ArgMatches) -> Outcome {
    let url = Url::parse(given::<String>(call, "URL"))?;
    let report = |step: Step| {
        say(format_args!(
            "{}: {}",
            step.severity.map_or(msg!("ok"), |severity| severity.label()),
            capitalized(&step.text.to_string())
        ));
    };
    let has_passed = match url {
        Url::Flnet { address, .. } => block_on(test_ring_node(address, report)),
        Url::Ethernet(_) => {
            let model = url.model(call.get_one::<String>("model").map(String::as_str))?;
            with_device(call, &url, model, WriteLog::default(), |client| {
                Ok(block_on(client.test_connection(report)))
            })?
        }
    };
    if has_passed { Ok(()) } else { Err(Failure::BadNews(None)) }
}

pub fn decode(call: &ArgMatches) -> Outcome {
    let named = FrameProtocol::named()
        .into_iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(given::<String>(call, "PROTOCOL")));
    let typed: Vec<String> = call.get_many("FRAME").into_iter().flatten().cloned().collect();
    let pasted = named.ok_or_else(|| msg!("request-unfit"))?.1.decode_pasted(&typed.join("\n"))?;
    if call.get_flag("json") {
        let frames: Vec<Value> =
            pasted.frames.iter().map(|frame| frame_json(&frame.decoded)).collect();
        let mut answer = frames[0].clone();
        answer["frames"] = frames.into();
        output::json(&answer);
    } else {
        for (index, Decoded { summary, fields, .. }) in
            pasted.frames.iter().map(|frame| &frame.decoded).enumerate()
        {
            if index > 0 {
                say("");
            }
            match pasted.frames.len() {
                1 => say(summary),
                _ => say(msg!("frame-numbered", number = index + 1, text = summary)),
            }
            output::table(
                &["column-offset", "column-name", "column-live-value"],
                fields.iter().map(|field| {
                    vec![field.bytes.start.to_string(), field.name.clone(), field.value.clone()]
                }),
            );
        }
    }
    match pasted.rest {
        Some(problem) => Err(problem.into()),
        None if pasted.is_damaged() => Err(Failure::BadNews(None)),
        None => Ok(()),
    }
}

fn frame_json(decoded: &Decoded) -> Value {
    let field = |field: &Field| {
        json!({
            "offset": field.bytes.start,
            "length": field.bytes.len(),
            "name": field.name,
            "value": field.value
        })
    };
    json!({
        "summary": decoded.summary, "fields": decoded.fields.iter().map(field).collect::<Vec<_>>()
    })
}
