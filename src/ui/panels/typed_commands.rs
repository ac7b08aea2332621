//! MEWTOCOL and Modbus commands as the user types them, with the frames that went and came.

use std::collections::HashMap;

use egui::Ui;

use super::request_page;
use crate::online::device::{RawCommand, Request};
use crate::protocol::commands::{Commands, Example, Syntax};
use crate::protocol::definition::Protocol;
use crate::ui::state::reach::ReachedDevice;
use crate::ui::widgets;

#[derive(Default)]
pub struct TypedCommands {
    chosen: &'static str,
    /// The typed texts are kept by the example that each began as.
    typed: HashMap<&'static str, String>,
}

impl TypedCommands {
    pub fn show(&mut self, ui: &mut Ui, reach: &ReachedDevice, protocol: Protocol) {
        let Some(Syntax { help, examples, .. }) = protocol.commands().and_then(Commands::syntax)
        else {
            return widgets::empty(ui, t!("request-unfit"), |_| {});
        };
        if examples.iter().all(|example| example.text != self.chosen) {
            self.chosen = examples[0].text;
        }
        let entry = |example: &Example| request_page::Entry {
            value: example.text,
            label: msg!(
                "typed-entry",
                code = example.code,
                name = msg!(example.label),
                how = msg!(help)
            ),
            only_reads: RawCommand::parse(protocol, example.text)
                .is_ok_and(|command| command.only_reads()),
            is_served: true,
        };
        request_page::show(
            ui,
            &mut self.chosen,
            &examples.iter().map(entry).collect::<Vec<_>>(),
            |ui, example| {
                let typed = self.typed.entry(example).or_insert_with(|| example.to_owned());
                request_page::fields(ui, [("enet-command", &mut *typed, 520.0)]);
                let is_read =
                    RawCommand::parse(protocol, example).is_ok_and(|typed| typed.only_reads());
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
            },
        );
    }
}
