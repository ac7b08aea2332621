//! Auto refresh: which CPU devices mirror the module's memory, in the rows that GX Configurator-FL
//! asks for.

use super::cpu::refreshable;
use super::refresh_settings::{BASE, OTHERS, OWN, STATUS};
use super::{buffer, cpu_model};
use crate::base::i18n::Msg;
use crate::base::text::excerpt;
use crate::device::flnet::{Areas, Station};
use crate::device::plc_view::{PlcView, Start, Stretch};
use crate::device::services::{Mirror, virtual_word};
use crate::device::{Figure, Setting, Sheet, SheetFinding};
use crate::flnet::wire::{Area, Span};
use crate::memory::{Address, AddressRange};

pub struct RefreshRow {
    pub title: Msg,
    /// This is `None` for status data.
    pub area: Option<Area>,
    /// These words of the area, or of the status data, are transferred.
    pub span: Span,
    /// The row begins at this word of buffer memory.
    pub buffer: u32,
    pub device: Address,
    pub is_to_module: bool,
    /// The device follows from this setting.
    pub key: &'static str,
}

impl RefreshRow {
    pub fn devices(&self) -> AddressRange {
        self.device.words(self.span.size.into())
    }
}

fn usable(sheet: &Sheet, setting: &Setting) -> Option<Address> {
    refreshable(sheet.get(setting.key).text())
}

/// Makes a row of cyclic data. It lies at the device of `setting`, or else at its distance from
/// the area's base device.
fn cyclic_row(
    sheet: &Sheet,
    area: Area,
    span: Span,
    setting: &Setting,
    title: Msg,
) -> Option<RefreshRow> {
    let base = &BASE[area.index()];
    let (device, key) = match sheet.get(setting.key).text().trim() {
        "" => (usable(sheet, base)?.plus_words(span.start.into()), base.key),
        _ => (usable(sheet, setting)?, setting.key),
    };
    let buffer = buffer::AREAS[area.index()] + u32::from(span.start);
    Some(RefreshRow { title, area: Some(area), span, buffer, device, is_to_module: false, key })
}

pub fn own_row(sheet: &Sheet, area: Area, span: Span) -> Option<RefreshRow> {
    let row = cyclic_row(
        sheet,
        area,
        span,
        &OWN[area.index()],
        msg!("refresh-own", area = area.number()),
    )?;
    Some(RefreshRow { is_to_module: true, ..row })
}

/// Gives the words of an area's two rows for other nodes. Left to itself, each row takes the next
/// side of the node's own words on which others lie, or else what the row before has left over.
fn others_spans(sheet: &Sheet, area: Area, own: Option<Span>, ring: &[Areas]) -> [Option<Span>; 2] {
    let (own_start, own_end) = own.map_or((0, 0), |span| (span.start.into(), span.end()));
    let hull = |side: Span| {
        let spans = ring.iter().filter_map(|areas| areas[area.index()]?.overlap(side));
        spans.reduce(|a, b| Span::between(a.start.min(b.start).into(), a.end().max(b.end())))
    };
    let sides = [Span::between(0, own_start), Span::between(own_end, area.words())];
    let mut open: Vec<Span> = sides.into_iter().filter_map(hull).collect();
    OTHERS[area.index()].each_ref().map(|row| {
        let [offset, words] = [&row.offset, &row.words]
            .map(|setting| sheet.valid_number(setting.key).map(|number| number as u32));
        let place = open.iter().position(|side| offset.is_none_or(|offset| offset < side.end()));
        let side = place.map(|place| open.remove(place));
        let start = offset.or(side.map(|side| side.start.into()))?;
        let end = words.map(|words| start + words).or(side.map(Span::end))?;
        let rest = side
            .filter(|_| end > start)
            .map(|side| Span::between(end.max(side.start.into()), side.end()));
        open.extend(rest.filter(|rest| !rest.is_empty()));
        Some(Span::between(start, end)).filter(|span| !span.is_empty())
    })
}

/// Gives the rows that have a device. `ring` holds the other nodes' areas, and may hold its own.
pub fn rows(sheet: &Sheet, ring: &[Areas]) -> Vec<RefreshRow> {
    let status = STATUS.iter().filter_map(|row| {
        Some(RefreshRow {
            device: usable(sheet, &row.device)?,
            title: row.device.title(),
            area: None,
            span: Span::new(0, row.words),
            buffer: row.first,
            is_to_module: row.is_to_module,
            key: row.device.key,
        })
    });
    let (mut rows, station): (Vec<RefreshRow>, _) = (status.collect(), Station::of(sheet));
    for area in Area::BOTH {
        let own = station.and_then(|station| station.span(area)).filter(|span| span.fits(area));
        rows.extend(own.and_then(|span| own_row(sheet, area, span)));
        for (span, row) in
            others_spans(sheet, area, own, ring).into_iter().zip(&OTHERS[area.index()])
        {
            let title = msg!("refresh-others", area = area.number(), number = row.device.item);
            rows.extend(span.and_then(|span| cyclic_row(sheet, area, span, &row.device, title)));
        }
    }
    rows
}

