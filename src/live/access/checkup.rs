//! The connection test: one device, step by step.

use super::Access;
use crate::device::Sheet;
use crate::device::ethernet::Transport;
use crate::i18n::Msg;
use crate::net::{own_address_beside, ping};
use crate::ring::observer::Severity;

#[derive(Clone, Debug)]
pub struct Step {
    /// `None` if it passed. Only an error ends the test: a router or a firewall may explain the others.
    pub severity: Option<Severity>,
    pub text: Msg,
}

impl Access {
    /// Tells whether the device answered.
    pub fn check_up(&mut self, mut report: impl FnMut(Step)) -> bool {
        let mut step = |severity: Option<Severity>, text: Msg| {
            report(Step { severity, text });
            severity != Some(Severity::Error)
        };
        let run = self.health_runs(&Sheet::new(self.model))[0];
        let Some(exchange) = self.line.exchange() else { return step(Some(Severity::Error), msg!("request-unfit")) };
        let (place, address) = match exchange.route.address() {
            Ok(address) => (exchange.route.place(), *address.ip()),
            Err(problem) => return step(Some(Severity::Error), problem),
        };
        match own_address_beside(address) {
            Some(own) => step(None, msg!("step-subnet", own = own)),
            None => step(Some(Severity::Warning), msg!("step-no-subnet", address = address)),
        };
        match ping(address, exchange.route.timeout) {
            Some(true) => step(None, msg!("step-ping", address = address)),
            Some(false) => step(Some(Severity::Warning), msg!("step-no-ping", address = address)),
            None => step(Some(Severity::Note), msg!("step-ping-skipped")),
        };
        match (exchange.open(), exchange.route.transport) {
            (Err(cause), _) => return step(Some(Severity::Error), msg!("step-no-port", cause = cause)),
            (_, Transport::Tcp) => step(None, msg!("step-port", place = place)),
            (_, Transport::Udp) => step(Some(Severity::Note), msg!("step-port-udp")),
        };
        self.outage = None;
        match (self.poll(run), self.line.exchange().and_then(|exchange| exchange.response)) {
            (Err(problem), None) => step(Some(Severity::Error), problem),
            (outcome, response) => {
                step(
                    None,
                    msg!("step-protocol", ms = crate::text::millis(response.unwrap_or_default().as_micros() as u64)),
                );
                outcome.map_or_else(|refusal| step(Some(Severity::Note), refusal), |_| true)
            }
        }
    }
}
