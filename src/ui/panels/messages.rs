//! FL-net's message services, one at a time, with the answer decoded.

use egui::Ui;

use super::{device_strip, request_page};
use crate::base::text::hex_bytes;
use crate::device::flnet::{SIZE, START};
use crate::flnet::wire::EVERYONE;
use crate::flnet::wire::message::Service;
use crate::online::Snapshot;
use crate::online::device::{Form, Request};
use crate::ui::state::app_state::AppState;
use crate::ui::state::reach::ReachedDevice;
use crate::ui::widgets;

#[derive(Default)]
pub struct Messages {
    form: Form,
    to_everyone: bool,
}

impl Messages {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        live: &Snapshot,
        reach: &ReachedDevice,
    ) {
        if widgets::changed(ui, "messages-device", reach.handle.name.clone()) {
            // What was meant for one node must not go to the next.
            (self.to_everyone, self.form.areas, self.form.name) = Default::default();
        }
        let serves = |service: Service| {
            reach.model.flnet().is_some_and(|device| device.services().serves(service))
        };
        let entries = Service::ALL.map(|value| request_page::Entry {
            value,
            label: value.label(),
            only_reads: value.only_reads(),
            is_served: serves(value),
        });
        let mut chosen = self.form.service;
        request_page::show(ui, &mut chosen, &entries, |ui, service| {
            self.form.service = service;
            self.fields(ui);
            let everyone = (self.to_everyone && service.may_broadcast())
                .then(|| app.reach_station(EVERYONE))
                .flatten();
            let handle = &everyone.as_ref().unwrap_or(reach).handle;
            let request = if live.join_state.is_in() {
                self.form.message().map(Request::Flnet)
            } else {
                Err(msg!("not-joined"))
            };
            let locked = if everyone.is_some() { "write-locked-everyone" } else { "write-locked" };
            request_page::send_row(ui, handle, request, locked, |ui| {
                if service.may_broadcast() {
                    ui.checkbox(&mut self.to_everyone, t!("send-to-everyone"));
                }
                everyone.iter().for_each(|_| device_strip::lock(ui, handle, t!("unlock-everyone")));
            });
            for (from, message) in
                live.unasked_messages.iter().take(5).filter(|_| service == Service::Transparent)
            {
                let data = crate::base::text::excerpt(&hex_bytes(&message.data));
                ui.label(t!(
                    "mail-line",
                    node = live.ring.label(*from),
                    code = message.tcd,
                    data = data
                ))
                .on_hover_text(hex_bytes(&message.data));
            }
            request_page::outcome(
                ui,
                handle,
                |asked| matches!(asked, Request::Flnet(asked) if asked.service() == Some(service)),
            );
        });
    }

    fn fields(&mut self, ui: &mut Ui) {
        let Form { service, address, size, data, code, areas, name } = &mut self.form;
        let fields: Vec<(&'static str, &mut String, f32)> = match service {
            Service::ReadWords | Service::ReadBytes => {
                vec![("form-virtual-address", address, 110.0), ("form-size", size, 110.0)]
            }
            Service::WriteWords => {
                vec![("form-virtual-address", address, 110.0), ("form-words", data, 420.0)]
            }
            Service::WriteBytes => {
                vec![("form-virtual-address", address, 110.0), ("form-bytes", data, 420.0)]
            }
            Service::Echo => vec![("form-bytes", data, 420.0)],
            Service::Transparent => vec![("form-code", code, 110.0), ("form-bytes", data, 420.0)],
            Service::WriteParameters => {
                let labels = [START[0], SIZE[0], START[1], SIZE[1]].map(|setting| setting.label);
                let areas = labels.into_iter().zip(areas.as_flattened_mut());
                areas
                    .chain([("setting-name", name)])
                    .map(|(label, typed)| (label, typed, 110.0))
                    .collect()
            }
            _ => Vec::new(),
        };
        request_page::fields(ui, fields);
    }
}