fn cyclic_rows(sheet: &Sheet, ring: &[Areas]) -> impl Iterator<Item = (Area, RefreshRow)> {
    rows(sheet, ring)
        .into_iter()
        .filter_map(|row| Some((row.area.filter(|&area| row.span.fits(area))?, row)))
}

pub fn mirrors(sheet: &Sheet, ring: &[Areas]) -> Vec<Mirror> {
    let mirror = |(area, row): (Area, RefreshRow)| Mirror {
        first: virtual_word(row.device),
        area,
        span: row.span,
        swapped: false,
    };
    cyclic_rows(sheet, ring).map(mirror).collect()
}

/// Gives the words that reach the CPU. Those past the sure end of a device do not.
pub fn plc_view(sheet: &Sheet, ring: &[Areas]) -> PlcView {
    let stretch = |(area, row): (Area, RefreshRow)| {
        let room = match cpu_model::points(sheet, row.device.bank) {
            (points, true) => {
                points.saturating_sub(row.device.number) / row.device.bank.points_per_word()
            }
            _ => u32::MAX,
        };
        let span = Span::new(row.span.start, room.min(row.span.size.into()) as u16);
        Stretch { area, span, start: Start::Device(row.device) }
    };
    PlcView(cyclic_rows(sheet, ring).map(stretch).collect())
}

/// Gives each row as one line, for a comparison.
pub fn entries(sheet: &Sheet, ring: &[Areas]) -> Vec<(Msg, String)> {
    let entry = |row: RefreshRow| {
        let text = t!(
            "refresh-entry",
            words = row.span.size,
            offset = row.span.start,
            devices = row.devices().to_string()
        );
        (msg!("refresh-row", row = row.title), text)
    };
    rows(sheet, ring).into_iter().map(entry).collect()
}

pub fn figure(sheet: &Sheet, ring: &[Areas]) -> Option<Figure> {
    let cells = |row: &RefreshRow| {
        vec![
            row.title.to_string(),
            row.span.size.to_string(),
            row.span.start.to_string(),
            row.devices().to_string(),
        ]
    };
    let rows: Vec<Vec<String>> = rows(sheet, ring).iter().map(cells).collect();
    let head = ["refresh-item", "refresh-words", "column-buffer-offset", "column-cpu-device"];
    (!rows.is_empty()).then(|| Figure::Table {
        title: msg!("refresh-title"),
        head: head.map(|key| msg!(key)).into(),
        rows,
        note: Some(msg!("refresh-note")),
    })
}

pub fn findings(sheet: &Sheet, others: &dyn Fn() -> Vec<Areas>) -> Vec<SheetFinding> {
    let (base, own, other_rows, status) = (&BASE, &OWN, &OTHERS, &STATUS);
    let devices = base
        .iter()
        .chain(own)
        .chain(other_rows.iter().flatten().map(|row| &row.device))
        .chain(status.iter().map(|row| &row.device));
    let typed: Vec<&Setting> =
        devices.filter(|setting| !sheet.get(setting.key).text().trim().is_empty()).collect();
    // This spares a sheet with no auto refresh the walk over the network.
    if typed.is_empty() {
        return Vec::new();
    }
    let unusable = typed.iter().filter(|setting| usable(sheet, setting).is_none()).map(|setting| {
        let text = msg!("finding-refresh-device", value = excerpt(sheet.get(setting.key).text()));
        SheetFinding::error("refresh-device", setting.key, text)
    });
    let rows = rows(sheet, &others());
    let mut found: Vec<SheetFinding> = unusable.chain(collision(&rows)).collect();
    for row in &rows {
        let finding = past_the_end(sheet, row).or_else(|| on_own_io(sheet, row));
        found.extend(finding.filter(|new| {
            found.iter().all(|old| (old.rule, old.setting) != (new.rule, new.setting))
        }));
    }
    found
}

/// This is only a warning, as the sheet's start I/O may never have been entered.
fn on_own_io(sheet: &Sheet, row: &RefreshRow) -> Option<SheetFinding> {
    let (first, bank) = (cpu_model::start_io(sheet)?, row.device.bank);
    let is_on_it = ["X", "Y"].contains(&bank.name)
        && row.devices().overlaps(AddressRange { first: bank.at(first), count: 32 });
    is_on_it.then(|| {
        let text = msg!(
            "finding-refresh-own-io",
            devices = row.devices().to_string(),
            io = format!("{first:04X}")
        );
        SheetFinding::error("refresh-own-io", row.key, text).warning()
    })
}

