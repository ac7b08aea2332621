//! A partner that is a node of the project: how it is named, and what its address is.

use super::{Id, Network, Node};
use crate::base::text::{narrow, parse_address};
use crate::device::ethernet::IP;
use crate::device::{Kind, Sheet, Value};

impl Network {
    pub fn node(&self, id: Id) -> Option<&Node> {
        self.nodes.iter().find(|node| node.id == id)
    }

    /// Gives the sheet with each partner that is a node replaced by `text` of it.
    fn replace_partners(&self, sheet: &Sheet, text: impl Fn(usize, &Node) -> String) -> Sheet {
        let mut sheet = sheet.clone();
        for (_, value) in sheet.values_mut() {
            if let Value::Node(id) = *value {
                let found = self.nodes.iter().enumerate().find(|(_, node)| node.id == id);
                *value =
                    Value::Text(found.map(|(index, node)| text(index, node)).unwrap_or_default());
            }
        }
        sheet
    }

    /// Gives the sheet as the device would hold it: partners are addresses.
    pub fn resolved(&self, sheet: &Sheet) -> Sheet {
        self.replace_partners(sheet, |_, node| node.sheet.get(IP.key).to_string())
    }

    /// Gives the sheet as a reader wants it: partners are names with their addresses.
    pub fn readable(&self, sheet: &Sheet) -> Sheet {
        self.replace_partners(sheet, |_, node| node.name_and_address())
    }

    /// Gives the sheet as the file holds it: partners are names, or `#` and a position where the
    /// name would not do.
    pub fn stored(&self, sheet: &Sheet) -> Sheet {
        self.replace_partners(sheet, |index, node| {
            let name = narrow(node.sheet.name());
            let leads_back = self.partner_called(&name) == Some(node.id);
            if leads_back { name } else { format!("#{}", index + 1) }
        })
    }

    fn partner_called(&self, text: &str) -> Option<Id> {
        if let Some(position) = text.strip_prefix('#') {
            return Some(self.nodes.get(position.parse::<usize>().ok()?.checked_sub(1)?)?.id);
        }
        let mut named = self.nodes.iter().filter(|node| narrow(node.sheet.name()) == text);
        named
            .next()
            .filter(|_| named.next().is_none() && !text.is_empty() && parse_address(text).is_none())
            .map(|node| node.id)
    }

    /// Reverses [`Self::stored`] for all the network's nodes.
    pub fn link_partners(mut self) -> Self {
        for index in 0..self.nodes.len() {
            let mut sheet = Sheet::clone(&self.nodes[index].sheet);
            for (_, value) in
                sheet.values_mut().filter(|(setting, _)| matches!(setting.kind, Kind::Partner))
            {
                if let Some(id) = self.partner_called(value.text()) {
                    *value = Value::Node(id);
                }
            }
            self.nodes[index].sheet = sheet.into();
        }
        self
    }

    /// Removes a node. Those whose partner it was keep its address.
    pub(super) fn remove(&mut self, id: Id) {
        let Some(address) = self.node(id).map(|node| node.sheet.get(IP.key).to_string()) else {
            return;
        };
        self.nodes.retain(|node| node.id != id);
        for node in self
            .nodes
            .iter_mut()
            .filter(|node| node.sheet.entries().any(|(_, value)| *value == Value::Node(id)))
        {
            let values = std::sync::Arc::make_mut(&mut node.sheet).values_mut();
            values
                .filter(|(_, value)| **value == Value::Node(id))
                .for_each(|(_, value)| *value = Value::Text(address.clone()));
        }
    }

    /// Gives the sheet with each partner's address replaced by the node that has it, if there is
    /// one.
    pub fn with_known_partners(&self, mut sheet: Sheet) -> Sheet {
        for (_, value) in
            sheet.values_mut().filter(|(setting, _)| matches!(setting.kind, Kind::Partner))
        {
            let address = parse_address(value.text());
            if let Some(node) = self
                .nodes
                .iter()
                .find(|node| address.is_some() && node.sheet.address(IP.key) == address)
            {
                *value = Value::Node(node.id);
            }
        }
        sheet
    }
}

impl Node {
    pub fn name_and_address(&self) -> String {
        let address = self.sheet.get(IP.key);
        if self.sheet.name().is_empty() {
            address.to_string()
        } else {
            format!("{} ({address})", self.sheet.name())
        }
    }
}
