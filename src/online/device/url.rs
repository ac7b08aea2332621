//! Where a device is, as the command line writes it.

use std::fmt;
use std::net::Ipv4Addr;
use std::time::Duration;

use crate::base::i18n::Result;
use crate::base::text::{excerpt, narrow, parse_digits};
use crate::device::connection::{Endpoint, Opening, Protocol};
use crate::device::enet_l::{self, ladder};
use crate::device::fp7::FP7;
use crate::device::modbus::SERVER;
use crate::device::{Model, Sheet, d2_265, enet_adp, model_named};
use crate::flnet::wire::FIRST_MAINTENANCE_NODE;
use crate::memory::Address;
use crate::net::Transport;
use crate::net::client::{DEFAULT_TIMEOUT, Route};
use crate::project::NetworkKind;
use crate::protocol::mc1e::copy_layout;
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::mewtocol::codec::StationNumber;
use crate::protocol::modbus;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Url {
    /// The node is the address's last byte. Cellnet joins its ring as `guest`.
    Flnet {
        address: Ipv4Addr,
        guest: u8,
    },
    Ethernet(Target),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    pub route: Route,
    pub protocol: Protocol,
    /// MEWTOCOL's station, or Modbus's unit.
    pub station: StationNumber,
    /// Where an ENET-L's ladder copies its buffer memory to.
    pub buffer_copy: Option<Address>,
}

/// `None` for a protocol that Cellnet has no client for.
fn scheme(protocol: Protocol) -> Option<&'static str> {
    match protocol {
        Protocol::Mc(_) => Some("mc1e"),
        Protocol::Com { .. } => Some("mewtocol"),
        Protocol::Dat => Some("mewtocol-dat"),
        Protocol::Com7 => Some("mewtocol7"),
        Protocol::Modbus => Some("modbus"),
        _ => None,
    }
}

/// With only the options that differ from their defaults.
impl fmt::Display for Target {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let route = &self.route;
        let options = [
            (self.protocol == Protocol::Mc(DataCode::Ascii)).then(|| "code=ascii".to_owned()),
            match (self.station, self.protocol) {
                (Some(1), _) => None,
                (None, _) => Some("station=EE".to_owned()),
                (Some(unit), Protocol::Modbus) => Some(format!("unit={unit}")),
                (Some(station), _) => Some(format!("station={station}")),
            },
            (self.protocol == Protocol::Com { has_header: true }).then(|| "header=et-lan".to_owned()),
            (route.transport == Transport::Udp).then(|| "transport=udp".to_owned()),
            route.local_port.map(|port| format!("local-port={port}")),
            (route.timeout != DEFAULT_TIMEOUT).then(|| format!("timeout={}", route.timeout.as_millis())),
            self.buffer_copy.map(|start| format!("bfm-copy={start}")),
        ];
        let query = options.into_iter().flatten().collect::<Vec<_>>().join("&");
        write!(
            out,
            "{}://{}{}{query}",
            scheme(self.protocol).unwrap_or_default(),
            route.place(),
            if query.is_empty() { "" } else { "?" }
        )
    }
}

/// A query string whose options are taken one by one, so that what is left over can be refused.
struct Options<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Options<'a> {
    fn of(query: &'a str) -> Self {
        Self(
            query
                .split('&')
                .filter(|pair| !pair.is_empty())
                .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
                .collect(),
        )
    }

    fn take<T>(&mut self, name: &str, allowed: &str, read: impl Fn(&str) -> Option<T>) -> Result<Option<T>> {
        let Some(index) = self.0.iter().position(|(key, _)| *key == name) else { return Ok(None) };
        let (_, value) = self.0.remove(index);
        read(value).map(Some).ok_or_else(|| msg!("url-value", name = name, value = excerpt(value), allowed = allowed))
    }

    /// `HOST:PORT`, and the options that every protocol over TCP or UDP has.
    fn route(&mut self, place: &str) -> Result<Route> {
        let port = |text: &str| u16::try_from(parse_digits(text, 10)?).ok();
        let is_host = |host: &str| {
            !host.is_empty() && host.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte))
        };
        let parts = place
            .split_once(':')
            .and_then(|(host, digits)| Some((host, port(digits)?)))
            .filter(|(host, _)| is_host(host));
        let (host, number) = parts.ok_or_else(|| msg!("url-place", value = excerpt(place)))?;
        let millis = |text: &str| {
            parse_digits(text, 10).filter(|ms| (1..=60_000).contains(ms)).map(|ms| Duration::from_millis(ms.into()))
        };
        Ok(Route {
            // The system would read a number with a leading zero as octal.
            host: crate::device::parse_address(host).map_or_else(|| host.to_owned(), |address| address.to_string()),
            port: number,
            transport: self
                .take("transport", "tcp, udp", |text| Transport::BOTH.into_iter().find(|known| known.name() == text))?
                .unwrap_or_default(),
            local_port: self.take("local-port", "1–65535", |text| port(text).filter(|&port| port != 0))?,
            timeout: self.take("timeout", "1–60000", millis)?.unwrap_or(DEFAULT_TIMEOUT),
        })
    }

    fn mewtocol(mut self, scheme: &str, place: &str) -> Result<Target> {
        let route = self.route(place)?;
        let (protocol, last, allowed) = match scheme {
            "mewtocol-dat" => (Protocol::Dat, 64, "1–64, EE"),
            "mewtocol7" => (Protocol::Com7, 999, "1–999, EE"),
            _ => (
                Protocol::Com {
                    has_header: self.take("header", "et-lan, none", |text| {
                        ["none", "et-lan"].iter().position(|known| *known == text)
                    })? == Some(1),
                },
                99,
                "1–99, EE",
            ),
        };
        let station = |text: &str| match text {
            "ee" | "eee" => Some(None),
            _ => parse_digits(text, 10).filter(|number| (1..=last).contains(number)).map(|number| Some(number as u16)),
        };
        let station = self.take("station", allowed, station)?.unwrap_or(Some(1));
        self.finish(if scheme == "mewtocol" {
            "station, header, transport, local-port, timeout"
        } else {
            "station, transport, local-port, timeout"
        })?;
        Ok(Target { route, protocol, station, buffer_copy: None })
    }

    fn finish(self, known: &str) -> Result<()> {
        self.0.first().map_or(Ok(()), |(key, _)| Err(msg!("url-option", name = excerpt(key), known = known)))
    }
}

