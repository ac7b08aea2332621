//! Reads a ring's common memory, as its traffic shows it.

use super::{Access, Journal, Line, Origin, Reading};
use crate::device::memory::{Address, Run};
use crate::device::{common_memory, generic};
use crate::i18n::Result;
use crate::live::{Published, Session};
use crate::ring::NodeSet;
use crate::wire::flnet::Area;

struct CommonLine {
    published: Published,
    swapped: NodeSet,
}

impl Session {
    /// `swapped` are the nodes that send area 2 with each word's bytes the other way round.
    pub fn common_memory(&self, swapped: NodeSet) -> Access {
        Access::new(
            Box::new(CommonLine { published: self.published.clone(), swapped }),
            &generic::GENERIC,
            String::new(),
            Journal::default(),
        )
    }
}

impl Line for CommonLine {
    /// A word is known only while exactly one node keeps sending it.
    fn read(&mut self, run: Run) -> Result<Reading> {
        let (ring, area) = (&self.published.get().ring, common_memory::area(run.first));
        let senders: Vec<_> = ring.nodes().filter(|node| ring.stale_for(node).is_none()).collect();
        let point = |at: Address| {
            let mut words = senders.iter().filter_map(|node| Some((node.number, node.word(area, at.number)?)));
            let (owner, word) = words.next().filter(|_| words.next().is_none())?;
            Some(if area == Area::Two && self.swapped.contains(owner) { word.swap_bytes() } else { word })
        };
        Ok(Reading { points: run.addresses().map(point).collect(), origin: Origin::Traffic })
    }

    /// With nothing to save by merging.
    fn carrier(&self, run: Run) -> Result<(Run, u32)> {
        Ok((run, 1))
    }
}
