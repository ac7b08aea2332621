//! The MC commands that are not block reads or writes.

use std::collections::HashMap;

use egui::Ui;

use super::request_page;
use crate::online::device::{McCommand, RawCommand, Request};
use crate::protocol::melsec::data_code::DataCode;
use crate::ui::state::reach::ReachedDevice;

#[derive(Default)]
pub struct McCommands {
    command: McCommand,
    /// The typed texts are kept by the example that each began as.
    typed: HashMap<&'static str, String>,
}

impl McCommands {
    pub fn show(&mut self, ui: &mut Ui, reach: &ReachedDevice, code: DataCode) {
        let entries = McCommand::ALL.map(|command| request_page::Entry {
            value: command,
            label: command.label(),
            only_reads: command.only_reads(),
            is_served: true,
        });
        request_page::show(ui, &mut self.command, &entries, |ui, command| {
            let input = command.input().map(|(label, example)| {
                (label, self.typed.entry(example).or_insert_with(|| example.to_owned()))
            });
            let request = command
                .request(input.as_ref().map_or("", |(_, typed)| typed))
                .and_then(|request| RawCommand::mc(code, &request))
                .map(Request::Raw);
            request_page::fields(ui, input.map(|(label, typed)| (label, typed, 420.0)));
            let is_this = |asked: &Request| {
                matches!(
                    (asked, &request),
                    (Request::Raw(asked), Ok(Request::Raw(this))) if asked.begins_like(this)
                )
            };
            request_page::send_row(ui, &reach.handle, request.clone(), "write-locked", |_| {});
            request_page::outcome(ui, &reach.handle, is_this);
        });
    }
}
