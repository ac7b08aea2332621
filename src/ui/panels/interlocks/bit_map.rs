//! Which bits of a node's areas and transfers its signals take.

use egui::{Align, Rect, ScrollArea, Sense, StrokeKind, Ui, vec2};

use crate::memory::Format;
use crate::project::interlock::Offset;
use crate::project::signal_map::{Block, Placed, SignalMap};
use crate::ui::theme::{self, Palette};
use crate::ui::widgets;

const BIT: f32 = 13.0;
const LABEL: f32 = 38.0;
const WORD: f32 = LABEL + 16.0 * BIT + 8.0;
const LINE: f32 = BIT + 3.0;

pub enum Click {
    Signal(usize),
    Free(Placed),
}

/// Gives for each bit of a block the row of a signal on it, and whether there are several.
fn owners(map: &SignalMap, sender: usize, block: Block) -> Vec<Option<(usize, bool)>> {
    let mut owners = vec![None; map.bits(sender, block) as usize];
    for (row, (_, placed)) in map.signals.iter().enumerate() {
        let own =
            placed.as_ref().ok().filter(|placed| (placed.sender, placed.block) == (sender, block));
        own.into_iter().flat_map(|placed| placed.offset.bits()).for_each(|bit| {
            let owner = &mut owners[bit as usize];
            *owner = Some((row, owner.is_some()));
        });
    }
    owners
}

pub fn show(
    ui: &mut Ui,
    map: &SignalMap,
    sender: usize,
    block: Block,
    picked: Option<usize>,
) -> Option<Click> {
    let (palette, owners) = (Palette::of(ui), owners(map, sender, block));
    let used = owners.iter().flatten().count();
    widgets::note(
        ui,
        t!(
            "bits-used",
            node = &map.plcs[sender].label,
            area = map.block_title(block),
            used = used,
            total = owners.len()
        ),
    );
    let (across, mut click) = (((ui.available_width() - 14.0) / WORD).max(1.0) as usize, None);
    let lines = owners.len().div_ceil(16 * across);
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical()
        .id_salt((sender, block))
        .max_height(6.5 * LINE)
        .min_scrolled_height(LINE)
        .show_rows(ui, LINE, lines, |ui, lines| {
            for line in lines {
                let (strip, response) =
                    ui.allocate_exact_size(vec2(across as f32 * WORD, LINE), Sense::CLICK);
                widgets::name(&response, &t!("bits-in-use"));
                for (index, owner) in
                    owners.iter().enumerate().skip(line * across * 16).take(across * 16)
                {
                    let (word, bit) = (index / 16, index % 16);
                    let left = strip.left() + (word % across) as f32 * WORD;
                    if bit == 0 {
                        let label = Rect::from_min_size(
                            egui::pos2(left, strip.top()),
                            vec2(LABEL - 4.0, BIT),
                        );
                        widgets::text(
                            ui.painter(),
                            label,
                            Align::Max,
                            &word.to_string(),
                            theme::small(),
                            palette.faint,
                        );
                    }
                    let rect = Rect::from_min_size(
                        egui::pos2(left + LABEL + bit as f32 * BIT, strip.top()),
                        vec2(BIT - 1.0, BIT),
                    );
                    let fill = owner.map_or(palette.card, |(_, is_shared)| {
                        if is_shared { palette.error } else { palette.accent }
                    });
                    let is_picked = owner.is_some_and(|(row, _)| Some(row) == picked);
                    ui.painter().rect(
                        rect,
                        1,
                        fill,
                        if is_picked { (2.0, palette.text) } else { (1.0, palette.line) },
                        StrokeKind::Inside,
                    );
                    if owner.is_some_and(|(_, is_shared)| is_shared) {
                        widgets::hatch(ui.painter(), rect, palette.surface);
                    }
                    if response.hover_pos().is_some_and(|pointer| rect.contains(pointer)) {
                        let offset = Offset { word: word as u32, bit: Some(bit as u32), words: 1 };
                        let name = owner.map_or_else(
                            || t!("bit-free"),
                            |(row, _)| map.signals[row].0.label(&map.names),
                        );
                        response.clone().on_hover_text_at_pointer(format!("{offset}  {name}"));
                        let free =
                            Click::Free(Placed { sender, block, offset, format: Format::Bit });
                        click = response
                            .clicked()
                            .then(|| owner.map_or(free, |(row, _)| Click::Signal(row)));
                    }
                }
            }
        });
    click
}
