//! Every benchmark, or those named on the command line. `scripts/bench` installs their peers.

fn main() -> std::io::Result<()> {
    let names: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    cellnet::run_benchmarks(
        &names,
        [env!("CARGO_BIN_EXE_cellnet"), env!("CARGO_BIN_EXE_cellnet-studio")],
    )
}
