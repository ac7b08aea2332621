//! The memory monitor: any stretch of any device's memory, live.

use std::collections::HashMap;
use std::time::Duration;

use egui::{ComboBox, TextEdit, Ui};

use super::relays;
use crate::base::i18n::{Msg, Result};
use crate::base::text::{capitalized, excerpt, parse_number};
use crate::memory::{ByteOrder, Format, MemoryMap, Place, Rights, Selection};
use crate::online::device::{Request, Sample};
use crate::project::watch_list::Signal;
use crate::protocol::modbus;
use crate::ui::state::app_state::AppState;
use crate::ui::state::reach::ReachedDevice;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Afterglow, Mark};

const MAX_ROWS: u32 = 8192;
/// A value that is older than this has stopped updating, whether or not an error says why yet.
const STALE_AFTER: Duration = Duration::from_secs(3);

struct Stretch {
    address: String,
    count: u32,
    format: Format,
    order: ByteOrder,
}

impl Stretch {
    fn of(place: &Place) -> Self {
        Self {
            address: place.address.to_owned(),
            count: place.count,
            format: place.format,
            order: ByteOrder::default(),
        }
    }

    /// Gives the values to show, cut short at the end of the device.
    fn selection(&self, map: &'static dyn MemoryMap) -> Result<Selection> {
        let mut first = Selection::parse(map, &self.address, Some(self.format), 1)?;
        first.order = self.order;
        first.with_count(self.count.min(first.room()))
    }

    fn controls(&mut self, ui: &mut Ui, map: &'static dyn MemoryMap) {
        let here = map.places().iter().find(|place| place.address == self.address);
        let caption = ui.label(t!("go-to"));
        let places = ComboBox::from_id_salt("places").width(190.0).height(400.0);
        let list = places
            .selected_text(here.map(|place| t!(place.label)).unwrap_or_default())
            .show_ui(ui, |ui| {
                for place in map.places() {
                    if ui
                        .selectable_label(
                            place.address == self.address,
                            format!("{}  ({})", t!(place.label), place.address),
                        )
                        .clicked()
                    {
                        *self = Self::of(place);
                    }
                }
            });
        list.response.labelled_by(caption.id);
        let caption = ui.label(t!("column-address"));
        let field = ui
            .add(TextEdit::singleline(&mut self.address).char_limit(40).desired_width(110.0))
            .labelled_by(caption.id);
        // The format follows the address from bits to words and back.
        if let (true, Ok(natural)) =
            (field.changed(), Selection::parse(map, &self.address, None, 1))
            && ((natural.format == Format::Bit) != (self.format == Format::Bit)
                || self.selection(map).is_err())
        {
            self.format = natural.format;
        }
        let caption = ui.label(t!("memory-count"));
        ui.add(widgets::number(&mut self.count).range(1..=MAX_ROWS)).labelled_by(caption.id);
        widgets::choose(
            ui,
            t!("format"),
            &mut self.format,
            Format::ALL.map(|format| (format, format.label().to_string())),
        );
        widgets::byte_order(ui, &mut self.order, self.format);
    }
}

#[derive(Default)]
pub struct DeviceMemory {
    /// Views are kept by model, so that a step from node to node compares the same words.
    views: HashMap<&'static str, Stretch>,
    glow: Afterglow<(String, String)>,
    /// This holds the row that is being typed in, and its text.
    typed: Option<(u32, String)>,
    /// The cursor is in this row.
    row: u32,
    /// This says why the typed value cannot be written.
    refusal: Option<Msg>,
}

