//! Colours, sizes and typefaces, named by purpose.

use std::sync::Arc;

use egui::{
    Color32, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Theme, Ui, Visuals,
    vec2,
};

use crate::base::fonts::Fonts;
use crate::base::i18n::Lang;

pub const BODY: f32 = 13.0;
pub const SMALL: f32 = 11.0;
pub const ROW: f32 = 22.0;
pub const CORNER: f32 = 4.0;

const fn rgb(value: u32) -> Color32 {
    Color32::from_rgb((value >> 16) as u8, (value >> 8) as u8, value as u8)
}

/// The modes' colours are the same in light and dark, and lie under white text.
pub const DESIGN: Color32 = rgb(0x34495E);
pub const SIMULATE: Color32 = rgb(0x6F3AAE);
pub const ONLINE: Color32 = rgb(0x11703F);
pub const ALARM: Color32 = rgb(0xB3261E);
pub const REPLAY: Color32 = rgb(0x96500A);

pub struct Palette {
    pub text: Color32,
    pub faint: Color32,
    pub line: Color32,
    /// This colour lies behind the side panels.
    pub chrome: Color32,
    /// This colour lies behind the tabs' contents.
    pub surface: Color32,
    pub card: Color32,
    pub accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// These colours tell neighbouring nodes apart. None of them means a state.
    owners: [Color32; 5],
}

pub static LIGHT: Palette = Palette {
    text: rgb(0x1B222B),
    faint: rgb(0x5F6B78),
    line: rgb(0xCFD6DE),
    chrome: rgb(0xEEF1F5),
    surface: rgb(0xFFFFFF),
    card: rgb(0xF5F7FA),
    accent: rgb(0x1863C6),
    good: rgb(0x17803F),
    warning: rgb(0xA86200),
    error: rgb(0xC62828),
    owners: [rgb(0xB9D5F5), rgb(0xB5E3DA), rgb(0xD9CDF2), rgb(0xE6DFB8), rgb(0xCBD5DF)],
};

pub static DARK: Palette = Palette {
    text: rgb(0xE4E8ED),
    faint: rgb(0x9AA5B1),
    line: rgb(0x3A434E),
    chrome: rgb(0x22272E),
    surface: rgb(0x181C21),
    card: rgb(0x242A32),
    accent: rgb(0x66A9FF),
    good: rgb(0x4FC77F),
    warning: rgb(0xF0B03F),
    error: rgb(0xFF7070),
    owners: [rgb(0x2C4F7A), rgb(0x235C53), rgb(0x4F4079), rgb(0x5C552B), rgb(0x46525F)],
};

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode { &DARK } else { &LIGHT }
    }

    pub fn owner(&self, index: usize) -> Color32 {
        self.owners[index % self.owners.len()]
    }

    /// Gives a background that hints at `color`.
    pub fn tint(&self, color: Color32) -> Color32 {
        self.surface.lerp_to_gamma(color, 0.16)
    }

    /// Gives the background of a bit that is on.
    pub fn lit(&self) -> Color32 {
        self.surface.lerp_to_gamma(self.good, 0.4)
    }

    pub fn outline(&self) -> Stroke {
        Stroke::new(1.0, self.line)
    }

    fn visuals(&self, mut visuals: Visuals) -> Visuals {
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) =
            (self.chrome, self.surface, self.surface);
        (visuals.faint_bg_color, visuals.weak_text_color) = (self.card, Some(self.faint));
        (visuals.hyperlink_color, visuals.warn_fg_color, visuals.error_fg_color) =
            (self.accent, self.warning, self.error);
        visuals.selection.bg_fill = self.surface.lerp_to_gamma(self.accent, 0.28);
        visuals.selection.stroke = Stroke::new(1.0, self.text);
        // A blinking cursor would keep an idle window repainting.
        visuals.text_cursor.blink = false;
        let widgets = &mut visuals.widgets;
        (widgets.inactive.weak_bg_fill, widgets.hovered.weak_bg_fill) =
            (self.card, self.tint(self.accent));
        (widgets.active.weak_bg_fill, widgets.open.weak_bg_fill) =
            (self.tint(self.accent), self.tint(self.accent));
        (widgets.noninteractive.bg_stroke, widgets.inactive.bg_stroke) =
            (self.outline(), self.outline());
        for state in [
            &mut widgets.noninteractive,
            &mut widgets.inactive,
            &mut widgets.hovered,
            &mut widgets.active,
            &mut widgets.open,
        ] {
            (state.fg_stroke.color, state.corner_radius, state.expansion) =
                (self.text, CORNER.into(), 0.0);
        }
        visuals
    }
}

pub fn body() -> FontId {
    FontId::proportional(BODY)
}

pub fn small() -> FontId {
    FontId::proportional(SMALL)
}

pub fn figures() -> FontId {
    FontId::monospace(12.0)
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub fn install(ctx: &egui::Context) {
    ctx.set_visuals_of(Theme::Light, LIGHT.visuals(Visuals::light()));
    ctx.set_visuals_of(Theme::Dark, DARK.visuals(Visuals::dark()));
    ctx.all_styles_mut(|style| {
        let sizes = [
            (TextStyle::Body, body()),
            (TextStyle::Button, body()),
            (TextStyle::Small, small()),
            (TextStyle::Heading, bold(17.0)),
            (TextStyle::Monospace, figures()),
        ];
        style.text_styles = sizes.into();
        style.spacing.item_spacing = vec2(8.0, 5.0);
        style.spacing.button_padding = vec2(8.0, 2.0);
        style.spacing.interact_size.y = ROW;
        style.spacing.scroll = egui::style::ScrollStyle {
            foreground_color: true,
            dormant_handle_opacity: 0.35,
            floating_width: 5.0,
            ..egui::style::ScrollStyle::thin()
        };
        style.interaction.selectable_labels = false;
    });
    install_fonts(ctx);
}

/// Installs the typefaces of the current language.
pub fn install_fonts(ctx: &egui::Context) {
    let fonts = Fonts::of(Lang::current());
    let mut definitions = FontDefinitions::default();
    for (number, face) in fonts.faces.iter().enumerate() {
        definitions.font_data.insert(
            number.to_string(),
            Arc::new(FontData { index: face.index, ..FontData::from_static(face.data) }),
        );
    }
    let chain = |bold: bool| fonts.chain(bold).map(|number| number.to_string()).collect::<Vec<_>>();
    definitions.families.insert(FontFamily::Proportional, chain(false));
    definitions.families.insert(bold(BODY).family, chain(true));
    definitions.families.entry(FontFamily::Monospace).or_default().extend(chain(false));
    ctx.set_fonts(definitions);
}

/// Draws the window's icon, which is four nodes on a ring.
pub fn icon() -> egui::IconData {
    const SIDE: u32 = 64;
    let pixel = |index: u32| {
        let at = vec2((index % SIDE) as f32, (index / SIDE) as f32) - vec2(31.5, 31.5);
        let to_node = (at.abs() - vec2(13.0, 13.0)).length() - 7.0;
        let to_ring = (at.length() - 18.4).abs() - 2.0;
        let ink = (0.5 - to_node.min(to_ring)).clamp(0.0, 1.0);
        let [red, green, blue, _] = LIGHT.accent.lerp_to_gamma(Color32::WHITE, ink).to_array();
        [red, green, blue, ((32.0 - at.length()).clamp(0.0, 1.0) * 255.0) as u8]
    };
    egui::IconData { rgba: (0..SIDE * SIDE).flat_map(pixel).collect(), width: SIDE, height: SIDE }
}
