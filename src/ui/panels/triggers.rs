//! The project's triggers, how often each has fired, and the spread of a handshake's times.

use egui::{Align, Rect, Sense, Ui, pos2, vec2};

use crate::base::text::{capitalized, decimal, exact_duration};
use crate::base::time::Micros;
use crate::check::ListRow;
use crate::history::signals::tick_step;
use crate::project::Edit;
use crate::project::rule::Rule;
use crate::project::trigger::{Trigger, TriggerKind, TriggerPart};
use crate::ui::state::app_state::AppState;
use crate::ui::state::black_box::Focus;
use crate::ui::state::trigger_trial::Results;
use crate::ui::theme::{self, Palette, ROW};
use crate::ui::view::View;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

const KIND: usize = 1;
const STATE: usize = 7;
const BARS: u64 = 80;

#[derive(Default)]
pub struct TriggersPanel {
    picked: Option<usize>,
}

fn part(column: usize) -> Option<TriggerPart> {
    TriggerPart::ALL.get(column.saturating_sub(1)).copied().filter(|_| column != KIND)
}

fn change(app: &AppState, change: impl FnOnce(&mut Vec<Trigger>)) -> Edit {
    let mut triggers = app.document.project().triggers.to_vec();
    change(&mut triggers);
    Edit::SetTriggers(triggers)
}

impl TriggersPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let (timeline, triggers) =
            (app.shown_timeline(ui.ctx()).and_then(Result::ok), app.project.triggers.clone());
        let catalogue = timeline
            .as_ref()
            .map_or_else(|| app.catalogue(), |timeline| timeline.catalogue.clone());
        if !app.black_box.trial.advance(&triggers, &catalogue, timeline.as_ref()) {
            ui.ctx().request_repaint();
        }
        if let Some(ListRow::Trigger(row)) =
            app.wanted_row.take_if(|row| matches!(row, ListRow::Trigger(_)))
        {
            self.picked = Some(row);
        }
        self.picked =
            self.picked.filter(|&row| row < triggers.len()).or((triggers.len() == 1).then_some(0));
        let picked = self.picked;
        ui.horizontal_wrapped(|ui| self.controls(ui, app, &triggers));
        let kind = picked.map(|row| triggers[row].kind.label().part("help"));
        widgets::note(ui, kind.flatten().unwrap_or_else(|| t!("trigger-hint")));
        if app.black_box.stored.is_some() {
            ui.horizontal_wrapped(|ui| {
                Mark::Note.show(ui);
                ui.strong(t!("trigger-on-stored"));
                app.black_box.stored.take_if(|_| ui.button(t!("close")).clicked());
            });
        }
        let height = (triggers.len() as f32 * ROW + 62.0).min(ui.available_height() * 0.5);
        let table = |ui: &mut Ui| table(ui, app, &triggers, picked, timeline.is_some());
        let actions = ui.allocate_ui(vec2(ui.available_width(), height), table).inner;
        actions.into_iter().for_each(|action| self.act(ui, app, action));

        let trial = &app.black_box.trial;
        if let Some(Err((_, problem))) = picked.and_then(|row| trial.rows.get(row)) {
            return widgets::marked(ui, Mark::Error, capitalized(&problem.to_string()));
        }
        let Some(&Ok(rule)) =
            picked.and_then(|row| trial.rows.get(row)).filter(|_| timeline.is_some())
        else {
            return;
        };
        let (results, rule) = (&trial.results[rule], &trial.rules()[rule]);
        if let Some(&(time, _)) =
            results.firings.last().filter(|_| ui.button(t!("trigger-show-last")).clicked())
        {
            app.black_box.focus = Some(Focus { time, probes: rule.probes().cloned().collect() });
            app.wanted_view = Some(View::Signals);
        } else if rule.kind == TriggerKind::NotFollowed {
            spread(ui, rule, results);
        }
    }

    fn controls(&mut self, ui: &mut Ui, app: &mut AppState, triggers: &[Trigger]) {
        let Some(row) = self.picked else { return self.add_menu(ui, app, triggers) };
        self.add_menu(ui, app, triggers);
        if ui.button(t!("trigger-remove")).clicked() {
            return app.edit([change(app, |triggers| drop(triggers.remove(row)))]);
        }
        let mut kind = triggers[row].kind;
        widgets::choose(
            ui,
            t!("trigger-column-kind"),
            &mut kind,
            TriggerKind::ALL.map(|kind| (kind, kind.label().to_string())),
        );
        if kind != triggers[row].kind {
            app.edit([change(app, |triggers| triggers[row].kind = kind)]);
        }
    }

    fn add_menu(&mut self, ui: &mut Ui, app: &mut AppState, triggers: &[Trigger]) {
        ui.menu_button(t!("trigger-add"), |ui| {
            for kind in TriggerKind::ALL
                .into_iter()
                .filter(|kind| ui.button(kind.label().to_string()).clicked())
            {
                let is_free = |name: &String| triggers.iter().all(|trigger| trigger.name != *name);
                let name = (triggers.len() + 1..)
                    .map(|number| t!("trigger-name", number = number))
                    .find(is_free);
                self.picked = Some(triggers.len());
                app.edit([change(app, |triggers| {
                    triggers.push(Trigger {
                        name: name.unwrap_or_default(),
                        kind,
                        ..Trigger::default()
                    });
                })]);
            }
        });
    }

    fn act(&mut self, ui: &Ui, app: &mut AppState, action: Action) {
        let set = |triggers: &mut Vec<Trigger>, row: usize, column: usize, text: &str| {
            triggers
                .get_mut(row)
                .zip(part(column))
                .into_iter()
                .filter(|(trigger, part)| trigger.kind.uses(*part) || text.is_empty())
                .for_each(|(trigger, part)| trigger.set(part, text));
        };
        match action {
            Action::Picked(row) => self.picked = Some(row),
            Action::Typed { row, column, text } => {
                app.edit_through(
                    ui.scope_id().with((row, column)),
                    [change(app, |triggers| set(triggers, row, column, &text))],
                );
            }
            Action::Pasted { row, column, text } => app.edit([change(app, |triggers| {
                for (row, line) in (row..).zip(text.lines()) {
                    (column..)
                        .zip(line.split('\t'))
                        .for_each(|(column, cell)| set(triggers, row, column, cell));
                }
            })]),
            Action::Cleared { rows, columns } => app.edit([change(app, |triggers| {
                rows.iter().for_each(|&row| {
                    columns.clone().for_each(|column| set(triggers, row, column, ""));
                });
            })]),
            Action::Escaped | Action::TypingEnded => app.document.end_gesture(),
            _ => {}
        }
    }
}

