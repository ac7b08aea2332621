//! FL-net's message services, one at a time, with the answer decoded.

use egui::{Grid, Panel, RichText, ScrollArea, TextEdit, Ui};

use super::device_strip;
use crate::device::flnet::{SIZE, START};
use crate::live::Snapshot;
use crate::live::access::{Answer, Form, Probe, Request, hex_bytes};
use crate::text::capitalized;
use crate::ui::desk::Desk;
use crate::ui::reach::Reach;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::table::{Cell, Column, Table};
use crate::ui::widgets::{self, Mark};
use crate::wire::flnet::EVERYONE;
use crate::wire::flnet::message::Service;

#[derive(Default)]
pub struct Messages {
    form: Form,
    to_everyone: bool,
}

impl Messages {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, live: &Snapshot, reach: &Reach) {
        if widgets::changed(ui, "messages-device", reach.probe.name.clone()) {
            // What was meant for one node must not go to the next.
            (self.to_everyone, self.form.areas, self.form.name) = Default::default();
        }
        let serves = |service: Service| reach.model.flnet().is_some_and(|device| device.services().serves(service));
        let list = Panel::left("services").resizable(false).exact_size(210.0).frame(egui::Frame::NONE);
        list.show(ui, |ui| ScrollArea::vertical().show(ui, |ui| self.services(ui, &serves)));
        let page = egui::Frame::NONE.inner_margin(egui::Margin { left: 12, ..Default::default() });
        page.show(ui, |ui| {
            let service = self.form.service;
            widgets::title(ui, service.label().to_string());
            widgets::note(ui, service.label().part("help").unwrap_or_default());
            if !serves(service) {
                widgets::marked(ui, Mark::Note, t!("service-not-served", model = reach.model.name()));
            }
            self.fields(ui);
            let everyone =
                (self.to_everyone && service.may_broadcast()).then(|| desk.reach_station(EVERYONE)).flatten();
            let probe = &everyone.as_ref().unwrap_or(reach).probe;
            self.send_row(ui, live, probe, everyone.is_some());
            for (from, message) in live.mail.iter().take(5).filter(|_| service == Service::Transparent) {
                let data = crate::text::excerpt(&hex_bytes(&message.data));
                ui.label(t!("mail-line", node = live.ring.label(*from), code = message.tcd, data = data))
                    .on_hover_text(hex_bytes(&message.data));
            }
            match probe.latest() {
                Some((Request::Flnet(asked), outcome)) if asked.service() == Some(service) => match outcome {
                    Ok(decoded) => answer(ui, &decoded),
                    Err(problem) => widgets::marked(ui, Mark::Error, capitalized(&problem.to_string())),
                },
                _ => {}
            }
        });
    }

    fn services(&mut self, ui: &mut Ui, serves: &dyn Fn(Service) -> bool) {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
            for (only_reads, title) in [(true, "services-reading"), (false, "services-changing")] {
                ui.label(RichText::new(t!(title)).font(theme::bold(12.0)).weak());
                for service in Service::ALL.into_iter().filter(|service| service.only_reads() == only_reads) {
                    let label = RichText::new(service.label().to_string());
                    ui.selectable_value(
                        &mut self.form.service,
                        service,
                        if serves(service) { label } else { label.weak() },
                    );
                }
                ui.add_space(8.0);
            }
        });
    }

    fn fields(&mut self, ui: &mut Ui) {
        let Form { service, address, size, data, code, areas, name } = &mut self.form;
        let fields: Vec<(&'static str, &mut String, f32)> = match service {
            Service::ReadWords | Service::ReadBytes => {
                vec![("form-virtual-address", address, 110.0), ("form-size", size, 110.0)]
            }
            Service::WriteWords => vec![("form-virtual-address", address, 110.0), ("form-words", data, 420.0)],
            Service::WriteBytes => vec![("form-virtual-address", address, 110.0), ("form-bytes", data, 420.0)],
            Service::Echo => vec![("form-bytes", data, 420.0)],
            Service::Transparent => vec![("form-code", code, 110.0), ("form-bytes", data, 420.0)],
            Service::WriteParameters => {
                let labels = [START[0], SIZE[0], START[1], SIZE[1]].map(|setting| setting.label);
                let areas = labels.into_iter().zip(areas.as_flattened_mut());
                areas.chain([("setting-name", name)]).map(|(label, typed)| (label, typed, 110.0)).collect()
            }
            _ => Vec::new(),
        };
        Grid::new("request").num_columns(2).show(ui, |ui| {
            for (label, typed, width) in fields {
                let caption = ui.label(t!(label));
                ui.add(TextEdit::singleline(typed).char_limit(4096).desired_width(width)).labelled_by(caption.id);
                ui.end_row();
            }
        });
    }

    fn send_row(&mut self, ui: &mut Ui, live: &Snapshot, probe: &Probe, is_broadcast: bool) {
        let (service, message) = (self.form.service, self.form.message());
        let hindrance = match &message {
            _ if !live.guest.is_in() => Some(t!("not-joined")),
            Err(problem) => Some(problem.to_string()),
            _ if !service.only_reads() && !probe.is_unlocked() => {
                Some(t!(if is_broadcast { "write-locked-everyone" } else { "write-locked" }))
            }
            _ => None,
        };
        ui.horizontal_wrapped(|ui| {
            let label = t!(if service.only_reads() { "send" } else { "send-change" });
            if let (true, Ok(message)) =
                (widgets::main_button(ui, hindrance.is_none() && !probe.is_busy(), label), message)
            {
                probe.submit(Request::Flnet(message));
            }
            if service.may_broadcast() {
                ui.checkbox(&mut self.to_everyone, t!("send-to-everyone"));
            }
            if is_broadcast {
                device_strip::lock(ui, probe, t!("unlock-everyone"));
            }
            if probe.is_busy() {
                ui.spinner();
            }
        });
        hindrance.into_iter().for_each(|hindrance| widgets::note(ui, hindrance));
    }
}

pub fn answer(ui: &mut Ui, answer: &Answer) {
    widgets::marked(ui, Mark::Good, answer.summary.to_string());
    if answer.rows.is_empty() {
        return;
    }
    let palette = Palette::of(ui);
    let columns = [Column::new(t!("column-name"), 320.0), Column::growing(t!("column-live-value"), 300.0)];
    Table::new(t!("column-answer"), &columns, answer.rows.len()).show(ui, |row, column| {
        let row = &answer.rows[row];
        match column {
            0 if row.is_trouble => Cell::new(&row.name).mark(Mark::Warning),
            0 => Cell::new(&row.name),
            _ => Cell::new(&row.value).fixed_width().color(row.is_trouble.then_some(palette.warning)),
        }
    });
}
