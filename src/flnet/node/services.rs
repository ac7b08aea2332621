//! The services that need no PLC behind the node.

use super::Node;
use crate::base::time::{MILLISECOND, Moment};
use crate::flnet::wire::log::{Counter, Log, MEMBERS};
use crate::flnet::wire::message::Service;
use crate::flnet::wire::parameters::Parameters;

impl Node {
    pub fn parameters(&self) -> Parameters {
        let announced = self.header(0, 0).announced();
        Parameters {
            identity: self.config.identity,
            announced,
            cycles: self.cycles.unwrap_or_default(),
        }
    }

    pub fn counted(&self, counter: Counter) -> u32 {
        self.log.get(counter)
    }

    pub fn log(&self, now: Moment) -> Log {
        let mut log = self.log.clone();
        log.add(Counter::RUNNING_MS, (now.since(self.log_began) / MILLISECOND) as u32);
        log.0[MEMBERS..][..16].copy_from_slice(&self.members().words());
        log
    }

    /// Carries out a service and gives the response's data, or `None` if the service is not the
    /// link's own.
    pub fn serve(&mut self, now: Moment, service: Service, data: &[u8]) -> Option<Vec<u8>> {
        Some(match service {
            Service::ReadParameters => self.parameters().emit(),
            Service::ReadLog => self.log(now).emit(),
            Service::Echo => data.to_vec(),
            Service::ClearLog => {
                (self.log, self.log_began) = (Log::default(), now);
                Vec::new()
            }
            _ => return None,
        })
    }
}
