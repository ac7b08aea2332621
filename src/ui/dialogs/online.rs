//! Where to go online: the rings that can be heard come first.

use std::time::Duration;

use egui::{Key, ScrollArea, TextEdit, Ui};

use super::buttons::{Answer, buttons};
use crate::base::supervision::AtExit;
use crate::flnet::Vlan;
use crate::net::{Interface, Subnet, interfaces, tap};
use crate::online::{self, FoundRing, Source, Survey};
use crate::ui::job::Job;
use crate::ui::preferences::LastRing;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::view::View;
use crate::ui::widgets::{self, Mark};

const REFRESH: Duration = Duration::from_millis(200);

#[derive(Clone, Default, PartialEq)]
struct Way {
    subnet: String,
    /// This is an index into the adapters. `None` stands for the plain socket.
    tapped: Option<usize>,
    /// Only a capture shows the VLAN.
    vlan: Vlan,
}

/// The interfaces and adapters that the system lists. Listing them can take seconds on Windows.
struct OwnNetwork {
    interfaces: Vec<Interface>,
    adapters: Vec<String>,
}

/// The dialog shows its choices once this PC's adapters have been listed.
pub struct OnlineDialog {
    listing: Option<Job<OwnNetwork>>,
    choice: Option<OnlineChoice>,
}

impl OnlineDialog {
    pub fn new(ctx: &egui::Context) -> Self {
        let list = || OwnNetwork { interfaces: interfaces(), adapters: tap::adapters() };
        Self { listing: Some(Job::spawn(ctx, "adapters", AtExit::Abandon, list)), choice: None }
    }
}

struct OnlineChoice {
    survey: Survey,
    interfaces: Vec<Interface>,
    adapters: Vec<String>,
    designed: Option<Subnet>,
    last: Option<Way>,
    way: Way,
    /// Until the user chooses, the likeliest ring is suggested.
    is_chosen: bool,
    compares_example: bool,
}

impl OnlineChoice {
    fn new(app: &AppState, OwnNetwork { interfaces, adapters }: OwnNetwork) -> Self {
        let network = app.network().filter(|_| !app.shows_example);
        let designed =
            network.and_then(|network| network.nodes.first()?.station()?.subnet).map(Subnet);
        let reachable = designed.filter(|&subnet| {
            interfaces.iter().any(|interface| Subnet::of(interface.address) == subnet)
        });
        let last = app.preferences.last_ring.as_ref().map(|last| Way {
            subnet: last.subnet.clone(),
            tapped: adapters.iter().position(|name| Some(name) == last.adapter.as_ref()),
            ..Way::default()
        });
        let way = reachable.map(|subnet| Way { subnet: subnet.to_string(), ..Way::default() });
        Self {
            survey: Survey::start(&adapters),
            interfaces,
            adapters,
            designed,
            way: way.or(last.clone()).unwrap_or_default(),
            last,
            is_chosen: false,
            compares_example: false,
        }
    }

    fn way_to(&self, found: &FoundRing) -> Way {
        let tapped = self.adapters.iter().position(|name| Some(name) == found.adapter.as_ref());
        Way { subnet: found.subnet().to_string(), tapped, vlan: found.ring.id.wire.vlan }
    }

    fn describe(&self, found: &FoundRing) -> String {
        let (subnet, vlan) = (found.subnet(), found.ring.id.wire.vlan);
        let own = self.interfaces.iter().find(|interface| Subnet::of(interface.address) == subnet);
        let place = match &found.adapter {
            Some(name) => Some(t!("online-tap", name = name)),
            None if subnet.is_loopback() => Some(t!("online-loopback")),
            None => own.map(|interface| interface.name.clone()),
        };
        let parts = [Some(subnet.to_string()), vlan.is_tagged().then(|| vlan.to_string()), place];
        t!(
            "ring-described",
            ring = parts.into_iter().flatten().collect::<Vec<_>>().join(" · "),
            nodes = found.ring.nodes().in_words(),
            health = found.ring.view.assess().health.label()
        )
    }

    fn heard_rings(&mut self, ui: &mut Ui, app: &AppState) {
        let mut rings = self.survey.rings();
        // The window's own simulation ends when it goes online.
        rings.retain(|found| {
            let is_own = |source: &Source| {
                matches!(
                    source, Source::Simulate { subnet, .. } if *subnet == Some(found.subnet())
                )
            };
            !app.connection.links.iter().any(|link| is_own(&link.source))
        });
        let likeliest = rings.iter().rev().max_by_key(|found| {
            (
                Some(found.subnet()) == self.designed,
                Some(self.way_to(found)) == self.last,
                found.ring.view.assess().health,
            )
        });
        if let Some(found) = likeliest.filter(|_| !self.is_chosen) {
            self.way = self.way_to(found);
        }
        widgets::title(ui, t!("online-heard"));
        ScrollArea::vertical().id_salt("heard").max_height(130.0).show(ui, |ui| {
            for found in &rings {
                let (way, label) = (self.way_to(found), self.describe(found));
                self.is_chosen |= ui.radio_value(&mut self.way, way, label).clicked();
            }
        });
        if let Some(problem) = self.survey.problem() {
            widgets::marked(ui, Mark::Error, problem.to_string());
        } else if rings.is_empty() {
            ui.horizontal(|ui| (ui.spinner(), ui.label(t!("online-none-heard"))));
            widgets::note(
                ui,
                t!(if self.survey.captures() {
                    "online-check-cable"
                } else {
                    "online-own-subnets"
                }),
            );
        }
        // With nothing heard and nothing chosen, any adapter may be the one on the ring.
        if rings.is_empty() && self.way.subnet.is_empty() {
            let odd = self
                .interfaces
                .iter()
                .find_map(|own| Subnet::of(own.address).mask_warning(&self.interfaces));
            odd.into_iter()
                .for_each(|warning| widgets::marked(ui, Mark::Warning, warning.to_string()));
        }
        ui.ctx().request_repaint_after(REFRESH);
    }

