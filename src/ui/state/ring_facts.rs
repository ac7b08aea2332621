//! What several views need to know of a ring's design. It is worked out once for each change.

use std::rc::Rc;

use super::app_state::AppState;
use crate::base::time::Micros;
use crate::check::allocate::used_words;
use crate::check::timing::predict;
use crate::flnet::NodeSet;
use crate::flnet::wire::Area;
use crate::project::{Network, Node};

pub struct RingFacts {
    /// These are the nodes in token order.
    pub listed: Vec<Node>,
    pub cycle: Micros,
    pub is_estimated: bool,
    /// This many words of each area are claimed.
    pub used: [u32; 2],
    pub swapping: NodeSet,
}

impl AppState {
    pub fn ring_facts(&self, network: &Network) -> Rc<RingFacts> {
        self.of_design.get(network.id, || {
            let (prediction, stations) = (predict(network, None), network.stations());
            let spans = |area| stations.iter().filter_map(move |(_, station)| station.span(area));
            RingFacts {
                listed: network.listed().into_iter().cloned().collect(),
                cycle: prediction.cycle,
                is_estimated: prediction.estimated,
                used: Area::BOTH.map(|area| used_words(spans(area), area)),
                swapping: network.swapping(),
            }
        })
    }
}
