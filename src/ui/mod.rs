//! The window: a thin front end. Panels read a [`app_state::AppState`] and send it edits.

mod app_state;
#[cfg(feature = "benchmarks")]
pub mod benchmark;
mod command;
mod connection;
mod dialogs;
mod documents;
mod key_pacing;
mod log;
mod menu;
mod mode_bar;
mod node_menu;
mod panels;
mod preferences;
mod printing;
mod purpose;
mod reach;
mod ring_bar;
mod studio;
mod tabs;
mod task;
#[cfg(test)]
mod tests;
mod theme;
mod transport;
mod tree;
mod troubles;
mod watching;
mod widgets;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, ArgAction, value_parser};

use crate::cli::{activate_language, with_common_options};
use preferences::Preferences;
use studio::{Start, Studio};

pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let asked = activate_language(&arguments);
    let call = with_common_options(clap::Command::new("cellnet-studio").about(t!("help-about")))
        .arg(Arg::new("FILE").num_args(1..).value_parser(value_parser!(PathBuf)).help(t!("help-studio-file")))
        .arg(Arg::new("simulate").long("simulate").action(ArgAction::SetTrue).help(t!("help-simulate")))
        .get_matches_from(arguments);
    let preferences = Preferences::load(Preferences::usual_path());
    if let Some(lang) = asked.or(preferences.lang) {
        lang.activate();
    }
    let start = Start {
        files: call.get_many("FILE").into_iter().flatten().cloned().collect(),
        simulate: call.get_flag("simulate"),
        preferences,
        native_dialogs: true,
        recovery: Some(crate::base::files::data_folder().join("recovery")),
        write_log: crate::online::device::WriteLog::in_usual_file(),
    };

    let shown = show(&start, eframe::Renderer::Glow);
    // glow does not start under some Remote Desktop sessions and virtual machines.
    #[cfg(windows)]
    let shown = shown.or_else(|_| show(&start, eframe::Renderer::Wgpu));
    let Err(error) = shown else { return ExitCode::SUCCESS };
    let problem = t!("window-failed", cause = error.to_string());
    eprintln!("cellnet-studio: {problem}");
    // There the program has no console.
    #[cfg(windows)]
    rfd::MessageDialog::new().set_title("Cellnet").set_description(problem).show();
    ExitCode::from(2)
}

fn show(start: &Start, renderer: eframe::Renderer) -> eframe::Result {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("cellnet")
        .with_icon(theme::icon())
        .with_inner_size([1366.0, 768.0])
        .with_min_inner_size([900.0, 560.0]);
    let options = eframe::NativeOptions { viewport, renderer, ..Default::default() };
    eframe::run_native(
        "Cellnet",
        options,
        Box::new(|created| Ok(Box::new(Studio::new(&created.egui_ctx, start.clone())))),
    )
}
