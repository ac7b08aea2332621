//! The window: a thin front end. Panels read the `AppState` and send it edits.

mod actions;
mod association;
pub mod command;
mod connection_form;
mod controls;
mod dialog;
mod dialogs;
mod documents;
mod foot;
mod guide;
mod intent;
mod job;
mod key_pacing;
mod live_controls;
mod menu;
mod mode_bar;
mod node_menu;
mod panels;
mod preferences;
mod purpose;
mod redrawing;
mod ring_bar;
pub mod state;
pub mod studio;
#[cfg(test)]
mod tests;
mod theme;
mod transport;
mod tree;
pub mod view;
mod widgets;
mod workspaces;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Arg, ArgAction, value_parser};

use crate::base::logging;
use crate::base::supervision::await_background_work;
use crate::cli::{activate_language, subnet_option, with_common_options};
use preferences::Preferences;
use studio::{Start, Studio};

/// A disk that has stalled must not keep the program from ending.
const TIME_TO_FINISH: Duration = Duration::from_secs(30);

pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let asked = activate_language(&arguments);
    let call = with_common_options(clap::Command::new("cellnet-studio").about(t!("help-about")))
        .arg(
            Arg::new("FILE")
                .display_order(0)
                .num_args(1..)
                .value_parser(value_parser!(PathBuf))
                .help(t!("help-studio-file")),
        )
        .arg(
            Arg::new("simulate")
                .long("simulate")
                .action(ArgAction::SetTrue)
                .help(t!("help-simulate")),
        )
        .arg(Arg::new("demo").long("demo").action(ArgAction::SetTrue).help(t!("help-demo")))
        .arg(subnet_option("listen", "help-listen").conflicts_with_all(["simulate", "demo"]))
        .arg(
            Arg::new("associate")
                .long("associate")
                .action(ArgAction::SetTrue)
                .help(t!("help-associate")),
        )
        .get_matches_from(arguments);
    if call.get_flag("associate") {
        let outcome = association::register();
        let status = if outcome.is_ok() { 0 } else { 2 };
        eprintln!("cellnet-studio: {}", outcome.unwrap_or_else(|problem| problem));
        return ExitCode::from(status);
    }
    let _logging = logging::start(logging::usual_folder(), call.get_flag("verbose"));
    tracing::info!(version = env!("CARGO_PKG_VERSION"), "the studio has started");
    let preferences = Preferences::load(Preferences::usual_path());
    if let Some(lang) = asked.or(preferences.lang) {
        lang.activate();
    }
    let start = Start {
        files: call.get_many("FILE").into_iter().flatten().cloned().collect(),
        simulate: call.get_flag("simulate") || (call.get_flag("demo") && !call.contains_id("FILE")),
        listen: call.get_one("listen").copied(),
        preferences,
        native_dialogs: true,
        recovery: Some(crate::base::files::data_folder().join("recovery")),
        write_log: crate::online::device::WriteLog::in_usual_file(),
    };

    let shown = show(&start, eframe::Renderer::Glow);
    // glow does not start under some Remote Desktop sessions and virtual machines.
    #[cfg(windows)]
    let shown = shown.or_else(|_| show(&start, eframe::Renderer::Wgpu));
    // The window has gone, and with it the owners of all background work, which is now finishing
    // its files.
    await_background_work(TIME_TO_FINISH);
    let Err(error) = shown else { return ExitCode::SUCCESS };
    tracing::error!(%error, "the window could not be opened");
    let problem = t!("window-failed", cause = error.to_string());
    eprintln!("cellnet-studio: {problem}");
    // On Windows the program has no console.
    #[cfg(windows)]
    rfd::MessageDialog::new().set_title("Cellnet").set_description(problem).show();
    ExitCode::from(2)
}

fn show(start: &Start, renderer: eframe::Renderer) -> eframe::Result {
    let layout = &start.preferences.layout;
    let size = layout.size.filter(|size| size.iter().all(|side| (100.0..20_000.0).contains(side)));
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("cellnet")
        .with_icon(theme::icon())
        .with_inner_size(size.unwrap_or([1366.0, 768.0]))
        // The first size may not fit a laptop's screen.
        .with_maximized(layout.is_maximized || size.is_none())
        .with_min_inner_size([800.0, 440.0]);
    let options = eframe::NativeOptions { viewport, renderer, ..Default::default() };
    eframe::run_native(
        "Cellnet",
        options,
        Box::new(|created| {
            let mut studio = Studio::new(&created.egui_ctx, start.clone());
            studio.redrawing.is_in_software = redrawing::is_in_software(created);
            Ok(Box::new(studio))
        }),
    )
}
