//! Picks the typefaces for a language, the same for the screen, the PDF and the tests.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{LazyLock, OnceLock};

use fontdb::{Database, Family, Query, Source, Weight};
use parking_lot::Mutex;

use super::i18n::Lang;

const LATIN: &[&str] = &["Segoe UI"];
const JAPANESE: &[&str] =
    &["Yu Gothic UI", "Meiryo", "Noto Sans CJK JP", "Hiragino Sans", "MS UI Gothic"];
const SIMPLIFIED: &[&str] = &["Microsoft YaHei", "Noto Sans CJK SC", "PingFang SC", "SimSun"];
const TRADITIONAL: &[&str] = &["Microsoft JhengHei", "Noto Sans CJK TC", "PingFang TC", "PMingLiU"];

static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    database
});

pub struct Face {
    pub data: &'static [u8],
    pub index: u32,
    tables: ttf_parser::Face<'static>,
}

impl Face {
    fn parse(data: &'static [u8], index: u32) -> Option<Self> {
        Some(Self { data, index, tables: ttf_parser::Face::parse(data, index).ok()? })
    }

    fn installed(families: &[&str], weight: Weight) -> Option<Self> {
        // One collection file holds all three CJK faces, so each file is read once and kept.
        static FILES: LazyLock<Mutex<HashMap<PathBuf, &'static [u8]>>> =
            LazyLock::new(Mutex::default);
        let families: Vec<Family> = families.iter().map(|name| Family::Name(name)).collect();
        let id = INSTALLED.query(&Query { families: &families, weight, ..Query::default() })?;
        let (Source::File(path), index) = INSTALLED.face_source(id)? else { return None };
        let mut files = FILES.lock();
        if !files.contains_key(&path) {
            files.insert(path.clone(), std::fs::read(&path).ok()?.leak());
        }
        Self::parse(files[&path], index)
    }
}

/// A character's drawing in one of [`Fonts::faces`].
#[derive(Clone, Copy)]
pub struct Glyph {
    pub face: usize,
    pub id: u16,
    /// The advance is in ems.
    pub advance: f32,
}

/// The faces of one language, in the order in which they are tried: the bold ones, then the regular
/// ones.
pub struct Fonts {
    pub faces: Vec<Face>,
    first_regular: usize,
}

impl Fonts {
    pub fn of(lang: Lang) -> &'static Self {
        static BY_LANG: [OnceLock<Fonts>; 4] = [const { OnceLock::new() }; 4];
        BY_LANG[lang as usize].get_or_init(|| {
            // One code point is drawn differently in each country, so the reader's own face goes
            // first.
            let order = match lang {
                Lang::En | Lang::Ja => [LATIN, JAPANESE, SIMPLIFIED, TRADITIONAL],
                Lang::ZhHans => [LATIN, SIMPLIFIED, TRADITIONAL, JAPANESE],
                Lang::ZhHant => [LATIN, TRADITIONAL, SIMPLIFIED, JAPANESE],
            };
            let mut faces: Vec<Face> = order[..2]
                .iter()
                .filter_map(|names| Face::installed(names, Weight::BOLD))
                .collect();
            let first_regular = faces.len();
            faces.extend(order.iter().filter_map(|names| Face::installed(names, Weight::NORMAL)));
            let built_in = [epaint_default_fonts::UBUNTU_LIGHT, epaint_default_fonts::HACK_REGULAR];
            faces.extend(built_in.into_iter().filter_map(|data| Face::parse(data, 0)));
            Self { faces, first_regular }
        })
    }

    /// Gives indexes into [`Self::faces`], best first.
    pub fn chain(&self, bold: bool) -> std::ops::Range<usize> {
        (if bold { 0 } else { self.first_regular })..self.faces.len()
    }

    pub fn glyph(&self, character: char, bold: bool) -> Option<Glyph> {
        self.chain(bold).find_map(|face| {
            let tables = &self.faces[face].tables;
            let id = tables.glyph_index(character)?;
            let advance =
                f32::from(tables.glyph_hor_advance(id)?) / f32::from(tables.units_per_em());
            Some(Glyph { face, id: id.0, advance })
        })
    }

    pub fn width(&self, text: &str, size: f32, bold: bool) -> f32 {
        text.chars().filter_map(|c| self.glyph(c, bold)).map(|glyph| glyph.advance * size).sum()
    }
}
