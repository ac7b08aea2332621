//! The interlock list: every signal of a network, with its address in each PLC.

mod bit_map;
mod columns;

use std::sync::Arc;

use egui::Ui;

use self::bit_map::Click;
use self::columns::{Cells, Shown};
use crate::base::i18n::Result;
use crate::base::text::excerpt;
use crate::check::ListRow;
use crate::check::signals;
use crate::exchange::table::{self, pasted_rows};
use crate::project::interlock::{Interlock, InterlockPart as Part, MAX_INTERLOCKS, format_named};
use crate::project::names::Reference;
use crate::project::signal_map::{Block, Occupancy, SignalMap};
use crate::project::watch_list::Signal;
use crate::project::{Edit, Id, Project};
use crate::ui::command::Command;
use crate::ui::dialog::Dialog;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Column, Table};
use crate::ui::{node_menu, widgets};

const MENU: [&str; 3] = ["signal-free-place", "signal-watch", "watch-remove-signal"];

#[derive(Clone, Copy, Default, PartialEq)]
struct Filter {
    network: Option<Id>,
    sender: Option<Id>,
    reader: Option<Id>,
}

impl Filter {
    /// A signal with no sender belongs to no network, so it shows in each.
    fn lets_through(self, map: &SignalMap, row: usize) -> bool {
        let (signal, placed) = &map.signals[row];
        let sender = map.plc_of(&signal.sender).map(|plc| &map.plcs[plc]);
        let reads = |reader: usize| match placed {
            Ok(placed) => placed.sender != reader && map.concerns(signal, *placed, reader),
            Err(_) => signal.readers.iter().any(|named| map.plc_of(named) == Some(reader)),
        };
        sender.is_none_or(|sender| Some(sender.network) == self.network)
            && self.sender.is_none_or(|wanted| sender.is_some_and(|sender| sender.id == wanted))
            && self.reader.and_then(|reader| map.index_of(reader)).is_none_or(reads)
    }
}

#[derive(Default)]
pub struct Interlocks {
    filter: Filter,
    /// These are the list's rows that the filter lets through, and what they were worked out for.
    rows: Vec<usize>,
    made_for: Option<(Filter, Arc<Project>)>,
    version: u64,
    picked: Option<usize>,
    /// This row is to be picked once the list has it.
    added: Option<usize>,
    shows_bits: bool,
    is_typing: bool,
    /// An address takes effect when it is whole, as half of it is another address.
    typed_address: Option<(usize, Shown, String)>,
    /// This row's sender is being typed.
    typed_sender: Option<usize>,
}

fn change(app: &AppState, change: impl FnOnce(&mut Vec<Arc<Interlock>>)) -> Edit {
    let mut signals = app.document.project().interlocks.clone();
    change(&mut signals);
    Edit::SetInterlocks(signals)
}

fn report(app: &mut AppState, outcome: Result<Edit>) {
    match outcome {
        Ok(edit) => app.edit([edit]),
        Err(problem) => app.complain(msg!("edit-refused", problem = problem)),
    }
}

/// A slip in an address can give a signal to another node, and a filter then hides its row.
fn tell_of_new_sender(app: &mut AppState, map: &SignalMap, row: usize) {
    let (Some((_, Ok(old))), Some(signal)) =
        (map.signals.get(row), app.document.project().interlocks.get(row).cloned())
    else {
        return;
    };
    if let Some(new) =
        map.place(&signal).ok().filter(|new| (new.sender, new.format) != (old.sender, old.format))
    {
        let node = excerpt(&map.plcs[new.sender].label);
        app.inform(msg!(
            "signal-now-sent-by",
            name = excerpt(&signal.name),
            node = node,
            format = new.format.name()
        ));
    }
}

/// A signal that had no sender could not be given a place before.
fn give_first_place(app: &mut AppState, map: &SignalMap, row: usize) {
    let Some(signal) = app.document.project().interlocks.get(row) else { return };
    let mut signal = Interlock::clone(signal);
    if signal.offset.trim().is_empty()
        && map.put_in_free_place(&mut signal, &mut Occupancy::of(map)).is_ok()
    {
        app.edit([change(app, |signals| signals[row] = signal.into())]);
    }
}

