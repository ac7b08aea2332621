//! Frames as a list, and the picked one as fields and bytes that point to each other.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Key, Modifiers, TextEdit, Ui, vec2};

use super::conversations::Conversations;
use super::frame::FrameView;
use super::pasted_frames::PastedFrames;
use crate::base::i18n::{Lang, Msg};
use crate::base::text::{date_and_time, hex_bytes, millis, parse_number};
use crate::base::time::Moment;
use crate::online::traffic::filter::Filter;
use crate::online::traffic::{FRAMES_KEPT, Message};
use crate::online::{self, Traffic};
use crate::protocol::walk::Decoded;
use crate::ui::command::Command;
use crate::ui::controls;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// Filtering may take this long in each frame of the window. What is left waits for the next.
const BUDGET: Duration = Duration::from_millis(2);
/// In a narrower list, the date shows only under the pointer, to leave room for the frame.
const DATES_FROM: f32 = 1000.0;
/// Nobody can read a list that moves more often, and each move lays out all its text anew.
const LOOK_EVERY: Duration = Duration::from_millis(200);
const COUNT_EVERY: Duration = Duration::from_secs(1);
const TITLES: [&str; 9] = [
    "column-number",
    "column-time",
    "column-gap",
    "column-sender",
    "column-receiver",
    "column-protocol",
    "column-frame",
    "column-bytes",
    "column-reply-time",
];

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Frames,
    Conversations,
    Pasted,
}

#[derive(Default)]
pub struct TrafficPanel {
    page: Page,
    filter: String,
    is_paused: bool,
    /// Until the user chooses, a capture begins with its first frame and live traffic with its latest.
    is_newest_first: Option<bool>,
    /// The oldest message comes first.
    shown: VecDeque<Arc<Message>>,
    /// This changes whenever `shown` does.
    version: u64,
    /// `seen` is the number of the last message that has been looked at, and `until` that of the
    /// last that may be looked at during a pause.
    seen: u64,
    until: u64,
    is_caught_up: bool,
    looked_at: Option<Instant>,
    picked: Option<Arc<Message>>,
    decoded: Option<((u64, Lang), Decoded)>,
    wanted_frame: String,
    /// This frame is to be picked as soon as it is in the list.
    sought: Option<u64>,
    /// This says why the wanted frame cannot be shown.
    remark: Option<Msg>,
    conversations: Option<(u64, Instant, Conversations)>,
    pasted: PastedFrames,
    frame: FrameView,
}

