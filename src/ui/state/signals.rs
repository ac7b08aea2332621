//! What the window does with watch lists.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use super::app_state::AppState;
use super::watching::SETTLE;
use crate::base::text::short_list;
use crate::device::common_memory::seen_by;
use crate::device::plc_view::PlcView;
use crate::memory::{AddressRange, Selection};
use crate::project::watch_list::{Signal, WatchList};
use crate::project::{Edit, Id};
use crate::ui::view::View;

impl AppState {
    /// Stops the CSV log, and says so if it was running.
    pub fn end_csv_log(&mut self) {
        if let Some(Ok(path)) = self.watching.log.state() {
            self.inform(msg!("log-ended", path = &path));
        }
        // A file that is only now being made goes to the old log, and is closed with it.
        std::mem::take(&mut self.watching.log).stop();
        self.watching.read(&self.project);
    }

    /// Hands each feed to its source's `DeviceWorker`.
    pub fn keep_watching(&mut self) {
        let is_in_sight =
            [Some(self.view), self.preferences.layout.beside].contains(&Some(View::Interlocks));
        let is_wanted = is_in_sight && !self.project.transfers.is_empty();
        if std::mem::replace(&mut self.watching.reads_transfers, is_wanted) != is_wanted {
            self.watching.read(&self.project);
        }
        if self.watching.next_look.is_some_and(|time| Instant::now() < time) {
            return;
        }
        self.watching.next_look = Some(Instant::now() + SETTLE);
        let mut feeds = std::mem::take(&mut self.watching.feeds);
        for (source, (feed, is_taken)) in &mut feeds {
            *is_taken = self.device_of(*source).inspect(|handle| handle.follow(feed)).is_some();
        }
        self.watching.feeds = feeds;
    }

    /// Gives the names for one value of a node: those of its own signals, and those of the common
    /// memory that it holds.
    pub fn signal_names(&self, node: Id, at: Selection) -> String {
        let own =
            self.watching.names(node, AddressRange { count: 1, ..at.range() }, at.bit_in_word());
        let seen = self.watching.seen.as_ref().filter(|(by, _)| *by == node);
        let shared = seen
            .and_then(|(_, names)| names.get(&(at.first().bank.name, at.first().number)))
            .into_iter()
            .flatten();
        let shared = shared
            .filter(|(seen, _)| at.bit_in_word().is_none_or(|bit| seen.bit_in_word() == Some(bit)));
        short_list(
            shared.map(|(_, name)| name.clone()).chain(Some(own).filter(|own| !own.is_empty())),
        )
    }

    /// Works out, once for each node and design, where it has the named words of its ring.
    pub fn look_through(&mut self, node: Id) {
        let Some((network, station)) =
            self.project.node(node).and_then(|(network, node)| Some((network, node.station()?)))
        else {
            return;
        };
        if self.watching.seen.as_ref().is_none_or(|(by, _)| *by != node) {
            let view = station.device.plc_view(station.sheet, &network.areas());
            let names = self.watching.names.get(&network.id).into_iter().flatten();
            let mut seen: HashMap<_, Vec<_>> = HashMap::new();
            for (at, name) in names {
                // A word shows under its CPU device, and in the module's buffer memory too.
                let places = [&view, &PlcView::default()].map(|view| seen_by(&station, view, *at));
                for at in
                    places.into_iter().take(if places[0] == places[1] { 1 } else { 2 }).flatten()
                {
                    seen.entry((at.first().bank.name, at.first().number))
                        .or_default()
                        .push((at, name.clone()));
                }
            }
            self.watching.seen = Some((node, seen));
        }
    }

    /// Adds signals to the chosen list, or to a new one if there is none.
    pub fn add_signals(&mut self, signals: impl IntoIterator<Item = Signal>) {
        let mut list = self
            .watching
            .list(&self.project)
            .cloned()
            .unwrap_or_else(|| WatchList::new(t!("watch-list-name", number = 1)));
        list.signals.extend(signals.into_iter().map(Arc::new));
        let told = msg!(
            "watch-added",
            list = crate::base::text::excerpt(&list.name),
            count = list.signals.len()
        );
        self.edit([Edit::SetWatchList(list)]);
        self.notice.get_or_insert(super::app_state::Notice { text: told, is_error: false });
    }
}
