//! The tabs in the middle of the window. Dragging one to an edge splits the view.

use egui::{Color32, Frame, Ui, Visuals, WidgetText};
use egui_tiles::{
    Behavior, SimplificationOptions, TabState, Tile, TileId, Tiles, Tree, UiResponse,
};

use super::panels::{self, Panels};
use super::state::app_state::AppState;
use super::theme::{self, Palette};
use super::view::View;

pub struct Workspaces {
    tree: Tree<View>,
    panels: Panels,
}

impl Default for Workspaces {
    fn default() -> Self {
        Self {
            tree: Tree::new_tabs(egui::Id::unique("tabs"), View::ALL.to_vec()),
            panels: Panels::default(),
        }
    }
}

impl Workspaces {
    pub fn shows_live_panel(&self) -> bool {
        self.tree
            .active_tiles()
            .iter()
            .any(|tile| self.tree.tiles.get_pane(tile).is_some_and(|view| view.is_live()))
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        for view in View::ALL {
            if let Some(tile) = self.tree.tiles.find_pane(&view) {
                self.tree.tiles.set_visible(tile, view.fits(app.is_on_ethernet()));
            }
        }
        if let Some(wanted) = app.wanted_view.take() {
            self.tree.make_active(|_, tile| matches!(tile, Tile::Pane(view) if *view == wanted));
        }
        self.tree.ui(&mut Showing { app, panels: &mut self.panels, palette: Palette::of(ui) }, ui);
    }
}

struct Showing<'a> {
    app: &'a mut AppState,
    panels: &'a mut Panels,
    palette: &'static Palette,
}

impl Behavior<View> for Showing<'_> {
    fn pane_ui(&mut self, ui: &mut Ui, _tile: TileId, view: &mut View) -> UiResponse {
        Frame::new().inner_margin(10).show(ui, |ui| panels::show(ui, *view, self.app, self.panels));
        UiResponse::None
    }

    fn tab_title_for_pane(&mut self, view: &View) -> WidgetText {
        view.title().into()
    }

    /// A split is named after what it holds.
    fn tab_title_for_tile(&mut self, tiles: &Tiles<View>, tile: TileId) -> WidgetText {
        match tiles.get(tile) {
            Some(Tile::Pane(view)) => self.tab_title_for_pane(view),
            Some(Tile::Container(split)) => {
                let titles: Vec<String> = split
                    .children()
                    .map(|&child| self.tab_title_for_tile(tiles, child).text().to_owned())
                    .collect();
                titles.join(" + ").into()
            }
            None => WidgetText::default(),
        }
    }

    fn tab_hover_cursor_icon(&self) -> egui::CursorIcon {
        egui::CursorIcon::PointingHand
    }

    fn simplification_options(&self) -> SimplificationOptions {
        SimplificationOptions { all_panes_must_have_tabs: true, ..SimplificationOptions::default() }
    }

    fn tab_title_spacing(&self, _visuals: &Visuals) -> f32 {
        6.0
    }

    fn tab_bar_height(&self, _style: &egui::Style) -> f32 {
        theme::ROW + 8.0
    }

    fn tab_bar_color(&self, _visuals: &Visuals) -> Color32 {
        self.palette.chrome
    }

    fn tab_bg_color(
        &self,
        _visuals: &Visuals,
        _tiles: &Tiles<View>,
        _tile: TileId,
        state: &TabState,
    ) -> Color32 {
        if state.active { self.palette.surface } else { Color32::TRANSPARENT }
    }

    fn tab_outline_stroke(
        &self,
        _visuals: &Visuals,
        _tiles: &Tiles<View>,
        _tile: TileId,
        state: &TabState,
    ) -> egui::Stroke {
        if state.active { self.palette.outline() } else { egui::Stroke::NONE }
    }

    fn tab_text_color(
        &self,
        _visuals: &Visuals,
        _tiles: &Tiles<View>,
        _tile: TileId,
        state: &TabState,
    ) -> Color32 {
        if state.active { self.palette.accent } else { self.palette.text }
    }
}