/// Puts typed text into one cell of a signal. An address stands for a sender, an area and an offset.
fn enter(
    map: &SignalMap,
    network: Option<Id>,
    signal: &mut Interlock,
    shown: Shown,
    typed: &str,
) -> Result<()> {
    let (wanted, sender) = (format_named(&signal.format), map.plc_of(&signal.sender));
    let placed = match (shown, sender, network) {
        (Shown::Part(part), ..) => {
            signal.set(&map.names, part, typed);
            return Ok(());
        }
        _ if typed.trim().is_empty() => return Ok(()),
        (Shown::Plc(plc), ..) => map.at_device(plc, typed, wanted)?,
        (Shown::Address, Some(sender), _) if !map.plcs[sender].is_on_ring() => {
            map.at_device(sender, typed, wanted)?
        }
        (Shown::Address, _, Some(ring)) => map.at_address(ring, typed, wanted)?,
        _ => return Ok(()),
    };
    // The address that a text already has must not shorten it.
    if map.place(signal).ok().is_none_or(|old| old.key() != placed.key()) {
        map.put(signal, placed);
    }
    Ok(())
}

impl Interlocks {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let map = app.signal_map();
        if map.plcs.is_empty() && map.signals.is_empty() {
            return widgets::empty(ui, t!("empty-no-nodes"), |ui| node_menu::add_node(ui, app));
        }
        let is_just_added = self.added.is_some();
        self.follow_selection(app, &map);
        ui.horizontal_wrapped(|ui| self.controls(ui, app, &map));
        self.refresh_rows(app, &map);
        if self.shows_bits {
            ui.vertical(|ui| self.bits(ui, app, &map));
        }
        widgets::note(
            ui,
            t!(if self.rows.is_empty() { "interlocks-empty-hint" } else { "interlocks-hint" }),
        );
        let is_live = app.connection.mode != Mode::Design;
        let shown = Shown::all(
            &map,
            self.filter.network,
            [self.filter.sender, self.filter.reader],
            is_live,
        );
        let columns: Vec<Column> = shown.iter().map(|shown| shown.column(&map)).collect();
        let flaws = app.of_design.get(None, || signals::flaws(&map));
        let cells = Cells { app, palette: Palette::of(ui), map: &map, flaws: &flaws };
        let table = Table::new(t!("tab-interlocks"), &columns, self.rows.len())
            .picked(self.picked.and_then(|row| self.rows.binary_search(&row).ok()))
            .taking_keyboard(is_just_added)
            .menu(MENU.map(|key| t!(key)));
        let table = if is_live { table } else { table.version(self.version) };
        let actions = table.show(ui, |place, column| cells.cell(self.rows[place], shown[column]));
        actions.into_iter().for_each(|action| self.act(ui, app, &map, &shown, action));
    }

    fn follow_selection(&mut self, app: &mut AppState, map: &SignalMap) {
        if let Some(ListRow::Signal(row)) =
            app.wanted_row.take_if(|row| matches!(row, ListRow::Signal(_)))
        {
            let sender = map.signals.get(row).and_then(|(signal, _)| map.plc_of(&signal.sender));
            sender.into_iter().for_each(|sender| app.pick(map.plcs[sender].id));
            (self.filter, self.picked) = (Filter::default(), Some(row));
        }
        self.picked = self.added.take().or(self.picked);
        let network = app.network_id();
        let is_there = |node: &Id| {
            map.index_of(*node).is_some_and(|plc| Some(map.plcs[plc].network) == network)
        };
        self.filter = Filter {
            network,
            sender: self.filter.sender.filter(is_there),
            reader: self.filter.reader.filter(is_there),
        };
    }

    /// No row may slip away while its sender is being typed.
    fn refresh_rows(&mut self, app: &AppState, map: &SignalMap) {
        let is_current = self.made_for.as_ref().is_some_and(|(filter, project)| {
            *filter == self.filter
                && (Arc::ptr_eq(project, &app.project)
                    || (self.is_typing && project.interlocks.len() == map.signals.len()))
        });
        if !is_current {
            self.rows =
                (0..map.signals.len()).filter(|&row| self.filter.lets_through(map, row)).collect();
            (self.made_for, self.version) =
                (Some((self.filter, app.project.clone())), self.version + 1);
            self.picked = self.picked.filter(|row| self.rows.binary_search(row).is_ok());
        }
    }

    /// Gives the node that a new signal belongs to: the filter's, the picked signal's, or else the
    /// picked node.
    fn sender(&self, app: &AppState, map: &SignalMap) -> Option<usize> {
        let of_picked = || map.plc_of(&map.signals.get(self.picked?)?.0.sender);
        let first = || {
            (0..map.plcs.len()).find(|&plc| {
                Some(map.plcs[plc].network) == self.filter.network && !map.blocks(plc).is_empty()
            })
        };
        self.filter
            .sender
            .and_then(|node| map.index_of(node))
            .or_else(of_picked)
            .or_else(|| map.index_of(app.picked_id()?))
            .or_else(first)
    }

    fn controls(&mut self, ui: &mut Ui, app: &mut AppState, map: &SignalMap) {
        let mut network = self.filter.network;
        if app.project.networks.len() > 1 {
            widgets::choose(
                ui,
                t!("field-network"),
                &mut network,
                app.project
                    .networks
                    .iter()
                    .map(|network| (Some(network.id), excerpt(&network.name))),
            );
            network
                .filter(|_| network != self.filter.network)
                .into_iter()
                .for_each(|network| app.pick_network(network));
        }
        for (part, chosen) in
            [(Part::Sender, &mut self.filter.sender), (Part::Readers, &mut self.filter.reader)]
        {
            let nodes = map
                .plcs
                .iter()
                .filter(|plc| Some(plc.network) == network)
                .map(|plc| (Some(plc.id), excerpt(&plc.label)));
            let label = t!(if part == Part::Sender { "filter-sent-by" } else { "filter-read-by" });
            widgets::choose(
                ui,
                label,
                chosen,
                [(None, t!("filter-any-node"))].into_iter().chain(nodes),
            );
        }
        ui.separator();
        if ui.button(t!("watch-add-signal")).clicked() {
            self.add(app, map, None);
        }
        let picked = self.picked.filter(|&row| row < map.signals.len());
        let removal =
            ui.add_enabled(picked.is_some(), egui::Button::new(t!("watch-remove-signal")));
        if let Some(row) = picked.filter(|_| removal.clicked()) {
            app.edit([change(app, |signals| drop(signals.remove(row)))]);
        }
        let ring_sender = self.sender(app, map).filter(|&sender| map.plcs[sender].is_on_ring());
        if ui.add_enabled(ring_sender.is_some(), egui::Button::new(t!("signals-copy"))).clicked() {
            app.dialog = ring_sender.map(|sender| Dialog::CopySignals(map.plcs[sender].id));
        }
        ui.checkbox(&mut self.shows_bits, t!("bits-in-use"));
        Command::ImportTable.button(ui, app);
    }

    /// Adds a signal like the picked one, after it, at `place` or else at the next free one.
    fn add(
        &mut self,
        app: &mut AppState,
        map: &SignalMap,
        place: Option<crate::project::signal_map::Placed>,
    ) {
        let sender = place.map(|placed| placed.sender).or(self.sender(app, map));
        let like = self
            .picked
            .and_then(|row| map.signals.get(row))
            .map(|(signal, _)| signal)
            .filter(|signal| map.plc_of(&signal.sender) == sender);
        let mut signal = Interlock {
            sender: sender.map(|sender| Reference::Known(map.plcs[sender].id)).unwrap_or_default(),
            readers: self.filter.reader.map(Reference::Known).into_iter().collect(),
            ..Interlock::default()
        };
        if let Some(like) = like {
            (signal.area, signal.format, signal.readers) =
                (like.area.clone(), like.format.clone(), like.readers.clone());
        }
        match place {
            Some(placed) => map.put(&mut signal, placed),
            None => {
                if let Err(problem) = map.put_in_free_place(&mut signal, &mut Occupancy::of(map)) {
                    return app.complain(problem);
                }
            }
        }
        let row = like.and(self.picked).map_or(map.signals.len(), |row| row + 1);
        app.edit([change(app, |signals| signals.insert(row, signal.into()))]);
        self.added = Some(row);
    }

    fn bits(&mut self, ui: &mut Ui, app: &mut AppState, map: &SignalMap) {
        let Some(sender) = self.sender(app, map) else { return };
        let of_picked = self
            .picked
            .and_then(|row| map.signals.get(row)?.1.as_ref().ok())
            .filter(|placed| placed.sender == sender);
        let first = || map.blocks(sender).into_iter().find(|&block| map.bits(sender, block) > 0);
        let block: Option<Block> = of_picked.map(|placed| placed.block).or_else(first);
        match block.and_then(|block| bit_map::show(ui, map, sender, block, self.picked)) {
            Some(Click::Signal(row)) => self.picked = Some(row),
            Some(Click::Free(placed)) => self.add(app, map, Some(placed)),
            None => {}
        }
    }

    fn act(
        &mut self,
        ui: &Ui,
        app: &mut AppState,
        map: &SignalMap,
        shown: &[Shown],
        action: Action,
    ) {
        let network = self.filter.network;
        let entered = |app: &AppState, row: usize, shown: Shown, typed: &str| {
            let mut outcome = Ok(());
            let edit = change(app, |signals| {
                signals.get_mut(row).into_iter().for_each(|signal| {
                    outcome = enter(map, network, Arc::make_mut(signal), shown, typed);
                });
            });
            outcome.map(|()| edit)
        };
        match action {
            Action::Picked(place) => self.picked = self.rows.get(place).copied(),
            Action::Typed { row, column, text } => {
                self.is_typing = true;
                self.typed_sender =
                    matches!(shown[column], Shown::Part(Part::Sender)).then_some(self.rows[row]);
                match shown[column] {
                    Shown::Part(_) => app.edit_through(
                        ui.scope_id().with((row, column)),
                        entered(app, self.rows[row], shown[column], &text),
                    ),
                    address => self.typed_address = Some((self.rows[row], address, text)),
                }
            }
            Action::Escaped => (self.typed_address, self.typed_sender) = (None, None),
            Action::TypingEnded => {
                self.is_typing = false;
                app.document.end_gesture();
                if let Some((row, shown, typed)) = self.typed_address.take() {
                    report(app, entered(app, row, shown, &typed));
                    tell_of_new_sender(app, map, row);
                }
                if let Some(row) = self.typed_sender.take() {
                    give_first_place(app, map, row);
                }
            }
            Action::Pasted { text, .. } if table::has_headings(&text) => {
                app.dialog = Some(Dialog::pasted(t!("import-clipboard"), text));
            }
            Action::Pasted { row, column, text } => {
                report(app, self.pasted(map, &shown[column..], row, &text));
            }
            // Clearing whole rows removes them.
            Action::Cleared { rows, columns }
                if *columns.start() == 0 && columns.end() + 1 == shown.len() =>
            {
                let going: std::collections::HashSet<usize> =
                    rows.into_iter().map(|place| self.rows[place]).collect();
                let kept = map.signals.iter().enumerate().filter(|(row, _)| !going.contains(row));
                app.edit([Edit::SetInterlocks(
                    kept.map(|(_, (signal, _))| signal.clone()).collect(),
                )]);
            }
            Action::Cleared { rows, columns } => app.edit([change(app, |signals| {
                for place in rows {
                    let signal = Arc::make_mut(&mut signals[self.rows[place]]);
                    shown[columns.clone()]
                        .iter()
                        .for_each(|&shown| drop(enter(map, network, signal, shown, "")));
                }
            })]),
            Action::Chose(item) => {
                self.picked.into_iter().for_each(|row| carry_out(app, map, row, item));
            }
            Action::Rearranged | Action::Clicked { .. } | Action::Opened(_) => {}
        }
    }

    /// Puts clipboard text into the list, from one cell on. Rows past the end become signals, which
    /// get free places if they bring none.
    fn pasted(&self, map: &SignalMap, from: &[Shown], place: usize, text: &str) -> Result<Edit> {
        // A copied range has none of the columns that are worked out, but one of them can be filled.
        let columns: Vec<Shown> = match from[0] {
            Shown::Part(_) => {
                from.iter().copied().filter(|shown| matches!(shown, Shown::Part(_))).collect()
            }
            address => vec![address],
        };
        let mut signals: Vec<Arc<Interlock>> =
            map.signals.iter().map(|(signal, _)| signal.clone()).collect();
        let blank = Interlock {
            sender: self.filter.sender.map(Reference::Known).unwrap_or_default(),
            ..Interlock::default()
        };
        for (place, line) in (place..).zip(pasted_rows(text, columns.len(), MAX_INTERLOCKS)?) {
            let row = self.rows.get(place).copied().unwrap_or(signals.len());
            signals.resize(signals.len().max(row + 1), blank.clone().into());
            for (&shown, cell) in columns.iter().zip(&line.cells) {
                let in_row =
                    |problem| msg!("table-cell", row = line.number, column = 1, problem = problem);
                enter(map, self.filter.network, Arc::make_mut(&mut signals[row]), shown, cell)
                    .map_err(in_row)?;
            }
        }
        let mut taken = Occupancy::by(signals.iter().filter_map(|signal| map.place(signal).ok()));
        for signal in
            signals[map.signals.len()..].iter_mut().filter(|signal| signal.offset.trim().is_empty())
        {
            map.put_in_free_place(Arc::make_mut(signal), &mut taken).ok();
        }
        Ok(Edit::SetInterlocks(signals))
    }
}

/// Carries out an item of [`MENU`].
fn carry_out(app: &mut AppState, map: &SignalMap, row: usize, item: usize) {
    let (signal, placed) = &map.signals[row];
    match item {
        0 => {
            let others = map.signals.iter().enumerate().filter(|&(other, _)| other != row);
            let mut taken =
                Occupancy::by(others.filter_map(|(_, (_, placed))| placed.as_ref().ok().copied()));
            let mut moved = Interlock::clone(signal);
            let outcome = map.put_in_free_place(&mut moved, &mut taken);
            report(app, outcome.map(|()| change(app, |signals| signals[row] = moved.into())));
        }
        1 => match placed.as_ref().ok().and_then(|&placed| map.source(placed)) {
            Some((source, at)) => app.add_signals([Signal::of(source, at, signal.name.clone())]),
            None => app.complain(msg!("signal-no-address")),
        },
        _ => app.edit([change(app, |signals| drop(signals.remove(row)))]),
    }
}
