//! Spreadsheets in and out.

use std::path::PathBuf;

use clap::ArgMatches;

use super::arguments::path;
use super::design::output_other_than;
use super::failure::Outcome;
use super::output::tell;
use crate::base::i18n::{Msg, Result};
use crate::base::text::{comma, excerpt};
use crate::check;
use crate::device::model_named;
use crate::exchange::comments::is_comment_file;
use crate::exchange::spreadsheet::{Encoding, column_letters};
use crate::exchange::table::{self, Base, Exported, Heading, Question, Refusal, Source, Table};
use crate::project::{Project, file};

fn with_flag(problem: Msg, flag: &str) -> Msg {
    msg!("settle-with", problem = problem, flag = flag)
}

/// Gives the encoding that the call names, and refuses to go on without one that is needed.
pub fn chosen_encoding(call: &ArgMatches, source: &Source) -> Result<Option<Encoding>> {
    let encoding = call.get_one::<Encoding>("encoding").copied();
    let rivals: Vec<&str> = source.rival_encodings().iter().map(|rival| rival.name()).collect();
    match rivals.first().filter(|_| encoding.is_none()) {
        Some(first) => Err(with_flag(
            msg!("table-which-encoding", encodings = rivals.join(comma())),
            &format!("--encoding {first}"),
        )),
        None => Ok(encoding),
    }
}

/// Adds the flags that settle a refusal, if any do.
fn with_its_flags(refusal: Refusal, tables: &[Table]) -> Msg {
    let (table, (row, column)) = (tables.get(refusal.table), refusal.cell.unwrap_or_default());
    let name = table
        .filter(|table| column < table.layout.columns.len())
        .map_or_else(|| column_letters(column), |table| table.column_code(column));
    let flags = match (refusal.question, table) {
        (Some(Question::Base), _) => "--numbers hex | --numbers decimal".to_owned(),
        (Some(Question::Column), _) => format!("--column {name}=KEY | --column {name}=ignore"),
        (Some(Question::Unit), Some(table)) => {
            let units = table.layout.columns[column]
                .units()
                .iter()
                .map(|unit| format!("--unit {name}={}", unit.name));
            units.chain([format!("--column {name}=ignore")]).collect::<Vec<_>>().join(" | ")
        }
        (Some(Question::Model(model)), Some(table)) => {
            format!("--model \"{}={model}\"", excerpt(table.grid.cell((row, column))))
        }
        (None, Some(table)) if row > 0 => {
            let has_others = tables.iter().filter(|table| table.is_wanted).count() > 1;
            let place = if has_others {
                format!("\"{}!{}\"", table.grid.name, table.row_name(row))
            } else {
                table.row_name(row)
            };
            return msg!(
                "or-skip-with",
                problem = refusal.text,
                flag = format!("--skip-rows {place}")
            );
        }
        _ => return refusal.text,
    };
    with_flag(refusal.text, &flags)
}

