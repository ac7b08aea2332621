//! Lays text and tables down the page, and starts a new one when it is full.

use std::collections::BTreeSet;

use super::page::{Entry, INK, Mark, Page, Paper, RULE, Rect, Report, Rgb, SHADE, Style, outline};
use crate::base::fonts::Fonts;
use crate::base::i18n::Lang;

pub const LEFT: f32 = 48.0;
/// The text has this width on either paper.
pub const WIDTH: f32 = 511.3;
/// This is room for a table's head and first row.
pub const TABLE_START: f32 = 44.0;
const TOP: f32 = 38.0;
const TITLE_BLOCK_HEIGHT: f32 = 30.0;
/// This is the distance from the foot of the page to the top of the title block.
const FOOT: f32 = 28.0 + TITLE_BLOCK_HEIGHT;
const PAD: [f32; 2] = [4.0, 1.8];
const GAP: f32 = 8.0;
const PALE: Rgb = [245, 246, 248];

pub const DENSE_TEXT: Style = Style { size: 7.0, ..Style::BODY };

/// The sizes that a table is laid out for.
#[derive(Clone, Copy)]
struct Spacing {
    text: Style,
    /// This is the size of the head's text.
    head: f32,
    margin: f32,
}

const USUAL: Spacing = Spacing { text: Style::BODY, head: 7.5, margin: PAD[0] };

/// A table's row. A row of one cell is a heading across the table.
pub type Cells = Vec<(String, Style)>;

pub fn plain(cells: impl IntoIterator<Item = String>) -> Cells {
    cells.into_iter().map(|cell| (cell, Style::BODY)).collect()
}

