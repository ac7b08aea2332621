//! Pages as plain drawing instructions, in points from the top left corner.

use crate::i18n::{Lang, Msg};

pub const A4: [f32; 2] = [595.3, 841.9];

pub type Rgb = [u8; 3];

pub const INK: Rgb = [20, 20, 20];
pub const FAINT_INK: Rgb = [95, 95, 95];
pub const RULE: Rgb = [150, 150, 150];
pub const SHADE: Rgb = [234, 237, 241];
pub const PAPER: Rgb = [255, 255, 255];
/// Dark enough to stand out in black and white too.
pub const ALERT: Rgb = [170, 20, 20];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub size: f32,
    pub bold: bool,
    pub color: Rgb,
}

impl Style {
    pub const BODY: Self = Self { size: 8.5, bold: false, color: INK };
    pub const SMALL: Self = Self { size: 7.0, bold: false, color: FAINT_INK };
    pub const STRONG: Self = Self { bold: true, ..Self::BODY };
    pub const HEADING: Self = Self { size: 10.5, ..Self::STRONG };
    pub const TITLE: Self = Self { size: 15.0, ..Self::STRONG };

    pub fn line_height(self) -> f32 {
        self.size * 1.35
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

impl Rect {
    pub fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self { x, y, width, height }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Text { x: f32, baseline: f32, style: Style, text: String },
    Box { rect: Rect, fill: Option<Rgb>, outline: Option<Rgb> },
}

/// The width of every outline.
pub const HAIRLINE: f32 = 0.5;

#[derive(Clone, Debug, Default)]
pub struct Page {
    /// The section that it belongs to, for the title block and the bookmarks.
    pub section: String,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub struct Report {
    pub title: String,
    pub lang: Lang,
    pub pages: Vec<Page>,
    /// What could not be printed as written.
    pub warning: Option<Msg>,
}

impl Report {
    /// Each section's title and first page.
    pub fn sections(&self) -> impl Iterator<Item = (usize, &str)> {
        let begins = |(index, page): &(usize, &Page)| {
            index.checked_sub(1).is_none_or(|previous| self.pages[previous].section != page.section)
        };
        self.pages.iter().enumerate().filter(begins).map(|(index, page)| (index, page.section.as_str()))
    }
}
