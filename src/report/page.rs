//! Pages as plain drawing instructions, in points from the top left corner.

use crate::base::i18n::{Lang, Msg};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Paper {
    #[default]
    A4,
    Letter,
}

impl Paper {
    pub const ALL: [Self; 2] = [Self::A4, Self::Letter];

    pub fn name(self) -> &'static str {
        match self {
            Self::A4 => "A4",
            Self::Letter => "Letter",
        }
    }

    pub fn size(self) -> [f32; 2] {
        match self {
            Self::A4 => [595.3, 841.9],
            Self::Letter => [612.0, 792.0],
        }
    }
}

pub type Rgb = [u8; 3];

pub const INK: Rgb = [20, 20, 20];
pub const FAINT_INK: Rgb = [95, 95, 95];
pub const RULE: Rgb = [150, 150, 150];
pub const SHADE: Rgb = [234, 237, 241];
pub const PAPER: Rgb = [255, 255, 255];
/// This is dark enough to stand out in black and white too.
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
    pub const FLAGGED: Self = Self { color: ALERT, ..Self::STRONG };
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
    Text {
        x: f32,
        baseline: f32,
        style: Style,
        text: String,
    },
    Box {
        rect: Rect,
        fill: Option<Rgb>,
        outline: Option<Rgb>,
    },
    Line {
        points: Vec<[f32; 2]>,
        width: f32,
        color: Rgb,
    },
    /// A click there goes to the page with this index.
    Link {
        rect: Rect,
        page: usize,
    },
}

/// Every outline has this width.
pub const HAIRLINE: f32 = 0.5;

#[derive(Clone, Debug, Default)]
pub struct Page {
    /// The page belongs to this section, which the title block and the bookmarks name.
    pub section: String,
    /// That section is listed under this network.
    pub group: Option<String>,
    /// This is set if the section begins on this page.
    pub is_first: bool,
    pub marks: Vec<Mark>,
}

/// A document that is fully laid out, ready to be drawn to the screen or to PDF.
#[derive(Clone, Debug)]
pub struct Report {
    pub title: String,
    pub lang: Lang,
    pub paper: Paper,
    pub pages: Vec<Page>,
    /// This tells what could not be printed as written.
    pub warning: Option<Msg>,
}

/// A line of the contents, and a bookmark.
pub struct Entry<'a> {
    pub title: &'a str,
    pub is_nested: bool,
    /// This is the page's index, counted from 0.
    pub page: usize,
}

pub fn outline(pages: &[Page]) -> Vec<Entry<'_>> {
    let (mut entries, mut last_group) = (Vec::new(), None);
    for (index, page) in pages.iter().enumerate().filter(|(_, page)| page.is_first) {
        let group = page.group.as_deref();
        if std::mem::replace(&mut last_group, group) != group {
            entries.extend(group.map(|title| Entry { title, is_nested: false, page: index }));
        }
        entries.push(Entry { title: &page.section, is_nested: group.is_some(), page: index });
    }
    entries
}
