//! The MC commands that are not block reads or writes.

use std::collections::HashMap;

use egui::Ui;

use super::request_page;
use crate::online::device::{McCommand, Request};
use crate::ui::reach::ReachedDevice;

#[derive(Default)]
pub struct McCommands {
    command: McCommand,
    /// What has been typed, by the example that it began as.
    typed: HashMap<&'static str, String>,
}

impl McCommands {
    pub fn show(&mut self, ui: &mut Ui, reach: &ReachedDevice) {
        let entries = McCommand::ALL.map(|command| request_page::Entry {
            value: command,
            label: command.label(),
            only_reads: command.only_reads(),
            is_served: true,
        });
        request_page::show(ui, &mut self.command, &entries, |ui, command| {
            let input = command
                .input()
                .map(|(label, example)| (label, self.typed.entry(example).or_insert_with(|| example.to_owned())));
            let request = command.request(input.as_ref().map_or("", |(_, typed)| typed)).map(Request::Mc);
            request_page::fields(ui, input.map(|(label, typed)| (label, typed, 420.0)));
            let is_this = |asked: &Request| matches!((asked, &request), (Request::Mc(asked), Ok(Request::Mc(this))) if asked.command() == this.command());
            request_page::send_row(ui, &reach.handle, request.clone(), "write-locked", |_| {});
            request_page::outcome(ui, &reach.handle, is_this);
        });
    }
}
