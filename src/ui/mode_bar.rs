//! The mode bar: the mode switch, where the values come from, and how the cell is.

use egui::{Align, Button, Color32, Frame, Label, Layout, Panel, RichText, Sense, Ui, vec2};

use super::command::Command;
use super::state::app_state::AppState;
use super::state::connection::Mode;
use super::theme::{self, Palette};
use super::widgets::{self, Mark};
use crate::base::text::capitalized;
use crate::check;
use crate::online::{Source, State, capture_name};

const HEIGHT: f32 = 34.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), HEIGHT),
        Layout::left_to_right(Align::Center),
        |ui| {
            mode_switch(ui, app);
            health(ui, app);
        },
    );
}

/// Gives the colour of the mode bar and of the window's frame. It is green only while all is well.
pub fn color(app: &AppState) -> Color32 {
    match app.connection.mode {
        Mode::Online if !app.troubles().is_empty() => theme::ALARM,
        mode => mode.color(),
    }
}

fn mode_switch(ui: &mut Ui, app: &mut AppState) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (mode, command) in [
        (Mode::Design, Command::Design),
        (Mode::Simulate, Command::Simulate),
        (Mode::Online, Command::GoOnline),
        (Mode::Replay, Command::Replay),
    ] {
        let current = app.connection.mode == mode;
        let (fill, ink) = if current {
            (Color32::WHITE, color(app))
        } else {
            (Color32::from_black_alpha(60), Color32::WHITE)
        };
        let button = Button::new(RichText::new(command.label()).font(theme::bold(15.0)).color(ink))
            .fill(fill)
            .stroke(egui::Stroke::NONE)
            .min_size(vec2(72.0, HEIGHT));
        // Clicking Simulate again must not throw away a running simulation.
        if ui.add(button).on_hover_text(command.shortcut_text(ui.ctx())).clicked()
            && !(current && mode == Mode::Simulate)
        {
            app.commands.push(command);
        }
    }
    ui.spacing_mut().item_spacing.x = 8.0;
    ui.add_space(8.0);
}

fn origin(app: &AppState) -> String {
    let source = app.link().filter(|_| !app.is_on_ethernet()).map(|link| &link.source);
    if let (Some(Source::Listen(subnet)), Some(number)) = (source, app.guest_number()) {
        return t!("origin-joined", address = subnet.node(number));
    }
    match source {
        Some(Source::Simulate { subnet: None, .. }) => t!("origin-simulated"),
        Some(Source::Simulate { subnet: Some(subnet), .. }) => {
            t!("origin-simulated-udp", subnet = subnet.to_string())
        }
        Some(Source::Listen(subnet)) if subnet.is_loopback() => {
            t!("origin-loopback", subnet = subnet.to_string())
        }
        Some(Source::Listen(subnet)) => t!("origin-listening", subnet = subnet.to_string()),
        Some(Source::Tap(_, adapter)) => t!("origin-listening", subnet = adapter),
        Some(Source::Survey) => t!("monitor-surveying"),
        Some(Source::Replay(paths)) => t!("origin-replay", name = capture_name(paths)),
        None => t!(match app.connection.mode {
            Mode::Simulate => "origin-simulated",
            Mode::Online if app.connection.devices.device_count() > 0 => "origin-ethernet",
            _ => "origin-design",
        }),
    }
}

/// The line for a cell with no trouble.
struct Calm(Mark, String);

fn calm(app: &AppState) -> Calm {
    let (devices, live) =
        (app.connection.devices.device_count(), app.live().filter(|_| !app.is_on_ethernet()));
    let unplaced = app.findings.iter().filter(|finding| finding.is_unplaced()).count();
    match live {
        Some(live) if live.state == State::Opening => Calm(Mark::Idle, t!("opening")),
        Some(live) => {
            let verdict = live.verdict();
            Calm(verdict.severity.map_or(Mark::Good, Mark::from), verdict.sentence())
        }
        None if app.connection.devices.is_any_unknown() => {
            Calm(Mark::Idle, t!("waiting-for-device"))
        }
        None if devices > 0 => Calm(Mark::Good, t!("devices-well", count = devices)),
        None if app.connection.is_online() => Calm(Mark::Idle, t!("online-nothing")),
        None if app.project.networks.iter().all(|network| network.nodes.is_empty()) => {
            Calm(Mark::Idle, t!("design-empty"))
        }
        None if app.findings.is_empty() => Calm(Mark::Good, t!("no-findings")),
        None if app.findings[0].is_unplaced() => {
            Calm(Mark::Note, t!("design-unplaced", count = unplaced))
        }
        None => Calm(app.findings[0].severity.into(), check::summary(&app.findings).to_string()),
    }
}

