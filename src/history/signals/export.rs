//! Signals as CSV, and as a value change dump (VCD, IEEE 1364) for logic analysers' programs.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::path::Path;

use super::Lanes;
use super::lane::{Lane, Sample};
use crate::base::files::{has_extension, write_error};
use crate::base::i18n::Result;
use crate::base::text::exact_date_and_time;
use crate::base::time::{Moment, SECOND};
use crate::exchange::spreadsheet::csv_line;
use crate::memory::Format;
use crate::project::probe::Probe;

pub const EXTENSIONS: &[&str] = &["csv", "vcd"];

/// Gives each lane's value at the start of these times, and then every change in them, in time
/// order. Each comes with its lane's index.
pub fn samples(lanes: &[Lane], times: Range<Moment>) -> impl Iterator<Item = (usize, Sample)> {
    let first = lanes.iter().enumerate().map(move |(index, lane)| {
        let value = lane
            .sample(lane.index_at(times.start + 1).wrapping_sub(1))
            .and_then(|sample| sample.value);
        (
            index,
            Sample {
                time: times.start,
                value: value.filter(|_| times.start <= lane.end()),
                doubt: 0,
            },
        )
    });
    let mut next: Vec<usize> = lanes.iter().map(|lane| lane.index_at(times.start + 1)).collect();
    first.chain(std::iter::from_fn(move || {
        let heads = lanes
            .iter()
            .zip(&next)
            .enumerate()
            .filter_map(|(index, (lane, &next))| Some((index, lane.sample(next)?)));
        let (index, sample) = heads
            .min_by_key(|(_, sample)| sample.time)
            .filter(|(_, sample)| sample.time <= times.end)?;
        next[index] += 1;
        Some((index, sample))
    }))
}

pub fn check_name(path: &Path) -> Result<()> {
    if has_extension(path, EXTENSIONS) {
        Ok(())
    } else {
        Err(msg!("wrong-extension", path = path, wanted = ".csv / .vcd"))
    }
}

/// Writes these times of the lanes, as VCD or CSV by the file's extension.
pub fn save(mut lanes: Lanes, times: Range<Moment>, path: &Path) -> Result<()> {
    check_name(path)?;
    // A source that ends earlier than the others has no value after that.
    for lane in lanes.lanes.iter_mut().filter(|lane| lane.end() < times.end) {
        lane.push(lane.end(), None, 0);
    }
    let write = || {
        let mut out = BufWriter::new(File::create(path)?);
        if has_extension(path, &["vcd"]) {
            write_vcd(&lanes.lanes, times, &mut out)?;
        } else {
            write_csv(&lanes.lanes, times, &mut out)?;
        }
        out.flush()
    };
    write().map_err(|error| write_error(path, &error))
}

fn write_csv(lanes: &[Lane], times: Range<Moment>, out: &mut impl Write) -> io::Result<()> {
    let head = [
        "column-time",
        "export-column-seconds",
        "column-signal",
        "column-address",
        "column-live-value",
        "column-unit",
        "export-column-doubt",
    ];
    // Excel takes a file for UTF-8 only if it begins with a byte-order mark.
    write!(out, "\u{FEFF}{}", csv_line(head.map(|key| t!(key))))?;
    let seconds = |micros: u64| format!("{}.{:06}", micros / SECOND, micros % SECOND);
    for (index, Sample { time, value, doubt }) in samples(lanes, times.clone()) {
        let probe = &lanes[index].probe;
        let cells = [
            &exact_date_and_time(time.timestamp()),
            &seconds(time.since(times.start)),
            &probe.label,
            &probe.address,
            &value.map(|raw| probe.point.show(&probe.datum(raw))).unwrap_or_default(),
            &probe.unit,
            &if doubt > 0 { seconds(doubt) } else { String::new() },
        ];
        out.write_all(csv_line(cells).as_bytes())?;
    }
    Ok(())
}

/// A value that is scaled, signed or not binary would be misread as plain bits.
fn is_real(probe: &Probe) -> bool {
    let is_plain = matches!(probe.format(), Format::U16 | Format::U32 | Format::U64 | Format::Hex);
    !probe.is_bit() && (!is_plain || probe.point.scale != 1.0)
}

/// Gives the short code of the variable with this index.
fn code(index: usize) -> String {
    let mut digits = vec![index % 26];
    digits.extend(
        std::iter::successors(Some(index / 26), |rest| Some(rest / 26))
            .take_while(|&rest| rest > 0)
            .map(|rest| rest % 26),
    );
    digits.into_iter().map(|digit| char::from(b'a' + digit as u8)).collect()
}

fn write_vcd(lanes: &[Lane], times: Range<Moment>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "$date {} $end", times.start.timestamp())?;
    writeln!(out, "$version Cellnet {} $end", env!("CARGO_PKG_VERSION"))?;
    writeln!(out, "$timescale 1 us $end\n$scope module cellnet $end")?;
    let mut names: Vec<String> = Vec::new();
    for (index, Lane { probe, .. }) in lanes.iter().enumerate() {
        // Readers take spaces, dots, brackets and dollar signs for the format's own.
        let mut name = probe.label.replace(|c: char| !c.is_alphanumeric(), "_");
        while names.contains(&name) {
            name.push('_');
        }
        let (kind, bits) =
            if is_real(probe) { ("real", 64) } else { ("wire", probe.format().bits()) };
        writeln!(out, "$var {kind} {bits} {} {name} $end", code(index))?;
        names.push(name);
    }
    writeln!(out, "$upscope $end\n$enddefinitions $end")?;
    let mut last = None;
    for (index, Sample { time, value, .. }) in samples(lanes, times.clone()) {
        if last.replace(time) != Some(time) {
            writeln!(out, "#{}", time.since(times.start))?;
        }
        let (probe, code) = (&lanes[index].probe, code(index));
        match value {
            _ if is_real(probe) => {
                let number =
                    value.map_or(f64::NAN, |raw| crate::project::rule::shown_number(probe, raw));
                writeln!(out, "r{number:?} {code}")?;
            }
            Some(raw) if probe.is_bit() => writeln!(out, "{raw}{code}")?,
            None if probe.is_bit() => writeln!(out, "x{code}")?,
            Some(raw) => writeln!(out, "b{raw:b} {code}")?,
            None => writeln!(out, "bx {code}")?,
        }
    }
    if last < Some(times.end) {
        writeln!(out, "#{}", times.end.since(times.start))?;
    }
    Ok(())
}
