//! What differs between two projects, setting by setting. The order of nodes and signals does not
//! count.

use std::collections::HashMap;

use super::signals::Part;
use super::watch_list::{Signal, WatchList};
use super::{Id, Network, Node, Project};
use crate::base::i18n::Msg;
use crate::device::ethernet::IP;
use crate::device::flnet::NODE;
use crate::device::{Kind, Setting, Value};
use crate::flnet::wire::Area;

#[derive(Clone, Debug, PartialEq)]
pub enum What {
    Added,
    Removed,
    /// The values are as the file holds them, and `None` for a password.
    Changed {
        key: &'static str,
        title: Msg,
        values: Option<[Value; 2]>,
        shown: [String; 2],
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    pub network: Option<String>,
    pub node: Option<String>,
    pub list: Option<String>,
    pub signal: Option<String>,
    /// This is the node in the new project.
    pub id: Option<Id>,
    /// For a node that is on one side only, this gives its model, address and areas.
    outline: String,
    pub what: What,
}

impl Difference {
    /// Tells whether the difference is in the project's name, author or revision, which are on no
    /// device.
    pub fn is_of_title_block(&self) -> bool {
        self.network.is_none() && self.list.is_none()
    }

    /// Gives the kind's name for JSON output.
    pub fn kind(&self) -> &'static str {
        match self.what {
            What::Added => "added",
            What::Removed => "removed",
            What::Changed { .. } => "changed",
        }
    }

    /// Gives the place, the setting, and the values before and after.
    pub fn cells(&self) -> [String; 4] {
        let names: Vec<&str> = [&self.network, &self.node, &self.list, &self.signal]
            .into_iter()
            .flatten()
            .map(String::as_str)
            .collect();
        let place = if names.is_empty() { t!("field-project") } else { names.join(" / ") };
        let thing = || {
            t!(if self.node.is_some() {
                "column-node"
            } else if self.network.is_some() {
                "field-network"
            } else if self.signal.is_some() {
                "column-signal"
            } else {
                "watch-list"
            })
        };
        let present = |key| if self.outline.is_empty() { t!(key) } else { self.outline.clone() };
        let or_dash = |text: &String| if text.is_empty() { "–".to_owned() } else { text.clone() };
        match &self.what {
            What::Added => [place, thing(), "–".to_owned(), present("diff-added")],
            What::Removed => [place, thing(), present("diff-present"), t!("diff-removed")],
            What::Changed { title, shown: [old, new], .. } => {
                [place, title.to_string(), or_dash(old), or_dash(new)]
            }
        }
    }

    pub fn message(&self) -> String {
        let [place, setting, old, new] = self.cells();
        match self.what {
            What::Changed { .. } => {
                t!("diff-changed-line", place = place, setting = setting, old = old, new = new)
            }
            _ => t!(
                "diff-line",
                place = place,
                thing = setting,
                what = msg!(if self.what == What::Added { "diff-added" } else { "diff-removed" })
            ),
        }
    }

    fn with(&self, what: What) -> Self {
        Self { what, ..self.clone() }
    }

    fn of_value(&self, key: &'static str, title: Msg, values: [Value; 2]) -> Option<Self> {
        (values[0] != values[1]).then(|| {
            self.with(What::Changed {
                key,
                title,
                shown: values.each_ref().map(Value::to_string),
                values: Some(values),
            })
        })
    }

    fn of_text(&self, key: &'static str, title: Msg, texts: [&str; 2]) -> Option<Self> {
        self.of_value(key, title, texts.map(|text| Value::Text(text.to_owned())))
    }
}

