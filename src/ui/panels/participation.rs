//! All 254 node numbers, set against the design or against one D2-265's composition relays.

use egui::{Align, Color32, Rect, Sense, StrokeKind, Ui, UiBuilder, vec2};

use crate::base::text::capitalized;
use crate::device::flnet::Station;
use crate::flnet::NodeSet;
use crate::flnet::observer::RingView;
use crate::project::{Id, Network};
use crate::ui::node_menu;
use crate::ui::state::app_state::AppState;
use crate::ui::state::standing::{live_mark, live_standing};
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

#[derive(Default)]
pub struct Participation {
    /// This node's relays say who is expected. With `None`, the design says so.
    against: Option<Id>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Missing,
    Unexpected,
    Expected,
}

impl Standing {
    fn of(number: u8, present: NodeSet, expected: NodeSet) -> Option<Self> {
        match (present.contains(number), expected.contains(number)) {
            (true, true) => Some(Self::Expected),
            (true, false) => Some(Self::Unexpected),
            (false, true) => Some(Self::Missing),
            (false, false) => None,
        }
    }

    fn label(self) -> String {
        t!(match self {
            Self::Missing => "standing-missing",
            Self::Unexpected => "standing-unexpected",
            Self::Expected => "standing-expected",
        })
    }

    fn color(self, palette: &Palette) -> Color32 {
        match self {
            Self::Missing => palette.error,
            Self::Unexpected => palette.warning,
            Self::Expected => palette.good,
        }
    }

    /// Paints a missing node hollow, an unexpected one hatched, and an expected one plain.
    fn paint(self, ui: &Ui, rect: Rect) {
        let (palette, painter) = (Palette::of(ui), ui.painter());
        let (fill, width) = if self == Self::Missing {
            (palette.surface, 2.0)
        } else {
            (palette.tint(self.color(palette)), 1.0)
        };
        painter.rect(rect, 0, fill, (width, self.color(palette)), StrokeKind::Inside);
        if self == Self::Unexpected {
            widgets::hatch(painter, rect, palette.warning.gamma_multiply(0.35));
        }
    }
}

impl Participation {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, ring: &RingView) {
        let present = ring.present();
        let expected = ui.horizontal_wrapped(|ui| {
            let expected = self.choose_expected(ui, app, ring);
            for standing in [Standing::Expected, Standing::Unexpected, Standing::Missing] {
                ui.add_space(8.0);
                let (_, swatch) = ui.allocate_space(vec2(22.0, 16.0));
                standing.paint(ui, swatch);
                let count = NodeSet::all()
                    .iter()
                    .filter(|&number| Standing::of(number, present, expected) == Some(standing))
                    .count();
                ui.label(format!("{}: {count}", standing.label()));
            }
            expected
        });
        let whole = ui.available_rect_before_wrap();
        let (left, right) = whole
            .split_left_right_at_x(whole.right() - if whole.width() > 900.0 { 390.0 } else { 0.0 });
        grid(ui, app, left.with_max_x(left.right() - 8.0), ring, present, expected.inner);
        if right.width() > 0.0 {
            ui.scope_builder(UiBuilder::new().max_rect(right), |ui| {
                list(ui, app, ring, present, expected.inner);
            });
        }
    }

    fn choose_expected(&mut self, ui: &mut Ui, app: &AppState, ring: &RingView) -> NodeSet {
        let network = app.compared_network().filter(|network| !network.nodes.is_empty());
        // With no design, whoever has been heard is expected.
        let (design, label) = if network.is_none() {
            (ring.known(), t!("against-heard"))
        } else {
            (ring.designed_numbers(), t!("against-design"))
        };
        let lists = network
            .map(|network| app.of_design.get(network.id, || node_lists(network)))
            .unwrap_or_default();
        let chosen = lists.iter().find(|(id, ..)| Some(*id) == self.against);
        self.against = chosen.map(|(id, ..)| *id);
        let relays = lists.iter().map(|(id, title, _)| (Some(*id), title.clone()));
        widgets::choose(
            ui,
            t!("against"),
            &mut self.against,
            [(None, label)].into_iter().chain(relays),
        );
        chosen.map_or(design, |(.., nodes)| *nodes)
    }
}

