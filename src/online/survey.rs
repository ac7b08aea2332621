//! Finds the rings that this PC can hear, before the user has named a subnet. It only listens.

use super::{ListedRing, Session, Source, State};
use crate::base::i18n::Msg;
use crate::net::Subnet;

/// A ring that was heard, and the way to go on hearing it.
#[derive(Clone)]
pub struct FoundRing {
    pub ring: ListedRing,
    /// This is the adapter to capture on, for a ring that a plain socket does not hear.
    pub adapter: Option<String>,
}

/// A search for rings, which ends when it is dropped.
pub struct Survey {
    socket: Session,
    captures: Vec<(String, Session)>,
}

impl Survey {
    /// Listens on a socket, and captures on each adapter. A socket hears the subnets that this PC
    /// is on. A capture hears any, but needs privileges or Npcap.
    pub fn start(adapters: &[String]) -> Self {
        let capture = |name: &String| {
            (name.clone(), Session::start(Source::Tap(None, name.clone()), Vec::new()))
        };
        Self {
            socket: Session::start(Source::Survey, Vec::new()),
            captures: adapters.iter().map(capture).collect(),
        }
    }

    /// Lists the rings that were heard. One that the socket hears is listed only for the socket,
    /// since only a socket can join a ring.
    pub fn rings(&self) -> Vec<FoundRing> {
        let on_socket = self.socket.snapshot().rings.clone();
        let mut found: Vec<FoundRing> =
            on_socket.iter().map(|ring| FoundRing { ring: ring.clone(), adapter: None }).collect();
        for (adapter, session) in &self.captures {
            let is_new = |ring: &&ListedRing| {
                !on_socket
                    .iter()
                    .any(|known| known.id.subnet == ring.id.subnet && known.nodes() == ring.nodes())
            };
            let snapshot = session.snapshot();
            let new = snapshot.rings.iter().filter(is_new);
            found.extend(
                new.map(|ring| FoundRing { ring: ring.clone(), adapter: Some(adapter.clone()) }),
            );
        }
        found
    }

    /// Tells why the socket could not be opened, if it could not.
    pub fn problem(&self) -> Option<Msg> {
        if let State::Failed(problem) = &self.socket.snapshot().state {
            Some(problem.clone())
        } else {
            None
        }
    }

    /// Tells whether rings on other subnets than this PC's can be heard too.
    pub fn captures(&self) -> bool {
        self.captures
            .iter()
            .any(|(_, session)| !matches!(session.snapshot().state, State::Failed(_)))
    }
}

impl FoundRing {
    pub fn subnet(&self) -> Subnet {
        Subnet(self.ring.id.subnet)
    }
}