enum Pair<'a, T> {
    Both([&'a T; 2]),
    Only(&'a T, What),
}

/// Pairs what agrees in the first of `keys`, then of the rest what agrees in the next, and so on.
/// An empty key pairs nothing.
fn paired<'a, T>(old: &'a [T], new: &'a [T], keys: &[&dyn Fn(&T) -> String]) -> Vec<Pair<'a, T>> {
    let (mut free, mut partners): (Vec<Option<&T>>, _) =
        (old.iter().map(Some).collect(), vec![None; new.len()]);
    for key in keys {
        let mut places: HashMap<String, Vec<usize>> = HashMap::new();
        for (place, item) in
            free.iter().enumerate().rev().filter_map(|(place, item)| Some((place, (*item)?)))
        {
            places.entry(key(item)).or_default().push(place);
        }
        places.remove("");
        for (item, partner) in
            new.iter().zip(&mut partners).filter(|(_, partner)| partner.is_none())
        {
            *partner =
                places.get_mut(&key(item)).and_then(Vec::pop).and_then(|place| free[place].take());
        }
    }
    let kept = new
        .iter()
        .zip(partners)
        .map(|(new, old)| old.map_or(Pair::Only(new, What::Added), |old| Pair::Both([old, new])));
    kept.chain(free.into_iter().flatten().map(|old| Pair::Only(old, What::Removed))).collect()
}

pub fn diff(old: &Project, new: &Project) -> Vec<Difference> {
    let top = Difference {
        network: None,
        node: None,
        list: None,
        signal: None,
        id: None,
        outline: String::new(),
        what: What::Added,
    };
    let mut found: Vec<Difference> = [
        top.of_text("name", msg!("column-name"), [&old.name, &new.name]),
        top.of_text("author", msg!("field-author"), [&old.author, &new.author]),
        top.of_text("revision", msg!("field-revision"), [&old.revision, &new.revision]),
    ]
    .into_iter()
    .flatten()
    .collect();
    // This maps old ids to new, so that what refers to a renamed node does not count as changed.
    let mut same = HashMap::new();
    let kind = |network: &Network| network.kind.name().to_owned();
    let members = |network: &Network| {
        network.listed().iter().map(|node| node.sheet.label()).collect::<String>()
    };
    for pair in paired(
        &old.networks,
        &new.networks,
        &[
            &|network| kind(network) + &network.name,
            &|network| kind(network) + &members(network),
            &kind,
        ],
    ) {
        let at =
            |network: &Network| Difference { network: Some(network.name.clone()), ..top.clone() };
        match pair {
            Pair::Only(network, what) => {
                found.push(at(network).with(what.clone()));
                found.extend(
                    network.nodes.iter().map(|node| at_node(&at(network), node).with(what.clone())),
                );
            }
            Pair::Both(networks) => {
                found.extend(of_networks(&at(networks[1]), networks, &mut same));
            }
        }
    }
    let signals =
        |list: &WatchList| list.signals.iter().map(|signal| signal.label()).collect::<String>();
    for pair in
        paired(&old.watch_lists, &new.watch_lists, &[&|list| format!("={}", list.name), &signals])
    {
        let at = |list: &WatchList| Difference { list: Some(list.name.clone()), ..top.clone() };
        match pair {
            Pair::Only(list, what) => found.push(at(list).with(what)),
            Pair::Both(lists) => found.extend(of_lists(&at(lists[1]), [old, new], lists, &same)),
        }
    }
    found
}

fn at_node(network: &Difference, node: &Node) -> Difference {
    let areas = node
        .station()
        .into_iter()
        .flat_map(|station| {
            Area::BOTH
                .map(|area| station.span(area).map(|span| format!("A{} {span}", area.number())))
        })
        .flatten();
    let outline = [node.sheet.model().name().to_owned(), node.address_text()]
        .into_iter()
        .chain(areas)
        .collect::<Vec<_>>()
        .join(", ");
    Difference { outline, node: Some(node.sheet.label()), id: Some(node.id), ..network.clone() }
}

fn of_networks(
    at: &Difference,
    [old, new]: [&Network; 2],
    same: &mut HashMap<Id, Id>,
) -> Vec<Difference> {
    let mut found = Vec::from_iter(at.of_text("name", msg!("column-name"), [&old.name, &new.name]));
    let (name, place) = (
        |node: &Node| node.sheet.name().to_owned(),
        |node: &Node| format!("#{}{}", node.sheet.get(NODE.key), node.sheet.get(IP.key)),
    );
    let whole = |node: &Node| format!("{:?}", node.sheet);
    let pairs = paired(
        &old.nodes,
        &new.nodes,
        &[&whole, &|node| place(node) + " " + &name(node), &name, &place],
    );
    same.insert(old.id, new.id);
    same.extend(pairs.iter().filter_map(|pair| {
        if let Pair::Both([old, new]) = pair { Some((old.id, new.id)) } else { None }
    }));
    for pair in pairs {
        let (before, after) = match pair {
            Pair::Only(node, what) => {
                found.push(at_node(at, node).with(what));
                continue;
            }
            Pair::Both([before, after]) => (before, after),
        };
        let at = at_node(at, after);
        found.extend(at.of_text(
            "model",
            msg!("column-model"),
            [before, after].map(|node| node.sheet.model().name()),
        ));
        let is_lost = |(setting, value): &(&'static Setting, &Value)| {
            after.sheet.entry(setting.key).is_none() && **value != setting.default_value()
        };
        for (setting, value) in before.sheet.entries().filter(is_lost) {
            found.push(at.with(change([setting; 2], [readable(old, value), Value::BLANK])));
        }
        // After a change of model, a setting that only the new one has is compared with its
        // default.
        for (setting, value) in after.sheet.entries() {
            let (earlier_setting, earlier) = before.sheet.entry(setting.key).map_or_else(
                || (setting, setting.default_value()),
                |(setting, value)| (setting, value.clone()),
            );
            let is_same = match (&earlier, value) {
                (Value::Node(earlier), Value::Node(later)) => same.get(earlier) == Some(later),
                _ => earlier == *value,
            };
            if !is_same {
                found.push(at.with(change(
                    [earlier_setting, setting],
                    [readable(old, &earlier), readable(new, value)],
                )));
            }
        }
    }
    found
}

fn readable(network: &Network, value: &Value) -> Value {
    match value {
        Value::Node(id) => {
            Value::Text(network.node(*id).map(Node::name_and_address).unwrap_or_default())
        }
        _ => value.clone(),
    }
}

fn change(settings: [&'static Setting; 2], values: [Value; 2]) -> What {
    let shown = [0, 1].map(|side| {
        if values[side].is_blank() { String::new() } else { settings[side].show(&values[side]) }
    });
    let values = Some(values).filter(|_| !matches!(settings[1].kind, Kind::Secret { .. }));
    What::Changed { key: settings[1].key, title: settings[1].full_title(), values, shown }
}

fn of_lists(
    at: &Difference,
    projects: [&Project; 2],
    [old, new]: [&WatchList; 2],
    same: &HashMap<Id, Id>,
) -> Vec<Difference> {
    let mut found = Vec::from_iter(at.of_text("name", msg!("column-name"), [&old.name, &new.name]));
    found.extend(at.of_value(
        "every_ms",
        msg!("watch-every"),
        [old, new].map(|list| Value::Number(list.every_ms.into())),
    ));
    let source = |signal: &Signal| {
        signal
            .source
            .map_or_else(|| signal.node.clone(), |id| format!("{:?}", same.get(&id).unwrap_or(&id)))
    };
    let at = |signal: &Signal| Difference { signal: Some(signal.label().to_owned()), ..at.clone() };
    for pair in paired(
        &old.signals,
        &new.signals,
        &[
            &|signal| format!("{} {} {}", signal.name, signal.address, source(signal)),
            &|signal| format!("{} {}", signal.name, signal.address),
            &|signal| signal.name.clone(),
            &|signal| signal.address.clone(),
        ],
    ) {
        match pair {
            Pair::Only(signal, what) => found.push(at(signal).with(what)),
            Pair::Both([before, after]) => {
                let keeps_source = before
                    .source
                    .and_then(|id| same.get(&id))
                    .is_some_and(|id| Some(*id) == after.source);
                for part in
                    Part::ALL.into_iter().filter(|&part| part != Part::Node || !keeps_source)
                {
                    found.extend(at(after).of_text(
                        part.key(),
                        part.title(),
                        [&before.get(projects[0], part), &after.get(projects[1], part)],
                    ));
                }
                found.extend(at(after).of_value(
                    "trend",
                    msg!("column-trend"),
                    [before, after].map(|signal| Value::Number(signal.trend.into())),
                ));
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::{Edit, examples};

    fn after(edits: impl FnOnce(&dyn Fn(&str) -> Id) -> Vec<Edit>) -> Vec<Difference> {
        let [old, mut new] = [(); 2].map(|()| examples::DEMO.open().unwrap());
        let edits = edits(&|name| new.source_called(name).unwrap());
        new.networks.iter_mut().for_each(|network| network.nodes.reverse());
        edits.into_iter().for_each(|edit| new.apply(edit).unwrap());
        diff(&old, &new)
    }

    #[test]
    fn a_renamed_or_renumbered_node_is_one_difference_and_order_is_none() {
        let found = after(|id| {
            vec![
                Edit::set(id("DRYER"), "name", "KILN"),
                Edit::set(id("OVEN"), "node", 9),
                Edit::RemoveNode(id("SEALER")),
            ]
        });
        assert_eq!(
            found.iter().map(Difference::message).take(3).collect::<Vec<_>>(),
            [
                "Cell ring / OVEN: Node number: 3 → 9",
                "Cell ring / SEALER: Node removed",
                "Plant Ethernet / KILN: Node name: DRYER → KILN"
            ]
        );
        assert_eq!(after(|id| vec![Edit::set(id("DRYER"), "name", "KILN")]).len(), 1);
        assert_eq!(after(|_| Vec::new()), []);
    }

    #[test]
    fn a_changed_password_is_reported_without_its_text() {
        let found = after(|id| vec![Edit::set(id("PACKER"), "ftp_password", "sesame")]);
        assert!(found.len() == 1 && !format!("{found:?}").contains("sesame"));
    }
}
