//! Frames as a list, and the picked one as fields and bytes that point to each other.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{ScrollArea, TextEdit, Ui, vec2};

use super::frame::FrameView;
use crate::base::text::{millis, time_of_day};
use crate::base::time::Moment;
use crate::online::Traffic;
use crate::online::decode::{FrameProtocol, Pasted};
use crate::online::traffic::Message;
use crate::ui::controls;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// Filtering may take this long in each frame of the window. What is left waits for the next.
const BUDGET: Duration = Duration::from_millis(2);

#[derive(Default)]
pub struct TrafficPanel {
    filter: String,
    is_paused: bool,
    /// The oldest message comes first.
    shown: VecDeque<Arc<Message>>,
    /// `seen` is the number of the last message that has been looked at, and `until` that of the
    /// last that may be looked at during a pause.
    seen: u64,
    until: u64,
    picked: Option<Arc<Message>>,
    /// This holds an index into the protocols, and the pasted text.
    pasted: Option<(usize, String)>,
    /// This one of the pasted frames is shown.
    pasted_frame: usize,
    frame: FrameView,
}

fn cells(message: &Message) -> [String; 4] {
    [
        message.from.to_string(),
        message.to.to_string(),
        message.frame_protocol.label().to_string(),
        message.summary().0,
    ]
}

/// Tells whether a message passes the filter. It must contain every plain word, and none of the
/// words that follow a minus.
fn fits(message: &Message, filter: &str) -> bool {
    let text = cells(message).join(" ").to_lowercase();
    filter.split_whitespace().all(|word| {
        word.strip_prefix('-')
            .map_or_else(|| text.contains(word), |word| word.is_empty() || !text.contains(word))
    })
}

