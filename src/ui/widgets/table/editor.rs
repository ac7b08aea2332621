//! The text field that lies over a cell while it is typed in.

use egui::{Key, Rect, TextEdit, Ui, vec2};

use super::cursor::Cursor;
use super::description::{Action, Shape};
use super::paint::PADDING;
use crate::ui::widgets::focus_text;

pub fn show(
    ui: &mut Ui,
    table: egui::Id,
    shape: Shape,
    rect: Rect,
    cursor: &mut Cursor,
    actions: &mut Vec<Action>,
) {
    let Some(typing) = &mut cursor.typing else { return };
    let (id, row, column) = (table.with("editor"), cursor.row, cursor.column);
    // The key that began the typing is still in this frame's input, and must not be typed
    // twice.
    if std::mem::take(&mut typing.just_begun) {
        let end = typing.text.chars().count();
        ui.input_mut(|input| {
            input
                .events
                .retain(|event| !matches!(event, egui::Event::Text(_) | egui::Event::Key { .. }));
        });
        focus_text(ui.ctx(), id, end..end);
    }
    let ending = [Key::Enter, Key::Tab, Key::ArrowUp, Key::ArrowDown, Key::Escape]
        .into_iter()
        .find(|&key| ui.input(|input| input.key_pressed(key)));
    let filter = egui::EventFilter {
        tab: true,
        horizontal_arrows: true,
        vertical_arrows: true,
        escape: true,
    };
    let field = TextEdit::singleline(&mut typing.text)
        .id(id)
        .margin(vec2(PADDING - 1.0, 1.0))
        .event_filter(filter);
    let response = ui.place(rect, field).accessible_name(&shape.columns[column].title);
    if ending == Some(Key::Escape) {
        actions.extend([
            Action::Typed { row, column, text: typing.original.clone() },
            Action::Escaped,
        ]);
    } else if response.changed() {
        actions.push(Action::Typed { row, column, text: typing.text.replace('\t', "") });
    }
    if ending.is_some() || !response.has_focus() {
        cursor.typing = None;
        actions.push(Action::TypingEnded);
    }
    if let Some(key) = ending {
        ui.memory_mut(|memory| memory.request_focus(table));
        cursor.step(
            if key == Key::Enter { Key::ArrowDown } else { key },
            ui.input(|input| input.modifiers),
            shape,
            0,
            actions,
        );
    }
}
