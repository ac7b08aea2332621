//! Takes tables' rows into the interlock list and the transfers.

use std::collections::HashMap;
use std::sync::Arc;

use super::heading::{area_mentioned, is_counter, is_term};
use super::numbers::is_nothing;
use super::offsets::{OFFSET, Offsets};
use super::records::{Record, records};
use super::refusal::MOST_REFUSALS;
use super::rows::Rows;
use super::{Field, Imported, Question, Refusal};
use crate::base::text::{comma, excerpt, narrow};
use crate::flnet::wire::Area;
use crate::memory::Format;
use crate::project::interlock::{
    Interlock, InterlockPart as Part, MAX_INTERLOCKS, area_named, format_named,
};
use crate::project::names::{Names, Reference};
use crate::project::signal_map::{Occupancy, Placed, SignalMap};
use crate::project::transfer::{MAX_TRANSFERS, Transfer, TransferPart};
use crate::project::{Edit, signals};

const ADDRESS: Field = Field::Signal(signals::Part::Address);

/// A row updates the transfer that has its name and its sender, or else adds one.
pub fn merge_transfers(imported: &mut Imported, rows: &Rows) -> Result<(), Refusal> {
    let (names, mut transfers) = (Names::of(&imported.project), imported.project.transfers.clone());
    let mut is_free = vec![true; transfers.len()];
    for record in records(rows).take(2 * MAX_TRANSFERS) {
        let filled = |mut transfer: Transfer| {
            for part in TransferPart::ALL {
                record
                    .text(Field::Transfer(part))
                    .into_iter()
                    .for_each(|cell| transfer.set(&names, part, cell));
            }
            transfer
        };
        let new = filled(Transfer::default());
        let is_same = |&index: &usize| {
            is_free[index]
                && (transfers[index].label(&names), &transfers[index].sender)
                    == (new.label(&names), &new.sender)
        };
        match (0..is_free.len()).find(is_same) {
            Some(index) => {
                (transfers[index], is_free[index]) =
                    (filled(Transfer::clone(&transfers[index])).into(), false);
            }
            None => transfers.push(new.into()),
        }
    }
    imported.signals += rows.rows.len();
    Ok(imported.project.apply(Edit::SetTransfers(transfers))?)
}

/// What holds for a whole interlock table.
struct Reader<'a> {
    map: &'a SignalMap,
    /// These columns are headed by a node's name, and hold its addresses or mark what it reads.
    plc_columns: Vec<(usize, usize)>,
    offsets: Offsets,
    /// Beside circles or ticks, an x in a PLC's column means "no".
    has_circles: bool,
    /// These are the rows whose area was guessed, and those with an address that cannot be checked.
    guessed: Vec<String>,
    unchecked: Vec<String>,
}

impl<'a> Reader<'a> {
    fn new(map: &'a SignalMap, rows: &Rows) -> Self {
        let unread = rows
            .table
            .layout
            .columns
            .iter()
            .enumerate()
            .filter(|(_, heading)| heading.field.is_none() && !heading.is_ignored);
        let plc_columns: Vec<(usize, usize)> = unread
            .filter_map(|(column, heading)| {
                Some((column, map.plc_of(&Reference::of(None, &heading.text))?))
            })
            .collect();
        let is_circle = |cell: &str| !cell.is_ascii() && is_term(cell, "headings-yes");
        Self {
            map,
            has_circles: rows
                .rows
                .iter()
                .any(|row| plc_columns.iter().any(|&(column, _)| is_circle(row.cell(column)))),

            plc_columns,

            offsets: Offsets::of(rows),
            guessed: Vec::new(),
            unchecked: Vec::new(),
        }
    }

