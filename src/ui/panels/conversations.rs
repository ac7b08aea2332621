//! Who talks to whom among the frames that are shown.

use std::collections::BTreeMap;
use std::net::SocketAddrV4;
use std::sync::Arc;

use egui::Ui;

use crate::base::text::millis;
use crate::base::time::Micros;
use crate::flnet::wire::EVERYONE;
use crate::online::traffic::Message;
use crate::ui::widgets::table::{Action, Cell, Column, Table};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pair {
    /// FL-net frames are counted for each direction, as the token goes one way.
    Nodes([u8; 2]),
    Sockets([SocketAddrV4; 2]),
}

struct Totals {
    first: Arc<Message>,
    frames: u64,
    bytes: usize,
    slowest_reply: Option<Micros>,
}

#[derive(Default)]
pub struct Conversations(Vec<(Pair, Totals)>);

impl Conversations {
    pub fn of<'a>(messages: impl Iterator<Item = &'a Arc<Message>>) -> Self {
        let mut all = BTreeMap::new();
        for message in messages {
            let sockets =
                Pair::Sockets([message.from.min(message.to), message.from.max(message.to)]);
            let blank =
                || Totals { first: message.clone(), frames: 0, bytes: 0, slowest_reply: None };
            let totals =
                all.entry(message.nodes().map_or(sockets, Pair::Nodes)).or_insert_with(blank);
            (totals.frames, totals.bytes) = (totals.frames + 1, totals.bytes + message.bytes.len());
            totals.slowest_reply =
                totals.slowest_reply.max(message.request.as_ref().map(|(_, took)| *took));
        }
        Self(all.into_iter().collect())
    }

    /// Shows the list, and gives the filter for a conversation that was clicked.
    pub fn show(&self, ui: &mut Ui) -> Option<String> {
        let names = ["column-sender", "column-receiver", "column-protocol"]
            .map(|key| Column::growing(t!(key), 150.0));
        let figures = ["column-frames", "column-bytes", "column-slowest-reply"]
            .map(|key| Column::number(t!(key), 80.0));
        let columns: Vec<Column> = names.into_iter().chain(figures).collect();
        let actions = Table::new(t!("traffic-conversations"), &columns, self.0.len()).show(
            ui,
            |row, column| {
                let (pair, totals) = &self.0[row];
                match (column, pair) {
                    (1, Pair::Nodes([_, EVERYONE])) => Cell::new(t!("all-nodes")),
                    (0 | 1, Pair::Nodes(nodes)) => Cell::new(nodes[column]),
                    (0, _) => Cell::new(totals.first.from),
                    (1, _) => Cell::new(totals.first.to),
                    (2, _) => Cell::new(totals.first.frame_protocol.label()),
                    (3, _) => Cell::new(totals.frames),
                    (4, _) => Cell::new(totals.bytes),
                    _ => Cell::new(totals.slowest_reply.map(millis).unwrap_or_default()),
                }
            },
        );
        actions.into_iter().find_map(|action| match action {
            Action::Clicked { row, .. } | Action::Opened(row) => Some(match self.0[row].0 {
                Pair::Nodes([from, to]) => format!("from={from} to={to}"),
                Pair::Sockets([one, other]) => format!("node={one} node={other}"),
            }),
            _ => None,
        })
    }
}
