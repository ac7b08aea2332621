//! The command line: a thin front end. `docs/command-line.md` describes it.

mod arguments;
mod backups;
mod capture;
mod commissioning;
mod completions;
mod design;
mod device;
mod failure;
mod history;
mod interlocks;
mod limit;
mod memory;
mod networks;
mod output;
mod plan;
mod print;
mod record;
mod record_plan;
mod revision;
mod ring;
mod ring_json;
mod ring_report;
mod scan;
mod serve;
mod tables;
mod trace;
mod watch;

pub use failure::Failure;

use std::ffi::OsString;
use std::process::ExitCode;
use std::time::Duration;

use crate::base::logging;
use crate::base::supervision::await_background_work;

pub use arguments::{activate_language, subnet_option, with_common_options};

const TIME_TO_FINISH: Duration = Duration::from_secs(5);

pub fn run(arguments: Vec<OsString>) -> ExitCode {
    activate_language(&arguments);
    let matches = arguments::command().get_matches_from(arguments);
    let _logging = logging::start(logging::usual_folder(), matches.get_flag("verbose"));
    tracing::debug!(
        version = env!("CARGO_PKG_VERSION"),
        command = matches.subcommand_name(),
        "started"
    );
    let outcome = match matches.subcommand() {
        Some(("import", call)) => tables::import(call),
        Some(("export", call)) => tables::export(call),
        Some(("diff", call)) => revision::diff(call),
        Some(("signals", call)) => interlocks::signals(call),
        Some(("comments", call)) => interlocks::comments(call),
        Some(("program", call)) => interlocks::program(call),
        Some(("example", call)) => design::example(call),
        Some(("check", call)) => design::check(call),
        Some(("allocate", call)) => revision::allocate(call),
        Some(("timing", call)) => design::timing(call),
        Some(("sheets", call)) => print::sheets(call),
        Some(("sim", call)) => ring::sim(call),
        Some(("serve", call)) => serve::serve(call),
        Some(("monitor", call)) => ring::monitor(call),
        Some(("analyze", call)) => capture::analyze(call),
        Some(("adopt", call)) => capture::adopt(call),
        Some(("trace", call)) => trace::trace(call),
        Some(("record", call)) => record::record(call),
        Some(("history", call)) => history::history(call),
        Some(("test-alerts", call)) => record::test_alerts(call),
        Some(("read", call)) => memory::read(call),
        Some(("write", call)) => memory::write(call),
        Some(("watch", call)) => watch::watch(call),
        Some(("test", call)) => watch::test(call),
        Some(("decode", call)) => watch::decode(call),
        Some(("send", call)) => memory::send(call),
        Some(("verify", call)) => commissioning::verify(call),
        Some(("download", call)) => commissioning::download(call),
        Some(("backup", call)) => backups::backup(call),
        Some(("restore", call)) => backups::restore(call),
        Some(("scan", call)) => scan::scan(call),
        Some(("image", call)) => device::image(call),
        Some(("explain", call)) => device::explain(call),
        Some(("completions", call)) => completions::print(call),
        _ => unreachable!("clap accepts only the commands that it was given"),
    };
    // A ring is left in good order, and sockets are closed, before the system ends the threads.
    await_background_work(TIME_TO_FINISH);
    let (status, message) = match outcome {
        Ok(()) => (0, None),
        Err(Failure::BadNews(message)) => (1, message),
        Err(Failure::Unusable(message)) => (2, Some(message)),
    };
    if let Some(message) = message {
        output::tell(format_args!("cellnet: {message}"));
    }
    ExitCode::from(status)
}