fn table(
    ui: &mut Ui,
    app: &AppState,
    triggers: &[Trigger],
    picked: Option<usize>,
    is_tried: bool,
) -> Vec<Action> {
    let (palette, trial) = (Palette::of(ui), &app.black_box.trial);
    let own = TriggerPart::ALL.into_iter().zip([140.0, 150.0, 60.0, 150.0, 60.0, 60.0]);
    let mut columns: Vec<Column> =
        own.map(|(part, width)| Column::new(part.title().to_string(), width).editable()).collect();
    columns.insert(KIND, Column::new(t!("trigger-column-kind"), 150.0));
    columns.push(Column::growing(t!("trigger-column-state"), 180.0).derived());
    Table::new(t!("tab-triggers"), &columns, triggers.len()).picked(picked).show(
        ui,
        |row, column| {
            let trigger = &triggers[row];
            match (part(column), &trial.rows[row]) {
                (Some(part), _) if !trigger.kind.uses(part) => {
                    Cell::new(trigger.get(part)).color(palette.line).fill(palette.card)
                }
                (Some(part), Err((bad, _))) if part == *bad => {
                    Cell::new(trigger.get(part)).mark(Mark::Error).fill(palette.tint(palette.error))
                }
                (Some(part), _) => Cell::new(trigger.get(part)),
                (None, _) if column != STATE => Cell::new(trigger.kind.label()),
                (None, Err((_, problem))) => Cell::new(t!("trigger-mistake"))
                    .color(palette.error)
                    .tip(Some(problem.to_string())),
                (None, Ok(_)) if !is_tried => Cell::new("–").color(palette.faint),
                (None, Ok(rule)) if !trial.is_heard(*rule) => {
                    Cell::new(t!("trigger-unheard")).mark(Mark::Idle)
                }
                (None, Ok(rule)) => {
                    let count = trial.results[*rule].fired;
                    Cell::new(t!("trigger-count", count = count)).mark(if count > 0 {
                        trial.rules()[*rule].severity().into()
                    } else {
                        Mark::Good
                    })
                }
            }
        },
    )
}

