//! Captures through pnet, which gives no time stamps or drop counts.

use std::io::ErrorKind;
use std::time::Duration;

use pnet::datalink::{self, Channel, Config, DataLinkReceiver};

use super::captured::Captured;
use crate::base::i18n::Result;

/// Gives the adapters that can be tapped, with or without an address.
pub fn adapters() -> Vec<String> {
    datalink::interfaces()
        .into_iter()
        .filter(|adapter| !adapter.is_loopback())
        .map(|adapter| adapter.name)
        .collect()
}

pub struct Capture(Box<dyn DataLinkReceiver>);

impl Capture {
    pub fn open(name: &str, patience: Duration) -> Result<Self> {
        let adapter = datalink::interfaces().into_iter().find(|adapter| adapter.name == name);
        let config =
            Config { read_timeout: Some(patience), promiscuous: true, ..Config::default() };
        match datalink::channel(
            &adapter.ok_or_else(|| super::captured::no_such_adapter(name, &adapters()))?,
            config,
        ) {
            Ok(Channel::Ethernet(_, packets)) => Ok(Self(packets)),
            Ok(_) => Err(msg!("tap-unavailable")),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                Err(msg!("tap-no-privilege"))
            }
            Err(error) => Err(msg!("cannot-bind", address = name, cause = &error)),
        }
    }

    /// Gives the next frame, or `None` if nothing came in time.
    pub fn next(&mut self) -> Result<Option<Captured<'_>>, String> {
        match self.0.next() {
            Ok(bytes) => Ok(Some(Captured { bytes, stamp: None, dropped_before: 0 })),
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {
                Ok(None)
            }
            Err(error) => Err(error.to_string()),
        }
    }
}