/// Finds the first two rows that share devices, or words of the module.
fn collision(rows: &[RefreshRow]) -> Option<SheetFinding> {
    let mut pairs = rows
        .iter()
        .enumerate()
        .flat_map(|(index, later)| rows[..index].iter().map(move |earlier| (earlier, later)));
    pairs.find_map(|(a, b)| {
        let text = if a.devices().overlaps(b.devices()) {
            msg!(
                "finding-refresh-overlap",
                first = a.devices().to_string(),
                second = b.devices().to_string()
            )
        } else if a.area.is_some() && a.area == b.area && a.span.overlap(b.span).is_some() {
            msg!("finding-refresh-words-twice", first = a.title.clone(), second = b.title.clone())
        } else {
            return None;
        };
        Some(SheetFinding::error("refresh-overlap", b.key, text))
    })
}

fn past_the_end(sheet: &Sheet, row: &RefreshRow) -> Option<SheetFinding> {
    if let Some(area) = row.area.filter(|&area| !row.span.fits(area)) {
        let text =
            msg!("finding-refresh-past-area", row = row.title.clone(), last = area.words() - 1);
        return Some(SheetFinding::error("refresh-range", row.key, text));
    }
    let (bank, devices) = (row.device.bank, row.devices());
    let (points, is_sure) = cpu_model::points(sheet, bank);
    (devices.last().number >= points).then(|| {
        let key = if is_sure { "finding-refresh-past-cpu" } else { "finding-refresh-past-default" };
        let text = msg!(
            key,
            devices = devices.to_string(),
            points = points,
            device = bank.name,
            last = bank.at(points.saturating_sub(1)).to_string()
        );
        let finding = SheetFinding::error("refresh-range", row.key, text);
        if is_sure { finding } else { finding.warning() }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{QJ, sheet};

    fn with(sheet: Sheet, settings: &str) -> Sheet {
        let pairs = settings.split_whitespace().map(|pair| pair.split_once(':').unwrap());
        pairs.fold(sheet, |sheet, (key, typed)| sheet.with(key, typed))
    }

    fn areas(start: u16, size: u16) -> Areas {
        [Some(Span::new(start, size)), None]
    }

    fn shown(sheet: &Sheet, ring: &[Areas]) -> Vec<String> {
        rows(sheet, ring).iter().map(|row| format!("{} {}", row.span, row.devices())).collect()
    }

    #[test]
    fn the_example_of_appendix_6_takes_the_manuals_time() {
        let settings = "cpu_model:Q26UDHCPU refresh_area1_own:D0 refresh_area1_others1:D20 \
            refresh_area1_others1_words:32 refresh_area1_others2:D52";
        let (sheet, ring) = (with(sheet(QJ, 1, (0, 20), (0, 0)), settings), [areas(20, 36)]);
        assert_eq!(shown(&sheet, &ring), ["0–19 D0–D19", "20–51 D20–D51", "52–55 D52–D55"]);
        let time = sheet.model().flnet().unwrap().refresh_time(&sheet, &ring).unwrap();
        assert!((time.automatic - 137.2).abs() < 1e-9, "{time:?}");
        assert!(findings(&sheet, &|| ring.to_vec()).is_empty());
    }

    #[test]
    fn a_row_that_is_set_leaves_the_other_side_to_the_next() {
        let (base, ring) = (
            with(sheet(QJ, 2, (32, 16), (0, 0)), "refresh_area1:B0"),
            [areas(0, 32), areas(64, 8)],
        );
        let cases = [
            ("refresh_area1_others1_words:4", vec!["0–3 B0–B3F", "64–71 B400–B47F"]),
            ("refresh_area1_others1_words:0", vec!["64–71 B400–B47F"]),
            (
                "refresh_area1_others1_offset:66 refresh_area1_others1:M0",
                vec!["66–71 M0–M95", "0–31 B0–B1FF"],
            ),
        ];
        for (settings, expected) in cases {
            assert_eq!(shown(&with(base.clone(), settings), &ring)[1..], expected, "{settings}");
        }
    }

    #[test]
    fn rows_past_the_cpus_devices_or_on_each_other_are_found() {
        let cases = [
            ("refresh_area1:B1F00", "Warning refresh-range"),
            ("refresh_area1:B1F00 device_sizes:B=16K", ""),
            ("refresh_area1:Y0", "Warning refresh-own-io"),
            ("refresh_area1:Y0 start_io:200", ""),
            ("refresh_area1:B0 device_sizes:B=256", "Error refresh-range"),
            ("refresh_area1:X700 cpu_model:Q00J", "Error refresh-range"),
            ("refresh_area1:D0 refresh_log:D10", "Error refresh-overlap"),
            (
                "refresh_area1:D0 refresh_area1_others1:W0 refresh_area1_others1_offset:8",
                "Error refresh-overlap",
            ),
            ("refresh_area1_others1:W0 refresh_area1_others1_words:512", "Error refresh-range"),
        ];
        for (settings, expected) in cases {
            let found =
                findings(&with(sheet(QJ, 1, (0, 16), (0, 0)), settings), &|| vec![areas(16, 16)]);
            let found: String = found
                .iter()
                .map(|finding| format!("{:?} {}", finding.severity, finding.rule))
                .collect();
            assert_eq!(found, expected, "{settings}");
        }
    }
}
