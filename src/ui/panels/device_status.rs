//! An Ethernet device's own account of how it is: its lamps, its connections and its errors.

use egui::{ScrollArea, Ui};

use super::ethernet_strip::Picked;
use super::{device_memory, figures};
use crate::device::{Figure, enet_l};
use crate::memory::{Address, AddressRange};
use crate::online::device::Sample;
use crate::protocol::error::RequestError;
use crate::protocol::mc1e::copy_layout;
use crate::ui::state::app_state::AppState;
use crate::ui::state::reach::ReachedDevice;
use crate::ui::theme::Palette;
use crate::ui::widgets::{self, Mark};

pub fn show(ui: &mut Ui, app: &mut AppState, picked: &Picked, reach: &ReachedDevice) {
    let (device, sheet) = (picked.member.device, &picked.member.sheet);
    let can_read = |range: &AddressRange| {
        reach.protocol.is_none_or(|protocol| {
            protocol.check_range(reach.model.memory(), *range, false).is_ok()
        })
    };
    let samples: Vec<(AddressRange, Sample)> = device
        .status_ranges(sheet)
        .into_iter()
        .filter(can_read)
        .map(|range| (range, reach.handle.sample(range)))
        .collect();
    let Some((_, worst)) = samples
        .iter()
        .max_by_key(|(_, sample)| (sample.problem.is_some(), sample.reading.is_none()))
    else {
        return widgets::empty(ui, t!("empty-no-status"), |_| {});
    };
    if samples.len() < device.status_ranges(sheet).len() {
        widgets::marked(ui, Mark::Note, t!("status-in-part"));
    }
    let is_stale = device_memory::status(ui, worst);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if worst.reading.is_none() {
            return worst
                .problem
                .iter()
                .filter(|problem| matches!(problem, RequestError::NoBufferCopy(_)))
                .for_each(|_| set_up(ui, app, picked));
        }
        let point = |at: Address| {
            let (range, sample) = samples.iter().find(|(range, _)| range.contains(at))?;
            sample.reading.as_ref()?.0.points[(at.number - range.first.number) as usize]
        };
        let status = device.status(sheet, &point);
        ui.multiply_opacity(if is_stale { 0.45 } else { 1.0 });
        ui.horizontal_wrapped(|ui| {
            for lamp in &status.lamps {
                let mark = match (lamp.is_trouble, lamp.is_lit) {
                    (true, true) => Mark::Error,
                    (true, false) => Mark::Missing,
                    (false, true) => Mark::Good,
                    (false, false) => Mark::Idle,
                };
                let frame = egui::Frame::new()
                    .fill(Palette::of(ui).card)
                    .corner_radius(4)
                    .inner_margin(egui::Margin::symmetric(8, 3));
                let text = format!(
                    "{} {}",
                    lamp.name,
                    t!(if lamp.is_lit { "switch-on" } else { "switch-off" })
                );
                // An egui `Frame` does not wrap to the next row by itself.
                if ui.available_size_before_wrap().x
                    < 50.0 + 8.0 * unicode_width::UnicodeWidthStr::width(&*text) as f32
                {
                    ui.end_row();
                }
                frame.show(ui, |ui| {
                    mark.show(ui);
                    ui.add(egui::Label::new(text).extend());
                });
            }
        });
        ui.add_space(6.0);
        figures::show(ui, &status.figures);
    });
}

/// Shows what an ENET-L needs before its status can be read.
fn set_up(ui: &mut Ui, app: &mut AppState, picked: &Picked) {
    let sheet = &picked.member.sheet;
    if sheet.entry(enet_l::COPY.key).is_none() {
        return;
    }
    widgets::title(ui, t!("copy-title"));
    ui.label(t!("copy-about", words = copy_layout::COPY_WORDS));
    if ui.button(t!("copy-choose")).clicked() {
        app.go_to(picked.member.id, enet_l::COPY.key);
    }
    if let Some(Figure::Listing { lines, note, .. }) = enet_l::ladder::copy(sheet) {
        figures::listing(ui, &lines, &note);
    }
}
