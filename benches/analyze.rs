//! `cellnet analyze` beside tcpdump, on captures of a 254-node ring. It needs tcpdump and GNU time.

use std::fs::File;
use std::io::{BufWriter, Result, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const RUNS: usize = 5;

/// A Version 2 ring in which each node sends 2 + 32 words, and then the token.
fn packet(index: u64) -> Vec<u8> {
    let (node, is_token) = ((index / 2 % 254) as u8 + 1, index % 2 == 1);
    let (tcd, to, length) = if is_token { (65000, node % 254 + 1, 64) } else { (65001, 255, 64 + 68) };
    let place = u16::from(node - 1);
    let mut frame = vec![0; length.into()];
    frame[..20].copy_from_slice(&[b'F', b'A', b'C', b'N', 0, 0, 0, length, 0, 1, 0, node, 0, 1, 0, to, 0, 0, 0, 1]);
    frame[28] = 0x80;
    frame[40..52].copy_from_slice([tcd, 0, place * 2, 2, place * 32, 32].map(u16::to_be_bytes).as_flattened());
    frame[52..62].copy_from_slice(&[0x82, 0, 0x80, 0, 1, 1, 0, length, 0x60, 50]);
    let ethernet = [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 2, 0, 0, 0, 0, node, 8, 0];
    let ip = [0x45, 0, 0, length + 28, 0, 0, 0, 0, 64, 17, 0, 0, 127, 0, 250, node, 127, 255, 255, 255];
    [&ethernet[..], &ip, &[0xD6, 0xDB, 0xD6, 0xD8, 0, length + 8, 0, 0], &frame].concat()
}

fn write_capture(path: &Path, frames: u64) -> Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    file.write_all([0xA1B2_C3D4, 0x0004_0002, 0, 0, 65535, 1].map(u32::to_le_bytes).as_flattened())?;
    for index in 0..frames {
        let (bytes, micros) = (packet(index), index / 2 * 1800 + index % 2 * 20);
        let head = [micros / 1_000_000, micros % 1_000_000, bytes.len() as u64, bytes.len() as u64];
        file.write_all(head.map(|field| (field as u32).to_le_bytes()).as_flattened())?;
        file.write_all(&bytes)?;
    }
    file.flush()
}

/// The median time in ms, the peak memory in MB, and what it printed.
fn measure(folder: &Path, command: &[&str]) -> Result<(f64, f64, String)> {
    let mut runs = Vec::new();
    for _ in 0..RUNS {
        let began = Instant::now();
        let output =
            Command::new("time").args(["-f", "%M"]).args(command).current_dir(folder).stdin(Stdio::null()).output()?;
        assert!(output.status.success(), "{output:?}");
        let kilobytes = String::from_utf8_lossy(&output.stderr).lines().last().and_then(|line| line.parse().ok());
        runs.push((
            began.elapsed().as_secs_f64() * 1000.0,
            kilobytes.unwrap_or(f64::NAN) / 1024.0,
            String::from_utf8_lossy(&output.stdout).into_owned(),
        ));
    }
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(runs.swap_remove(RUNS / 2))
}

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    for frames in [500_000, 5_000_000] {
        write_capture(&folder.path().join("ring.pcap"), frames)?;
        let (ours, memory, report) =
            measure(folder.path(), &[env!("CARGO_BIN_EXE_cellnet"), "analyze", "ring.pcap", "--json"])?;
        assert!(report.contains(&format!("\"frames\":{frames},")) && report.contains("\"events\":[]"));
        let (theirs, ..) = measure(folder.path(), &["tcpdump", "-r", "ring.pcap", "-w", "/dev/null"])?;
        println!(
            "{frames} frames: analyze {ours:.0} ms in {memory:.0} MB, tcpdump {theirs:.0} ms, ratio {:.1}",
            ours / theirs
        );
    }
    Ok(())
}