    /// Signals with no place get free ones, so a column that may hold their places must not be
    /// passed over.
    fn unread_places(&self, rows: &Rows) -> Option<Refusal> {
        let (layout, has_digit) =
            (&rows.table.layout, |cell: &&str| narrow(cell).contains(|c: char| c.is_ascii_digit()));
        let is_place = |cell: &&str| {
            has_digit(cell) && !is_term(cell, "headings-yes") && !is_term(cell, "headings-no")
        };
        let cells = |column: usize| rows.rows.iter().map(move |row| row.cell(column));
        let is_plc = |column: usize| self.plc_columns.iter().any(|&(own, _)| own == column);
        let has_places = layout.columns.iter().enumerate().any(|(column, heading)| {
            (is_plc(column) && cells(column).any(|cell| is_place(&cell)))
                || [Some(OFFSET), Some(ADDRESS)].contains(&heading.field)
        });
        let mut unread = layout.columns.iter().enumerate().filter(|&(column, heading)| {
            !has_places
                && heading.field.is_none()
                && !heading.is_ignored
                && !is_plc(column)
                && !is_counter(&heading.text)
        });
        let (column, value) =
            unread.find_map(|(column, _)| Some((column, cells(column).find(has_digit)?)))?;
        let text = msg!(
            "table-maybe-places",
            column = rows.table.column_name(column),
            value = excerpt(value)
        );
        Some(Refusal { cell: Some((0, column)), ..Refusal::from(text).asking(Question::Column) })
    }

    /// Gives the signal with the row's cells put into it.
    fn filled(&mut self, record: Record, mut signal: Interlock) -> Result<Interlock, Refusal> {
        let (map, names) = (self.map, &self.map.names);
        let cell = |part: Part| record.text(Field::Interlock(part));
        // A sheet may be named after the sender or the area that it is about.
        let sheet = &record.rows.table.grid.name;
        if !record.has_column(Field::Interlock(Part::Sender))
            && map.plc_of(&Reference::of(None, sheet)).is_some()
            && sheet.parse::<u32>().is_err()
        {
            signal.set(names, Part::Sender, sheet);
        }
        if let Some(area) =
            area_mentioned(sheet).filter(|_| !record.has_column(Field::Interlock(Part::Area)))
        {
            signal.area = Reference::Named(Area::BOTH[area].number().to_string());
        }
        for part in Part::ALL.into_iter().filter(|&part| part != Part::Offset) {
            cell(part)
                .filter(|cell| part == Part::Name || part == Part::Comment || !is_nothing(cell))
                .into_iter()
                .for_each(|cell| signal.set(names, part, cell));
        }
        // One PLC may have the same name on a ring and on Ethernet, and then the area tells.
        if let Some((sender, area)) =
            cell(Part::Sender).zip(cell(Part::Area)).filter(|(_, area)| area_named(area).is_none())
        {
            signal.sender = names.typed(sender, |node| !names.is_on_ring(node));
            signal.set(names, Part::Area, area);
        }
        if cell(Part::Readers).is_some_and(|cell| {
            is_term(cell, "headings-everyone") && map.plc_of(&Reference::of(None, cell)).is_none()
        }) {
            signal.readers.clear();
        }
        if let Some(typed) = cell(Part::Type).filter(|cell| !is_nothing(cell)) {
            let unfit = || {
                msg!(
                    "signal-unfit",
                    column = Part::Type.title(),
                    value = excerpt(typed),
                    allowed = Format::ALL.map(Format::name).join(comma())
                )
            };
            format_named(typed)
                .ok_or_else(|| record.refuse(Field::Interlock(Part::Type), unfit()))?
                .name()
                .clone_into(&mut signal.format);
        }
        let offset = self.offsets.read(record)?;
        if let Some(offset) = &offset {
            signal.offset.clone_from(offset);
        }
        let is_located = self.follow_addresses(record, &mut signal, offset.is_some())?;
        if offset.is_some() && !is_located {
            self.complete_area(record, &mut signal)?;
        }
        Ok(signal)
    }

