//! Keeps quick typing in order. egui moves the focus between frames, so text that shares a frame
//! with Tab goes astray.

use std::collections::VecDeque;

use egui::{Event, Key};

#[derive(Default)]
pub struct KeyPacing {
    waiting: VecDeque<Event>,
    /// The focus needs this many more frames to settle.
    pause: u8,
}

fn moves_focus(event: &Event) -> bool {
    const KEYS: [Key; 6] =
        [Key::Tab, Key::Enter, Key::F2, Key::Escape, Key::ArrowUp, Key::ArrowDown];
    matches!(event, Event::Key { key, pressed: true, .. } if KEYS.contains(key))
}

impl KeyPacing {
    /// Leaves in `events` what this frame may have, and tells whether another frame is needed.
    pub fn pace(&mut self, events: &mut Vec<Event>) -> bool {
        // A held key must not build up a backlog that runs on after it is let go.
        let backlog = self.waiting.iter().any(moves_focus);
        let repeats =
            |event: &Event| matches!(event, Event::Key { repeat: true, .. }) && moves_focus(event);
        self.waiting.extend(events.drain(..).filter(|event| !(backlog && repeats(event))));
        if self.pause > 0 {
            self.pause -= 1;
            return true;
        }
        let count = self.waiting.iter().position(moves_focus).unwrap_or(self.waiting.len()).max(1);
        events.extend(self.waiting.drain(..count.min(self.waiting.len())));
        self.pause = events
            .iter()
            .any(|event| {
                moves_focus(event) || matches!(event, Event::Text(_)) && !self.waiting.is_empty()
            })
            .into();
        self.pause > 0 || !self.waiting.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_never_shares_a_frame_with_tab_and_nothing_is_lost() {
        let text = |text: &str| Event::Text(text.to_owned());
        let tab = Event::Key {
            key: Key::Tab,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Default::default(),
        };
        let (mut pacing, mut events, mut frames) =
            (KeyPacing::default(), vec![text("1"), text("0"), tab.clone(), text("4")], Vec::new());
        while pacing.pace(&mut events) {
            frames.push(std::mem::take(&mut events));
        }
        frames.push(events);
        assert_eq!(
            frames,
            [vec![text("1"), text("0")], vec![], vec![tab], vec![], vec![text("4")]]
        );
    }
}