impl DeviceMemory {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, reach: &ReachedDevice) {
        let Some(map) = reach.model.memory() else { return };
        let view =
            self.views.entry(reach.model.name()).or_insert_with(|| Stretch::of(&map.places()[0]));
        if let Some(address) = app.wanted_address.take() {
            let format =
                Selection::parse(map, &address, None, 1).map_or(view.format, |at| at.format);
            // A Modbus device may refuse a whole request for one register that it lacks.
            let count = if reach.protocol == Some(modbus::TCP) { 1 } else { 16 };
            *view = Stretch { address, count, format, order: ByteOrder::default() };
        }
        ui.horizontal_wrapped(|ui| {
            view.controls(ui, map);
            let picked = view
                .selection(map)
                .ok()
                .zip(app.picked_id())
                .map(|(all, node)| (all, node, all.nth(self.row.min(all.count - 1))));
            if let Some((all, node, at)) = picked
                && ui.button(t!("watch-this", address = at.label())).clicked()
            {
                let at = if at.format == Format::Text { all } else { at };
                app.add_signals([Signal::of(
                    node,
                    at,
                    map.annotate(reach.model.error_codes(), at, 0, &[]).0,
                )]);
            }
            if app.picked_id().is_none() {
                ui.add_enabled(false, egui::Button::new(t!("tab-watch")))
                    .on_disabled_hover_text(t!("watch-needs-project"));
            }
        });
        let all = match view.selection(map) {
            Ok(all) => all,
            Err(problem) => return widgets::marked(ui, Mark::Error, problem.to_string()),
        };
        if widgets::changed(ui, "memory_subject", (reach.handle.name.clone(), app.selection, all)) {
            (self.typed, self.refusal, self.row) = (None, None, 0);
            reach.handle.dismiss_write();
        }
        app.picked_id().into_iter().for_each(|node| app.look_through(node));
        relays::show(ui, app, reach, all.range());
        let sample = reach.handle.sample(all.range());
        let is_stale = status(ui, &sample);
        self.last_write(ui, reach, all);
        for action in self.table(ui, app, reach, all, &sample, is_stale) {
            let (row, values) = match action {
                Action::Picked(row) => {
                    self.row = row as u32;
                    continue;
                }
                Action::Typed { row, text, .. } => {
                    self.typed = Some((row as u32, text));
                    continue;
                }
                Action::Escaped => {
                    self.typed = None;
                    continue;
                }
                Action::TypingEnded => match self.typed.take() {
                    Some((row, text)) => (row, vec![text]),
                    None => continue,
                },
                Action::Pasted { row, text, .. } => match pasted(map, all, row as u32, &text) {
                    Ok(pasted) => pasted,
                    Err(problem) => {
                        self.refusal = Some(problem);
                        continue;
                    }
                },
                _ => continue,
            };
            let request = Request::write(reach.model, all.nth(row), &values);
            self.refusal = request.map(|request| reach.handle.submit(request)).err();
        }
    }

    fn last_write(&self, ui: &mut Ui, reach: &ReachedDevice, all: Selection) {
        let (mark, text) = match (&self.refusal, reach.handle.latest()) {
            (Some(problem), _) => (Mark::Error, problem.to_string()),
            (_, Some((Request::Write(..), Err(problem)))) => (Mark::Error, problem.to_string()),
            (_, Some((Request::Write(at, _), Ok(_)))) => {
                (Mark::Good, t!("write-done", target = at.span_label()))
            }
            _ if reach.handle.is_busy() => (Mark::Idle, t!("waiting-for-device")),
            _ if all.first().bank.rights == Rights::Derived => {
                (Mark::Idle, t!("write-derived", address = all.label()))
            }
            _ if reach.handle.is_unlocked() => (Mark::Note, t!("write-hint")),
            // The line stays, so that the table does not jump.
            _ => (Mark::Idle, t!("write-locked-hint")),
        };
        widgets::marked(ui, mark, capitalized(&text));
    }

    fn table(
        &mut self,
        ui: &mut Ui,
        app: &AppState,
        reach: &ReachedDevice,
        all: Selection,
        sample: &Sample,
        is_stale: bool,
    ) -> Vec<Action> {
        let (palette, Some(map)) = (Palette::of(ui), reach.model.memory()) else {
            return Vec::new();
        };
        let points = sample.reading.as_ref().map_or(&[][..], |(reading, _)| &reading.points);
        let (digits, has_words) = (all.format.bits() as usize / 4, all.format != Format::Bit);
        let mut columns = vec![
            Column::new(t!("column-address"), 92.0),
            Column::number(t!("column-live-value"), if digits > 8 { 190.0 } else { 104.0 })
                .editable(),
        ];
        if has_words {
            let other_base =
                t!(if all.format == Format::Hex { "notation-decimal" } else { "notation-hex" });
            columns.push(Column::number(other_base, 16.0 + 7.5 * digits as f32).derived());
            // The bits of a 64-bit value would push the names out of sight.
            columns
                .push(Column::new(t!("format-bits"), 12.0 + 37.0 * digits.min(8) as f32).derived());
        }
        columns.extend([
            Column::new(t!("column-name"), 230.0).derived(),
            Column::growing(t!("column-meaning"), 140.0).derived(),
        ]);
        let is_modbus = reach.protocol == Some(modbus::TCP);
        if is_modbus {
            columns.insert(columns.len() - 2, Column::new(t!("column-modbus"), 220.0).derived());
        }
        self.glow.begin_frame(ui);
        Table::new(t!("tab-device-memory"), &columns, all.count as usize)
            .picked(Some(self.row as usize))
            .show(ui, |row, column| {
                let (index, faint) = (row as u32, palette.faint.gamma_multiply(0.7));
                let (label, raw) = (all.nth(index).label(), all.raw(index, points));
                let column = if has_words || column < 2 { column } else { column + 2 };
                let cell = match (if is_modbus || column < 4 { column } else { column + 1 }, raw) {
                    (4, _) => {
                        return Cell::new(
                            map.on_modbus(all.nth(index).range())
                                .map(|location| location.label().to_string())
                                .unwrap_or_default(),
                        );
                    }
                    (0, _) => return Cell::new(label).fixed_width().color(palette.faint),
                    (5, _) => {
                        let (at, known) = (
                            all.nth(index),
                            map.annotate(reach.model.error_codes(), all, index, points).0,
                        );
                        let own = app
                            .picked_id()
                            .map(|node| app.signal_names(node, at))
                            .filter(|own| *own != known)
                            .unwrap_or_default();
                        return Cell::new(format!("{own}  {known}").trim());
                    }
                    (6, _) => {
                        Cell::new(map.annotate(reach.model.error_codes(), all, index, points).1)
                    }
                    (1, None) => Cell::new(t!("unknown")).color(faint),
                    (_, None) => Cell::default(),
                    (1, Some(raw)) => {
                        let is_on = !has_words && raw == 1 && !is_stale;
                        let glow = self.glow.fill(
                            (reach.handle.name.to_string(), format!("{label}/{digits}")),
                            raw,
                        );
                        Cell::new(all.format.decode(raw))
                            .fixed_width()
                            .fill(is_on.then(|| palette.lit()))
                            .fill(glow)
                    }
                    (2, Some(raw)) if all.format == Format::Hex => {
                        Cell::new(raw).fixed_width().color(palette.faint)
                    }
                    (2, Some(raw)) => {
                        Cell::new(format!("{raw:0digits$X}")).fixed_width().color(palette.faint)
                    }
                    (_, Some(raw)) => {
                        let nibbles: Vec<_> = (0..digits)
                            .rev()
                            .map(|nibble| format!("{:04b}", raw >> (4 * nibble) & 15))
                            .collect();
                        Cell::new(nibbles.join(" ")).fixed_width().color(palette.faint)
                    }
                };
                cell.color(is_stale.then_some(faint))
            })
    }
}

