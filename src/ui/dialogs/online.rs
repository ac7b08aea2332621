//! Where to go online.

use egui::{Key, TextEdit, Ui};

use super::{Answer, buttons};
use crate::live::Source;
use crate::net::{Interface, Subnet, interfaces, tap};
use crate::ui::desk::Desk;
use crate::ui::tabs::Tab;
use crate::ui::theme::Palette;
use crate::ui::widgets;

pub struct OnlineChoice {
    interfaces: Vec<Interface>,
    subnet: String,
    adapters: Vec<String>,
    /// An index into `adapters`. `None` is the plain socket.
    tapped: Option<usize>,
}

impl OnlineChoice {
    /// Suggests the design's subnet if this PC is on it. Otherwise the choice is left to the user.
    pub fn new(desk: &Desk) -> Self {
        let interfaces = interfaces();
        let designed = desk.network().and_then(|network| network.nodes.first()?.station()?.subnet).map(Subnet);
        let reachable =
            designed.filter(|&subnet| interfaces.iter().any(|interface| Subnet::of(interface.address) == subnet));
        let subnet = reachable.map(|subnet| subnet.to_string()).unwrap_or_default();
        Self { interfaces, subnet, adapters: tap::adapters(), tapped: None }
    }
}

pub fn show(ui: &mut Ui, desk: &mut Desk, choice: &mut OnlineChoice) -> Answer {
    let OnlineChoice { interfaces, subnet, adapters, tapped } = choice;
    ui.heading(t!("online-title"));
    ui.label(t!("online-about"));
    let real = interfaces
        .iter()
        .map(|interface| (Subnet::of(interface.address), format!("{} · {}", interface.name, interface.address)));
    for (choice, label) in real.chain([(Subnet::SIMULATOR, t!("online-loopback"))]) {
        ui.radio_value(subnet, choice.to_string(), label);
    }
    let field = ui.horizontal(|ui| {
        let label = ui.label(t!("online-subnet"));
        ui.add(TextEdit::singleline(subnet).desired_width(160.0)).labelled_by(label.id)
    });
    let entered = field.inner.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if !adapters.is_empty() {
        let taps = adapters.iter().enumerate().map(|(index, name)| (Some(index), t!("online-tap", name = name)));
        ui.horizontal(|ui| {
            widgets::choose(ui, t!("online-method"), tapped, [(None, t!("online-socket"))].into_iter().chain(taps))
        });
    }
    let chosen = Subnet::parse(subnet);
    if let Some(problem) = chosen.as_ref().err().filter(|_| !subnet.is_empty()) {
        ui.colored_label(Palette::of(ui).error, problem.to_string());
    }
    buttons(ui, |ui| {
        let taken = widgets::main_button(ui, chosen.is_ok(), t!("online-listen")) || (entered && chosen.is_ok());
        if let (true, Ok(subnet)) = (taken, chosen) {
            let network = if subnet.is_loopback() { desk.network() } else { desk.network_to_compare() }.cloned();
            let source = tapped.map_or(Source::Listen(subnet), |index| Source::Tap(subnet, adapters[index].clone()));
            desk.connection.listen(source, network.as_ref());
            desk.wanted_tab = Some(Tab::Ring);
        }
        taken
    })
}