    /// Shows the controls for choosing a subnet by hand, and tells whether Enter was pressed in its
    /// field.
    fn by_hand(&mut self, ui: &mut Ui) -> bool {
        let before = self.way.clone();
        widgets::title(ui, t!("online-by-hand"));
        let own = self.interfaces.iter().map(|interface| {
            (
                Subnet::of(interface.address),
                format!("{} · {}/{}", interface.name, interface.address, interface.prefix),
            )
        });
        ScrollArea::vertical().id_salt("adapters").max_height(110.0).show(ui, |ui| {
            for (subnet, label) in own.chain([(Subnet::SIMULATOR, t!("online-loopback"))]) {
                ui.radio_value(
                    &mut self.way,
                    Way { subnet: subnet.to_string(), ..Way::default() },
                    label,
                );
            }
        });
        let field = ui.horizontal(|ui| {
            let label = ui.label(t!("online-subnet"));
            ui.add(TextEdit::singleline(&mut self.way.subnet).desired_width(160.0))
                .labelled_by(label.id)
        });
        if !self.adapters.is_empty() {
            let taps = self
                .adapters
                .iter()
                .enumerate()
                .map(|(index, name)| (Some(index), t!("online-tap", name = name)));
            let methods = [(None, t!("online-socket"))].into_iter().chain(taps);
            ui.horizontal(|ui| {
                widgets::choose(ui, t!("online-method"), &mut self.way.tapped, methods);
            });
        }
        self.is_chosen |= self.way != before || field.inner.has_focus();
        field.inner.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn listen(&self, app: &mut AppState, subnet: Subnet) {
        let network = app.network_to_compare(self.compares_example).cloned();
        let adapter = self.way.tapped.map(|index| self.adapters[index].clone());
        app.preferences.last_ring =
            Some(LastRing { subnet: subnet.to_string(), adapter: adapter.clone() });
        app.selection = None;
        let source =
            adapter.map_or(Source::Listen(subnet), |adapter| Source::Tap(Some(subnet), adapter));
        let link = app.connection.listen(source, network.as_ref());
        link.compares_example = self.compares_example;
        let heard = self.survey.rings().into_iter().find(|found| self.way_to(found) == self.way);
        heard.into_iter().for_each(|found| link.session.send(online::Command::Pick(found.ring.id)));
        app.wanted_view = Some(View::Ring);
    }
}

pub fn show(ui: &mut Ui, app: &mut AppState, dialog: &mut OnlineDialog) -> Answer {
    ui.heading(t!("online-title"));
    ui.label(t!("online-about"));
    match Job::finished(&mut dialog.listing) {
        Some(Ok(own)) => dialog.choice = Some(OnlineChoice::new(app, own)),
        Some(Err(problem)) => {
            app.complain(problem);
            return Answer::Cancelled;
        }
        None => {}
    }
    let Some(choice) = &mut dialog.choice else {
        ui.spinner();
        return buttons(ui, |_| false);
    };
    // On a button or a list, Enter has its own meaning.
    let is_entered = ui.memory(|memory| memory.focused().is_none())
        && ui.input(|input| input.key_pressed(Key::Enter));
    let room = ui.ctx().content_rect().height() - 210.0;
    let choices =
        ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, |ui| {
            choice.heard_rings(ui, app);
            choice.by_hand(ui)
        });
    let is_entered = choices.inner || is_entered;
    let chosen = Subnet::parse(&choice.way.subnet);
    match &chosen {
        Ok(subnet) if !subnet.is_loopback() => {
            let warning = subnet.mask_warning(&choice.interfaces);
            warning
                .into_iter()
                .for_each(|warning| widgets::marked(ui, Mark::Warning, warning.to_string()));
        }
        Err(problem) if !choice.way.subnet.is_empty() => {
            _ = ui.colored_label(Palette::of(ui).error, problem.to_string());
        }
        _ => {}
    }
    if app.shows_example {
        ui.checkbox(&mut choice.compares_example, t!("compare-example", name = &app.project.name));
    }
    buttons(ui, |ui| {
        let is_taken = widgets::main_button(ui, chosen.is_ok(), t!("online-listen")) || is_entered;
        chosen.ok().filter(|_| is_taken).map(|subnet| choice.listen(app, subnet)).is_some()
    })
}