impl TrafficPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let traffic = app.connection.traffic_of(app.network_id());
        ui.horizontal_wrapped(|ui| self.controls(ui, traffic.is_some()));
        if let Some((protocol, typed)) = &self.pasted {
            return match FrameProtocol::named()[*protocol].1.decode_pasted(typed) {
                _ if typed.trim().is_empty() => widgets::note(ui, t!("traffic-paste-hint")),
                Ok(pasted) => self.pasted_frames(ui, &pasted),
                Err(problem) => widgets::marked(ui, Mark::Error, problem.to_string()),
            };
        }
        let Some(traffic) = traffic else {
            return widgets::empty(ui, t!("empty-no-traffic"), |ui| {
                controls::offer_modes(ui, app, "mode-online");
            });
        };
        self.catch_up(ui, &traffic);
        if self.shown.is_empty() {
            return widgets::empty(
                ui,
                t!(if self.seen == 0 { "traffic-none" } else { "filter-nothing" }),
                |_| {},
            );
        }
        let height = ui.available_height() * if self.picked.is_some() { 0.42 } else { 1.0 };
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| self.list(ui));
        if let Some(message) = &self.picked {
            ui.separator();
            self.frame.show(ui, &message.bytes, &message.decode());
        }
    }

    fn pasted_frames(&mut self, ui: &mut Ui, Pasted { frames, rest }: &Pasted) {
        rest.iter().for_each(|problem| widgets::marked(ui, Mark::Error, problem.to_string()));
        self.pasted_frame = self.pasted_frame.min(frames.len() - 1);
        if frames.len() > 1 {
            let titles = frames.iter().enumerate().map(|(index, frame)| {
                (index, t!("frame-numbered", number = index + 1, text = &frame.decoded.summary))
            });
            ui.horizontal(|ui| {
                widgets::choose(
                    ui,
                    t!("frames-pasted", count = frames.len()),
                    &mut self.pasted_frame,
                    titles,
                );
            });
        }
        let frame = &frames[self.pasted_frame];
        self.frame.show(ui, &frame.bytes, &frame.decoded);
    }

    fn controls(&mut self, ui: &mut Ui, is_live: bool) {
        let mut is_pasting = self.pasted.is_some();
        ui.checkbox(&mut is_pasting, t!("traffic-paste"));
        self.pasted = is_pasting.then(|| self.pasted.take().unwrap_or_default());
        if let Some((protocol, typed)) = &mut self.pasted {
            widgets::choose(
                ui,
                t!("column-protocol"),
                protocol,
                FrameProtocol::named()
                    .iter()
                    .map(|(_, frame_protocol)| frame_protocol.label().to_string())
                    .enumerate(),
            );
            // Line breaks say where a frame that is cut short ends.
            let field = TextEdit::multiline(typed)
                .char_limit(16_384)
                .desired_rows(2)
                .desired_width(f32::INFINITY);
            ScrollArea::vertical()
                .max_height(72.0)
                .show(ui, |ui| ui.add(field).accessible_name(t!("column-frame")));
        } else if is_live {
            if ui.button(t!(if self.is_paused { "trend-follow" } else { "trend-pause" })).clicked()
            {
                (self.is_paused, self.picked) = (!self.is_paused, None);
            }
            widgets::filter(ui, &mut self.filter, t!("filter-frames"));
            widgets::note(ui, t!("traffic-hint"));
        }
    }

    fn catch_up(&mut self, ui: &Ui, traffic: &Traffic) {
        let filter = self.filter.trim().to_lowercase();
        if widgets::changed(ui, "traffic_source", traffic.identity()) {
            (self.picked, self.is_paused) = (None, false);
        }
        if widgets::changed(ui, "traffic_filter", (traffic.identity(), filter.clone())) {
            (self.shown, self.seen) = Default::default();
        }
        let began = Instant::now();
        while began.elapsed() < BUDGET && !(self.is_paused && self.seen >= self.until) {
            let (fresh, oldest) =
                traffic.after(self.seen, if filter.is_empty() { 2000 } else { 100 });
            self.shown.drain(..self.shown.partition_point(|message| message.number < oldest));
            let Some(last) = fresh.last() else { return };
            self.seen = last.number;
            self.until = if self.is_paused { self.until } else { self.until.max(self.seen) };
            self.shown.extend(fresh.into_iter().filter(|message| {
                message.number <= self.until && (filter.is_empty() || fits(message, &filter))
            }));
        }
    }

    /// Lists the frames, newest first.
    fn list(&mut self, ui: &mut Ui) {
        let columns = [
            Column::number(t!("column-number"), 66.0),
            Column::new(t!("column-time"), 96.0),
            Column::new(t!("column-sender"), 150.0),
            Column::new(t!("column-receiver"), 150.0),
            Column::new(t!("column-protocol"), 124.0),
            Column::growing(t!("column-frame"), 260.0),
            Column::number(t!("column-bytes"), 50.0),
            Column::number(t!("column-reply-time"), 80.0),
        ];
        let (palette, last) = (Palette::of(ui), self.shown.len() - 1);
        let picked = self.picked.as_ref().and_then(|picked| {
            self.shown.binary_search_by_key(&picked.number, |message| message.number).ok()
        });
        let actions = Table::new(t!("tab-traffic"), &columns, last + 1)
            .picked(picked.map(|index| last - index))
            .show(ui, |row, column| {
                let message = &self.shown[last - row];
                match column {
                    0 => Cell::new(message.number).color(palette.faint),
                    1 => Cell::new(
                        jiff::Timestamp::from_microsecond(message.time.shift_from(Moment::ZERO))
                            .map(time_of_day)
                            .unwrap_or_default(),
                    ),
                    2 => Cell::new(message.from),
                    3 => Cell::new(message.to),
                    4 => Cell::new(message.frame_protocol.label()),
                    5 => match message.summary() {
                        (summary, true) => Cell::new(summary).mark(Mark::Warning),
                        (summary, false) => Cell::new(summary),
                    },
                    6 => Cell::new(message.bytes.len()),
                    _ => Cell::new(
                        message.request.as_ref().map(|&(_, took)| millis(took)).unwrap_or_default(),
                    ),
                }
            });
        for action in actions {
            if let Action::Picked(row) | Action::Clicked { row, .. } = action {
                (self.picked, self.is_paused) = (Some(self.shown[last - row].clone()), true);
            }
        }
    }
}
