//! Auto refresh: which CPU devices mirror common memory, in the rows that GX Configurator-FL asks
//! for.

use super::cpu::refreshable;
use crate::base::i18n::Msg;
use crate::base::text::excerpt;
use crate::device::flnet::{Areas, Station};
use crate::device::services::{Mirror, virtual_word};
use crate::device::{Figure, Kind, Setting, Sheet, SheetFinding};
use crate::flnet::wire::{Area, Span};
use crate::memory::Address;

const fn device(key: &'static str, label: &'static str) -> Setting {
    Setting::new(key, label, "section-refresh", Kind::Text, "")
}

/// These name the device for word 0 of each area. Every other word lies at its own offset from
/// there.
pub const BASE: [Setting; 2] =
    [device("refresh_area1", "setting-refresh-1"), device("refresh_area2", "setting-refresh-2")];
/// These name the devices for the node's own words, if those are to lie elsewhere.
pub const OWN: [Setting; 2] = [
    device("refresh_area1_own", "setting-refresh-1-own"),
    device("refresh_area2_own", "setting-refresh-2-own"),
];

fn usable(sheet: &Sheet, setting: &Setting) -> Option<Address> {
    refreshable(sheet.get(setting.key).text())
}

pub fn first_device(sheet: &Sheet, area: Area, span: Span) -> Option<Address> {
    let own = usable(sheet, &OWN[area.index()])
        .filter(|_| Station::of(sheet).and_then(|station| station.span(area)) == Some(span));
    own.or_else(|| Some(usable(sheet, &BASE[area.index()])?.plus_words(span.start.into())))
}

struct RefreshRow {
    area: Area,
    own: bool,
    span: Span,
    device: Address,
}

impl RefreshRow {
    fn devices(&self) -> String {
        self.device.words(self.span.size.into()).to_string()
    }
}

pub fn mirrors(sheet: &Sheet, others: &[Areas]) -> Vec<Mirror> {
    let mirror = |row: RefreshRow| Mirror {
        first: virtual_word(row.device),
        area: row.area,
        span: row.span,
        swapped: false,
    };
    rows(sheet, others).into_iter().map(mirror).collect()
}

/// Gives up to three rows for each area: the node's own words, the others' below them, and the
/// others' above them.
fn rows(sheet: &Sheet, others: &[Areas]) -> Vec<RefreshRow> {
    let mut rows = Vec::new();
    for area in Area::BOTH {
        let own = Station::of(sheet)
            .and_then(|station| station.span(area))
            .filter(|span| span.fits(area));
        let (own_start, own_end) = own.map_or((0, 0), |span| (span.start.into(), span.end()));
        let hull = |side: Span| {
            let spans = others.iter().filter_map(|areas| areas[area.index()]?.overlap(side));
            spans.reduce(|a, b| Span::between(a.start.min(b.start).into(), a.end().max(b.end())))
        };
        for (span, own) in [
            (own, true),
            (hull(Span::between(0, own_start)), false),
            (hull(Span::between(own_end, area.words())), false),
        ] {
            rows.extend(span.and_then(|span| {
                Some(RefreshRow { area, own, span, device: first_device(sheet, area, span)? })
            }));
        }
    }
    rows
}

pub fn figure(sheet: &Sheet, others: &[Areas]) -> Option<Figure> {
    let cells = |row: &RefreshRow| {
        let item =
            t!(if row.own { "refresh-own" } else { "refresh-others" }, area = row.area.number());
        vec![item, row.span.size.to_string(), row.span.start.to_string(), row.devices()]
    };
    let rows: Vec<Vec<String>> = rows(sheet, others).iter().map(cells).collect();
    let head = vec![
        msg!("refresh-item"),
        msg!("refresh-words"),
        msg!("column-buffer-offset"),
        msg!("column-cpu-device"),
    ];
    (!rows.is_empty()).then(|| Figure::Table {
        title: msg!("refresh-title"),
        head,
        rows,
        note: Some(msg!("refresh-note")),
    })
}

pub fn findings(sheet: &Sheet, others: &dyn Fn() -> Vec<Areas>) -> Vec<SheetFinding> {
    let error = |rule: &'static str, setting: &Setting, message: Msg| {
        SheetFinding::error(rule, setting.key, message)
    };
    let mut found = Vec::new();
    let mut kinds = Vec::new();
    for setting in
        BASE.iter().chain(&OWN).filter(|setting| !sheet.get(setting.key).text().trim().is_empty())
    {
        match usable(sheet, setting) {
            Some(device) => kinds.push(device.bank),
            None => found.push(error(
                "refresh-device",
                setting,
                msg!("finding-refresh-device", value = excerpt(sheet.get(setting.key).text())),
            )),
        }
    }
    // Rows of different device kinds cannot collide, which spares most sheets a walk over the
    // network.
    if (1..kinds.len()).any(|index| kinds[..index].contains(&kinds[index])) {
        let rows = rows(sheet, &others());
        let end = |row: &RefreshRow| row.device.plus_words(row.span.size.into()).number;
        let collide = |a: &RefreshRow, b: &RefreshRow| {
            a.device.bank == b.device.bank && a.device.number < end(b) && b.device.number < end(a)
        };
        let pair = rows.iter().enumerate().find_map(|(index, later)| {
            Some((rows[..index].iter().find(|earlier| collide(earlier, later))?, later))
        });
        if let Some((a, b)) = pair {
            let message =
                msg!("finding-refresh-overlap", first = a.devices(), second = b.devices());
            found.push(error("refresh-overlap", &BASE[b.area.index()], message));
        }
    }
    found
}
