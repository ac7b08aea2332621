//! Rules for common memory.

use super::Remedy;
use super::finding::{Entry, Findings, titles};
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::device::Notation;
use crate::device::flnet::{Fault, SIZE, START};
use crate::flnet::wire::{Area, Span};

/// A node that overlaps more nodes than this gets one finding for them all. Otherwise 254 nodes on
/// one word would make 32,131 findings.
const PAIRS_SPELLED_OUT: usize = 3;

pub fn check(stations: &[Entry], findings: &mut Findings) {
    let narrowest = stations
        .iter()
        .filter(|(_, station)| station.device.area1_window() < Area::One.words())
        .min_by_key(|(_, station)| station.device.area1_window());
    let even_matters = stations.iter().any(|(_, station)| station.device.needs_even_areas());
    for area in Area::BOTH {
        overlaps(stations, area, findings);
        for entry in stations {
            placement(entry, area, narrowest.filter(|_| area == Area::One), findings);
            alignment(entry, area, even_matters, findings);
        }
    }
}

fn words(area: Area, span: Span) -> Msg {
    span.phrase_with(format!("{span} ({})", Notation::Hex.span(area, span)))
}

fn overlaps(stations: &[Entry], area: Area, findings: &mut Findings) {
    let setting = START[area.index()].key;
    let mut placed: Vec<(Span, &Entry)> =
        stations.iter().filter_map(|entry| Some((entry.1.span(area)?, entry))).collect();
    placed.sort_by_key(|(span, _)| span.start);
    let mut open: Vec<(Span, &Entry)> = Vec::new();
    for (span, entry) in placed {
        open.retain(|(earlier, _)| earlier.overlap(span).is_some());
        let group_size = if open.len() > PAIRS_SPELLED_OUT { open.len() } else { 1 };
        for group in open.chunks(group_size) {
            let end =
                group.iter().map(|(earlier, _)| earlier.end()).max().unwrap_or(0).min(span.end());
            let shared = words(area, Span::between(span.start.into(), end));
            let text = msg!(
                "finding-overlap",
                first = titles(group.iter().map(|(_, other)| *other)),
                second = entry.1.title(),
                area = area.number(),
                words = shared
            );
            let finding =
                findings.add(Severity::Error, "area-overlap", text).remedy(Remedy::Allocate);
            for involved in group.iter().map(|(_, other)| *other).chain([entry]) {
                finding.on(involved, setting).raised_by(involved, Fault::Overlap);
            }
        }
        open.push((span, entry));
    }
}

fn placement(entry: &Entry, area: Area, narrowest: Option<&Entry>, findings: &mut Findings) {
    let station = &entry.1;
    let (start, size) = (&START[area.index()], &SIZE[area.index()]);
    if station.sizes[area.index()] > 0 && station.sheet.get(start.key).is_blank() {
        let text =
            msg!("finding-unplaced", area = area.number(), size = station.sizes[area.index()]);
        findings
            .add(Severity::Error, "area-unplaced", text)
            .about(entry, start.key)
            .remedy(Remedy::Allocate);
    }
    // A start or a size that is wrong by itself has been reported already.
    let Some(span) = station.span(area).filter(|_| {
        [start, size].iter().all(|setting| setting.accepts(station.sheet.get(setting.key)))
    }) else {
        return;
    };
    if !span.fits(area) {
        let text = msg!(
            "finding-past-end",
            area = area.number(),
            words = words(area, span),
            last = area.words() - 1
        );
        findings
            .add(Severity::Error, "area-range", text)
            .about(entry, size.key)
            .raised_by(entry, Fault::PastEnd(area))
            .remedy(Remedy::Allocate);
    } else if span.end() > station.reach(area) {
        let text =
            msg!("finding-own-window", words = words(area, span), last = station.reach(area) - 1);
        findings
            .add(Severity::Error, "d2-area1-window", text)
            .about(entry, start.key)
            .raised_by(entry, Fault::PastEnd(area))
            .remedy(Remedy::Allocate);
    } else if let Some(reader) = narrowest.filter(|(_, reader)| span.end() > reader.reach(area)) {
        let window = reader.1.reach(area);
        let unseen = Span::between(window.max(span.start.into()), span.end());
        let text = msg!(
            "finding-window",
            node = station.title(),
            reader = reader.1.title(),
            words = words(area, unseen),
            last = window - 1
        );
        findings
            .add(Severity::Warning, "d2-area1-window", text)
            .on(entry, start.key)
            .on(reader, "");
    }
}

fn alignment(entry: &Entry, area: Area, even_matters: bool, findings: &mut Findings) {
    let Some(span) = entry.1.span(area).filter(|span| (span.start | span.size) % 2 == 1) else {
        return;
    };
    let setting = if span.start % 2 == 1 { &START } else { &SIZE }[area.index()].key;
    let text =
        msg!("finding-alignment", area = area.number(), start = span.start, size = span.size);
    findings
        .add(if even_matters { Severity::Warning } else { Severity::Note }, "alignment", text)
        .about(entry, setting);
}