impl TrafficPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let traffic = if app.is_on_ethernet() && app.connection.is_online() {
            Some(app.connection.traffic.clone())
        } else {
            app.connection.traffic_of(app.network_id())
        };
        let is_newest_first = self.is_newest_first.unwrap_or(app.connection.mode != Mode::Replay);
        ui.horizontal_wrapped(|ui| {
            for (page, key) in [
                (Page::Frames, "column-frames"),
                (Page::Conversations, "traffic-conversations"),
                (Page::Pasted, "traffic-paste"),
            ] {
                ui.selectable_value(&mut self.page, page, t!(key));
            }
            ui.separator();
            match self.page {
                Page::Pasted => self.pasted.controls(ui),
                _ if traffic.is_some() => self.controls(ui, app, is_newest_first),
                _ => {}
            }
        });
        if self.page == Page::Pasted {
            return self.pasted.show(ui);
        }
        let Some(traffic) = traffic else {
            return widgets::empty(ui, t!("empty-no-traffic"), |ui| {
                controls::offer_modes(ui, app, &[Command::GoOnline, Command::Replay]);
            });
        };
        if widgets::changed(ui, "traffic_connection", app.connection.id) {
            self.sought = None;
        }
        match Filter::parse(&self.filter) {
            Ok(filter) => self.catch_up(ui, &traffic, &filter),
            Err(problem) => return widgets::marked(ui, Mark::Error, problem.to_string()),
        }
        self.go_to_frame(app);
        self.remark.iter().for_each(|remark| widgets::marked(ui, Mark::Note, remark.to_string()));
        match self.page {
            _ if self.shown.is_empty() => widgets::empty(
                ui,
                t!(if self.seen == 0 { "traffic-none" } else { "filter-nothing" }),
                |_| {},
            ),
            Page::Conversations => self.conversations(ui),
            _ => self.frames(ui, is_newest_first),
        }
    }

    fn controls(&mut self, ui: &mut Ui, app: &mut AppState, mut is_newest_first: bool) {
        let is_pressed = |ui: &mut Ui, key| {
            app.dialog.is_none() && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key))
        };
        let filter = widgets::filter(ui, &mut self.filter, t!("filter-frames"), 220.0);
        if is_pressed(ui, Key::F) {
            widgets::focus_text(ui.ctx(), filter.id, 0..self.filter.chars().count());
        }
        filter.on_hover_text(t!("traffic-filter-help"));
        let field = TextEdit::singleline(&mut self.wanted_frame)
            .char_limit(20)
            .hint_text(t!("traffic-go-to"));
        let field = ui.add(field.desired_width(96.0)).accessible_name(t!("traffic-go-to"));
        if is_pressed(ui, Key::G) {
            widgets::focus_text(ui.ctx(), field.id, 0..self.wanted_frame.chars().count());
        }
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            app.wanted_frame =
                parse_number(&self.wanted_frame).and_then(|number| number.try_into().ok());
            self.remark = app.wanted_frame.is_none().then(|| msg!("traffic-no-number"));
            // A replay reads on, or back, to a frame that is not among those kept.
            if let Some(number) = app.wanted_frame.filter(|&number| self.place_of(number).is_none())
            {
                app.send(online::Command::SeekPacket(number, None));
            }
        }
        if ui.button(t!(if self.is_paused { "trend-follow" } else { "trend-pause" })).clicked() {
            (self.is_paused, self.picked, self.sought, self.remark) =
                (!self.is_paused, None, None, None);
        }
        if ui.checkbox(&mut is_newest_first, t!("traffic-newest-first")).changed() {
            self.is_newest_first = Some(is_newest_first);
        }
        if ui.add_enabled(!self.shown.is_empty(), egui::Button::new(t!("command-export"))).clicked()
        {
            app.commands.push(Command::Export(t!("tab-traffic"), self.exported()));
        }
    }

    fn catch_up(&mut self, ui: &Ui, traffic: &Traffic, filter: &Filter) {
        if widgets::changed(ui, "traffic_source", traffic.identity()) {
            (self.picked, self.decoded, self.is_paused, self.until) = (None, None, false, 0);
        }
        if widgets::changed(
            ui,
            "traffic_filter",
            (traffic.identity(), self.filter.clone(), Lang::current()),
        ) {
            (self.shown, self.seen, self.remark) = Default::default();
            self.version += 1;
        }
        let began = Instant::now();
        if self.is_caught_up
            && self.seen > 0
            && self.looked_at.is_some_and(|time| began < time + LOOK_EVERY)
        {
            return;
        }
        self.looked_at = Some(began);
        self.is_caught_up = true;
        while !(self.is_paused && self.seen >= self.until) {
            let (fresh, oldest) =
                traffic.after(self.seen, if filter.is_empty() { 2000 } else { 100 });
            let Some(last) = fresh.last() else { return };
            self.shown.drain(..self.shown.partition_point(|message| message.number < oldest));
            (self.seen, self.version) = (last.number, self.version + 1);
            self.until = if self.is_paused { self.until } else { self.until.max(self.seen) };
            self.shown.extend(
                fresh
                    .into_iter()
                    .filter(|message| message.number <= self.until && filter.passes(message)),
            );
            if began.elapsed() >= BUDGET {
                return self.is_caught_up = false;
            }
        }
    }

    fn place_of(&self, packet: u64) -> Option<usize> {
        self.shown.iter().position(|message| message.packet == packet)
    }

    fn go_to_frame(&mut self, app: &mut AppState) {
        if let Some(packet) = app.wanted_frame.take() {
            (self.sought, self.picked, self.page) = (Some(packet), None, Page::Frames);
            self.is_paused &= app.connection.mode != Mode::Replay;
        }
        let Some(packet) = self.sought.filter(|_| self.picked.is_none() && self.is_caught_up)
        else {
            return;
        };
        self.picked = self.place_of(packet).map(|place| self.shown[place].clone());
        self.remark = self
            .picked
            .is_none()
            .then(|| msg!("traffic-no-such-frame", number = packet, kept = FRAMES_KEPT));
        // A replay may still be on its way there, and empties the list if it has to go back.
        if app.connection.mode != Mode::Replay {
            (self.sought, self.is_paused) = (None, self.is_paused || self.picked.is_some());
        }
    }

    fn conversations(&mut self, ui: &mut Ui) {
        self.conversations.take_if(|(version, time, _)| {
            *version != self.version && time.elapsed() >= COUNT_EVERY
        });
        let count = || (self.version, Instant::now(), Conversations::of(self.shown.iter()));
        if let Some(filter) = self.conversations.get_or_insert_with(count).2.show(ui) {
            (self.filter, self.page, self.conversations) = (filter, Page::Frames, None);
        }
    }

    fn frames(&mut self, ui: &mut Ui, is_newest_first: bool) {
        let height = ui.available_height() * if self.picked.is_some() { 0.45 } else { 1.0 };
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| self.list(ui, is_newest_first));
        if let Some(message) = &self.picked {
            ui.separator();
            let key = (message.number, Lang::current());
            self.decoded.take_if(|(made_for, _)| *made_for != key);
            let (_, decoded) = self.decoded.get_or_insert_with(|| (key, message.decode()));
            self.frame.show(ui, &message.bytes, decoded);
        }
    }

    fn text(&self, place: usize, column: usize) -> String {
        let message = &self.shown[place];
        match column {
            0 => message.packet.to_string(),
            1 => jiff::Timestamp::from_microsecond(message.time.shift_from(Moment::ZERO))
                .map(date_and_time)
                .unwrap_or_default(),
            2 => {
                let gap = place
                    .checked_sub(1)
                    .map(|before| message.time.shift_from(self.shown[before].time));
                gap.map(|micros| format!("{:.3}", micros as f64 / 1000.0)).unwrap_or_default()
            }
            3 => message.from.to_string(),
            4 => message.to.to_string(),
            5 => message.frame_protocol.label().to_string(),
            6 => message.summary().0,
            7 => message.bytes.len().to_string(),
            _ => message.request.as_ref().map(|&(_, took)| millis(took)).unwrap_or_default(),
        }
    }

    /// Gives the frames that pass the filter, oldest first, each with its bytes.
    fn exported(&self) -> Vec<Vec<String>> {
        let head = TITLES.into_iter().chain(["column-data"]).map(|key| t!(key)).collect();
        let row = |place: usize| {
            let texts = (0..TITLES.len()).map(|column| self.text(place, column));
            texts.chain([hex_bytes(&self.shown[place].bytes)]).collect()
        };
        std::iter::once(head).chain((0..self.shown.len()).map(row)).collect()
    }

    fn list(&mut self, ui: &mut Ui, is_newest_first: bool) {
        let column = |(index, key): (usize, &'static str)| match index {
            0 | 2 | 7 | 8 => Column::number(t!(key), 60.0),
            6 => Column::growing(t!(key), 240.0),
            _ => Column::new(t!(key), 160.0),
        };
        let (columns, last): (Vec<Column>, _) =
            (TITLES.into_iter().enumerate().map(column).collect(), self.shown.len() - 1);
        let turned = |place: usize| if is_newest_first { last - place } else { place };
        let picked = self.picked.as_ref().and_then(|picked| {
            self.shown.binary_search_by_key(&picked.number, |message| message.number).ok()
        });
        let table = Table::new(t!("tab-traffic"), &columns, last + 1).picked(picked.map(turned));
        let table = table
            .version(2 * self.version + u64::from(is_newest_first))
            .in_own_order(!self.is_paused);
        let is_narrow = ui.available_width() < DATES_FROM;
        let actions = table.show(ui, |row, column| match column {
            1 if is_narrow => {
                let time = self.text(turned(row), column);
                Cell::new(time.split(' ').next_back().unwrap_or_default()).tip(Some(time))
            }
            6 => match self.shown[turned(row)].summary() {
                (summary, true) => Cell::new(summary).mark(Mark::Warning),
                (summary, false) => Cell::new(summary),
            },
            _ => Cell::new(self.text(turned(row), column)),
        });
        for action in actions {
            match action {
                Action::Picked(row) | Action::Clicked { row, .. } => {
                    (self.picked, self.is_paused) = (Some(self.shown[turned(row)].clone()), true);
                }
                Action::Rearranged => self.is_paused = true,
                _ => {}
            }
        }
    }
}
