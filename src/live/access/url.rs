//! Where a device is, as the command line writes it.

use std::net::Ipv4Addr;

use crate::i18n::Result;
use crate::text::{excerpt, narrow, parse_digits};
use crate::wire::flnet::FIRST_MAINTENANCE_NODE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Url {
    /// The node is the address's last byte. Cellnet joins its ring as `guest`.
    Flnet { address: Ipv4Addr, guest: u8 },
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
            _ => Err(msg!("url-scheme", value = excerpt(typed), known = "flnet://")),
        }
    }
}
