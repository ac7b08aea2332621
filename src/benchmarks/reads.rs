//! Reads a second, of ten words each, by our clients and by other people's against one server.

use std::io::{BufRead, BufReader, Result};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::base::runtime::block_on;
use crate::online::device::{DeviceClient, Url, WriteLog};

const EACH: Duration = Duration::from_secs(2);
const ROUNDS: usize = 5;

fn ours(url: &str, address: &str) -> f64 {
    let url = Url::parse(url).expect("it is the server's own");
    let (model, Url::Ethernet(target)) = (url.model(None).expect("it has one"), url) else {
        unreachable!()
    };
    let run =
        model.memory().and_then(|map| map.parse(address).ok()).expect("it has that").0.words(10);
    let mut client = DeviceClient::over_ethernet(target, model, String::new(), WriteLog::default())
        .expect("it can be read");
    let began = Instant::now();
    let reads = std::iter::repeat_with(|| block_on(client.read(run)).expect("the server answers"))
        .take_while(|_| began.elapsed() < EACH);
    reads.count() as f64 / EACH.as_secs_f64()
}

fn theirs(command: &[String], port: &str) -> Result<f64> {
    let output = Command::new(&command[0])
        .args(&command[1..])
        .args([port, &EACH.as_secs().to_string()])
        .output()?;
    let reads = String::from_utf8_lossy(&output.stdout)
        .lines()
        .last()
        .and_then(|line| line.parse::<f64>().ok());
    Ok(reads.unwrap_or_else(|| panic!("{output:?}")) / EACH.as_secs_f64())
}

pub fn run(cellnet: &str) -> Result<()> {
    let peers = PathBuf::from(std::env::var_os("CELLNET_PEERS").expect("run scripts/bench"));
    let (peer, script) = (
        |name: &str| peers.join(name).display().to_string(),
        |name: &str| format!("{}/benches/peers/{name}", env!("CARGO_MANIFEST_DIR")),
    );
    let modbus = vec![
        ("libmodbus", vec![peer("modbus_reads")]),
        ("pymodbus", vec![peer("python/bin/python"), script("modbus_reads.py")]),
    ];
    for (scheme, address, others) in [
        ("modbus", "HR0", modbus),
        ("mc1e", "D0", vec![("mcprotocol", vec!["node".to_owned(), script("mc_reads.js")])]),
    ] {
        let mut server = Command::new(cellnet)
            .args(["serve", &format!("{scheme}://127.0.0.1:0"), "--seconds", "120"])
            .stdout(Stdio::piped())
            .spawn()?;
        let mut listing = String::new();
        BufReader::new(server.stdout.as_mut().expect("it is piped")).read_line(&mut listing)?;
        let url = listing.split(' ').next().unwrap_or_default();
        let mut rates = vec![Vec::new(); 1 + others.len()];
        // The clients run in turns, so that a slow spell of the machine falls on all.
        for _ in 0..ROUNDS {
            rates[0].push(ours(url, address));
            for (rates, (_, command)) in rates[1..].iter_mut().zip(&others) {
                rates.push(theirs(command, url.split([':', '?']).nth(2).unwrap_or_default())?);
            }
        }
        server.kill().and_then(|()| server.wait())?;
        let medians: Vec<f64> = rates
            .iter_mut()
            .map(|rates| *rates.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1)
            .collect();
        for ((name, _), rate) in others.iter().zip(&medians[1..]) {
            println!(
                "{scheme}: ours {:.0} a second, {name} {rate:.0}, ratio {:.2}",
                medians[0],
                medians[0] / rate
            );
        }
    }
    Ok(())
}
