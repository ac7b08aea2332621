//! The command palette: any command, view or node, by a few letters of its name.

use egui::{Button, EventFilter, Key, Modifiers, TextEdit, Ui};

use super::buttons::Answer;
use crate::base::i18n::Lang;
use crate::base::text::{capitalized, narrow};
use crate::project::Id;
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::view::{View, Workspace};

const SHOWN: usize = 10;

enum Entry {
    Command(Command),
    Node(Id),
}

/// Gives the entries that hold each typed word. A command is found by its English name too.
fn entries(app: &AppState, typed: &str) -> Vec<(String, Entry)> {
    let typed = narrow(typed).to_lowercase();
    let fits = |text: &str| typed.split_whitespace().all(|word| text.to_lowercase().contains(word));
    let commands = Command::offered().filter(|command| {
        command.is_possible(app)
            && (fits(&command.label()) || fits(&Lang::En.scope(|| command.label())))
    });
    let nodes = app.project.networks.iter().flat_map(|network| &network.nodes).map(|node| {
        (
            format!("{}  {}", capitalized(&node.sheet.title().to_string()), node.address_text()),
            Entry::Node(node.id),
        )
    });
    let commands = commands.map(|command| (command.label(), Entry::Command(command)));
    commands.chain(nodes.filter(|(label, _)| fits(label))).take(SHOWN).collect()
}

pub fn show(ui: &mut Ui, app: &mut AppState, typed: &mut String, marked: &mut usize) -> Answer {
    let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
        .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
    let arrows =
        EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    let field = TextEdit::singleline(typed)
        .hint_text(t!("palette-hint"))
        .char_limit(100)
        .event_filter(arrows);
    let field = ui.add(field.desired_width(f32::INFINITY)).accessible_name(t!("palette-hint"));
    if !field.has_focus() {
        field.request_focus();
    }
    let entries = entries(app, typed);
    let moved = (*marked + usize::from(down)).saturating_sub(up.into());
    *marked = if field.changed() { 0 } else { moved.min(entries.len().saturating_sub(1)) };
    let mut chosen = None;
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
        // The field keeps its place while the list shrinks.
        ui.set_min_height(SHOWN as f32 * (crate::ui::theme::ROW + 2.0));
        if entries.is_empty() {
            ui.weak(t!("filter-nothing"));
        }
        for (place, (label, entry)) in entries.into_iter().enumerate() {
            let keys = if let Entry::Command(command) = &entry {
                command.shortcut_text(ui.ctx())
            } else {
                String::new()
            };
            if ui.add(Button::selectable(place == *marked, label).shortcut_text(keys)).clicked()
                || (enter && place == *marked)
            {
                chosen = Some(entry);
            }
        }
    });
    match chosen {
        None => return Answer::Pending,
        Some(Entry::Command(command)) => app.commands.push(command),
        Some(Entry::Node(node)) => {
            app.pick(node);
            app.wanted_view = (app.view.workspace() != Workspace::Devices).then_some(View::Sheet);
        }
    }
    Answer::Given
}
