//! Hundreds of small painted things, of which only those near the pointer need to be widgets.

use egui::{Id, Popup, Pos2, Rect, Response, Sense, Ui};

/// A thing must be a widget one frame before it is clicked, and the pointer moves meanwhile.
const NEAR: f32 = 120.0;

pub struct Crowd {
    pointer: Option<Pos2>,
    /// A screen reader, a finger, a drag or an open menu may be about any of them.
    needs_all: bool,
}

impl Crowd {
    pub fn of(ui: &Ui) -> Self {
        let (pointer, is_touched) = ui.input(|input| {
            (
                input.pointer.latest_pos(),
                input.has_touch_screen()
                    || input.pointer.any_down()
                    || input.pointer.any_released(),
            )
        });
        let is_read_aloud = ui.ctx().accesskit_node_builder(ui.unique_id(), |_| ()).is_some();
        Self { pointer, needs_all: is_touched || is_read_aloud || Popup::is_any_open(ui.ctx()) }
    }

    pub fn interact(&self, ui: &Ui, rect: Rect, id: Id, sense: Sense) -> Option<Response> {
        let is_near = self.pointer.is_some_and(|pointer| rect.expand(NEAR).contains(pointer));
        (self.needs_all || is_near).then(|| ui.interact(rect, id, sense))
    }
}
