//! Writes the names of a node's signals as the comment file of its tool.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use crate::base::files::write_atomically;
use crate::base::i18n::{Lang, Msg, Result};
use crate::base::text::{excerpt, short_list};
use crate::device::Sheet;
use crate::device::program::Tool;
use crate::exchange::list_file::{cut_to, one_line, quoted_row, utf16};
use crate::exchange::spreadsheet::Encoding;
use crate::memory::{Numbering, Selection};
use crate::project::signal_map::SignalMap;
use crate::project::{Node, Project};

/// A comment of GX Works2, and a nickname of DirectSOFT, have room for this many half-width
/// characters.
pub const NAME_WIDTH: usize = 32;

pub struct CommentFile {
    pub bytes: Vec<u8>,
    pub tool: Tool,
    pub count: usize,
    pub warnings: Vec<Msg>,
}

struct Named {
    at: Selection,
    name: String,
    description: String,
}

pub fn tool_of(sheet: &Sheet) -> Result<Tool> {
    sheet.model().tool().ok_or_else(|| msg!("comments-no-tool", model = sheet.model().name()))
}

pub fn extension(tool: Tool) -> &'static [&'static str] {
    if tool == Tool::FpwinGr7 { &["txt"] } else { &["csv"] }
}

/// Gives the node's named devices, grouped by kind and rising, and says what had to be left out.
fn named_devices(project: &Project, node: &Node, warnings: &mut Vec<Msg>) -> Vec<Named> {
    let (map, banks) = (
        SignalMap::with_watched(project),
        node.sheet.model().memory().map(|map| map.banks()).unwrap_or_default(),
    );
    let Some(plc) = map.index_of(node.id) else { return Vec::new() };
    let (mut devices, mut unseen, mut doubled) = (BTreeMap::new(), Vec::new(), Vec::new());
    let mut add = |at: Selection, name: &str, description: &str| {
        let key = (
            banks.iter().position(|bank| bank == at.first().bank),
            at.first().number,
            at.bit_in_word(),
        );
        devices
            .entry(key)
            .or_insert_with(|| Named {
                at,
                name: one_line(name),
                description: one_line(description),
            })
            .name
            == one_line(name)
    };
    for (signal, placed) in map.signals.iter().filter(|(signal, _)| !signal.name.trim().is_empty())
    {
        let is_named = || {
            [&signal.sender]
                .into_iter()
                .chain(&signal.readers)
                .any(|named| map.plc_of(named) == Some(plc))
        };
        match placed
            .as_ref()
            .ok()
            .filter(|&&placed| map.concerns(signal, placed, plc))
            .map(|&placed| map.selection(placed, plc))
        {
            Some(Some(at)) => doubled
                .extend((!add(at, &signal.name, &signal.comment)).then(|| excerpt(&signal.name))),
            Some(None) => unseen.push(excerpt(&signal.name)),
            None => unseen.extend(is_named().then(|| excerpt(&signal.name))),
        }
    }
    let is_in_cpu = |at: Selection| at.first().bank.rights != crate::memory::Rights::Derived;
    for (signal, point) in project.points().filter(|(signal, point)| {
        point.source == node.id && is_in_cpu(point.at) && !signal.name.trim().is_empty()
    }) {
        add(point.at, &signal.name, &signal.comment);
    }
    for (key, names) in [("comments-unseen", unseen), ("comments-doubled", doubled)] {
        warnings.extend(
            (!names.is_empty()).then(|| msg!(key, count = names.len(), names = short_list(names))),
        );
    }
    devices.into_values().collect()
}

/// Writes a device as the tool does.
fn device_name(at: Selection, tool: Tool) -> String {
    let first = at.first();
    match (tool, at.bit_in_word()) {
        (Tool::GxWorks2Fx, _) if first.bank.numbering == Numbering::Octal => {
            format!("{}{:03o}", first.bank.name, first.number)
        }
        (Tool::DirectSoft, Some(bit)) => format!("{first}.{bit}"),
        _ => at.label(),
    }
}

