//! Hears everything on one adapter: for a mirror port, or a PC with no address on the ring's subnet. It never sends.

use std::sync::mpsc::Receiver;

use super::Heard;
use crate::i18n::Result;

/// Those that can be tapped, with or without an address.
#[cfg(unix)]
pub fn adapters() -> Vec<String> {
    pnet::datalink::interfaces()
        .into_iter()
        .filter(|adapter| !adapter.is_loopback())
        .map(|adapter| adapter.name)
        .collect()
}

/// Captures on a thread of its own, which ends when the receiver is dropped.
#[cfg(unix)]
pub fn open(name: &str) -> Result<Receiver<Heard>> {
    use std::io::ErrorKind;
    use std::time::{Duration, Instant};

    use pnet::datalink::{self, Channel, Config};

    use super::Received;
    use super::capture::{Content, unwrap};

    const HEARTBEAT: Duration = Duration::from_millis(40);
    const PACKETS_WAITING: usize = 16_384;

    let adapter = datalink::interfaces().into_iter().find(|adapter| adapter.name == name);
    let adapter = adapter
        .ok_or_else(|| msg!("tap-no-adapter", name = crate::text::excerpt(name), known = adapters().join(", ")))?;
    let config = Config { read_timeout: Some(HEARTBEAT), promiscuous: true, ..Config::default() };
    let mut packets = match datalink::channel(&adapter, config) {
        Ok(Channel::Ethernet(_, packets)) => packets,
        Ok(_) => return Err(msg!("tap-unavailable")),
        Err(error) if error.kind() == ErrorKind::PermissionDenied => return Err(msg!("tap-no-privilege")),
        Err(error) => return Err(msg!("cannot-bind", address = name, cause = &error)),
    };
    let (sender, receiver) = std::sync::mpsc::sync_channel(PACKETS_WAITING);
    std::thread::spawn(move || {
        loop {
            let began = Instant::now();
            let heard = match packets
                .next()
                .map(|bytes| (Instant::now(), unwrap(pcap_file::DataLink::ETHERNET, bytes), bytes))
            {
                Ok((time, Content::Flnet { source, destination, payload }, bytes)) => Heard::Packets(vec![Received {
                    time,
                    source,
                    destination,
                    bytes: bytes[payload].to_vec(),
                    unread_since: None,
                    dropped_before: 0,
                }]),
                Ok((time, Content::Other(source), _)) => Heard::Other(time, source),
                Ok((time, Content::Clipped, _)) => Heard::Other(time, None),
                Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {
                    Heard::Silence(began)
                }
                Err(error) => Heard::Failed(msg!("network-failed", cause = &error)),
            };
            if sender.send(heard).is_err() {
                return;
            }
        }
    });
    Ok(receiver)
}

// On Windows pnet links against Npcap, and the program would not start without it.
#[cfg(not(unix))]
pub fn adapters() -> Vec<String> {
    Vec::new()
}

#[cfg(not(unix))]
pub fn open(_name: &str) -> Result<Receiver<Heard>> {
    Err(msg!("tap-unavailable"))
}
