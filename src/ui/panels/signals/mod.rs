//! The logic analyser: chosen signals in their lanes, and what changed just before the cursor.

mod below;

use std::sync::Arc;

use egui::{Key, Panel, TextEdit, Ui};

use self::below::Below;
use super::chart::markers::Markers;
use super::chart::{Chart, MOST_LANES};
use crate::base::text::{capitalized, date_and_second, excerpt, narrow};
use crate::project::catalogue::Catalogue;
use crate::project::probe::Probe;
use crate::project::rule::Rule;
use crate::ui::command::Command;
use crate::ui::controls::offer_modes;
use crate::ui::purpose::Purpose;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;

use crate::ui::state::timeline::{Origin, Timeline};
use crate::ui::widgets::{self, Mark};

/// This many signals are shown until the user has chosen any.
const FIRST_LANES: usize = 6;
const MOST_OFFERED: usize = 200;

#[derive(Default)]
pub struct Signals {
    chart: Chart,
    /// The user has chosen these, by their names or addresses.
    chosen: Option<Vec<String>>,
    /// They stand for these probes in this catalogue, with this ring for a bare address.
    found: Option<(Arc<Catalogue>, Option<crate::project::Id>, Vec<Probe>)>,
    typed: String,
    below: Below,
}

/// Gives the triggers' signals and those with a trend, or else the first that are named.
fn first_probes(catalogue: &Catalogue) -> Vec<Probe> {
    let mut probes: Vec<Probe> =
        Rule::all(catalogue).iter().flat_map(Rule::probes).cloned().collect();
    let trends = catalogue.project.points().filter(|(signal, _)| signal.trend);
    probes.extend(trends.filter_map(|(signal, point)| {
        let watched = catalogue.of_watched(signal, point);
        catalogue.probes.iter().find(|probe| probe.point == watched.point).cloned()
    }));
    let mut first = Vec::new();
    for probe in probes.iter().chain(catalogue.probes.iter().filter(|_| probes.is_empty())) {
        if first.len() < FIRST_LANES && !first.contains(probe) {
            first.push(probe.clone());
        }
    }
    first
}