pub fn import(call: &ArgMatches) -> Outcome {
    let (input, output) = (path(call, "TABLE"), output_other_than(call, "TABLE")?);
    let in_file = |problem: Msg| msg!("in-file", path = input, problem = problem);
    let source = Source::open(input)?;
    let encoding = chosen_encoding(call, &source).map_err(in_file)?;
    let mut tables = source.tables(encoding).map_err(in_file)?;
    if tables.first().is_some_and(|table| is_comment_file(&table.grid.rows)) {
        return Err(in_file(with_flag(
            msg!("table-is-comments"),
            "cellnet comments PROJECT NODE --read FILE -o PROJECT",
        ))
        .into());
    }
    choose(call, &mut tables).map_err(in_file)?;
    let into = call.get_one::<PathBuf>("into").map(|path| file::load(path)).transpose()?;
    let into = into.unwrap_or_else(|| Project { name: source.name.clone(), ..Project::default() });
    let base = call
        .get_one::<String>("numbers")
        .map(|base| if base == "hex" { Base::Hex } else { Base::Decimal });
    let imported = table::import(&into, None, &tables, base).map_err(|refusals| {
        let mut problems: Vec<Msg> =
            refusals.into_iter().map(|refusal| in_file(with_its_flags(refusal, &tables))).collect();
        let last = problems.pop();
        problems.iter().for_each(|problem| tell(format_args!("cellnet: {problem}")));
        last.unwrap_or_else(|| msg!("unknown"))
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

/// Carries out the flags that say how to read the tables.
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
    let wishes = |flag: &str| call.get_many::<String>(flag).into_iter().flatten();
    for (flag, wish) in
        ["column", "unit"].into_iter().flat_map(|flag| wishes(flag).map(move |wish| (flag, wish)))
    {
        let key = if flag == "unit" { "bad-unit-choice" } else { "bad-column-choice" };
        let unfit = || msg!(key, value = excerpt(wish));
        let (column, choice) = wish.rsplit_once('=').ok_or_else(unfit)?;
        let mut is_used = false;
        for table in tables.iter_mut().filter(|table| table.is_wanted) {
            let by_heading = table.layout.columns.iter().position(|heading| heading.text == column);
            let by_code = || {
                (0..table.layout.columns.len())
                    .find(|&index| table.column_code(index).eq_ignore_ascii_case(column))
            };
            let Some(index) = by_heading.or_else(by_code) else { continue };
            let (layout, unit) = (&mut table.layout, |heading: &Heading| {
                heading.units().iter().copied().find(|unit| unit.name == choice)
            });
            match (flag, layout.content.field_named(choice), unit(&layout.columns[index])) {
                ("unit", _, Some(unit)) => layout.columns[index].set_unit(unit),
                ("column", field, _) if field.is_some() || choice == "ignore" => {
                    layout.assign(index, field);
                }
                _ => continue,
            }
            is_used = true;
        }
        is_used.then_some(()).ok_or_else(unfit)?;
    }
    for wish in wishes("model") {
        let (text, name) =
            wish.rsplit_once('=').ok_or_else(|| msg!("bad-model-choice", value = excerpt(wish)))?;
        let model = model_named(name)?;
        tables.iter_mut().for_each(|table| table.models.push((text.to_owned(), model)));
    }
    for wish in wishes("skip-rows") {
        let (sheet, number) = wish
            .rsplit_once('!')
            .map_or((None, &wish[..]), |(sheet, number)| (Some(sheet), number));
        let is_meant =
            |table: &Table| table.is_wanted && sheet.is_none_or(|sheet| sheet == table.grid.name);
        let found = tables.iter().enumerate().filter(|(_, table)| is_meant(table)).filter_map(
            |(index, table)| {
                Some((
                    index,
                    table
                        .grid
                        .rows
                        .iter()
                        .find(|row| table.row_name(row.number).eq_ignore_ascii_case(number.trim()))?
                        .number,
                ))
            },
        );
        // A number that stands for a row of several sheets would take good rows away too.
        let [(index, row)] = found.collect::<Vec<_>>()[..] else {
            return Err(msg!("bad-row-choice", value = excerpt(wish)));
        };
        tables[index].skipped.insert(row);
    }
    Ok(())
}

pub fn export(call: &ArgMatches) -> Outcome {
    let (project, output) =
        (file::load(path(call, "PROJECT"))?, output_other_than(call, "PROJECT")?);
    let parts = [
        ("watch-lists", Exported::WatchLists),
        ("interlocks", Exported::Interlocks),
        ("transfers", Exported::Transfers),
    ];
    let part = parts
        .into_iter()
        .find(|(flag, _)| call.get_flag(flag))
        .map_or(Exported::Nodes, |(_, part)| part);
    tell(table::export(&project, part, output)?.unwrap_or_else(|| msg!("saved", path = output)));
    Ok(())
}
