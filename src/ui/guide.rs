//! The built-in guide. It shows the page of the view in sight, and stays open while the user works.

use egui::{Context, Label, ScrollArea, Window, vec2};

use super::state::app_state::AppState;
use super::view::View;
use super::widgets;

pub fn show(ctx: &Context, app: &mut AppState) {
    app.shows_guide &=
        app.dialog.is_some() || !ctx.input(|input| input.key_pressed(egui::Key::Escape));
    let (screen, mut view) = (ctx.content_rect(), app.view);
    let size = vec2(400.0, (screen.height() - 200.0).min(460.0));
    let window = Window::new(t!("command-guide"))
        .id(egui::Id::unique("guide"))
        .open(&mut app.shows_guide)
        .collapsible(false);
    window.default_size(size).default_pos(screen.right_top() + vec2(-size.x - 40.0, 120.0)).show(
        ctx,
        |ui| {
            let pages = View::all().map(|view| (view, view.title()));
            ui.horizontal(|ui| widgets::choose(ui, t!("guide-page"), &mut view, pages));
            ui.separator();
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 9.0;
                let paragraphs = |ui: &mut egui::Ui, text: String| {
                    text.lines().for_each(|paragraph| {
                        drop(ui.add(Label::new(paragraph).wrap().selectable(true)));
                    });
                };
                paragraphs(ui, view.guide());
                for key in ["guide-modes", "guide-tables", "guide-keys"] {
                    ui.collapsing(t!(key), |ui| {
                        paragraphs(ui, msg!(key).part("guide").unwrap_or_default());
                    });
                }
            });
        },
    );
    if view != app.view {
        app.wanted_view = Some(view);
    }
}
