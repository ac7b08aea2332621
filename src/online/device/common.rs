//! Reads a ring's common memory, as its traffic shows it.

use async_trait::async_trait;

use super::{DeviceClient, WriteLog};
use crate::device::{common_memory, generic};
use crate::flnet::NodeSet;
use crate::flnet::wire::Area;
use crate::memory::{Address, AddressRange};
use crate::online::Session;
use crate::online::snapshot::Published;
use crate::protocol::client::{Origin, ProtocolClient, Reading};
use crate::protocol::error::RequestResult;

struct CommonMemoryClient {
    published: Published,
    swapped: NodeSet,
}

impl Session {
    /// Gives a client that reads the ring's common memory. `swapped` are the nodes that send area 2
    /// with each word's bytes the other way round.
    pub fn common_memory(&self, swapped: NodeSet) -> DeviceClient {
        DeviceClient::new(
            Box::new(CommonMemoryClient { published: self.published.clone(), swapped }),
            &generic::GENERIC,
            String::new(),
            WriteLog::default(),
        )
    }
}

#[async_trait]
impl ProtocolClient for CommonMemoryClient {
    /// A word is known only while exactly one node keeps sending it.
    async fn read(&mut self, range: AddressRange) -> RequestResult<Reading> {
        let (ring, area) = (&self.published.get().ring, common_memory::area(range.first));
        let senders: Vec<_> = ring.nodes().filter(|node| ring.stale_for(node).is_none()).collect();
        let point = |at: Address| {
            let mut words =
                senders.iter().filter_map(|node| Some((node.number, node.word(area, at.number)?)));
            let (owner, word) = words.next().filter(|_| words.next().is_none())?;
            Some(if area == Area::Two && self.swapped.contains(owner) {
                word.swap_bytes()
            } else {
                word
            })
        };
        Ok(Reading { points: range.addresses().map(point).collect(), origin: Origin::Traffic })
    }

    /// Gives a limit of one point, since merging requests saves nothing here.
    fn carrier(&self, range: AddressRange) -> RequestResult<(AddressRange, u32)> {
        Ok((range, 1))
    }
}