impl Url {
    pub fn parse(typed: &str) -> Result<Self> {
        let text = narrow(typed).to_ascii_lowercase();
        let (scheme, rest) = text.split_once("://").unwrap_or_default();
        let (place, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (place, mut options) = (place.trim_end_matches('/'), Options::of(query));
        match scheme {
            "flnet" => {
                let is_node = |address: &Ipv4Addr| matches!(address.octets(), [1..=223, _, _, 1..=254]);
                let address =
                    place.parse().ok().filter(is_node).ok_or_else(|| msg!("url-flnet", value = excerpt(place)))?;
                let number = |text: &str| u8::try_from(parse_digits(text, 10)?).ok();
                let is_guest = |number: &u8| (FIRST_MAINTENANCE_NODE..=254).contains(number);
                let guest = options.take("as", "250–254", |text| number(text).filter(is_guest))?.unwrap_or(254);
                options.finish("as")?;
                if guest == address.octets()[3] {
                    return Err(msg!("url-own-number", number = guest));
                }
                Ok(Self::Flnet { address, guest })
            }
            "mc1e" => {
                let route = options.route(place)?;
                let code = options.take("code", "binary, ascii", |text| {
                    DataCode::BOTH.into_iter().find(|code| code.name() == text)
                })?;
                let start = |text: &str| ladder::copy_start(&Sheet::new(&enet_l::ENET_L).with(enet_l::COPY.key, text));
                let allowed =
                    format!("D0–D{}, R0–R{}", 8000 - copy_layout::COPY_WORDS, 32768 - copy_layout::COPY_WORDS);
                let buffer_copy = options.take("bfm-copy", &allowed, start)?;
                options.finish("code, transport, local-port, timeout, bfm-copy")?;
                Ok(Self::Ethernet(Target {
                    route,
                    protocol: Protocol::Mc(code.unwrap_or_default()),
                    station: Some(1),
                    buffer_copy,
                }))
            }
            "modbus" => {
                let route = options.route(&if place.contains(':') {
                    place.to_owned()
                } else {
                    format!("{place}:{}", modbus::codec::PORT)
                })?;
                let unit =
                    options.take("unit", "0–255", |text| u8::try_from(parse_digits(text, 10)?).ok())?.unwrap_or(1);
                options.finish("unit, transport, local-port, timeout")?;
                Ok(Self::Ethernet(Target {
                    route,
                    protocol: Protocol::Modbus,
                    station: Some(unit.into()),
                    buffer_copy: None,
                }))
            }
            "mewtocol" | "mewtocol-dat" | "mewtocol7" => options.mewtocol(scheme, place).map(Self::Ethernet),
            _ => Err(msg!(
                "url-scheme",
                value = excerpt(typed),
                known = "flnet://, mc1e://, mewtocol://, mewtocol-dat://, mewtocol7://, modbus://"
            )),
        }
    }

    /// The model that was `named`, if it fits. It may be left out where all that fit have one notation.
    pub fn model(&self, named: Option<&str>) -> Result<Model> {
        let (fitting, default): (Vec<Model>, Option<Model>) = match self {
            Self::Flnet { .. } => (NetworkKind::FlNet.models().collect(), None),
            Self::Ethernet(target) => match target.protocol {
                Protocol::Mc(_) => (vec![&enet_l::ENET_L, &enet_adp::ENET_ADP], Some(&enet_l::ENET_L)),
                Protocol::Modbus => (vec![&FP7, &d2_265::ON_ETHERNET, &SERVER], Some(&SERVER)),
                _ => (vec![&FP7], Some(&FP7)),
            },
        };
        let model = named.map(model_named).transpose()?.or(default);
        let model =
            model.map(|model| model.on_ethernet().filter(|_| matches!(self, Self::Ethernet(_))).unwrap_or(model));
        let names = || fitting.iter().map(|model| model.name());
        model
            .filter(|model| names().any(|name| name == model.name()))
            .ok_or_else(|| msg!("model-needed", known = names().collect::<Vec<_>>().join(", ")))
    }

    /// How a client reaches a device's connection, if that serves a protocol which Cellnet speaks.
    pub fn to_reach(sheet: &Sheet, address: Ipv4Addr, end: &Endpoint) -> Option<Target> {
        let serves = scheme(end.protocol).is_some() && end.receives && end.opening != Opening::Active;
        Some(Target {
            route: end.route(address).filter(|_| serves)?,
            protocol: end.protocol,
            station: Some(1),
            buffer_copy: ladder::copy_start(sheet),
        })
    }
}
