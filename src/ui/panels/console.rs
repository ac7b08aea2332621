//! The PC's end of a device's data connection.

use egui::{TextEdit, Ui};

use super::ethernet_strip::{self, Picked};
use super::{device_strip, request_page};
use crate::base::i18n::Result;
use crate::base::text::date_and_time;
use crate::device::connection::{Endpoint, Opening};
use crate::net::Transport;
use crate::online::device::{Request, Spelling};
use crate::project::{Id, Network};
use crate::protocol::fixed_buffer::console::ConsoleSetup;
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::{fixed_buffer, opaque};
use crate::ui::state::app_state::AppState;
use crate::ui::widgets::table::{Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

#[derive(Default)]
pub struct ConsolePanel {
    /// This holds the end that the setup was made to fit, and the setup as the user has changed it
    /// since.
    setup: Option<((Id, Endpoint, std::net::Ipv4Addr), ConsoleSetup)>,
    typed: String,
    spelling: Spelling,
}

/// Gives the setup with which the PC acts as the other end of `end`.
fn mirror(picked: &Picked, end: &Endpoint) -> Option<ConsoleSetup> {
    let procedure = fixed_buffer::BY_CODE.code_of(end.protocol);
    // A device that connects may leave its own port to its system.
    let end =
        &Endpoint { port: end.port.or((end.opening == Opening::Active).then_some(0)), ..*end };
    Some(ConsoleSetup {
        route: end.route(picked.address)?,
        is_passive: end.opening == Opening::Active,
        procedure,
    })
}

impl ConsolePanel {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, network: &Network) {
        let chosen = ethernet_strip::pick(ui, app, network, |ui, _, picked| {
            let end =
                ethernet_strip::choose_end(ui, picked, "console", |end| end.protocol.is_buffer());
            end.and_then(|end| Some((end, mirror(picked, &end)?)))
                .ok_or_else(|| t!("empty-no-buffer"))
        });
        let Some((picked, (end, fitting))) = chosen else { return };
        let (id, subject) = (picked.member.id, (picked.member.id, end, picked.address));
        self.setup.take_if(|(made_for, _)| *made_for != subject);
        let (_, setup) = self.setup.get_or_insert((subject, fitting));
        let open = app
            .connection
            .devices
            .consoles
            .get(&(id, end.number))
            .map(|(console, worker)| (console.clone(), worker.handle.clone()));
        ui.horizontal_wrapped(|ui| {
            ui.add_enabled_ui(open.is_none(), |ui| settings(ui, setup));
            match &open {
                None if widgets::main_button(ui, true, t!("console-open")) => {
                    app.open_console(&picked.member, end.number, setup.clone());
                }
                Some(_) if ui.button(t!("disconnect")).clicked() => {
                    drop(app.connection.devices.consoles.remove(&(id, end.number)));
                }
                _ => {}
            }
        });
        let Some((console, handle)) = open else { return widgets::note(ui, t!("console-about")) };
        let transcript = console.transcript();
        match &transcript.problem {
            _ if transcript.is_open => {
                widgets::marked(ui, Mark::Good, t!("console-is-open", place = setup.route.place()));
            }
            Some(problem) => widgets::marked(ui, Mark::Warning, problem.to_string()),
            None => widgets::marked(ui, Mark::Idle, t!("waiting-for-device")),
        }
        ui.horizontal_wrapped(|ui| {
            widgets::choose(
                ui,
                t!("format"),
                &mut self.spelling,
                Spelling::ALL.map(|spelling| (spelling, spelling.label().to_string())),
            );
            ui.add(TextEdit::singleline(&mut self.typed).char_limit(8192).desired_width(520.0))
                .accessible_name(t!("column-data"));
        });
        let request: Result<Request> = match self.spelling.parse(&self.typed) {
            _ if !end.receives => Err(msg!("console-device-only-sends")),
            Ok(data) if data.is_empty() => Err(msg!("console-type-data")),
            data => data.map(Request::Send),
        };
        request_page::send_row(ui, &handle, request, "write-locked", |ui| {
            device_strip::lock(ui, &handle, t!("unlock-device"));
        });
        request_page::outcome(ui, &handle, |_| true);
        let columns = [
            Column::new(t!("column-time"), 166.0),
            Column::new(t!("setting-direction"), 90.0),
            Column::number(t!("column-bytes"), 54.0),
            Column::growing(t!("column-data"), 300.0),
            Column::new(t!("column-outcome"), 170.0),
        ];
        Table::new(t!("tab-console"), &columns, transcript.transfers.len()).show(
            ui,
            |row, column| {
                let transfer = &transcript.transfers[row];
                match column {
                    0 => Cell::new(date_and_time(transfer.time)),
                    1 => Cell::new(t!(if transfer.is_sent {
                        "console-sent"
                    } else {
                        "console-received"
                    })),
                    2 => Cell::new(transfer.data.len()),
                    3 => Cell::new(self.spelling.show(&transfer.data)).fixed_width(),
                    _ => Cell::new(
                        transfer.remark.as_ref().map(ToString::to_string).unwrap_or_default(),
                    ),
                }
            },
        );
    }
}

fn settings(ui: &mut Ui, setup: &mut ConsoleSetup) {
    let mut manner =
        (setup.route.transport, setup.is_passive && setup.route.transport == Transport::Tcp);
    let manners = [
        ((Transport::Tcp, false), "manner-active"),
        ((Transport::Tcp, true), "manner-passive"),
        ((Transport::Udp, false), "choice-udp"),
    ];
    widgets::choose(
        ui,
        t!("console-this-pc"),
        &mut manner,
        manners.map(|(manner, label)| (manner, t!(label))),
    );
    (setup.route.transport, setup.is_passive) = manner;
    let protocols = DataCode::BOTH
        .map(|code| (Some(code), fixed_buffer::BY_CODE.variant(code)))
        .into_iter()
        .chain([(None, opaque::RAW)]);
    widgets::choose(
        ui,
        t!("column-protocol"),
        &mut setup.procedure,
        protocols.map(|(code, protocol)| (code, protocol.label().to_string())),
    );
    let (mut local, caption) = (setup.route.local_port.unwrap_or(0), ui.label(t!("setting-port")));
    let any = |port: f64, _| if port == 0.0 { t!("any-port") } else { port.to_string() };
    ui.add(widgets::number(&mut local).custom_formatter(any)).labelled_by(caption.id);
    setup.route.local_port = Some(local).filter(|&port| port != 0);
    let caption = ui.label(t!("setting-partner-port"));
    ui.add(widgets::number(&mut setup.route.port)).labelled_by(caption.id);
}