/// Gives the row at which pasted values go, and the values. Rows that were copied with their
/// addresses go back to those, wherever the cursor is.
fn pasted(
    map: &'static dyn MemoryMap,
    all: Selection,
    row: u32,
    text: &str,
) -> Result<(u32, Vec<String>)> {
    let lines: Vec<Vec<&str>> =
        text.trim_end().lines().map(|line| line.split('\t').collect()).collect();
    // A plain number is a value, although Modbus would take it for a reference number.
    let is_address = |text: &str| parse_number(text).is_none() && map.parse(text).is_ok();
    let row_of = |text: &str| (0..all.count).find(|&row| all.nth(row).label() == text.trim());
    let Some([first, _, ..]) = lines
        .first()
        .map(Vec::as_slice)
        .filter(|cells| is_address(cells[0]) || row_of(cells[0]).is_some())
    else {
        return Ok((row, lines.concat().into_iter().map(str::to_owned).collect()));
    };
    let first =
        row_of(first).ok_or_else(|| msg!("paste-other-addresses", address = excerpt(first)))?;
    let value = |(row, cells): (u32, &Vec<&str>)| match cells[..] {
        [address, value, ..] if row < all.count && all.nth(row).label() == address.trim() => {
            Ok(value.to_owned())
        }
        _ => Err(msg!("paste-other-addresses", address = excerpt(cells[0]))),
    };
    Ok((first, (first..).zip(&lines).map(value).collect::<Result<_>>()?))
}

/// Says where the values come from and how old they are, and tells whether they are stale.
pub fn status(ui: &mut Ui, sample: &Sample) -> bool {
    let age = sample.reading.as_ref().map(|(_, time)| time.elapsed());
    let old = age.map(|age| t!("values-old", seconds = age.as_secs())).unwrap_or_default();
    let (mark, text) = match (&sample.problem, &sample.reading) {
        (Some(problem), _) => {
            (Mark::Warning, format!("{} {old}", capitalized(&problem.to_string())))
        }
        (None, None) => (Mark::Idle, t!("waiting-for-device")),
        (None, Some(_)) if age > Some(STALE_AFTER) => {
            (Mark::Warning, format!("{} {old}", t!("waiting-for-device")))
        }
        (None, Some((reading, _))) => (Mark::Good, reading.origin.label().to_string()),
    };
    widgets::marked(ui, mark, text);
    mark != Mark::Good
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::model_named;

    #[test]
    fn copied_rows_go_back_to_their_own_addresses() {
        let map = model_named("FP7").unwrap().memory().unwrap();
        let all = Selection::parse(map, "DT100", None, 8).unwrap();
        let paste =
            |text| pasted(map, all, 5, text).map(|(row, values)| (row, values.join(" "))).ok();
        assert_eq!(paste("DT101\t7\r\nDT102\t-8\t0008\r\n"), Some((1, "7 -8".to_owned())));
        assert_eq!(paste("1\t2\n3\n"), Some((5, "1 2 3".to_owned())));
        assert_eq!([paste("DT101\t7\nDT103\t8"), paste("DT7\t1")], [None, None]);
    }
}