/// Gives each node that has a list of the nodes that it expects, with a title for that list.
fn node_lists(network: &Network) -> Vec<(Id, String, NodeSet)> {
    let stations = network.stations().into_iter().filter(|(_, station)| station.has_node_list());
    let list = |(id, station): (Id, Station)| {
        let nodes = station.expected_nodes().map(|(_, nodes)| nodes).unwrap_or_default();
        (id, t!("against-relays", node = station.title()), nodes)
    };
    stations.map(list).collect()
}

fn grid(
    ui: &Ui,
    app: &mut AppState,
    whole: Rect,
    ring: &RingView,
    present: NodeSet,
    expected: NodeSet,
) {
    let (palette, painter, picked) = (Palette::of(ui), ui.painter(), app.picked_number());
    let crowd = widgets::Crowd::of(ui);
    let pitch = (whole.size() / 16.0).min(vec2(80.0, 44.0)).floor();
    for number in NodeSet::all().iter() {
        let rect = Rect::from_min_size(
            whole.min + vec2(f32::from(number % 16), f32::from(number / 16)) * pitch,
            pitch,
        )
        .shrink(1.5);
        let Some(standing) = Standing::of(number, present, expected) else {
            painter.rect_filled(rect, 0, palette.card);
            painter.text(
                rect.center(),
                egui::Align2::CENTER_CENTER,
                number,
                theme::small(),
                palette.faint.gamma_multiply(0.6),
            );
            continue;
        };
        standing.paint(ui, rect);
        let mark = live_mark(ring, number);
        // Only trouble has a mark, so that it stands out among 254 nodes.
        if mark != Mark::Good {
            mark.paint(painter, palette, rect.right_center() - vec2(8.5, 0.0), 5.0);
        }
        widgets::text(
            painter,
            rect.with_min_x(rect.left() + 4.0),
            Align::Min,
            &number.to_string(),
            theme::bold(12.0),
            palette.text,
        );
        if picked == Some(number) {
            painter.rect_stroke(rect, 3, (2.5, palette.accent), StrokeKind::Outside);
        }
        let Some(response) = crowd.interact(ui, rect, ui.scope_id().with(number), Sense::CLICK)
        else {
            continue;
        };
        let summary = || {
            capitalized(&format!(
                "{}: {} · {}",
                ring.label(number),
                standing.label(),
                live_standing(ring, number).1
            ))
        };
        widgets::summarize(&response, summary);
        node_menu::respond_by_number(&response, app, number);
    }
}

/// Lists the nodes' standings in words, with whatever is wrong first.
fn list(ui: &mut Ui, app: &mut AppState, ring: &RingView, present: NodeSet, expected: NodeSet) {
    let palette = Palette::of(ui);
    let healthy = |number: u8| ring.node(number).is_some_and(|node| ring.is_sound(node));
    let mut rows: Vec<(Standing, bool, u8)> = NodeSet::all()
        .iter()
        .filter_map(|number| {
            Some((Standing::of(number, present, expected)?, healthy(number), number))
        })
        .collect();
    rows.sort_unstable();
    let columns = [
        Column::new(t!("column-node"), 112.0),
        Column::new(t!("column-state"), 96.0),
        Column::growing(t!("tab-participation"), 150.0),
    ];
    let picked = rows.iter().position(|&(.., number)| Some(number) == app.picked_number());
    let actions = Table::new(t!("tab-participation"), &columns, rows.len()).picked(picked).show(
        ui,
        |row, column| {
            let (standing, _, number) = rows[row];
            let (mark, word) = live_standing(ring, number);
            match column {
                0 => Cell::new(format!("{number}  {}", ring.name(number).unwrap_or_default())),
                1 => Cell::new(word).mark(mark),
                _ => Cell::new(standing.label())
                    .color((standing != Standing::Expected).then(|| standing.color(palette))),
            }
        },
    );
    for action in actions {
        if let Action::Picked(row) = action {
            app.pick_number(rows[row].2);
        }
    }
}
