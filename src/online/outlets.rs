//! Hands each datagram of a session to all who follow it.

use std::net::SocketAddrV4;

use super::Traffic;
use super::monitor::Monitor;
use super::recorder::Recorder;
use super::reporter::Reporter;
use crate::flnet::Wire;
use crate::flnet::observer::{Datagram, Examined};
use crate::net::capture::Recorded;

/// Where each datagram goes, whether we heard it or sent it.
pub struct Outlets {
    pub monitor: Monitor,
    pub recorder: Recorder,
    pub traffic: Option<Traffic>,
    pub reporter: Option<Reporter>,
}

impl Outlets {
    pub fn take(
        &mut self,
        wire: Wire,
        datagram: &Datagram,
        source: SocketAddrV4,
        destination: SocketAddrV4,
    ) {
        self.monitor.set_epoch(datagram.time);
        self.monitor.rings.handle_datagram(
            wire,
            &Datagram { packet: self.monitor.rings.packets + 1, ..*datagram },
            &Examined::of(datagram),
        );
        let time = datagram.time.shifted(self.monitor.epoch.unwrap_or(0));
        self.traffic.iter().for_each(|traffic| {
            traffic.at_packet(self.monitor.rings.packets).flnet(
                time,
                source,
                destination,
                datagram.bytes,
            );
        });
        let recorded = || Recorded {
            time,
            vlan: wire.vlan,
            source,
            destination,
            bytes: datagram.bytes.into(),
        };
        self.recorder.datagram(recorded);
        if let Some(reporter) = &mut self.reporter {
            reporter.datagram(datagram.bytes.len(), recorded);
        }
    }
}
