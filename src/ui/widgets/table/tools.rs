//! A table's find bar and its right-click menu.

use egui::{Button, Context, Id, Key, Modifiers, TextEdit, Ui};

use super::order::{Arrangement, Sort};
use crate::ui::widgets::{self, Mark};

/// What was chosen in the menu, apart from an arrangement.
pub enum Choice {
    Own(usize),
    Copy,
    CopyAll,
    Export,
    Find,
    FitColumns,
}

/// The table that Ctrl+F goes to: the one with the focus, or else the largest in sight.
#[derive(Clone, Copy, Default)]
struct Finder {
    pass: u64,
    leading: Option<(f32, Id)>,
    chosen: Option<Id>,
}

/// Tells whether Ctrl+F was pressed for this table.
pub fn is_asked_to_find(ui: &Ui, table: Id) -> bool {
    let (has_focus, is_reachable) =
        ui.memory(|memory| (memory.has_focus(table), memory.allows_interaction(ui.layer_id())));
    let claim = if has_focus {
        f32::INFINITY
    } else {
        ui.available_height().min(2000.0) * ui.available_width()
    };
    let pass = ui.ctx().cumulative_pass_nr();
    let chosen = ui.data_mut(|data| {
        let finder = data.get_temp_mut_or_default::<Finder>(Id::unique("finder"));
        if std::mem::replace(&mut finder.pass, pass) != pass {
            finder.chosen = finder.leading.take().map(|(_, id)| id);
        }
        if is_reachable && finder.leading.is_none_or(|(best, _)| claim > best) {
            finder.leading = Some((claim, table));
        }
        finder.chosen
    });
    chosen == Some(table) && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::F))
}

pub fn focus_find_bar(ctx: &Context, table: Id, arrangement: &Arrangement) {
    widgets::focus_text(ctx, table.with("find"), 0..arrangement.find.chars().count());
}

/// Shows the find bar, and tells whether it stays open. It says how many rows are hidden.
pub fn find_bar(
    ui: &mut Ui,
    table: Id,
    arrangement: &mut Arrangement,
    [shown, all]: [usize; 2],
) -> bool {
    let bar = ui.horizontal(|ui| {
        let field = TextEdit::singleline(&mut arrangement.find).id(table.with("find"));
        let field = ui
            .add(field.char_limit(200).hint_text(t!("table-find")).desired_width(150.0))
            .accessible_name(t!("table-find"));
        let left_by = |key| field.lost_focus() && ui.input(|input| input.key_pressed(key));
        let (is_entered, is_escaped) = (left_by(Key::Enter), left_by(Key::Escape));
        if is_entered || is_escaped {
            ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
            ui.memory_mut(|memory| memory.request_focus(table));
        }
        ui.checkbox(&mut arrangement.only_faults, t!("only-faults"));
        let is_closed = ui.button(t!("table-show-all")).clicked();
        ui.weak(t!("table-rows-shown", shown = shown, all = all));
        !is_closed && !is_escaped
    });
    if !bar.inner {
        *arrangement = Arrangement { sort: arrangement.sort, ..Arrangement::default() };
    }
    bar.inner
}

/// Says why a paste was refused, and tells whether that is still to be said.
pub fn paste_refusal(ui: &mut Ui, arrangement: &mut Arrangement) -> bool {
    ui.horizontal_wrapped(|ui| {
        Mark::Warning.show(ui);
        ui.label(t!("table-paste-rearranged"));
        if ui.button(t!("table-own-order")).clicked() {
            *arrangement = Arrangement::default();
        }
    });
    *arrangement != Arrangement::default()
}

/// Shows the menu for a click in `column`. `own` are the panel's items.
pub fn menu(
    ui: &mut Ui,
    own: &[String],
    column: usize,
    arrangement: &mut Arrangement,
) -> Option<Choice> {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let mut chosen = None;
    let mut item = |ui: &mut Ui, label: &str, keys: &str, choice: Choice| {
        if ui.add(Button::new(label).shortcut_text(keys)).clicked() {
            chosen = Some(choice);
        }
    };
    own.iter().enumerate().for_each(|(index, label)| item(ui, label, "", Choice::Own(index)));
    if !own.is_empty() {
        ui.separator();
    }
    item(ui, &t!("table-copy"), "Ctrl+C", Choice::Copy);
    item(ui, &t!("table-copy-all"), "", Choice::CopyAll);
    item(ui, &t!("command-export"), "", Choice::Export);
    ui.separator();
    item(ui, &t!("table-find"), "Ctrl+F", Choice::Find);
    ui.checkbox(&mut arrangement.only_faults, t!("only-faults"));
    ui.separator();
    for (label, sort) in [
        ("table-ascending", Some(Sort { column, descending: false })),
        ("table-descending", Some(Sort { column, descending: true })),
        ("table-own-order", None),
    ] {
        ui.radio_value(&mut arrangement.sort, sort, t!(label));
    }
    ui.separator();
    item(ui, &t!("table-fit"), "", Choice::FitColumns);
    chosen
}

/// A table's name and its rows, headings first.
pub type Export = (String, Vec<Vec<String>>);

pub fn ask_for_export(ctx: &Context, export: Export) {
    ctx.data_mut(|data| data.insert_temp(Id::unique("table_export"), export));
}

/// Gives the table that the user has asked to export, once.
pub fn take_export(ctx: &Context) -> Option<Export> {
    ctx.data_mut(|data| data.remove_temp(Id::unique("table_export")))
}