/// Makes a table's head from the message keys of its titles.
pub fn head<const N: usize>(columns: [(&'static str, f32); N]) -> [(String, f32); N] {
    columns.map(|(key, share)| (t!(key), share))
}

/// A writer that lays content down the page and breaks pages by itself. Begin a section, add its
/// content, and call [`Self::finish`] to get the report.
pub struct Flow {
    paper: Paper,
    /// The sections that begin from now on belong to this group.
    pub group: Option<String>,
    fonts: &'static Fonts,
    pages: Vec<Page>,
    page: Page,
    y: f32,
    /// This is the spacing of the table that is being written.
    spacing: Spacing,
    unprintable: BTreeSet<char>,
}

impl Flow {
    pub fn new(paper: Paper) -> Self {
        Self {
            paper,
            group: None,
            fonts: Fonts::of(Lang::current()),
            pages: Vec::new(),
            page: Page::default(),
            y: TOP,
            spacing: USUAL,
            unprintable: BTreeSet::new(),
        }
    }

    pub fn bottom(&self) -> f32 {
        self.paper.size()[1] - FOOT - 10.0
    }

    /// Starts a section on a new page, and writes nothing.
    pub fn begin(&mut self, title: &str) {
        self.break_page();
        self.page = Page {
            section: title.to_owned(),
            group: self.group.clone(),
            is_first: true,
            ..Page::default()
        };
    }

    pub fn section(&mut self, title: &str, subtitle: &str) {
        self.begin(title);
        self.paragraph(title, Style::TITLE);
        self.y -= GAP / 2.0;
        self.paragraph(subtitle, Style { color: Style::SMALL.color, ..Style::BODY });
    }

    /// Writes a heading, which stays with the first `keep_with` points of what follows.
    pub fn heading(&mut self, text: &str, keep_with: f32) {
        self.make_room(Style::HEADING.line_height() + keep_with + GAP);
        self.y += GAP / 4.0;
        self.paragraph(text, Style::HEADING);
        self.y -= GAP / 2.0;
    }

    pub fn paragraph(&mut self, text: &str, style: Style) {
        for line in self.wrap(text, style, WIDTH) {
            let top = self.reserve(style.line_height());
            self.put(LEFT, top, style, line);
        }
        self.gap();
    }

    pub fn gap(&mut self) {
        self.y += GAP * 0.75;
    }

    /// Writes a table. Column widths are shares of the page. Cells wrap, and the head repeats on
    /// each page.
    pub fn table(&mut self, columns: &[(String, f32)], rows: impl IntoIterator<Item = Cells>) {
        self.spaced_table(USUAL, columns, rows);
    }

    /// Writes a table whose cells are no larger than [`DENSE_TEXT`], closer together.
    pub fn dense_table(
        &mut self,
        columns: &[(String, f32)],
        rows: impl IntoIterator<Item = Cells>,
    ) {
        self.spaced_table(Spacing { text: DENSE_TEXT, head: 6.5, margin: 2.0 }, columns, rows);
    }

    fn spaced_table(
        &mut self,
        spacing: Spacing,
        columns: &[(String, f32)],
        rows: impl IntoIterator<Item = Cells>,
    ) {
        self.spacing = spacing;
        let total: f32 = columns.iter().map(|(_, share)| share).sum();
        let widths: Vec<f32> = columns.iter().map(|(_, share)| share / total * WIDTH).collect();
        let head_style = Style { size: spacing.head, ..Style::STRONG };
        let head =
            self.wrap_row(columns.iter().map(|(title, _)| (title.clone(), head_style)), &widths);
        let line_height = self.spacing.text.line_height();
        let height = |lines: usize| lines as f32 * line_height + 2.0 * PAD[1];
        let lines_of = |row: &[(Vec<String>, Style)]| {
            row.iter().map(|(lines, _)| lines.len()).max().unwrap_or(0).max(1)
        };
        let (mut headed_page, mut heading) = (None, None::<Vec<(Vec<String>, Style)>>);
        for row in rows {
            let is_heading = row.len() == 1 && widths.len() > 1;
            let own_widths = if is_heading { &[WIDTH][..] } else { &widths };
            let row = self.wrap_row(row, own_widths);
            let mut done = 0;
            while done < lines_of(&row) {
                // A row is split only if it is long; a short one moves to the next page whole.
                let needed = height((lines_of(&row) - done).min(6))
                    + if is_heading { height(2) } else { 0.0 };
                self.make_room(
                    needed + if headed_page.is_none() { height(lines_of(&head)) } else { 0.0 },
                );
                if headed_page.replace(self.pages.len()) != Some(self.pages.len()) {
                    self.row(&head, 0..lines_of(&head), &widths, Some(SHADE));
                    // The heading that these rows stand under is repeated too.
                    if let Some(heading) = heading.as_ref().filter(|_| !is_heading) {
                        self.row(heading, 0..1, &[WIDTH], Some(PALE));
                    }
                }
                let fitting =
                    (((self.bottom() - self.y - 2.0 * PAD[1]) / line_height) as usize).max(1);
                let lines = done..lines_of(&row).min(done + fitting);
                done = lines.end;
                self.row(&row, lines, own_widths, is_heading.then_some(PALE));
            }
            if is_heading {
                heading = Some(row);
            }
        }
        self.gap();
    }

    fn wrap_row(
        &mut self,
        cells: impl IntoIterator<Item = (String, Style)>,
        widths: &[f32],
    ) -> Vec<(Vec<String>, Style)> {
        cells
            .into_iter()
            .zip(widths)
            .map(|((text, style), width)| {
                (self.wrap(&text, style, width - 2.0 * self.spacing.margin), style)
            })
            .collect()
    }

    fn row(
        &mut self,
        cells: &[(Vec<String>, Style)],
        lines: std::ops::Range<usize>,
        widths: &[f32],
        fill: Option<Rgb>,
    ) {
        let line_height = self.spacing.text.line_height();
        let height = lines.len() as f32 * line_height + 2.0 * PAD[1];
        let mut x = LEFT;
        for ((text, style), &width) in cells.iter().zip(widths) {
            self.rect(Rect::new(x, self.y, width, height), fill, Some(RULE));
            for (index, line) in text.iter().skip(lines.start).take(lines.len()).enumerate() {
                let top = self.y
                    + PAD[1]
                    + index as f32 * line_height
                    + (line_height - style.line_height()) / 2.0;
                self.put(x + self.spacing.margin, top, *style, line.clone());
            }
            x += width;
        }
        self.y += height;
    }

    /// Takes a strip of the page, and gives its top.
    pub fn reserve(&mut self, height: f32) -> f32 {
        self.make_room(height);
        self.y += height;
        self.y - height
    }

    fn make_room(&mut self, height: f32) {
        if self.y + height > self.bottom() {
            self.break_page();
        }
    }

    fn break_page(&mut self) {
        if !self.page.marks.is_empty() {
            let next = Page { section: self.page.section.clone(), ..Page::default() };
            self.pages.push(std::mem::replace(&mut self.page, next));
        }
        self.y = TOP;
    }

    pub fn rect(&mut self, rect: Rect, fill: Option<Rgb>, outline: Option<Rgb>) {
        self.page.marks.push(Mark::Box { rect, fill, outline });
    }

    pub fn stroke(&mut self, points: impl Into<Vec<[f32; 2]>>, width: f32, color: Rgb) {
        self.page.marks.push(Mark::Line { points: points.into(), width, color });
    }

    /// Writes one line, cut short with an ellipsis if it is wider than `width`.
    pub fn line(&mut self, x: f32, top: f32, width: f32, style: Style, text: &str) {
        let mut lines = self.wrap(text, style, width);
        if lines.len() > 1 {
            lines = self.wrap(text, style, width - style.size);
            lines[0].push('…');
        }
        self.put(x, top, style, lines.into_iter().next().unwrap_or_default());
    }

    /// Writes text as [`Self::line`] does, but on up to two lines.
    pub fn two_lines(&mut self, x: f32, top: f32, width: f32, style: Style, text: &str) {
        let lines = self.wrap(text, style, width);
        self.put(x, top, style, lines.first().cloned().unwrap_or_default());
        self.line(
            x,
            top + style.line_height(),
            width,
            style,
            &lines.get(1..).unwrap_or_default().join(" "),
        );
    }

    /// Writes the first of `texts` that fits, in the middle of `rect`.
    pub fn centred(&mut self, rect: Rect, style: Style, texts: &[&str]) {
        for text in texts {
            let text = self.printable(text);
            let width = self.fonts.width(&text, style.size, style.bold);
            if width <= rect.width - 1.0 {
                return self.put(
                    rect.x + (rect.width - width) / 2.0,
                    rect.y + (rect.height - style.line_height()) / 2.0,
                    style,
                    text,
                );
            }
        }
    }

    fn put(&mut self, x: f32, top: f32, style: Style, text: String) {
        if !text.is_empty() {
            self.page.marks.push(Mark::Text { x, baseline: top + style.size * 1.04, style, text });
        }
    }

    /// Gives the text as it can be printed. A character that no font has is printed as its code,
    /// never as a box.
    fn printable(&mut self, text: &str) -> String {
        let mut shown = String::with_capacity(text.len());
        for character in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
            if self.fonts.glyph(character, false).is_some() {
                shown.push(character);
            } else {
                self.unprintable.insert(character);
                shown += &format!("<U+{:04X}>", u32::from(character));
            }
        }
        shown
    }

    /// Breaks after spaces and between CJK characters, and anywhere in a word that is wider than
    /// the line.
    fn wrap(&mut self, text: &str, style: Style, width: f32) -> Vec<String> {
        let mut lines = Vec::new();
        for paragraph in text.lines() {
            let paragraph = self.printable(paragraph);
            let (mut start, mut used, mut last_break, mut previous) = (0, 0.0, 0, ' ');
            for (at, character) in paragraph.char_indices() {
                let wide = |c: char| c >= '\u{2E80}';
                if (previous == ' ' || wide(previous) || wide(character))
                    && !"、。，．）」』：；ー” ".contains(character)
                    && !"(（「『“".contains(previous)
                {
                    last_break = at;
                }
                used += self
                    .fonts
                    .glyph(character, style.bold)
                    .map_or(0.0, |glyph| glyph.advance * style.size);
                if used > width && at > start && character != ' ' {
                    let end = if last_break > start { last_break } else { at };
                    lines.push(paragraph[start..end].trim_end().to_owned());
                    start = end;
                    used = self.fonts.width(
                        &paragraph[start..at + character.len_utf8()],
                        style.size,
                        style.bold,
                    );
                }
                previous = character;
            }
            lines.push(paragraph[start..].to_owned());
        }
        lines
    }

    /// Lists the sections so far, on pages put in at the index `at`.
    pub fn insert_contents(&mut self, at: usize) {
        self.break_page();
        let body = self.pages.split_off(at);
        // The page numbers depend on how long the contents are, which a first pass shows.
        let mut length = 0;
        for _ in 0..2 {
            self.pages.truncate(at);
            self.section(&t!("sheet-contents"), "");
            for Entry { title, is_nested, page: index } in outline(&body) {
                let index = at + length + index;
                let (indent, style, height) =
                    if is_nested { (16.0, Style::BODY, 14.0) } else { (0.0, Style::STRONG, 19.0) };
                let top = self.reserve(height) + height - 13.0;
                let number = (index + 1).to_string();
                self.line(LEFT + indent, top, WIDTH - indent - 36.0, style, title);
                self.put(
                    LEFT + WIDTH - self.fonts.width(&number, style.size, style.bold),
                    top,
                    style,
                    number,
                );
                self.stroke([[LEFT + indent, top + 12.5], [LEFT + WIDTH, top + 12.5]], 0.25, RULE);
                self.page
                    .marks
                    .push(Mark::Link { rect: Rect::new(LEFT, top, WIDTH, 13.0), page: index });
            }
            self.break_page();
            length = self.pages.len() - at;
        }
        self.pages.extend(body);
    }

    /// Adds the title block to every page. `fields` are its captions and texts, with their shares
    /// of the width.
    pub fn finish(
        mut self,
        title: String,
        fields: impl Fn(&str, String) -> Vec<(String, String, f32)>,
    ) -> Report {
        let top = self.paper.size()[1] - FOOT;
        self.break_page();
        let pages = std::mem::take(&mut self.pages);
        let count = pages.len();
        for (index, page) in pages.into_iter().enumerate() {
            self.page = page;
            let mut x = LEFT;
            for (caption, text, share) in
                fields(&self.page.section, format!("{} / {count}", index + 1))
            {
                let width = share * WIDTH;
                self.rect(Rect::new(x, top, width, TITLE_BLOCK_HEIGHT), None, Some(INK));
                self.line(x + PAD[0], top + 2.0, width - 2.0 * PAD[0], Style::SMALL, &caption);
                self.line(x + PAD[0], top + 14.0, width - 2.0 * PAD[0], Style::BODY, &text);
                x += width;
            }
            self.pages.push(std::mem::take(&mut self.page));
        }
        let codes =
            self.unprintable.iter().map(|&character| format!("U+{:04X}", u32::from(character)));
        let warning = (!self.unprintable.is_empty())
            .then(|| msg!("missing-glyphs", characters = crate::base::text::short_list(codes)));
        Report { title, lang: Lang::current(), paper: self.paper, pages: self.pages, warning }
    }
}
