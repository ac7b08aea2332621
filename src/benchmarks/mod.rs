//! Speed and memory, each beside a peer in the same run. `docs/performance.md` gives the method and
//! the figures.

mod analyze;
mod common;
mod history;
mod idle;
mod offline;
mod polling;
mod reads;
mod sockets;
mod window;

pub use common::{ring_of, spread};

use std::io::Result;

/// Runs the benchmarks in `names`, or all of them if none is named.
pub fn run(names: &[String], [cellnet, studio]: [&str; 2]) -> Result<()> {
    let all: [(&str, &dyn Fn() -> Result<()>); 17] = [
        ("analyze", &|| analyze::run(cellnet)),
        ("listen", &sockets::listen),
        ("token", &sockets::token),
        ("idle", &|| idle::run(cellnet, studio)),
        ("reads", &|| reads::run(cellnet)),
        ("polling", &polling::run),
        ("ring", &offline::ring),
        ("check", &offline::check),
        ("interlocks", &offline::interlocks),
        ("binder", &offline::binder),
        ("day", &offline::day),
        ("trace", &|| history::trace(cellnet)),
        ("store", &history::store),
        ("zoom", &window::zoom),
        ("month", &history::month),
        ("window", &crate::benchmarks::window::frame_times),
        ("start", &|| crate::benchmarks::window::start_time(studio)),
    ];
    for (name, benchmark) in all
        .into_iter()
        .filter(|(name, _)| names.is_empty() || names.iter().any(|wanted| wanted == name))
    {
        println!("\n== {name}");
        benchmark()?;
    }
    Ok(())
}