impl Signals {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let timeline = match app.shown_timeline(ui.ctx()) {
            Some(Ok(timeline)) => timeline,
            Some(Err(problem)) => return widgets::empty(ui, problem.to_string(), |_| {}),
            None if app.connection.mode == Mode::Replay => {
                return widgets::empty(ui, t!("opening"), |ui| _ = ui.spinner());
            }
            None => {
                *self = Self { chosen: self.chosen.take(), ..Self::default() };
                return widgets::empty(ui, t!("signals-empty"), |ui| {
                    offer_modes(
                        ui,
                        app,
                        &[
                            Command::Listen,
                            Command::Replay,
                            Command::AskForFile(Purpose::OpenHistory),
                        ],
                    );
                });
            }
        };
        if let Some(focus) = app.black_box.focus.take() {
            self.chart.focus(&timeline, focus.time);
            if !focus.probes.is_empty() {
                self.choose(&timeline, focus.probes);
            }
        }
        self.tell_origin(ui, app, &timeline);
        let mut probes = self.probes(&timeline);
        let before = probes.clone();
        ui.horizontal_wrapped(|ui| self.choosers(ui, app, &timeline, &mut probes));
        let markers = Markers::of(ui.ctx(), app, &timeline);
        let height = ui.available_height();
        let panel = Panel::bottom("signals_below")
            .resizable(true)
            .default_size((height * 0.3).min(220.0))
            .frame(egui::Frame::NONE);
        let wanted = panel
            .size_range(60.0..=(height * 0.7).max(61.0))
            .show(ui, |ui| self.below.show(ui, &timeline, &markers, &mut self.chart));
        wanted.inner.into_iter().for_each(|probe| self.add(app, &mut probes, probe));
        if probes != before {
            self.choose(&timeline, probes.clone());
        }
        self.chart.show(ui, app, &timeline, &probes, &markers);
    }

    fn choose(&mut self, timeline: &Timeline, probes: Vec<Probe>) {
        self.chosen = Some(probes.iter().map(|probe| probe.label.clone()).collect());
        self.found = Some((timeline.catalogue.clone(), timeline.ring, probes));
    }

    /// Gives the chosen signals as the shown project has them, and leaves out what it has not.
    fn probes(&mut self, Timeline { catalogue, ring, .. }: &Timeline) -> Vec<Probe> {
        self.found
            .take_if(|(known, known_ring, _)| !Arc::ptr_eq(known, catalogue) || known_ring != ring);
        let find = || {
            let chosen: Vec<Probe> = self
                .chosen
                .iter()
                .flatten()
                .filter_map(|typed| catalogue.find(typed, *ring).ok())
                .collect();
            (
                catalogue.clone(),
                *ring,
                if chosen.is_empty() { first_probes(catalogue) } else { chosen },
            )
        };
        self.found.get_or_insert_with(find).2.clone()
    }

    fn add(&mut self, app: &mut AppState, probes: &mut Vec<Probe>, probe: Probe) {
        match probes.iter().position(|known| *known == probe) {
            Some(place) => self.chart.picked = place,
            None if probes.len() == MOST_LANES => {
                app.complain(msg!("signals-too-many", limit = MOST_LANES));
            }
            None => {
                self.chart.picked = probes.len();
                probes.push(probe);
            }
        }
    }

    fn choosers(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        timeline: &Timeline,
        probes: &mut Vec<Probe>,
    ) {
        let field = TextEdit::singleline(&mut self.typed)
            .char_limit(200)
            .hint_text(t!("signals-typed-hint"))
            .desired_width(230.0);
        let field = ui.add(field).accessible_name(t!("column-signal"));
        let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if (ui.button(t!("signals-add")).clicked() || is_entered) && !self.typed.trim().is_empty() {
            match timeline.catalogue.find(&self.typed, timeline.ring) {
                Ok(probe) => {
                    (self.typed, app.notice) = Default::default();
                    self.add(app, probes, probe);
                }
                Err(problem) => app.complain(problem),
            }
            field.request_focus();
        }
        ui.add_enabled_ui(!timeline.catalogue.probes.is_empty(), |ui| {
            ui.menu_button(t!("signals-named"), |ui| {
                let wanted = narrow(&self.typed).to_lowercase();
                let fitting = timeline
                    .catalogue
                    .probes
                    .iter()
                    .filter(|probe| narrow(&probe.label).to_lowercase().contains(&wanted));
                egui::ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
                    for probe in fitting.take(MOST_OFFERED) {
                        if ui
                            .add(
                                egui::Button::new(excerpt(&probe.label))
                                    .shortcut_text(&probe.address),
                            )
                            .clicked()
                        {
                            self.typed.clear();
                            self.add(app, probes, probe.clone());
                        }
                    }
                    widgets::note(ui, t!("signals-named-hint"));
                });
            });
        });
        let picked = self.chart.picked;
        if ui.add_enabled(picked < probes.len(), egui::Button::new(t!("signals-remove"))).clicked()
        {
            probes.remove(picked);
        } else if ui
            .add_enabled(
                (1..probes.len()).contains(&picked),
                egui::Button::new(t!("signals-move-up")),
            )
            .clicked()
        {
            probes.swap(picked - 1, picked);
            self.chart.picked -= 1;
        }
    }

    fn tell_origin(&mut self, ui: &mut Ui, app: &mut AppState, timeline: &Timeline) {
        for remark in timeline.remarks.iter().take(2) {
            widgets::marked(ui, Mark::Warning, capitalized(&remark.to_string()));
        }
        let Origin::Store { folder, times, neighbours } = &timeline.origin else { return };
        ui.horizontal_wrapped(|ui| {
            Mark::Note.show(ui);
            let [from, to] = [times.start, times.end].map(|time| date_and_second(time.timestamp()));
            ui.strong(t!("signals-stored", from = from, to = to))
                .on_hover_text(folder.display().to_string());
            let mut wanted = None;
            for (key, time) in ["signals-earlier", "signals-later"].into_iter().zip(*neighbours) {
                if ui.add_enabled(time.is_some(), egui::Button::new(t!(key))).clicked() {
                    wanted = time;
                }
            }
            let own_names = ui.checkbox(&mut app.black_box.uses_own_names, t!("signals-own-names"));
            if own_names
                .on_hover_text(msg!("signals-own-names").part("help").unwrap_or_default())
                .changed()
            {
                wanted =
                    self.chart.cursors[0].or(Some(self.chart.times(timeline).end.min(times.end)));
            }
            wanted
                .into_iter()
                .for_each(|time| app.show_stored(ui.ctx(), folder.clone(), time, None));
            if ui.button(t!("close")).clicked() {
                app.black_box.stored = None;
            }
            if app.black_box.is_loading() {
                ui.spinner();
            }
        });
    }
}
