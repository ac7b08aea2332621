//! The processor time of the real programs while they follow the demo ring and nobody touches them.

use std::io::{BufRead, BufReader, Result};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const SUBNET: &str = "127.76.4.0/24";
/// The window counts as idle well within this time.
const SETTLING: Duration = Duration::from_secs(15);
const MEASURING: Duration = Duration::from_secs(30);

/// A program that ends when this is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

fn start(folder: &Path, program: &str, arguments: &[&str]) -> Result<Running> {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::null());
    command.env("XDG_CONFIG_HOME", folder).env("XDG_DATA_HOME", folder).spawn().map(Running)
}

/// Gives the time for which a program's threads have run, by Linux's count.
fn processor_time(program: &Running) -> Result<Duration> {
    let mut nanoseconds = 0;
    for thread in std::fs::read_dir(format!("/proc/{}/task", program.0.id()))? {
        let counts = std::fs::read_to_string(thread?.path().join("schedstat"))?;
        nanoseconds += counts.split(' ').next().and_then(|count| count.parse().ok()).unwrap_or(0);
    }
    Ok(Duration::from_nanos(nanoseconds))
}

pub fn run(cellnet: &str, studio: &str) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let start = |program, arguments: &[&str]| start(folder.path(), program, arguments);
    start(cellnet, &["example", "demo", "-o", "demo.ron"])?.0.wait()?;
    let mut simulator =
        start(cellnet, &["sim", "demo.ron", "--network", SUBNET, "--seconds", "300"])?;
    let mut printed = BufReader::new(simulator.0.stdout.take().expect("it is piped")).lines();
    assert!(printed.any(|line| line.is_ok_and(|line| line == "ready")));

    let programs: [(&str, &str, &[&str]); 3] = [
        ("the studio", studio, &["demo.ron", "--listen", SUBNET]),
        ("record", cellnet, &["record", "--network", SUBNET, "--store", "store"]),
        ("tcpdump", "tcpdump", &["-i", "lo", "-w", "/dev/null", "net", SUBNET]),
    ];
    for (name, program, arguments) in programs {
        let mut running = start(program, arguments)?;
        std::thread::sleep(SETTLING);
        if running.0.try_wait()?.is_some() {
            println!("{name} has ended by itself, and may lack a right that it needs");
            continue;
        }
        let before = processor_time(&running)?;
        std::thread::sleep(MEASURING);
        let used = processor_time(&running)?.saturating_sub(before);
        println!("{name}: {:.2} % of one core", 100.0 * used.div_duration_f64(MEASURING));
    }
    Ok(())
}