fn spread(ui: &mut Ui, rule: &Rule, results: &Results) {
    let (palette, mut times) = (Palette::of(ui), results.answer_times.clone());
    times.sort_unstable();
    let at = |percent: usize| {
        times
            .get((times.len() * percent).div_ceil(100).saturating_sub(1))
            .map_or("–".to_owned(), |&time| exact_duration(time).to_string())
    };
    let figures = [
        ("spread-timed", times.len().to_string()),
        ("spread-shortest", at(0)),
        ("spread-median", at(50)),
        ("spread-most", at(99)),
        ("spread-longest", at(100)),
        ("spread-before", results.answered_before.to_string()),
        ("spread-unjudged", results.unjudged.to_string()),
    ];
    let width =
        ((ui.available_width() - 8.0 * figures.len() as f32) / figures.len() as f32).min(150.0);
    ui.horizontal(|ui| {
        figures
            .iter()
            .for_each(|(key, value)| widgets::figure(ui, width, &t!(key), value, palette.text));
    });

    // One answer that came after minutes must not squeeze all the others into one bar.
    let longest = times.last().copied().unwrap_or(0).clamp(rule.time, 3 * rule.time);
    let bar = tick_step((longest * 21 / 20).div_ceil(BARS));
    let mut counts = vec![0_u32; (longest * 21 / 20 / bar + 1) as usize];
    let last = counts.len() - 1;
    times.iter().for_each(|&time| counts[((time / bar) as usize).min(last)] += 1);
    let (whole, response) = ui.allocate_exact_size(
        ui.available_size().clamp(vec2(100.0, 60.0), vec2(1100.0, 260.0)),
        Sense::hover(),
    );
    widgets::name(&response, &t!("spread-title"));
    let (plot, painter) = (whole.shrink2(vec2(20.0, 16.0)), ui.painter_at(whole));
    let x = |time: Micros| {
        plot.left() + plot.width() * time as f32 / (bar * counts.len() as u64) as f32
    };
    let highest = counts.iter().copied().max().unwrap_or(0).max(1);
    for (from, &count) in
        (0..).map(|index| index * bar).zip(&counts).filter(|(_, count)| **count > 0)
    {
        let top = plot.bottom() - (plot.height() * count as f32 / highest as f32).max(3.0);
        let color = if from >= rule.time { palette.error } else { palette.accent };
        let place = Rect::from_x_y_ranges(x(from)..=x(from + bar) - 1.0, top..=plot.bottom());
        painter.rect_filled(place, 0, color);
        let above = Rect::from_center_size(
            place.center_top() - vec2(0.0, 7.0),
            vec2(place.width() + 3.0, 12.0),
        );
        widgets::fitting_text(
            &painter,
            above,
            &[&count.to_string()],
            &theme::small(),
            palette.faint,
        );
    }
    painter.hline(plot.x_range(), plot.bottom(), palette.outline());
    painter.vline(x(rule.time), plot.y_range(), (1.5, palette.error));
    for time in (0..=bar * counts.len() as u64).step_by(tick_step(longest / 8 + 1) as usize) {
        let place = Rect::from_center_size(pos2(x(time), plot.bottom() + 9.0), vec2(70.0, 14.0));
        widgets::text(
            &painter,
            place,
            Align::Center,
            &t!("ms", value = decimal(time as f64 / 1000.0)),
            theme::small(),
            palette.faint,
        );
    }
}
