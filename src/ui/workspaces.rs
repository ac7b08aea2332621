//! The row of workspaces and their views, and the one or two views that are in sight.

use egui::{Button, Color32, Frame, Panel, Response, RichText, Stroke, Ui, vec2};

use super::command::Command;
use super::panels::{self, Panels};
use super::state::app_state::AppState;
use super::theme::{self, Palette};
use super::view::{View, Workspace};

const TAB_HEIGHT: f32 = 26.0;

pub fn bar(ui: &mut Ui, app: &mut AppState) {
    let (palette, current) = (Palette::of(ui), app.view.workspace());
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 1.0;
        for workspace in Workspace::ALL {
            let (fill, ink) = if workspace == current {
                (palette.accent, palette.surface)
            } else {
                (Color32::TRANSPARENT, palette.text)
            };
            let title = RichText::new(workspace.title()).font(theme::bold(theme::BODY)).color(ink);
            let command = Command::ShowWorkspace(workspace);
            let button = tab(ui, Button::new(title).fill(fill));
            if button.on_hover_ui(|ui| drop(ui.label(command.shortcut_text(ui.ctx())))).clicked() {
                app.commands.push(command);
            }
        }
        if current != Workspace::Start {
            ui.add(egui::Separator::default().spacing(14.0));
            current.views().iter().for_each(|&view| view_tab(ui, app, view));
        }
    });
}

fn tab(ui: &mut Ui, button: Button) -> Response {
    ui.add(button.stroke(Stroke::NONE).min_size(vec2(0.0, TAB_HEIGHT)))
}

fn view_tab(ui: &mut Ui, app: &mut AppState, view: View) {
    let (palette, is_current) = (Palette::of(ui), app.view == view);
    let title =
        RichText::new(view.title()).color(if is_current { palette.accent } else { palette.text });
    let response =
        tab(ui, Button::new(title).frame_when_inactive(is_current).fill(palette.surface));
    if is_current {
        ui.painter().hline(
            response.rect.x_range(),
            response.rect.bottom() - 1.0,
            (2.5, palette.accent),
        );
    }
    if response.clicked() {
        app.wanted_view = Some(view);
    }
    response.context_menu(|ui| Command::ShowBeside(view).menu_item(ui, app));
}

pub fn show(ui: &mut Ui, app: &mut AppState, panels: &mut Panels) {
    let frame = Frame::new().inner_margin(10);
    let beside =
        app.preferences.layout.beside.filter(|&view| view != app.view && app.view != View::Start);
    if let Some(view) = beside {
        let width = ui.available_width();
        let panel = Panel::right("beside").frame(frame).default_size(width * 0.5);
        panel.size_range(width * 0.25..=width * 0.75).show(ui, |ui| {
            ui.horizontal(|ui| {
                super::widgets::title(ui, view.title());
                if ui.button(t!("close")).clicked() {
                    app.preferences.layout.beside = None;
                }
            });
            in_own_room(ui, app, view, panels);
        });
    }
    frame.show(ui, |ui| in_own_room(ui, app, app.view, panels));
}

/// Shows a view, which can neither widen its place nor draw outside it.
fn in_own_room(ui: &mut Ui, app: &mut AppState, view: View, panels: &mut Panels) {
    let (_, room) = ui.allocate_space(ui.available_size());
    let mut ui = ui.new_child(
        egui::UiBuilder::new().scope_id(egui::Id::unique(("view", view))).max_rect(room),
    );
    ui.shrink_clip_rect(room.expand(4.0));
    panels::show(&mut ui, view, app, panels);
}
