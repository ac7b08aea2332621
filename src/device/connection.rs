//! A node's end of an Ethernet connection, and the settings that it is read from.

use std::net::Ipv4Addr;

use super::setting::{Setting, tag};
use super::sheet::Sheet;
use crate::base::i18n::Msg;
use crate::net::Transport;
use crate::net::client::{DEFAULT_TIMEOUT, Route};
use crate::protocol::definition::Protocol;
use crate::protocol::melsec::data_code::DataCode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    /// It connects to its partner.
    Active,
    /// It waits: for its partner if it names one, or else for anybody.
    Passive,
    Udp,
}

/// One node's end of a connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Endpoint {
    /// Its settings' group.
    pub number: u8,
    pub opening: Opening,
    /// `None` where the system picks one, or the sheet has a mistake.
    pub port: Option<u16>,
    pub partner: Option<Ipv4Addr>,
    pub partner_port: Option<u16>,
    pub protocol: Protocol,
    /// Data, or requests.
    pub sends: bool,
    pub receives: bool,
    /// Whether it takes several partners at once.
    pub is_shared: bool,
    /// Whether only its program decides which way data goes.
    pub is_flexible: bool,
}

impl Endpoint {
    /// One that serves requests, with what the sheet's settings for connection `number` say of its addresses.
    pub fn of(sheet: &Sheet, number: u8, protocol: Protocol) -> Self {
        let part = Parts(sheet, number);
        let port = |name: &str| {
            part.setting(name)
                .and_then(|setting| sheet.valid_number(setting.key)?.try_into().ok())
                .filter(|&port| port != 0)
        };
        let opening = match (part.text("protocol"), part.text("open")) {
            ("udp", _) => Opening::Udp,
            (_, "active") => Opening::Active,
            _ => Opening::Passive,
        };
        let partner = part.setting("partner").and_then(|setting| sheet.address(setting.key));
        let (port, partner_port) = (port("port"), port("partner_port"));
        Self {
            number,
            opening,
            port,
            partner,
            partner_port,
            protocol,
            sends: false,
            receives: true,
            is_shared: false,
            is_flexible: false,
        }
    }

    /// Gives the way to this connection of the device at `address`, from the port that it expects its partner on.
    pub fn route(&self, address: Ipv4Addr) -> Option<Route> {
        let (host, transport) = (address.to_string(), self.transport());
        Some(Route {
            host,
            port: self.port?,
            transport,
            local_port: self.partner_port,
            timeout: DEFAULT_TIMEOUT,
        })
    }

    pub fn transport(&self) -> Transport {
        if self.opening == Opening::Udp { Transport::Udp } else { Transport::Tcp }
    }

    pub fn title(&self) -> Msg {
        msg!("section-connection", number = tag(self.number))
    }

    /// The key of the first of these parts that applies, or else of the connection's use.
    pub fn key(&self, sheet: &Sheet, parts: &[&str]) -> &'static str {
        let found =
            parts.iter().chain(&["use"]).find_map(|name| Parts(sheet, self.number).setting(name));
        found.map_or("", |setting| setting.key)
    }

    /// `TCP Active`.
    pub fn manner(&self) -> Msg {
        msg!(match self.opening {
            Opening::Udp => "choice-udp",
            Opening::Active => "manner-active",
            Opening::Passive => "manner-passive",
        })
    }
}

/// The settings of one connection.
#[derive(Clone, Copy)]
pub struct Parts<'a>(pub &'a Sheet, pub u8);

impl<'a> Parts<'a> {
    fn entry(self, name: &str) -> Option<(&'static Setting, &'a str)> {
        let found =
            self.0.entries().find(|(setting, _)| setting.group == self.1 && setting.part() == name);
        found.map(|(setting, value)| (setting, value.text()))
    }

    /// As it is stored, whether or not it applies.
    pub fn stored(self, name: &str) -> &'a str {
        self.entry(name).map_or("", |(_, text)| text)
    }

    /// `None` unless it applies.
    pub fn setting(self, name: &str) -> Option<&'static Setting> {
        self.entry(name).map(|(setting, _)| setting).filter(|setting| self.0.applies(setting))
    }

    /// Empty unless it applies.
    pub fn text(self, name: &str) -> &'a str {
        self.setting(name).map_or("", |_| self.stored(name))
    }
}

pub fn code_of(text: &str) -> DataCode {
    if text == DataCode::Ascii.name() { DataCode::Ascii } else { DataCode::Binary }
}
