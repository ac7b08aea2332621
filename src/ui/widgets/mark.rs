//! States as shapes, so that they read without colour too.

use egui::{Color32, Painter, Pos2, Rect, Response, Sense, Shape, Stroke, Ui, vec2};

use crate::base::severity::Severity;
use crate::ui::theme::Palette;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A hollow circle means that there is nothing to report, or that nothing is known.
    Idle,
    /// This is drawn as a disc.
    Good,
    /// This is drawn as a disc with an "i".
    Note,
    /// This is drawn as a square.
    Stop,
    /// This is drawn as a triangle.
    Warning,
    /// This is drawn as a diamond.
    Error,
    /// This is drawn as a cross.
    Missing,
}

impl From<Severity> for Mark {
    fn from(severity: Severity) -> Self {
        match severity {
            Severity::Error => Self::Error,
            Severity::Warning => Self::Warning,
            Severity::Note => Self::Note,
        }
    }
}

impl Mark {
    pub fn is_trouble(self) -> bool {
        !matches!(self, Self::Idle | Self::Good | Self::Note)
    }

    pub fn color(self, palette: &Palette) -> Color32 {
        match self {
            Self::Idle => palette.faint,
            Self::Good => palette.good,
            Self::Note => palette.accent,
            Self::Stop | Self::Warning => palette.warning,
            Self::Error | Self::Missing => palette.error,
        }
    }

    pub fn paint(self, painter: &Painter, palette: &Palette, centre: Pos2, radius: f32) {
        let color = self.color(palette);
        let at = |x: f32, y: f32| centre + vec2(x, y) * radius;
        let polygon = |corners: &[(f32, f32)]| {
            Shape::convex_polygon(
                corners.iter().map(|&(x, y)| at(x, y)).collect(),
                color,
                Stroke::NONE,
            )
        };
        painter.add(match self {
            Self::Idle => Shape::circle_stroke(centre, radius * 0.75, (1.2, color)),
            Self::Good => Shape::circle_filled(centre, radius * 0.9, color),
            Self::Note => Shape::circle_filled(centre, radius, color),
            Self::Stop => {
                Shape::rect_filled(Rect::from_min_max(at(-0.85, -0.85), at(0.85, 0.85)), 0, color)
            }
            Self::Warning => polygon(&[(0.0, -1.15), (1.2, 0.95), (-1.2, 0.95)]),
            Self::Error => polygon(&[(0.0, -1.2), (1.2, 0.0), (0.0, 1.2), (-1.2, 0.0)]),
            Self::Missing => Shape::Vec(
                [1.0, -1.0]
                    .map(|side| {
                        Shape::line_segment(
                            [at(-0.8, -0.8 * side), at(0.8, 0.8 * side)],
                            (radius * 0.42, color),
                        )
                    })
                    .into(),
            ),
        });
        let strokes = match self {
            Self::Note => [(-0.6, -0.35), (-0.15, 0.6)],
            Self::Warning => [(-0.4, 0.3), (0.5, 0.75)],
            Self::Error => [(-0.6, 0.15), (0.35, 0.62)],
            _ => return,
        };
        for (from, to) in strokes.into_iter().filter(|_| radius >= 5.0) {
            painter.line_segment([at(0.0, from), at(0.0, to)], (radius * 0.26, palette.surface));
        }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let (rect, response) = ui.allocate_exact_size(vec2(16.0, 19.0), Sense::hover());
        self.paint(ui.painter(), Palette::of(ui), rect.center(), 6.0);
        response
    }
}