/// Shows the cell's health in the rest of the mode bar.
fn health(ui: &mut Ui, app: &mut AppState) {
    let troubles = app.troubles();
    let (more, worst) = (troubles.len().saturating_sub(1), troubles.first());
    let (mark, text) = match worst {
        Some(trouble) => (trouble.severity.into(), trouble.text.clone()),
        None => {
            let calm =
                app.of_wire.get(app.network_id().filter(|_| !app.is_on_ethernet()), || calm(app));
            (calm.0, calm.1.clone())
        }
    };
    let palette = Palette::of(ui);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width().max(0.0), HEIGHT), Sense::click());
    let painter = ui.painter_at(rect);
    let alarming = matches!(mark, Mark::Error | Mark::Warning);
    painter.rect_filled(
        rect,
        theme::CORNER,
        if alarming { palette.tint(mark.color(palette)) } else { palette.surface },
    );
    mark.paint(&painter, palette, rect.left_center() + vec2(17.0, 0.0), 8.0);
    let inner = rect.shrink2(vec2(8.0, 0.0));
    let source = widgets::two_lines(
        &painter,
        inner.with_min_x(inner.right() - (inner.width() * 0.3).max(120.0)),
        Align::Max,
        &origin(app),
        theme::bold(theme::SMALL),
        palette.faint,
    );
    // The count is painted by itself, so that a long verdict is cut short and the count is not.
    let rest = if more > 0 { t!("verdict-more", count = more) } else { String::new() };
    let room = rect.with_min_x(rect.left() + 34.0).with_max_x(source.left() - 10.0);
    let width = |text: &str| {
        painter.layout_no_wrap(text.to_owned(), theme::bold(14.0), palette.text).size().x
    };
    let own_room = room.with_max_x(room.right() - width(&rest) - 8.0);
    let font = theme::bold(if width(&text) <= own_room.width() { 14.0 } else { 11.5 });
    let first =
        widgets::two_lines(&painter, own_room, Align::Min, &text, font.clone(), palette.text);
    widgets::text(
        &painter,
        room.with_min_x(first.right() + 6.0),
        Align::Min,
        &rest,
        font,
        palette.text,
    );
    let text = format!("{text} {rest}");
    widgets::name(&response, &text);
    if response.on_hover_text(text).clicked() {
        match worst {
            Some(trouble) => app.show_detail(trouble.place),
            None if app.link().is_some() => app.wanted_view = Some(super::view::View::Diagnosis),
            None => {}
        }
    }
}

/// Shows an error above the tabs until it is dismissed.
pub fn notice(ui: &mut Ui, app: &mut AppState) {
    let Some(text) = app
        .notice
        .as_ref()
        .filter(|notice| notice.is_error)
        .map(|notice| capitalized_unless_path(&notice.text.to_string()))
    else {
        return;
    };
    let palette = Palette::of(ui);
    Panel::top("notice")
        .frame(Frame::new().fill(palette.tint(palette.error)).inner_margin(8))
        .show(ui, |ui| {
            ui.horizontal_top(|ui| {
                Mark::Error.show(ui);
                if ui.button(t!("close")).clicked() {
                    app.notice = None;
                }
                ui.add(Label::new(text).wrap().selectable(true));
            });
        });
}

fn capitalized_unless_path(text: &str) -> String {
    if text.split(' ').next().is_some_and(|word| word.contains(['.', '/', '\\'])) {
        text.to_owned()
    } else {
        capitalized(text)
    }
}
