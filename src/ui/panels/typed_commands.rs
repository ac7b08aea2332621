//! MEWTOCOL and Modbus commands as the user types them, with the frames that went and came.

use std::collections::HashMap;

use egui::Ui;

use super::request_page;
use crate::device::connection::Protocol;
use crate::online::device::{RawCommand, Request};
use crate::ui::reach::ReachedDevice;
use crate::ui::widgets;

#[derive(Default)]
pub struct TypedCommands {
    chosen: &'static str,
    /// What has been typed, by the example that it began as.
    typed: HashMap<&'static str, String>,
}

impl TypedCommands {
    pub fn show(&mut self, ui: &mut Ui, reach: &ReachedDevice, protocol: Protocol) {
        let Some((how, examples)) = RawCommand::examples(protocol) else { return };
        if examples.iter().all(|(_, example)| *example != self.chosen) {
            self.chosen = examples[0].1;
        }
        let entry = |&(name, example): &(&'static str, &'static str)| request_page::Entry {
            value: example,
            label: msg!(
                "typed-entry",
                code = RawCommand::code_of(protocol, example),
                name = msg!(name),
                how = msg!(how)
            ),
            only_reads: RawCommand::parse(protocol, example).is_ok_and(|typed| typed.only_reads()),
            is_served: true,
        };
        request_page::show(ui, &mut self.chosen, &examples.iter().map(entry).collect::<Vec<_>>(), |ui, example| {
            let typed = self.typed.entry(example).or_insert_with(|| example.to_owned());
            request_page::fields(ui, [("enet-command", &mut *typed, 520.0)]);
            let is_read = RawCommand::parse(protocol, example).is_ok_and(|typed| typed.only_reads());
            let request = RawCommand::parse(protocol, typed).map(Request::Raw);
            request_page::send_row(
                ui,
                &reach.handle,
                request.clone(),
                if is_read { "typed-not-a-read" } else { "write-locked" },
                |_| {},
            );
            if example.starts_with('S') {
                widgets::note(ui, t!("fill-unconfirmed"));
            }
            request_page::outcome(ui, &reach.handle, |asked| request.as_ref() == Ok(asked));
        });
    }
}
