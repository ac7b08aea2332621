//! The start page: one way into each job, and what was used last.

use egui::{Align, Label, RichText, ScrollArea, Sense, StrokeKind, Ui, vec2};

use crate::ui::command::Command;
use crate::ui::guide;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets;

const WIDEST: f32 = 1020.0;
const NARROWEST: f32 = 780.0;
const GAP: f32 = 12.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let mut room = ui.available_rect_before_wrap();
    // The guide's jobs begin with a card, so it must not cover them.
    if app.shows_guide && room.width() > guide::ROOM + NARROWEST {
        room.max.x -= guide::ROOM + GAP;
    }
    let margin =
        vec2((room.width() - WIDEST).max(0.0) / 2.0, (room.height() - 520.0).max(0.0) / 4.0);
    let room = egui::UiBuilder::new().max_rect(room.shrink2(margin));
    ui.scope_builder(room, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(GAP, GAP);
            let jobs = [
                [
                    ("start-design", Command::NewCell),
                    ("start-listen", Command::Listen),
                    ("start-connect", Command::QuickConnect(None)),
                ],
                [
                    ("start-open", Command::Open),
                    ("start-capture", Command::Replay),
                    ("start-demo", Command::Demo),
                ],
            ];
            let width = (ui.available_width() - 2.0 * GAP) / 3.0;
            for row in jobs {
                ui.horizontal(|ui| {
                    row.into_iter()
                        .for_each(|(key, command)| card(ui, app, width.floor(), key, command));
                });
            }
            let files = app.preferences.recent.iter().cloned().map(Command::OpenFile).collect();
            let connections = app
                .preferences
                .connections
                .iter()
                .cloned()
                .map(Some)
                .map(Command::QuickConnect)
                .collect();
            ui.columns_const(|[left, right]| {
                recent(left, app, "menu-recent", files);
                recent(right, app, "connect-recent", connections);
            });
        });
    });
}

fn card(ui: &mut Ui, app: &mut AppState, width: f32, key: &'static str, command: Command) {
    let (palette, text) = (Palette::of(ui), msg!(key));
    let (rect, response) = ui.allocate_exact_size(vec2(width, 96.0), Sense::click());
    let (fill, line) = if response.hovered() || response.has_focus() {
        (palette.tint(palette.accent), palette.accent)
    } else {
        (palette.card, palette.line)
    };
    let painter = ui.painter_at(rect);
    painter.rect(rect, 6, fill, (1.0, line), StrokeKind::Inside);
    let (head, body) = rect.shrink2(vec2(14.0, 8.0)).split_top_bottom_at_y(rect.top() + 36.0);
    widgets::text(&painter, head, Align::Min, &text.to_string(), theme::bold(17.0), palette.accent);
    widgets::text(
        &painter,
        head,
        Align::Max,
        &command.shortcut_text(ui.ctx()),
        theme::small(),
        palette.faint,
    );
    let about = painter.layout(
        text.part("help").unwrap_or_default(),
        theme::body(),
        palette.text,
        body.width(),
    );
    painter.galley(body.min, about, palette.text);
    widgets::name(&response, &text.to_string());
    if response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
        app.commands.push(command);
    }
}

fn recent(ui: &mut Ui, app: &mut AppState, title: &'static str, commands: Vec<Command>) {
    ui.spacing_mut().item_spacing.y = 2.0;
    widgets::title(ui, t!(title));
    if commands.is_empty() {
        ui.weak(t!("online-none-heard"));
    }
    for command in commands {
        let (name, detail) = match &command {
            Command::OpenFile(path) => (
                path.file_name().unwrap_or_default().display().to_string(),
                path.parent().unwrap_or(path).display().to_string(),
            ),
            Command::QuickConnect(Some(recent)) => (recent.url.clone(), recent.model.clone()),
            _ => continue,
        };
        ui.horizontal(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
            if ui.link(name).clicked() {
                app.commands.push(command);
            }
            ui.add(Label::new(RichText::new(detail).weak()).truncate());
        });
    }
}
