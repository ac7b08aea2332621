//! Reads the comment file of a programming tool.

use crate::base::i18n::{Lang, Result};
use crate::base::text::narrow;
use crate::device::program::Tool;
use crate::exchange::spreadsheet::{Row, split};

#[derive(Clone, Debug, PartialEq)]
pub struct Comment {
    /// The device is written as Cellnet writes it.
    pub device: String,
    pub name: String,
    pub description: String,
}

fn is_gx_head(row: &Row) -> bool {
    Lang::ALL
        .iter()
        .any(|lang| lang.scope(|| t!("gx-comment-head")).split('|').eq([row.cell(0), row.cell(1)]))
}

/// Tells whether rows are the device comments of GX Works2, which have a head to know them by.
pub fn is_comment_file(rows: &[Row]) -> bool {
    rows.iter().take(2).any(is_gx_head)
}

/// The DL205's elements have other letters outside Asia. `C` is a relay there, and a counter here.
const WESTERN_ELEMENTS: [(&str, &str); 8] = [
    ("GX", "GI"),
    ("GY", "GQ"),
    ("CT", "C"),
    ("V", "R"),
    ("B", "R"),
    ("X", "I"),
    ("Y", "Q"),
    ("C", "M"),
];

fn split_element(element: &str) -> (&str, &str) {
    element.split_at(element.find(|c: char| c.is_ascii_digit()).unwrap_or(element.len()))
}

fn in_koyo_letters(comments: &mut [Comment]) {
    let western = |comment: &Comment| {
        WESTERN_ELEMENTS.iter().find(|(letters, _)| *letters == split_element(&comment.device).0)
    };
    if comments.iter().filter_map(western).any(|(letters, _)| *letters != "C") {
        for comment in comments {
            if let Some((_, letters)) = western(comment) {
                comment.device = format!("{letters}{}", split_element(&comment.device).1);
            }
        }
    }
}

/// Gives the rows that name a device. Whether the node has that device is not looked at here.
pub fn read(text: &str, tool: Tool) -> Result<Vec<Comment>> {
    let rows = match tool {
        // This tool has no quoting, so a quotation mark is only text.
        Tool::FpwinGr7 => (1..)
            .zip(text.lines())
            .map(|(number, line)| Row {
                number,
                cells: line.split('\t').take(4).map(str::to_owned).collect(),
            })
            .collect(),
        // A spreadsheet may have saved the file again, with commas.
        _ => split(text, if text.contains('\t') { b'\t' } else { b',' }, usize::MAX)?,
    };
    let first = match (tool, rows.iter().take(2).position(is_gx_head)) {
        (Tool::GxWorks2Q | Tool::GxWorks2Fx, Some(head)) => head + 1,
        (Tool::DirectSoft | Tool::FpwinGr7, None) => 0,
        _ => return Err(msg!("comments-other-tool", tool = tool.name())),
    };
    let comment = |row: &Row| {
        let (name, description) =
            (row.cell(1), if tool == Tool::DirectSoft { row.cell(3) } else { "" });
        let (name, description) =
            if name.is_empty() { (description, "") } else { (name, description) };
        let device = narrow(row.cell(0)).to_ascii_uppercase();
        (!name.is_empty()).then(|| Comment {
            device,
            name: name.to_owned(),
            description: description.to_owned(),
        })
    };
    let mut comments: Vec<Comment> = rows[first..].iter().filter_map(comment).collect();
    if tool == Tool::DirectSoft {
        in_koyo_letters(&mut comments);
    }
    Ok(comments)
}
