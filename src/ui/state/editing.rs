//! The window's larger edits: adding, copying and changing nodes, and allocating areas.

use super::app_state::{AppState, Selection};
use crate::check::allocate::{self, Wishes};
use crate::device::ethernet::{ACCESS, IP};
use crate::device::flnet::{LOCK, NODE, SIZE, START};
use crate::device::{Model, NAME};
use crate::flnet::NodeSet;
use crate::flnet::wire::Area;
use crate::project::{Edit, Id, Network, NetworkKind, Node, Project, expecting};
use crate::ui::dialog::Dialog;
use crate::ui::view::View;

impl AppState {
    pub fn add(&mut self, node: Node) {
        let Some(network) = self.network_id() else { return };
        let id = node.id;
        self.edit([Edit::AddNode { network, node }]);
        self.pick(id);
    }

    /// Adds a node to the picked network if that takes this model, or else to the first that does,
    /// or else to a new one.
    pub fn add_node(&mut self, model: Model) {
        let (kind, project) = (NetworkKind::of(model), self.project.clone());
        let picked = self.network_id().and_then(|id| project.network(id));
        match picked.into_iter().chain(&project.networks).find(|network| network.kind == kind) {
            Some(network) => {
                self.pick_network(network.id);
                self.add(Node::new(network.new_sheet(model)));
            }
            None => self.add_network(kind, Some(model)),
        }
    }

    pub fn add_network(&mut self, kind: NetworkKind, first: Option<Model>) {
        let name = match self.project.networks.iter().filter(|network| network.kind == kind).count()
        {
            0 => kind.name().to_owned(),
            others => format!("{} {}", kind.name(), others + 1),
        };
        let mut network = Network::new(kind, name, []);
        let node = first.map(|model| Node::new(network.new_sheet(model)));
        self.pick_network(network.id);
        self.selection = node.as_ref().map(|node| Selection::Designed(node.id));
        network.nodes.extend(node);
        self.edit([Edit::AddNetwork(network)]);
    }

    /// Adds a copy of a node under a free number. Its areas keep their sizes, and wait for the
    /// allocator to place them.
    pub fn duplicate(&mut self, id: Id) {
        let Some((network, node)) = self.project.node(id) else { return };
        let fresh = network.new_sheet(node.sheet.model());
        let copy = [NODE.key, IP.key, NAME.key, ACCESS.key, LOCK.key]
            .into_iter()
            .fold((*node.sheet).clone(), |sheet, key| sheet.with(key, fresh.get(key)));
        self.add(Node::new(START.iter().fold(copy, |sheet, start| sheet.with(start.key, ""))));
    }

    /// Adds a node of the same model under this one's number, and says which nodes moved up.
    pub fn insert_before(&mut self, id: Id) {
        let project = self.project.clone();
        let Some((ring, number)) =
            project.node(id).and_then(|(ring, node)| Some((ring, node.station()?.number?)))
        else {
            return self.complain(msg!("insert-needs-ring"));
        };
        let model = ring.node(id).map_or(ring.kind.plain_model(), |node| node.sheet.model());
        let name =
            Some(format!("NODE{number}")).filter(|name| project.source_called(name).is_none());
        let sheet = ring.new_sheet(model).with(NODE.key, number);
        let node =
            Node::new(name.into_iter().fold(sheet, |sheet, name| sheet.with(NAME.key, name)));
        let (new, used) = (node.id, ring.numbers());
        self.edit([Edit::InsertNode { network: ring.id, node }]);
        if self.notice.is_none() {
            self.pick(new);
            let moved: NodeSet =
                (number..=u8::MAX).take_while(|&number| used.contains(number)).collect();
            self.inform(msg!("inserted", number = number, moved = moved.in_words()));
        }
    }

    /// Adds a node for each of `models` as one undo step. Those on a ring get areas of these
    /// sizes, which are placed at once.
    pub fn add_nodes(&mut self, models: &[Model], sizes: [u16; 2]) {
        let (mut project, mut added) = (Project::clone(&self.project), Vec::new());
        let is_blank = project.networks.iter().all(|network| network.nodes.is_empty());
        let mut outcome = Ok(());
        for &model in models {
            let kind = NetworkKind::of(model);
            let picked = self.network_of(kind).and_then(|picked| project.network(picked.id));
            let known = picked.or(project.networks.iter().find(|network| network.kind == kind));
            let fresh = Network::new(kind, kind.name().to_owned(), []);
            let network = known.unwrap_or(&fresh);
            let sized = |sheet: crate::device::Sheet, area: Area| {
                sheet
                    .with(SIZE[area.index()].key, sizes[area.index()])
                    .with(START[area.index()].key, "")
            };
            let node = Node::new(Area::BOTH.into_iter().fold(network.new_sheet(model), sized));
            added.push(node.id);
            let add = Edit::AddNode { network: network.id, node };
            let edits = known.is_none().then_some(Edit::AddNetwork(fresh)).into_iter().chain([add]);
            outcome =
                outcome.and_then(|()| edits.into_iter().try_for_each(|edit| project.apply(edit)));
        }
        if let Err(problem) = outcome {
            return self.complain(msg!("edit-refused", problem = problem));
        }
        project.networks.retain(|network| !is_blank || !network.nodes.is_empty());
        let ring = project
            .rings()
            .find(|ring| ring.nodes.iter().any(|node| added.contains(&node.id)))
            .cloned();
        let has_ring = ring.is_some();
        let moves =
            ring.as_ref().map(|ring| allocate::allocate(ring, &Wishes::default())).transpose();
        let placed = moves
            .iter()
            .flatten()
            .flatten()
            .filter(|step| added.contains(&step.node))
            .map(allocate::Move::edit);
        let relays = ring.iter().flat_map(|ring| filled_relays(ring, |node| added.contains(&node)));
        self.edit([Edit::Replace(project.into())].into_iter().chain(relays).chain(placed));
        moves.err().into_iter().for_each(|no_room| self.complain(no_room));
        added.first().into_iter().for_each(|&node| self.pick(node));
        self.wanted_view = Some(if has_ring { View::Nodes } else { View::Sheet });
    }

    /// Makes every D2-265 expect exactly the nodes of its ring.
    pub fn fill_relays(&mut self) {
        let project = self.project.clone();
        self.edit(project.rings().flat_map(|ring| filled_relays(ring, |_| true)));
    }

    /// Changes a node's model, but asks first if settings would be lost.
    pub fn change_model(&mut self, node: Id, model: Model) {
        if self.project.node(node).is_some_and(|(_, node)| node.sheet.lost_as(model).is_empty()) {
            self.edit([Edit::SetModel(node, model)]);
        } else {
            self.dialog = Some(Dialog::ChangeModel(node, model));
        }
    }
}

fn filled_relays(ring: &Network, is_wanted: impl Fn(Id) -> bool) -> Vec<Edit> {
    let (numbers, nodes) = (ring.numbers(), ring.nodes.iter().filter(|node| is_wanted(node.id)));
    nodes.map(|node| Edit::SetSheet(node.id, expecting((*node.sheet).clone(), numbers))).collect()
}