    /// Gives a signal that has an offset its area, and refuses one whose type is in doubt.
    fn complete_area(&mut self, record: Record, signal: &mut Interlock) -> Result<(), Refusal> {
        let sender = self.map.plc_of(&signal.sender).map(|sender| &self.map.plcs[sender]);
        let is_bit = format_named(&signal.format)
            .map_or(signal.offset.contains('.'), |format| format == Format::Bit);
        let is_on_ring = sender.is_none_or(|sender| sender.is_on_ring());
        match &signal.area {
            Reference::Named(area) if area.is_empty() && is_on_ring => {
                signal.area = Reference::Named(if is_bit { "1" } else { "2" }.to_owned());
                self.guessed.push(record.name());
            }
            Reference::Named(area) if area.is_empty() => {
                let transfers: Vec<_> = sender
                    .into_iter()
                    .flat_map(|sender| self.map.names.transfers_of(sender.id))
                    .collect();
                if let [only] = transfers[..] {
                    signal.area = Reference::Known(only);
                }
            }
            Reference::Named(area) if is_on_ring => match area_named(area)
                .or_else(|| area_mentioned(area).map(|index| Area::BOTH[index]))
            {
                Some(Area::One) if self.offsets.has_bits && signal.format.is_empty() && !is_bit => {
                    return Err(record.refuse(
                        OFFSET,
                        msg!("table-bit-or-word", value = excerpt(&signal.offset)),
                    ));
                }
                Some(area) => signal.area = Reference::Named(area.number().to_string()),
                None if sender.is_some() => {
                    return Err(record.refuse(
                        Field::Interlock(Part::Area),
                        msg!("table-not-an-area", value = excerpt(area)),
                    ));
                }
                None => {}
            },
            _ => {}
        }
        Ok(())
    }

    /// Places a signal by the row's addresses, or checks it against them. Tells whether it had any.
    fn follow_addresses(
        &mut self,
        record: Record,
        signal: &mut Interlock,
        has_offset: bool,
    ) -> Result<bool, Refusal> {
        let (map, wanted) = (self.map, format_named(&signal.format));
        let sender = map.plc_of(&signal.sender);
        let mut found = Vec::new();
        if let (Some(column), Some(typed)) = (
            record.rows.table.layout.column_of(ADDRESS),
            record.text(ADDRESS).filter(|cell| !is_nothing(cell)),
        ) {
            let ring = sender
                .map(|sender| &map.plcs[sender])
                .or(map.plcs.iter().find(|plc| plc.is_on_ring()));
            let placed = match (ring, sender) {
                (Some(plc), _) if typed.contains([':', '：']) => {
                    map.at_address(plc.network, typed, wanted)
                }
                (_, Some(sender)) => map.at_device(sender, typed, wanted),
                _ => Err(msg!("signal-needs-sender")),
            };
            found.push((column, placed));
        }
        let mut readers = Vec::new();
        for &(column, plc) in self.plc_columns.iter().filter(|(column, _)| {
            let cell = record.row.cell(*column);
            let is_crossed = self.has_circles && narrow(cell).eq_ignore_ascii_case("x");
            !is_nothing(cell) && !is_term(cell, "headings-no") && !is_crossed
        }) {
            let typed = record.row.cell(column).trim_start_matches(['▶', ' ']);
            readers.push(plc);
            found.extend(
                (!is_term(typed, "headings-yes"))
                    .then(|| (column, map.at_device(plc, typed, wanted))),
            );
        }
        let mut known: Option<Placed> = None;
        for (column, placed) in
            found.iter().filter_map(|(column, placed)| Some((*column, *placed.as_ref().ok()?)))
        {
            if let Some(format) = wanted.filter(|&format| {
                format != placed.format
                    && !has_offset
                    && record.text(Field::Interlock(Part::Type)).is_some()
            }) {
                let value = excerpt(record.row.cell(column));
                return Err(record.refuse_column(
                    column,
                    msg!("table-type-disagrees", format = format.name(), value = value),
                ));
            }
            let mut stated = signal.clone();
            if stated.area.is_blank() {
                map.put(&mut stated, placed);
                (stated.offset, stated.format) = (signal.offset.clone(), signal.format.clone());
            }
            let stated = known.or_else(|| map.place(&stated).ok().filter(|_| has_offset));
            let first_bit =
                |placed: Placed| (placed.sender, placed.block, placed.offset.bits().start);
            if sender.is_some_and(|sender| sender != placed.sender)
                || stated.is_some_and(|stated| first_bit(stated) != first_bit(placed))
            {
                let (node, area) = (
                    excerpt(&map.plcs[placed.sender].label),
                    excerpt(&map.block_title(placed.block)),
                );
                let problem = msg!(
                    "table-address-disagrees",
                    value = excerpt(record.row.cell(column)),
                    node = node,
                    area = area,
                    offset = placed.offset.to_string()
                );
                return Err(record.refuse_column(column, problem));
            }
            known = stated.or(Some(placed).filter(|_| !has_offset));
        }
        match (known, found.into_iter().find_map(|(column, placed)| Some((column, placed.err()?))))
        {
            (None, Some((column, problem))) if !has_offset => {
                return Err(record.refuse_column(column, problem));
            }
            (_, Some(_)) => self.unchecked.push(record.name()),
            _ => {}
        }
        // A sender that the project lacks stays, for the checker to show.
        let known = known.filter(|_| sender.is_some() || signal.sender.is_blank());
        known.into_iter().for_each(|placed| map.put(signal, placed));
        if !record.has_column(Field::Interlock(Part::Readers)) && !readers.is_empty() {
            readers.retain(|&plc| Some(plc) != map.plc_of(&signal.sender));
            signal.readers =
                readers.into_iter().map(|plc| Reference::Known(map.plcs[plc].id)).collect();
        }
        Ok(known.is_some())
    }
}

