//! Prints the script with which a shell completes the commands and their options.

use std::io::Write;

use clap::ArgMatches;
use clap_complete::Shell;

use super::arguments::{command, given};
use super::failure::Outcome;

pub fn print(call: &ArgMatches) -> Outcome {
    // The generator panics on a closed pipe, so it does not write there itself.
    let mut script = Vec::new();
    clap_complete::generate(*given::<Shell>(call, "SHELL"), &mut command(), "cellnet", &mut script);
    std::io::stdout().write_all(&script).ok();
    Ok(())
}
