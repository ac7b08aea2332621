//! The text files of GX Works2, and a program as its list file.

use std::path::Path;

use super::spreadsheet::Encoding;
use crate::base::files::write_atomically;
use crate::base::i18n::{Msg, Result};
use crate::device::program::Program;

/// A statement has room for this many half-width characters.
const STATEMENT_WIDTH: usize = 64;

/// Gives a file of UTF-16 text, with the byte-order mark.
pub fn utf16(text: &str) -> Vec<u8> {
    Encoding::Utf16Le.encode(text).unwrap_or_default()
}

/// Gives a row of quoted fields.
pub fn quoted_row<'a>(fields: impl IntoIterator<Item = &'a str>, delimiter: &str) -> String {
    let fields: Vec<String> =
        fields.into_iter().map(|field| format!("\"{}\"", field.replace('"', "\"\""))).collect();
    fields.join(delimiter) + "\r\n"
}

/// Gives a user's text on one line. These files end in `.csv`, so a spreadsheet may open them; a
/// space keeps it from running a formula, and harms no comment.
pub fn one_line(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let text = text.trim();
    let is_formula = text.starts_with(['=', '@'])
        || (text.starts_with(['+', '-']) && text.contains(['(', '|', '!']));
    format!("{}{text}", if is_formula { " " } else { "" })
}

/// Cuts a text to a width, in which all but ASCII and half-width kana count twice.
pub fn cut_to(text: &str, width: usize) -> &str {
    let mut used = 0;
    let past = text.char_indices().find(|&(_, c)| {
        used += if c.is_ascii() || ('\u{FF61}'..='\u{FF9F}').contains(&c) { 1 } else { 2 };
        used > width
    });
    &text[..past.map_or(text.len(), |(at, _)| at)]
}

/// Gives the list file, with the headings of the tool's edition in this language. The step numbers
/// are left to the tool.
pub fn write(title: &str, program: &Program) -> Vec<u8> {
    let row = |statement: &str, instruction: &str, operand: &str| {
        quoted_row(["", statement, instruction, operand, "", "", ""], "\t")
    };
    let mut text = quoted_row([cut_to(&one_line(title), 32)], "\t");
    text += &quoted_row([&t!("gx-plc-information")[..], &program.cpu], "\t");
    text += &quoted_row(t!("gx-list-head").split('|'), "\t");
    for rung in &program.rungs {
        if let Some(statement) = &rung.statement {
            text += &row(cut_to(&statement.to_string(), STATEMENT_WIDTH), "", "");
        }
        for line in rung.lines() {
            let mut words = line.split(' ');
            text += &row("", words.next().unwrap_or_default(), words.next().unwrap_or_default());
            text.extend(words.map(|operand| row("", "", operand)));
        }
    }
    utf16(&(text + &row("", "END", "")))
}

/// Writes the list file, and gives all that its user must be told.
pub fn save(title: &str, program: Program, path: &Path) -> Result<Vec<Msg>> {
    write_atomically(path, &write(title, &program))?;
    Ok([msg!("program-written", path = path)].into_iter().chain(program.notes).collect())
}
