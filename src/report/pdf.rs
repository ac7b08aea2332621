//! Writes pages as a PDF, with the glyphs that they use embedded.

use std::path::Path;

use krilla::Document;
use krilla::annotation::{Annotation, LinkAnnotation, Target};
use krilla::color::rgb;
use krilla::destination::XyzDestination;
use krilla::geom::{PathBuilder, Point};
use krilla::metadata::Metadata;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{Fill, Stroke};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use super::page::{HAIRLINE, Mark, Rect, Report, Rgb, Style};
use crate::base::files::write_atomically;
use crate::base::fonts::Fonts;
use crate::base::i18n::{Msg, Result};

/// Writes the PDF. Tells what was written, and what could not be printed as it was typed.
pub fn save(report: &Report, path: &Path) -> Result<Msg> {
    if report.pages.is_empty() {
        return Err(msg!("print-nothing"));
    }
    write_atomically(path, &render(report)?)?;
    let written = msg!("sheets-written", pages = report.pages.len(), path = path);
    Ok(match report.warning.clone() {
        Some(warning) => msg!("two-sentences", first = written, second = warning),
        None => written,
    })
}

pub fn render(report: &Report) -> Result<Vec<u8>> {
    let fonts = Fonts::of(report.lang);
    let mut pen = Pen { fonts, embedded: vec![None; fonts.faces.len()] };
    let mut document = Document::new();
    document.set_metadata(
        Metadata::new()
            .title(report.title.clone())
            .creator("Cellnet".to_owned())
            .language(report.lang.tag().to_owned()),
    );
    let ([width, height], top_of) =
        (report.paper.size(), |page: usize| XyzDestination::new(page, Point::from_xy(0.0, 0.0)));
    for page in &report.pages {
        let mut sheet =
            document.start_page_with(PageSettings::from_wh(width, height).unwrap_or_default());
        let (mut surface, mut links) = (sheet.surface(), Vec::new());
        for mark in &page.marks {
            match mark {
                Mark::Text { x, baseline, style, text } => {
                    pen.text(&mut surface, *x, *baseline, *style, text);
                }
                Mark::Box { rect, fill, outline } => draw_box(&mut surface, *rect, *fill, *outline),
                Mark::Line { points, width, color } => {
                    draw_line(&mut surface, points, *width, *color);
                }
                Mark::Link { rect, page } => links.extend(area(*rect).map(|area| {
                    LinkAnnotation::new(area, Target::Destination(top_of(*page).into()))
                })),
            }
        }
        surface.finish();
        links.into_iter().for_each(|link| sheet.add_annotation(Annotation::new_link(link, None)));
    }
    let mut outline = Outline::new();
    for family in super::page::outline(&report.pages).chunk_by(|_, next| next.is_nested) {
        let mut nodes =
            family.iter().map(|entry| OutlineNode::new(entry.title.to_owned(), top_of(entry.page)));
        let Some(mut parent) = nodes.next() else { continue };
        nodes.for_each(|child| parent.push_child(child));
        outline.push_child(parent);
    }
    document.set_outline(outline);
    document.finish().map_err(|error| {
        msg!("pdf-failed", cause = crate::base::text::excerpt(&format!("{error:?}")))
    })
}

fn solid([red, green, blue]: Rgb) -> Fill {
    Fill { paint: rgb::Color::new(red, green, blue).into(), ..Fill::default() }
}

fn area(rect: Rect) -> Option<krilla::geom::Rect> {
    krilla::geom::Rect::from_xywh(rect.x, rect.y, rect.width, rect.height)
}

fn draw_line(surface: &mut Surface, points: &[[f32; 2]], width: f32, color: Rgb) {
    let mut path = PathBuilder::new();
    for (index, &[x, y]) in points.iter().enumerate() {
        if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
    }
    let Some(path) = path.finish() else { return };
    surface.set_fill(None);
    surface.set_stroke(Some(Stroke {
        paint: solid(color).paint,
        width,
        miter_limit: 2.0,
        ..Stroke::default()
    }));
    surface.draw_path(&path);
}

fn draw_box(surface: &mut Surface, rect: Rect, fill: Option<Rgb>, outline: Option<Rgb>) {
    let mut path = PathBuilder::new();
    if let Some(rect) = area(rect) {
        path.push_rect(rect);
    }
    let Some(path) = path.finish() else { return };
    surface.set_fill(fill.map(solid));
    surface.set_stroke(outline.map(|color| Stroke {
        paint: solid(color).paint,
        width: HAIRLINE,
        ..Stroke::default()
    }));
    surface.draw_path(&path);
}

struct Pen {
    fonts: &'static Fonts,
    /// Each face has one font, which is made when it is first used.
    embedded: Vec<Option<Font>>,
}

impl Pen {
    /// Places the very glyphs that the layout measured, in runs of one face.
    fn text(&mut self, surface: &mut Surface, mut x: f32, baseline: f32, style: Style, text: &str) {
        surface.set_fill(Some(solid(style.color)));
        surface.set_stroke(None);
        let glyphs: Vec<_> = text
            .char_indices()
            .filter_map(|(at, c)| Some((at..at + c.len_utf8(), self.fonts.glyph(c, style.bold)?)))
            .collect();
        for run in glyphs.chunk_by(|a, b| a.1.face == b.1.face) {
            let (face, slot) =
                (&self.fonts.faces[run[0].1.face], &mut self.embedded[run[0].1.face]);
            if slot.is_none() {
                *slot = Font::new(face.data.into(), face.index);
            }
            let placed: Vec<KrillaGlyph> = run
                .iter()
                .map(|(range, glyph)| {
                    KrillaGlyph::new(
                        GlyphId::new(glyph.id.into()),
                        glyph.advance,
                        0.0,
                        0.0,
                        0.0,
                        range.clone(),
                        None,
                    )
                })
                .collect();
            if let Some(font) = slot {
                surface.draw_glyphs(
                    Point::from_xy(x, baseline),
                    &placed,
                    font.clone(),
                    text,
                    style.size,
                    false,
                );
            }
            x += run.iter().map(|(_, glyph)| glyph.advance * style.size).sum::<f32>();
        }
    }
}
