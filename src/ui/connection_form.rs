//! The fields that say where an Ethernet device is: protocol, address, port, and unit or station.

use egui::{ComboBox, Id, Response, TextEdit, Ui};

use crate::base::i18n::Result;
use crate::base::text::{excerpt, narrow, parse_digits};
use crate::check::connections;
use crate::device::ethernet::IP;
use crate::device::{Model, Sheet};
use crate::net::Transport;
use crate::net::client::{DEFAULT_TIMEOUT, Route};
use crate::online::device::access;
use crate::protocol::definition::{Protocol, Target};
use crate::protocol::modbus;

/// MEWTOCOL's word for whichever station is there.
const ANY_STATION: &str = "EE";

#[derive(Clone)]
pub struct ConnectionForm {
    pub model: Model,
    /// This keeps the options that have no field.
    base: Target,
    host: String,
    port: String,
    station: String,
}

/// Gives the protocols by which Cellnet can read a model.
pub fn protocols(model: Model) -> impl Iterator<Item = Protocol> {
    let served = model.ethernet().map(|device| device.protocols()).unwrap_or_default();
    served.iter().copied().filter(|protocol| protocol.client_side().is_some())
}

impl ConnectionForm {
    pub fn of(model: Model, target: Target) -> Self {
        let station = target.station.map_or(ANY_STATION.to_owned(), |station| station.to_string());
        Self {
            model,
            host: target.route.host.clone(),
            port: target.route.port.to_string(),
            station,
            base: target,
        }
    }

    /// Makes a form with the port that the model has from the factory, if it has one. Gives `None`
    /// for a model that cannot be read.
    pub fn blank(model: Model, host: String) -> Option<Self> {
        let protocol = protocols(model).next()?;
        let ends = connections::ends(&Sheet::new(model));
        let port = ends.iter().find(|end| end.protocol == protocol).and_then(|end| end.port);
        let route = Route {
            host,
            port: 0,
            transport: Transport::Tcp,
            local_port: None,
            timeout: DEFAULT_TIMEOUT,
            allowances: Default::default(),
        };
        let port = port.map(|port| port.to_string()).unwrap_or_default();
        Some(Self { port, ..Self::of(model, Target::new(protocol, route)) })
    }

    /// Makes the form of a node, from the way that is saved on its sheet or else the `designed` one.
    pub fn of_sheet(sheet: &Sheet, designed: Option<Target>) -> Option<Self> {
        let blank = || Self::blank(sheet.model(), sheet.get(IP.key).to_string());
        match (access::saved(sheet), designed) {
            (Some(Ok(target)), _) | (None, Some(target)) => Some(Self::of(sheet.model(), target)),
            // The user must see what is wrong with it, and not be led to another device.
            (Some(Err(_)), _) => Some(Self {
                host: sheet.get(crate::device::ethernet::ACCESS.key).to_string(),
                port: String::new(),
                ..blank()?
            }),
            (None, None) => blank(),
        }
    }

    pub fn host(&self) -> &str {
        &self.host
    }

    fn has_station(&self) -> bool {
        let url = |station| Target { station: Some(station), ..self.base.clone() }.to_string();
        url(1) != url(2)
    }

    /// The address may have its port with it, or be a whole URL.
    pub fn target(&self) -> Result<Target> {
        let [place, port, station] =
            [&self.host, &self.port, &self.station].map(|text| narrow(text));
        if place.contains("://") {
            return access::parse(&place, self.model);
        }
        let (host, port) = place.split_once(':').unwrap_or((&place, &port));
        if host.is_empty() {
            return Err(msg!("connect-no-address"));
        }
        let number = |text: &str| u16::try_from(parse_digits(text, 10)?).ok();
        let port = number(port).filter(|&port| port != 0).ok_or_else(|| msg!("connect-no-port"))?;
        let bad_station = || msg!("connect-bad-station", value = excerpt(&station));
        let station = match &station {
            _ if !self.has_station() => Some(1),
            text if text.eq_ignore_ascii_case(ANY_STATION) => None,
            text => Some(number(text).ok_or_else(bad_station)?),
        };
        let route = Route { host: host.to_owned(), port, ..self.base.route.clone() };
        let target =
            access::parse(&Target { route, station, ..self.base.clone() }.to_string(), self.model)?;
        if target.station == station { Ok(target) } else { Err(bad_station()) }
    }

    /// Shows the fields in the current row. Gives the address's, and whether any was changed.
    pub fn show(&mut self, ui: &mut Ui, id: Id) -> (Response, bool) {
        let field = |ui: &mut Ui, label: &'static str, text: &mut String, width: f32| {
            let caption = ui.label(t!(label));
            ui.add(
                TextEdit::singleline(text).id(id.with(label)).char_limit(300).desired_width(width),
            )
            .labelled_by(caption.id)
        };
        let address = field(ui, "setting-ip", &mut self.host, 120.0).on_hover_text(t!("url-help"));
        let mut is_changed =
            address.changed() | field(ui, "connect-port", &mut self.port, 58.0).changed();
        if self.has_station() {
            let label =
                if self.base.protocol == modbus::TCP { "field-unit" } else { "field-station" };
            is_changed |= field(ui, label, &mut self.station, 36.0).changed();
        }
        let before = self.base.clone();
        self.lists(ui, id);
        if let Some(port) = self
            .base
            .protocol
            .dissector()
            .well_known_port()
            .filter(|_| self.base.protocol != before.protocol)
        {
            self.port = port.to_string();
        }
        (address, is_changed || self.base != before)
    }

    fn lists(&mut self, ui: &mut Ui, id: Id) {
        let Target { protocol, route, .. } = &mut self.base;
        let list =
            ComboBox::from_id_salt(id.with("protocol")).selected_text(protocol.label().to_string());
        let list = list.truncate().width(150.0).show_ui(ui, |ui| {
            for other in protocols(self.model) {
                ui.selectable_value(protocol, other, other.label().to_string());
            }
        });
        list.response.accessible_name(t!("column-protocol"));
        let list = ComboBox::from_id_salt(id.with("transport"))
            .selected_text(route.transport.label().to_string());
        let list = list.width(50.0).show_ui(ui, |ui| {
            for other in Transport::BOTH {
                ui.selectable_value(&mut route.transport, other, other.label().to_string());
            }
        });
        list.response.accessible_name("TCP, UDP");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::model_named;

    #[test]
    fn what_is_typed_gives_that_device_or_an_error() {
        for (model, host, station, url) in [
            ("Modbus", "１２７．０００．０．０１０", "7", Some("modbus://127.0.0.10:502?unit=7")),
            ("Modbus", "127.0.0.1:1502", "1", Some("modbus://127.0.0.1:1502")),
            ("Modbus", "127.0.0.1", "EE", None),
            ("Modbus", "127.0.0.1", "256", None),
            ("Modbus", "127.0.0.1", "", None),
            ("Modbus", "mc1e://127.0.0.1:5000", "1", None),
            ("FP7", "127.0.0.1", "ee", Some("mewtocol://127.0.0.1:32769?station=EE")),
            ("FX3U-ENET-L", "127.0.0.1", "1", None),
        ] {
            let blank =
                ConnectionForm::blank(model_named(model).unwrap(), host.to_owned()).unwrap();
            let target = ConnectionForm { station: station.to_owned(), ..blank }.target();
            assert_eq!(
                target.ok().map(|target| target.to_string()).as_deref(),
                url,
                "{host} {station}"
            );
        }
    }
}
