//! Takes tables into a project. A row updates the node or signal that it names, or adds one;
//! nothing is removed.

use super::merge_interlocks::{merge_interlocks, merge_transfers};
use super::merge_nodes::{Destination, NodeMerger, are_parts_of_one};
use super::rows::Rows;
use super::{Base, Content, Imported, Refusal, Table, merge_watch_lists};
use crate::base::i18n::Msg;
use crate::base::text::{excerpt, short_list};
use crate::project::{Id, Project};

/// All tables of a source, and what has been found in them.
struct Work<'a> {
    tables: &'a [Table],
    refusals: Vec<Refusal>,
    warnings: Vec<Msg>,
}

impl Work<'_> {
    fn in_sheet(&self, table: usize, problem: Msg) -> Msg {
        if self.tables.len() == 1 {
            problem
        } else {
            msg!("in-sheet", sheet = excerpt(&self.tables[table].grid.name), problem = problem)
        }
    }

    fn refuse(&mut self, table: usize, mut refusals: Vec<Refusal>) {
        refusals.sort_by_key(|refusal| refusal.cell);
        for refusal in refusals {
            self.refusals.push(Refusal {
                text: self.in_sheet(table, refusal.text.clone()),
                table,
                ..refusal
            });
        }
    }

    /// Notes what a table had that was not read. `is_read` may vouch for a column with no field.
    fn close(
        &mut self,
        table: usize,
        rows: &Rows,
        mut unused: Vec<usize>,
        is_read: impl Fn(usize) -> bool,
    ) {
        let columns = rows.table.layout.columns.iter().enumerate();
        unused.extend(
            columns
                .filter(|&(column, heading)| {
                    heading.field.is_none() && !heading.text.is_empty() && !is_read(column)
                })
                .map(|(column, _)| column),
        );
        unused.sort_unstable();
        unused.dedup();
        let columns = short_list(unused.iter().map(|&column| rows.table.column_name(column)));
        for warning in
            rows.warnings.iter().cloned().chain(
                (!unused.is_empty()).then(|| msg!("table-columns-ignored", columns = columns)),
            )
        {
            let sheet = excerpt(&self.tables[table].grid.name);
            let warning = if self.tables.len() == 1 {
                warning
            } else {
                msg!("sheet-remark", sheet = sheet, problem = warning)
            };
            self.warnings.extend((!self.warnings.contains(&warning)).then_some(warning));
        }
    }
}

/// Gives each table of nodes the name of its network: that of the first sheet about those nodes.
/// If all are about the same nodes, they need none.
fn network_names<'a>(tables: &[&Rows<'a>]) -> Vec<Option<&'a str>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (index, rows) in tables.iter().enumerate() {
        match groups
            .iter_mut()
            .rfind(|group| group.iter().all(|&earlier| are_parts_of_one(tables[earlier], rows)))
        {
            Some(group) => group.push(index),
            None => groups.push(vec![index]),
        }
    }
    let name = |group: &Vec<usize>| &tables[group[0]].table.grid.name[..];
    let has_several = groups.iter().any(|group| name(group) != name(&groups[0]));
    (0..tables.len())
        .map(|index| groups.iter().find(|group| has_several && group.contains(&index)).map(name))
        .collect()
}

/// Merges the wanted tables into a copy of a project. Rows that name no network go into the one
/// that is `picked`, if it fits. The error has every problem that was found, and at least one.
pub fn import(
    into: &Project,
    picked: Option<Id>,
    tables: &[Table],
    base: Option<Base>,
) -> Result<Imported, Vec<Refusal>> {
    if !tables.iter().any(|table| table.is_wanted) {
        return Err(vec![msg!("table-no-sheet").into()]);
    }
    let (mut work, mut ready) =
        (Work { tables, refusals: Vec::new(), warnings: Vec::new() }, Vec::new());
    for (index, table) in tables.iter().enumerate().filter(|(_, table)| table.is_wanted) {
        match Rows::of(table, base) {
            Ok(rows) => ready.push((index, rows)),
            Err(refusals) => work.refuse(index, refusals),
        }
    }
    ready.sort_by_key(|(_, rows)| rows.table.layout.content as usize);
    let (of_nodes, of_signals) = ready
        .split_at(ready.partition_point(|(_, rows)| rows.table.layout.content == Content::Nodes));
    let (mut merger, names) = (
        NodeMerger::new(into.clone()),
        network_names(&of_nodes.iter().map(|(_, rows)| rows).collect::<Vec<_>>()),
    );
    for ((index, rows), name) in of_nodes.iter().zip(names) {
        let (target, mut refusals) = (rows.table.target, Vec::new());
        let destination = Destination {
            table: *index,
            picked: target.or(picked),
            name: name.filter(|_| target.is_none()),
        };
        let unused = merger.merge(rows, destination, &mut refusals);
        work.refuse(*index, refusals);
        work.close(*index, rows, unused, |_| false);
    }
    let mut imported = merger.finish().map_err(|problem| vec![problem.into()])?;
    for (index, rows) in of_signals {
        let (mut refusals, mut read) = (Vec::new(), Vec::new());
        match rows.table.layout.content {
            Content::Transfers => refusals.extend(merge_transfers(&mut imported, rows).err()),
            Content::Interlocks => read = merge_interlocks(&mut imported, rows, &mut refusals),
            _ => refusals.extend(merge_watch_lists::merge(&mut imported, rows).err()),
        }
        work.refuse(*index, refusals);
        work.close(*index, rows, Vec::new(), |column| read.contains(&column));
    }
    let passed = short_list(
        tables.iter().filter(|table| !table.is_wanted).map(|table| excerpt(&table.grid.name)),
    );
    imported.warnings.splice(0..0, work.warnings);
    imported
        .warnings
        .extend((!passed.is_empty()).then(|| msg!("table-sheets-ignored", sheets = passed)));
    if work.refusals.is_empty() { Ok(imported) } else { Err(work.refusals) }
}
