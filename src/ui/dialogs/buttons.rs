//! A dialog's row of buttons, and the answer that they give.

use egui::Ui;

#[derive(PartialEq)]
pub enum Answer {
    Pending,
    Given,
    Cancelled,
}

/// Shows the row at the foot: whatever `choices` adds, then Cancel. `choices` tells whether one was
/// taken.
pub(super) fn buttons(ui: &mut Ui, choices: impl FnOnce(&mut Ui) -> bool) -> Answer {
    ui.add_space(6.0);
    let row = ui.horizontal(|ui| match (choices(ui), ui.button(t!("cancel")).clicked()) {
        (true, _) => Answer::Given,
        (_, true) => Answer::Cancelled,
        _ => Answer::Pending,
    });
    row.inner
}
