//! Spreadsheets in and out, and the comparison of two projects.

use std::path::PathBuf;

use clap::ArgMatches;
use serde_json::json;

use super::Failure;
use super::arguments::path;
use super::design::output_other_than;
use super::failure::Outcome;
use super::output::{self, say, tell};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{comma, excerpt};
use crate::check;
use crate::exchange::spreadsheet::{Encoding, column_letters};
use crate::exchange::table::{self, Base, Exported, Question, Source, Table};
use crate::project::diff::{Difference, What};
use crate::project::{Project, file};

fn with_flag(problem: Msg, flag: &str) -> Msg {
    msg!("settle-with", problem = problem, flag = flag)
}

pub fn import(call: &ArgMatches) -> Outcome {
    let (input, output) = (path(call, "TABLE"), output_other_than(call, "TABLE")?);
    let in_file = |problem: Msg| msg!("in-file", path = input, problem = problem);
    let (source, encoding) = (Source::open(input)?, call.get_one::<Encoding>("encoding").copied());
    if let ([first, ..], None) = (source.rival_encodings(), encoding) {
        let rivals: Vec<&str> = source.rival_encodings().iter().map(|rival| rival.name()).collect();
        return Err(in_file(with_flag(
            msg!("table-which-encoding", encodings = rivals.join(comma())),
            &format!("--encoding {}", first.name()),
        ))
        .into());
    }
    let mut tables = source.tables(encoding).map_err(in_file)?;
    choose(call, &mut tables).map_err(in_file)?;
    let into = call.get_one::<PathBuf>("into").map(|path| file::load(path)).transpose()?;
    let into = into.unwrap_or_else(|| Project { name: source.name.clone(), ..Project::default() });
    let base = call
        .get_one::<String>("numbers")
        .map(|base| if base == "hex" { Base::Hex } else { Base::Decimal });
    let imported = table::import(&into, None, &tables, base).map_err(|refusal| {
        in_file(match refusal.question {
            Some(Question::Base) => with_flag(refusal.text, "--numbers hex | --numbers decimal"),
            Some(Question::Column) => {
                let column = column_letters(refusal.cell.map_or(0, |(_, column)| column));
                with_flag(
                    refusal.text,
                    &format!("--column {column}=KEY | --column {column}=ignore"),
                )
            }
            None => refusal.text,
        })
    })?;
    file::save(&imported.project, output)?;
    let guessed =
        source.likeliest_encoding().filter(|guessed| guessed.is_code_page() && encoding.is_none());
    guessed
        .map(|guessed| msg!("table-read-as", encoding = guessed.name()))
        .iter()
        .chain(&imported.warnings)
        .for_each(tell);
    tell(msg!(
        "imported",
        nodes = imported.nodes,
        path = output,
        findings = check::summary(&check::check(&imported.project))
    ));
    if imported.signals > 0 {
        tell(msg!("imported-signals", count = imported.signals));
    }
    Ok(())
}

/// Carries out `--sheet` and `--column`.
fn choose(call: &ArgMatches, tables: &mut Vec<Table>) -> Result<()> {
    if let Some(name) = call.get_one::<String>("sheet") {
        let known =
            crate::base::text::short_list(tables.iter().map(|table| excerpt(&table.grid.name)));
        tables.retain(|table| table.grid.name == *name);
        tables
            .first_mut()
            .ok_or_else(|| msg!("no-such-sheet", name = excerpt(name), known = known))?
            .is_wanted = true;
    }
    for wish in call.get_many::<String>("column").into_iter().flatten() {
        let unfit = || msg!("bad-column-choice", value = excerpt(wish));
        let (column, field) = wish.rsplit_once('=').ok_or_else(unfit)?;
        let mut is_used = false;
        for layout in
            tables.iter_mut().filter(|table| table.is_wanted).map(|table| &mut table.layout)
        {
            let by_heading = layout.columns.iter().position(|heading| heading.text == column);
            let index = by_heading.or_else(|| {
                (0..layout.columns.len())
                    .find(|&index| column_letters(index).eq_ignore_ascii_case(column))
            });
            let known = layout.content.field_named(field);
            if let Some(index) = index.filter(|_| known.is_some() || field == "ignore") {
                layout.assign(index, known);
                is_used = true;
            }
        }
        is_used.then_some(()).ok_or_else(unfit)?;
    }
    Ok(())
}

pub fn export(call: &ArgMatches) -> Outcome {
    let (project, output) =
        (file::load(path(call, "PROJECT"))?, output_other_than(call, "PROJECT")?);
    let part = if call.get_flag("watch-lists") { Exported::WatchLists } else { Exported::Nodes };
    tell(table::export(&project, part, output)?.unwrap_or_else(|| msg!("saved", path = output)));
    Ok(())
}

pub fn diff(call: &ArgMatches) -> Outcome {
    let found = crate::project::diff::diff(
        &file::load(path(call, "OLD"))?,
        &file::load(path(call, "NEW"))?,
    );
    let (title_block, found): (Vec<Difference>, Vec<Difference>) =
        found.into_iter().partition(Difference::is_of_title_block);
    if call.get_flag("json") {
        let [differences, title_block] =
            [&found, &title_block].map(|all| all.iter().map(as_json).collect::<Vec<_>>());
        output::json(&json!({"differences": differences, "title_block": title_block}));
    } else {
        title_block.iter().chain(&found).map(Difference::message).for_each(say);
        say(if found.is_empty() {
            msg!("diff-none")
        } else {
            msg!("diff-count", count = found.len())
        });
    }
    if found.is_empty() { Ok(()) } else { Err(Failure::BadNews(None)) }
}

fn as_json(difference: &Difference) -> serde_json::Value {
    let (setting, values) = match &difference.what {
        What::Changed { key, values, .. } => (Some(key), values.as_ref()),
        _ => (None, None),
    };
    json!({
        "kind": difference.kind(),
        "network": difference.network,
        "node": difference.node,
        "list": difference.list,
        "signal": difference.signal,
        "setting": setting,
        "old": values.map(|values| &values[0]),
        "new": values.map(|values| &values[1]),
        "message": difference.message(),
    })
}
