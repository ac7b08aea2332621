//! A recorded history, which may be damaged or come from anywhere.

use std::ops::Range;

use super::as_file;
use crate::base::i18n::Result;
use crate::base::time::{MINUTE, Moment};
use crate::history::signals::{Lanes, Log, Logs, Piece, before};
use crate::history::store::{DATABASE, Filter, Reader};
use crate::project::Project;
use crate::project::catalogue::Catalogue;

thread_local!(static BLANK: Catalogue = Catalogue::of(Project::blank().into()));

/// Reads the input as the records of a store's signals.
pub fn signal_log(input: &[u8]) {
    let (start, end) = (Moment::after_zero(1000), Moment::after_zero(2000));
    let log = Log::of_pieces([Piece { start, end, is_key: true, bytes: input.to_vec() }.into()]);
    log.packet_at(end);
    BLANK.with(|catalogue| {
        draw(&Logs([(catalogue.project.networks[0].id, log)].into()), catalogue, start..end);
    });
}

fn draw(logs: &Logs, catalogue: &Catalogue, times: Range<Moment>) {
    let probes =
        ["A1:0.0", "A1:1", "A2:0 f32", "A2:2 i64"].map(|typed| catalogue.find(typed, None));
    for lane in Lanes::of(probes.into_iter().flatten(), logs).lanes {
        drop((lane.outline(times.clone(), 20), lane.legend(lane.scale(times.clone()))));
    }
    before::changes(logs, catalogue, times);
}

/// Opens the input as a store's database, and asks it all that the window does.
pub fn store(input: &[u8]) {
    as_file(DATABASE, input, |path| {
        _ = Reader::open(path, Moment::ZERO).and_then(|reader| browse(&reader));
    });
}

fn browse(reader: &Reader) -> Result<()> {
    reader.overview()?.summary().to_string();
    let incidents = reader.incidents(&Filter::default(), 10)?;
    incidents.iter().for_each(|incident| drop((incident.cells(), incident.json(None))));
    if let Some(incident) = incidents.last() {
        let excerpt = reader.excerpt(incident.start, [MINUTE; 2], None)?;
        draw(&excerpt.logs, &Catalogue::of(excerpt.project), excerpt.times);
    }
    Ok(())
}