/// A row updates the signal that has its name and its sender, or else adds one. Gives the columns
/// that were read by their node's name.
pub fn merge_interlocks(
    imported: &mut Imported,
    rows: &Rows,
    refusals: &mut Vec<Refusal>,
) -> Vec<usize> {
    let (map, mut signals) =
        (SignalMap::of(&imported.project), imported.project.interlocks.clone());
    let (mut reader, mut places) = (Reader::new(&map, rows), HashMap::<_, Vec<usize>>::new());
    let identity = |signal: &Interlock| (signal.label(&map.names), map.plc_of(&signal.sender));
    signals
        .iter()
        .enumerate()
        .rev()
        .for_each(|(place, signal)| places.entry(identity(signal)).or_default().push(place));
    let mut merged = Vec::new();
    refusals.extend(reader.unread_places(rows));
    for record in records(rows).take(2 * MAX_INTERLOCKS) {
        let outcome = reader.filled(record, Interlock::default()).and_then(|new| {
            match places.get_mut(&identity(&new)).and_then(Vec::pop) {
                Some(place) => {
                    Ok((place, reader.filled(record, Interlock::clone(&signals[place]))?))
                }
                None => Ok((signals.len(), new)),
            }
        });
        match outcome {
            Ok((place, signal)) => {
                signals.resize_with(signals.len().max(place + 1), Arc::default);
                signals[place] = signal.into();
                merged.push((place, record.name()));
            }
            Err(_) if refusals.len() >= MOST_REFUSALS => break,
            Err(refusal) => refusals.push(refusal),
        }
    }
    // Free places are given out only when every row has claimed its own.
    let mut taken = Occupancy::by(signals.iter().filter_map(|signal| map.place(signal).ok()));
    let (mut unplaced, mut given, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
    for (place, row) in merged {
        if signals[place].offset.trim().is_empty() {
            let outcome = map.put_in_free_place(Arc::make_mut(&mut signals[place]), &mut taken);
            given.extend(outcome.is_ok().then(|| row.clone()));
        }
        let sender = &signals[place].sender;
        if map.plc_of(sender).is_none() && !sender.is_blank() {
            unknown.push(format!("{row} ({})", excerpt(&map.names.show(sender))));
        } else if map.place(&signals[place]).is_err() {
            unplaced.push(row);
        }
    }
    imported.signals += rows.rows.len();
    refusals.extend(imported.project.apply(Edit::SetInterlocks(signals)).err().map(Refusal::from));
    for (key, mut rows) in [
        ("table-free-places", given),
        ("table-word-from-above", reader.offsets.filled_down),
        ("table-area-guessed", reader.guessed),
        ("table-address-unchecked", reader.unchecked),
        ("table-unknown-senders", unknown),
        ("table-signals-unplaced", unplaced),
    ] {
        rows.dedup();
        imported.warn_of(key, rows);
    }
    reader.plc_columns.into_iter().map(|(column, _)| column).collect()
}