/// Encodes text for a tool that reads the PC's own code page.
fn in_code_page(text: &str, wanted: Option<Encoding>, warnings: &mut Vec<Msg>) -> Result<Vec<u8>> {
    let own = match Lang::current() {
        Lang::En => Encoding::Western,
        Lang::Ja => Encoding::ShiftJis,
        Lang::ZhHans => Encoding::Gbk,
        Lang::ZhHant => Encoding::Big5,
    };
    let tried = wanted.map_or(
        vec![
            own,
            Encoding::ShiftJis,
            Encoding::Gbk,
            Encoding::Big5,
            Encoding::Western,
            Encoding::Utf8,
        ],
        |wanted| vec![wanted],
    );
    let found = tried.iter().find_map(|&encoding| Some((encoding, encoding.encode(text)?)));
    let (encoding, bytes) = found.ok_or_else(|| {
        let unfit: String =
            text.chars().filter(|c| tried[0].encode(&c.to_string()).is_none()).take(10).collect();
        msg!("comments-not-encodable", characters = unfit, encoding = tried[0].name())
    })?;
    warnings.extend(
        (wanted.is_none() && !text.is_ascii())
            .then(|| msg!("comments-encoded", encoding = encoding.name())),
    );
    Ok(bytes)
}

/// Gives the comment file of a node: its interlock signals, and its named rows of the watch lists.
/// `encoding` is for DirectSOFT, as the other tools read Unicode.
pub fn write(project: &Project, node: &Node, encoding: Option<Encoding>) -> Result<CommentFile> {
    let (tool, mut warnings) = (tool_of(&node.sheet)?, Vec::new());
    let devices = named_devices(project, node, &mut warnings);
    let (mut text, mut nicknames) = (String::new(), HashSet::new());
    if matches!(tool, Tool::GxWorks2Q | Tool::GxWorks2Fx) {
        text = quoted_row([cut_to(&one_line(&project.name), NAME_WIDTH)], "\t")
            + &quoted_row(t!("gx-comment-head").split('|'), "\t");
    }
    for Named { at, name, description } in &devices {
        let (device, mut short) = (device_name(*at, tool), cut_to(name, NAME_WIDTH).to_owned());
        text += &match tool {
            Tool::GxWorks2Q | Tool::GxWorks2Fx => quoted_row([&device[..], &short], "\t"),
            Tool::FpwinGr7 => {
                short.clone_from(name);
                format!("{device}\t{name}\t\t\r\n")
            }
            Tool::DirectSoft => {
                // A nickname stands for its element in the program, so no two may be alike.
                if !nicknames.insert(short.to_lowercase()) {
                    short = format!("{} {device}", cut_to(name, NAME_WIDTH - device.len() - 1));
                }
                let whole = if short == *name {
                    description.clone()
                } else {
                    format!("{name} {description}")
                };
                quoted_row([&device[..], &short, "", whole.trim_end()], ",")
            }
        };
        if short != *name {
            let key = if short.starts_with(name.as_str()) {
                "comments-told-apart"
            } else {
                "comments-cut"
            };
            warnings.push(msg!(key, device = device, name = name, short = short));
        }
    }
    let bytes = if tool == Tool::DirectSoft {
        in_code_page(&text, encoding, &mut warnings)?
    } else {
        utf16(&text)
    };
    Ok(CommentFile { bytes, tool, count: devices.len(), warnings })
}

/// Writes the comment file, and gives all that its user must be told.
pub fn save(
    project: &Project,
    node: &Node,
    encoding: Option<Encoding>,
    path: &Path,
) -> Result<Vec<Msg>> {
    let CommentFile { bytes, tool, count, warnings } = write(project, node, encoding)?;
    write_atomically(path, &bytes)?;
    Ok([msg!("comments-written", path = path, tool = tool.name(), count = count)]
        .into_iter()
        .chain(warnings)
        .collect())
}
