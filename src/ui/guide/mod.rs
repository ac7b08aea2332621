//! The built-in guide. It explains the view in sight or one of the jobs, and stays open while the
//! user works.

mod jobs;

use egui::{
    Context, Frame, Id, Image, ImageSource, Key, Label, Modal, RichText, ScrollArea, Sense, Ui,
    Window, vec2,
};
use egui_commonmark::{CommonMarkCache, CommonMarkViewer};

use self::jobs::{Job, Part};
use super::state::app_state::AppState;
use super::theme::Palette;
use super::view::View;
use super::widgets;
use crate::base::i18n::Lang;

const WIDTH: f32 = 460.0;
/// The guide opens over this much of the right of the window.
pub const ROOM: f32 = WIDTH + 40.0;

#[derive(Default)]
pub struct Guide {
    /// This is the place of the job that is shown. With none, the view in sight is explained.
    job: Option<usize>,
    enlarged: Option<ImageSource<'static>>,
    cache: CommonMarkCache,
}

impl Guide {
    pub fn show(&mut self, ctx: &Context, app: &mut AppState) {
        let is_on_top = app.dialog.is_none() && self.enlarged.is_none();
        app.shows_guide &= !(is_on_top && ctx.input(|input| input.key_pressed(Key::Escape)));
        if !app.shows_guide {
            self.enlarged = None;
            return;
        }
        egui_extras::install_image_loaders(ctx);
        let (screen, mut view) = (ctx.content_rect(), app.view);
        let size = vec2(WIDTH, (screen.height() - 200.0).min(520.0));
        Window::new(t!("command-guide"))
            .id(Id::unique("guide"))
            .open(&mut app.shows_guide)
            .collapsible(false)
            .default_size(size)
            .default_pos(screen.right_top() + vec2(-ROOM, 120.0))
            .show(ctx, |ui| {
                match self.job.and_then(|place| jobs::all(Lang::current()).nth(place)) {
                    Some(job) => self.job_page(ui, &job),
                    None => self.view_page(ui, &mut view),
                }
            });
        if view != app.view {
            app.wanted_view = Some(view);
        }
        self.show_enlarged(ctx);
    }

    fn view_page(&mut self, ui: &mut Ui, view: &mut View) {
        let pages = View::all().map(|view| (view, view.title()));
        ui.horizontal(|ui| widgets::choose(ui, t!("guide-page"), view, pages));
        ui.separator();
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 9.0;
            paragraphs(ui, &view.guide());
            widgets::title(ui, t!("guide-jobs"));
            for (place, job) in jobs::all(Lang::current()).enumerate() {
                if ui.link(job.title).clicked() {
                    self.job = Some(place);
                }
            }
            ui.separator();
            for key in ["guide-modes", "guide-tables", "guide-keys"] {
                ui.collapsing(t!(key), |ui| {
                    paragraphs(ui, &msg!(key).part("guide").unwrap_or_default());
                });
            }
        });
    }

    fn job_page(&mut self, ui: &mut Ui, job: &Job) {
        if ui.button(t!("guide-back")).clicked() {
            self.job = None;
        }
        ui.separator();
        ScrollArea::vertical().id_salt(job.title).auto_shrink(false).show(ui, |ui| {
            widgets::title(ui, job.title.to_owned());
            // egui draws bold text in this colour, and in no heavier font.
            ui.visuals_mut().widgets.active.fg_stroke.color = Palette::of(ui).accent;
            for (place, part) in job.parts.iter().enumerate() {
                ui.push_id(place, |ui| match part {
                    Part::Markdown(text) => {
                        _ = CommonMarkViewer::new().show(ui, &mut self.cache, text);
                    }
                    Part::Commands(text) => commands(ui, text),
                    Part::Picture(source, caption) => self.picture(ui, source, caption),
                });
            }
        });
    }

    fn picture(&mut self, ui: &mut Ui, source: &ImageSource<'static>, caption: &str) {
        let image = fitted(source, ui.available_width()).alt_text(caption).sense(Sense::click());
        ui.add_space(6.0);
        let response = ui.add(image).on_hover_cursor(egui::CursorIcon::ZoomIn);
        if response.on_hover_text(t!("guide-enlarge")).clicked() {
            self.enlarged = Some(source.clone());
        }
        ui.weak(caption);
        ui.add_space(6.0);
    }

    fn show_enlarged(&mut self, ctx: &Context) {
        let Some(source) = &self.enlarged else { return };
        let room = ctx.content_rect().size() * 0.92;
        let image = fitted(source, room.x).max_height(room.y).sense(Sense::click());
        let modal = Modal::new(Id::unique("guide_picture")).show(ctx, |ui| ui.add(image).clicked());
        if modal.inner || modal.should_close() {
            self.enlarged = None;
        }
    }
}

fn fitted(source: &ImageSource<'static>, width: f32) -> Image<'static> {
    let smooth = egui::TextureOptions::LINEAR.with_mipmap_mode(Some(egui::TextureFilter::Linear));
    Image::new(source.clone()).texture_options(smooth).fit_to_original_size(1.0).max_width(width)
}

fn commands(ui: &mut Ui, text: &str) {
    Frame::group(ui.style()).fill(ui.visuals().code_bg_color).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.add(Label::new(RichText::new(text).monospace()).wrap().selectable(true));
    });
}

fn paragraphs(ui: &mut Ui, text: &str) {
    for paragraph in text.lines() {
        ui.add(Label::new(paragraph).wrap().selectable(true));
    }
}
