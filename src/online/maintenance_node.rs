//! Cellnet's stay in a ring as a maintenance node, and the requests that it carries.

use tokio::sync::oneshot::Sender;

use crate::base::i18n::{Msg, Result};
use crate::base::time::{Moment, SECOND};
use crate::flnet::calls::{Calls, Outcome};
use crate::flnet::node::{Barred, Node, Phase};
use crate::flnet::wire::FIRST_MAINTENANCE_NODE;
use crate::flnet::wire::message::Message;
use crate::net::{Senders, Subnet};
use crate::sim::Cell;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum JoinState {
    #[default]
    Out,
    Joining(u8),
    In(u8),
    /// Cellnet could not join, or left the ring by itself.
    Failed(Msg),
}

impl JoinState {
    pub fn is_in(&self) -> bool {
        matches!(self, Self::In(_))
    }
}

/// A request for the maintenance node to send. Only `online` can make one, so nothing reaches a
/// device past the write lock.
pub struct Call {
    pub(super) to: u8,
    pub(super) request: Message,
    /// The outcome comes with the state, which says why if the ring was left.
    pub(super) reply: Sender<(Outcome, JoinState)>,
}

#[derive(Default)]
pub struct MaintenanceNode {
    pub state: JoinState,
    /// This is `None` on a wire in memory.
    pub senders: Option<Senders>,
    pub calls: Calls<Sender<(Outcome, JoinState)>>,
    /// While the node is leaving, this is the time by which it must have gone.
    leaving_by: Option<Moment>,
}

impl MaintenanceNode {
    pub fn join(&mut self, cell: &mut Cell, number: u8, wire: Option<Subnet>) -> Result<()> {
        self.leave(cell, JoinState::Out);
        if !(FIRST_MAINTENANCE_NODE..=254).contains(&number) {
            return Err(msg!("join-number"));
        }
        if let Some(subnet) = wire {
            if !subnet.is_loopback() && !subnet.own_addresses()?.contains(&subnet.node(number)) {
                return Err(msg!("join-no-address", address = subnet.node(number)));
            }
            self.senders = Some(Senders::open(subnet, [number])?);
        }
        cell.guest = Some(Box::new(Node::visit(number, cell.now(), fastrand::u32(..))));
        self.state = JoinState::Joining(number);
        Ok(())
    }

    /// Leaves at once. FL-net has no goodbye: a node falls silent, and the others drop it.
    fn leave(&mut self, cell: &mut Cell, state: JoinState) {
        (cell.guest, self.senders, self.state, self.leaving_by) = (None, None, state, None);
    }

    /// Leaves once the last response has been acknowledged, so that its sender logs no resends.
    pub fn take_leave(&mut self, cell: &mut Cell) {
        (self.state, self.leaving_by) = (JoinState::Out, Some(cell.now() + 2 * SECOND));
        self.advance(cell);
    }

    pub fn place(&mut self, call: Call) {
        self.calls.place(call.to, call.request, call.reply);
    }

    pub fn advance(&mut self, cell: &mut Cell) {
        let ended = self.calls.advance(cell.now(), cell.guest.as_deref_mut());
        self.follow_guest(cell);
        for (reply, outcome) in ended {
            // Whoever asked may have gone.
            reply.send((outcome, self.state.clone())).ok();
        }
    }

    fn follow_guest(&mut self, cell: &mut Cell) {
        let Some(guest) = &cell.guest else { return };
        let number = guest.config().number;
        match guest.phase() {
            _ if self.leaving_by.is_some_and(|time| cell.now() >= time || !guest.owes_frames()) => {
                self.leave(cell, JoinState::Out);
            }
            _ if self.leaving_by.is_some() => {}
            Phase::Barred(reason) => self.leave(cell, JoinState::Failed(explain(reason, number))),
            _ if guest.is_in_ring() => self.state = JoinState::In(number),
            _ => {}
        }
    }
}

fn explain(reason: Barred, number: u8) -> Msg {
    let key = match reason {
        Barred::DuplicateNumber => "left-duplicate",
        Barred::NoRing => "left-no-ring",
        Barred::NotTakenIn | Barred::WrongVersion => "left-not-taken-in",
        Barred::Skipped => "left-skipped",
        Barred::TokensLost(holder) => return msg!("left-tokens-lost", holder = holder),
        Barred::TooSlow => "left-too-slow",
    };
    msg!(key, number = number)
}
