//! The connection test: one device, step by step.

use std::net::Ipv4Addr;
use std::time::{Duration, Instant};

use super::{DeviceClient, DeviceHealth};
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::supervision::blocking;
use crate::base::text::millis;
use crate::device::Sheet;
use crate::device::clock::clock_text;
use crate::device::ethernet::Health;
use crate::net::{Subnet, Transport, interfaces, own_address_beside, ping};
use crate::online::{LISTENING_TIME, Session, Snapshot, Source, State};
use crate::protocol::error::{RefusalKind, RequestError};

const PING_WAIT: Duration = Duration::from_secs(1);
/// A ring is listened to for this many rounds, for at least the time below and at most
/// [`LISTENING_TIME`].
const ROUNDS_HEARD: u64 = 10;
const SHORTEST_LISTENING: Duration = Duration::from_secs(1);

#[derive(Clone, Debug)]
pub struct Step {
    /// This is `None` if the step passed. Only an error ends the test, since a router or a firewall
    /// may explain a lesser finding.
    pub severity: Option<Severity>,
    pub text: Msg,
}

impl DeviceClient {
    /// Gives what the CPU says of its own state, if its model has a way to.
    async fn cpu_steps(&mut self) -> Vec<(Option<Severity>, Msg)> {
        let sheet = Sheet::new(self.model);
        if self.model.ethernet().is_none_or(|device| device.health_ranges(&sheet).is_empty()) {
            return Vec::new();
        }
        let health = self.health(&sheet).await;
        let DeviceHealth::Up(Health { clock, is_running, .. }, _) = health else {
            return Vec::new();
        };
        let troubles = health.troubles(&msg!("the-cpu")).into_iter();
        let runs = (is_running == Some(true)).then(|| msg!("step-cpu-runs"));
        let clock = clock.map(|clock| msg!("step-cpu-clock", time = clock_text(clock)));
        let troubles = troubles.map(|(severity, text)| (Some(severity), text));
        troubles.chain(runs.into_iter().chain(clock).map(|text| (None, text))).collect()
    }

    /// Runs the test and reports each step. Tells whether the device answered.
    pub async fn test_connection(&mut self, mut report: impl FnMut(Step)) -> bool {
        if let Some(address) = self.ring_address {
            return test_ring_node(address, report).await;
        }
        let mut step = |severity: Option<Severity>, text: Msg| {
            report(Step { severity, text });
            severity != Some(Severity::Error)
        };
        let range = self.health_ranges(&Sheet::new(self.model))[0];
        let Some(exchange) = self.protocol_client.exchange() else {
            return step(Some(Severity::Error), RequestError::Unsupported.message());
        };
        let (place, address) = match exchange.route.address().await {
            Ok(address) => (exchange.route.place(), *address.ip()),
            Err(problem) => return step(Some(Severity::Error), problem),
        };
        match blocking(move || own_address_beside(address)).await {
            Some(own) => step(None, msg!("step-subnet", own = own)),
            None => step(Some(Severity::Warning), msg!("step-no-subnet", address = address)),
        };
        let Step { severity, text } = ping_step(address, exchange.route.timeout).await;
        step(severity, text);
        let transport = exchange.route.transport;
        match (self.protocol_client.open().await, transport) {
            (Err(cause), _) => {
                return step(Some(Severity::Error), cause.message());
            }
            (Ok(()), Transport::Tcp) => step(None, msg!("step-port", place = place)),
            (Ok(()), Transport::Udp) => step(Some(Severity::Note), msg!("step-port-udp")),
        };
        self.back_off.clear();
        let outcome = self.poll(range).await;
        match (outcome, self.protocol_client.exchange().and_then(|exchange| exchange.response)) {
            (Err(error), None) => step(Some(Severity::Error), error.message()),
            (outcome, response) => {
                step(
                    None,
                    msg!(
                        "step-protocol",
                        ms = millis(response.unwrap_or_default().as_micros() as u64)
                    ),
                );
                match outcome {
                    Ok(_) => {
                        for (severity, text) in self.cpu_steps().await {
                            // The connection works, whatever the CPU says of itself.
                            step(severity.map(|_| Severity::Warning), text);
                        }
                        true
                    }
                    Err(error) if error.refusal_kind() == Some(RefusalKind::CpuNotReached) => {
                        step(Some(Severity::Error), error.message())
                    }
                    Err(error) => step(Some(Severity::Note), error.message()),
                }
            }
        }
    }
}

async fn ping_step(address: Ipv4Addr, timeout: Duration) -> Step {
    let (severity, text) = match blocking(move || ping(address, timeout)).await {
        Some(true) => (None, msg!("step-ping", address = address)),
        Some(false) => (Some(Severity::Warning), msg!("step-no-ping", address = address)),
        None => (Some(Severity::Note), msg!("step-ping-skipped")),
    };
    Step { severity, text }
}

/// Pings an FL-net node and listens for it, without joining its ring. Tells whether it takes part
/// with no error.
pub async fn test_ring_node(address: Ipv4Addr, mut report: impl FnMut(Step)) -> bool {
    let (subnet, mut has_passed) = (Subnet::of(address), true);
    let mut step = |step: Step| {
        has_passed &= step.severity != Some(Severity::Error);
        report(step);
    };
    match blocking(move || (subnet.own_addresses(), subnet.mask_warning(&interfaces()))).await {
        (Ok(own), mask_warning) => {
            let own = own.first().copied().unwrap_or(Ipv4Addr::LOCALHOST);
            step(Step { severity: None, text: msg!("step-subnet", own = own) });
            if let Some(text) = mask_warning {
                step(Step { severity: Some(Severity::Warning), text });
            }
            let (session, began) =
                (Session::start(Source::Listen(subnet), Vec::new()), Instant::now());
            step(ping_step(address, PING_WAIT).await);
            let is_enough = |heard: &Snapshot| {
                matches!(heard.state, State::Failed(_))
                    || (heard.ring.rounds >= ROUNDS_HEARD && began.elapsed() >= SHORTEST_LISTENING)
            };
            while !is_enough(&session.snapshot()) && began.elapsed() < LISTENING_TIME {
                tokio::time::sleep(Duration::from_millis(20)).await;
            }
            let heard = blocking(move || session.finish()).await;
            listening_steps(&heard, address.octets()[3]).into_iter().for_each(&mut step);
        }
        (Err(text), _) => step(Step { severity: Some(Severity::Error), text }),
    }
    has_passed
}

fn listening_steps(heard: &Snapshot, number: u8) -> Vec<Step> {
    let error = |text: Msg| Step { severity: Some(Severity::Error), text };
    let ring = &heard.ring;
    if matches!(heard.state, State::Failed(_)) || ring.frames == 0 {
        return vec![error(heard.why_not_seen(number))];
    }
    let mut steps = vec![if ring.is_turning() {
        Step { severity: None, text: msg!("step-ring", nodes = ring.present().in_words()) }
    } else {
        error(heard.verdict().text)
    }];
    steps.push(match ring.node(number).filter(|node| node.in_ring) {
        Some(_) => Step { severity: None, text: msg!("step-in-ring", node = ring.label(number)) },
        None => error(heard.why_not_seen(number)),
    });
    let assessment = ring.assess();
    let own_problems = assessment.problems.iter().filter(|item| item.nodes.contains(number));
    steps.extend(
        own_problems
            .map(|item| Step { severity: Some(item.event().severity()), text: item.message(ring) }),
    );
    steps.extend(
        assessment
            .doubts()
            .map(|doubt| Step { severity: Some(Severity::Note), text: doubt.message(ring) }),
    );
    steps
}
