//! Decodes frames that the user pastes.

use egui::{ScrollArea, TextEdit, Ui};

use super::frame::FrameView;
use crate::online::decode::{FrameProtocol, Pasted};
use crate::ui::widgets::{self, Mark};

#[derive(Default)]
pub struct PastedFrames {
    /// This is an index into the protocols.
    protocol: usize,
    typed: String,
    /// This one of the frames is shown.
    pasted_frame: usize,
    frame: FrameView,
}

impl PastedFrames {
    pub fn controls(&mut self, ui: &mut Ui) {
        let Self { protocol, typed, .. } = self;
        widgets::choose(
            ui,
            t!("column-protocol"),
            protocol,
            FrameProtocol::named()
                .iter()
                .map(|(_, frame_protocol)| frame_protocol.label().to_string())
                .enumerate(),
        );
        // Line breaks say where a frame that is cut short ends.
        let field = TextEdit::multiline(typed)
            .char_limit(16_384)
            .desired_rows(2)
            .desired_width(f32::INFINITY);
        ScrollArea::vertical()
            .max_height(72.0)
            .show(ui, |ui| ui.add(field).accessible_name(t!("column-frame")));
    }

    pub fn show(&mut self, ui: &mut Ui) {
        match FrameProtocol::named()[self.protocol].1.decode_pasted(&self.typed) {
            _ if self.typed.trim().is_empty() => widgets::note(ui, t!("traffic-paste-hint")),
            Ok(pasted) => self.pasted_frames(ui, &pasted),
            Err(problem) => widgets::marked(ui, Mark::Error, problem.to_string()),
        }
    }

    fn pasted_frames(&mut self, ui: &mut Ui, Pasted { frames, rest }: &Pasted) {
        rest.iter().for_each(|problem| widgets::marked(ui, Mark::Error, problem.to_string()));
        self.pasted_frame = self.pasted_frame.min(frames.len() - 1);
        if frames.len() > 1 {
            let titles = frames.iter().enumerate().map(|(index, frame)| {
                (index, t!("frame-numbered", number = index + 1, text = &frame.decoded.summary))
            });
            ui.horizontal(|ui| {
                widgets::choose(
                    ui,
                    t!("frames-pasted", count = frames.len()),
                    &mut self.pasted_frame,
                    titles,
                );
            });
        }
        let frame = &frames[self.pasted_frame];
        self.frame.show(ui, &frame.bytes, &frame.decoded);
    }
}
