//! Plots of the refresh cycle.

use egui::Ui;
use egui_plot::{Bar, BarChart, GridMark, Line, LineStyle, Plot};

use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::observer::RingView;
use crate::ui::theme::Palette;

const SHOWN_SECONDS: f64 = 60.0;

fn ms(time: Micros) -> f64 {
    time as f64 / 1000.0
}

fn fixed_plot<'a>(name: &str, height: f32) -> Plot<'a> {
    Plot::new(name)
        .height(height)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .y_axis_min_width(36.0)
}

/// Gives about four round values between the ends. The ends are left bare, so that the axes' labels
/// do not meet.
fn marks(from: f64, to: f64) -> Vec<GridMark> {
    let power = 10_f64.powf(((to - from) / 5.0).log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|step| (to - from) / step <= 5.0)
        .unwrap_or(10.0 * power);
    let steps = (from / step).floor() as i64 + 1..(to / step).ceil() as i64;
    steps
        .map(|index| GridMark {
            value: (index as f64 * step * 1000.0).round() / 1000.0,
            step_size: to - from,
        })
        .collect()
}

fn legend(ui: &mut Ui, palette: &Palette) {
    ui.horizontal(|ui| {
        for (sample, key, color) in [
            ("——", "timing-cycle", palette.accent),
            ("——", "cycle-allowed", palette.warning),
            ("- - -", "cycle-predicted", palette.text),
        ] {
            ui.label(egui::RichText::new(format!("{sample} {}", t!(key))).small().color(color));
        }
    });
}

/// Plots the last minute's cycles against the allowed and the predicted time.
pub fn history(ui: &mut Ui, ring: &RingView, predicted: Option<Micros>, height: f32) {
    let (palette, slices) = (Palette::of(ui), &ring.cycle.recent);
    let ago = |time: Moment| -(ring.now.since(time) as f64) / 1e6;
    let slices: Vec<_> = slices.iter().filter(|slice| ago(slice.time) >= -SHOWN_SECONDS).collect();
    let highest = slices
        .iter()
        .map(|slice| ms(slice.longest).max(slice.allowed_ms.into()))
        .chain(predicted.map(ms))
        .fold(1.0, f64::max);
    let from = slices.first().map_or(0.0, |slice| ago(slice.time)).min(-10.0);
    legend(ui, palette);
    let plot = fixed_plot("cycle_history", height - 20.0)
        .grid_color(palette.line)
        .x_grid_spacer(move |_| marks(from, 0.0))
        .y_grid_spacer(move |_| marks(0.0, highest * 1.15))
        .x_axis_formatter(|mark, _| t!("seconds", value = mark.value.to_string()))
        .y_axis_formatter(|mark, _| t!("ms", value = mark.value.to_string()));
    plot.show(ui, |plot| {
        plot.set_plot_bounds_x(from..=0.0);
        plot.set_plot_bounds_y(0.0..=highest * 1.15);
        // A stopped ring leaves a gap, and no line across it.
        for run in slices.chunk_by(|a, b| b.time - a.time < SECOND + 2 * b.longest) {
            let measured = run.iter().flat_map(|slice| {
                [[ago(slice.time), ms(slice.shortest)], [ago(slice.time), ms(slice.longest)]]
            });
            plot.line(
                Line::new(t!("timing-cycle"), measured.collect::<Vec<_>>())
                    .color(palette.accent)
                    .width(2.0),
            );
            let allowed = run.iter().map(|slice| [ago(slice.time), slice.allowed_ms.into()]);
            plot.line(
                Line::new(t!("cycle-allowed"), allowed.collect::<Vec<_>>()).color(palette.warning),
            );
        }
        if let Some(predicted) = predicted {
            plot.line(
                Line::new(t!("cycle-predicted"), vec![[from, ms(predicted)], [0.0, ms(predicted)]])
                    .color(palette.text)
                    .style(LineStyle::dashed_loose()),
            );
        }
    });
}

/// Plots the spread of the cycle times. The count is on a logarithmic scale, so that one slow cycle
/// shows beside a million good ones.
pub fn histogram(ui: &mut Ui, ring: &RingView, height: f32) {
    const BINS: usize = 80;
    let palette = Palette::of(ui);
    let end = ring.cycle.summary().map_or(1.0, |cycle| ms(cycle.max).max(0.1) * 1.1);
    let (mut counts, width) = ([0_u64; BINS], end / BINS as f64);
    ring.cycle
        .distribution()
        .for_each(|(time, count)| counts[((ms(time) / width) as usize).min(BINS - 1)] += count);
    let level = |count: u64| (count as f64).log10() + 1.0;
    let top = level(counts.into_iter().max().unwrap_or(0).max(10)) + 0.3;
    let bars = (0..).zip(counts).filter(|(_, count)| *count > 0).map(|(bin, count)| {
        Bar::new((f64::from(bin) + 0.5) * width, level(count)).width(width).fill(palette.accent)
    });
    let plot = fixed_plot("cycle_histogram", height)
        .grid_color(palette.line)
        .x_grid_spacer(move |_| marks(0.0, end))
        .y_grid_spacer(move |_| {
            (1..=top as u32).map(|level| GridMark { value: level.into(), step_size: top }).collect()
        })
        .x_axis_formatter(|mark, _| t!("ms", value = mark.value.to_string()))
        .y_axis_formatter(|mark, _| format!("{:.0}", 10_f64.powf(mark.value - 1.0)))
        .show_x(false)
        .show_y(false);
    plot.show(ui, |plot| {
        plot.set_plot_bounds_x(0.0..=end);
        plot.set_plot_bounds_y(0.0..=top);
        plot.bar_chart(BarChart::new("", bars.collect()).color(palette.accent).allow_hover(false));
    });
}
