//! Writes pages as a PDF, with the glyphs that they use embedded.

use krilla::Document;
use krilla::color::rgb;
use krilla::destination::XyzDestination;
use krilla::geom::{PathBuilder, Point};
use krilla::metadata::Metadata;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{Fill, Stroke};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};

use super::page::{A4, HAIRLINE, Mark, Rect, Report, Rgb, Style};
use crate::fonts::Fonts;
use crate::i18n::Result;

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
    for page in &report.pages {
        let mut sheet = document.start_page_with(PageSettings::from_wh(A4[0], A4[1]).unwrap_or_default());
        let mut surface = sheet.surface();
        for mark in &page.marks {
            match mark {
                Mark::Text { x, baseline, style, text } => pen.text(&mut surface, *x, *baseline, *style, text),
                Mark::Box { rect, fill, outline } => draw_box(&mut surface, *rect, *fill, *outline),
            }
        }
    }
    let mut outline = Outline::new();
    for (page, title) in report.sections() {
        outline.push_child(OutlineNode::new(title.to_owned(), XyzDestination::new(page, Point::from_xy(0.0, 0.0))));
    }
    document.set_outline(outline);
    document.finish().map_err(|error| msg!("pdf-failed", cause = crate::text::excerpt(&format!("{error:?}"))))
}

fn solid([red, green, blue]: Rgb) -> Fill {
    Fill { paint: rgb::Color::new(red, green, blue).into(), ..Fill::default() }
}

fn draw_box(surface: &mut Surface, rect: Rect, fill: Option<Rgb>, outline: Option<Rgb>) {
    let mut path = PathBuilder::new();
    if let Some(rect) = krilla::geom::Rect::from_xywh(rect.x, rect.y, rect.width, rect.height) {
        path.push_rect(rect);
    }
    let Some(path) = path.finish() else { return };
    surface.set_fill(fill.map(solid));
    surface.set_stroke(outline.map(|color| Stroke { paint: solid(color).paint, width: HAIRLINE, ..Stroke::default() }));
    surface.draw_path(&path);
}

struct Pen {
    fonts: &'static Fonts,
    /// One for each of the faces, made when first used.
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
            let (face, slot) = (&self.fonts.faces[run[0].1.face], &mut self.embedded[run[0].1.face]);
            if slot.is_none() {
                *slot = Font::new(face.data.into(), face.index);
            }
            let placed: Vec<KrillaGlyph> = run
                .iter()
                .map(|(range, glyph)| {
                    KrillaGlyph::new(GlyphId::new(glyph.id.into()), glyph.advance, 0.0, 0.0, 0.0, range.clone(), None)
                })
                .collect();
            if let Some(font) = slot {
                surface.draw_glyphs(Point::from_xy(x, baseline), &placed, font.clone(), text, style.size, false);
            }
            x += run.iter().map(|(_, glyph)| glyph.advance * style.size).sum::<f32>();
        }
    }
}
