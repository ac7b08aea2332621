//! Which of a table's rows are shown, and in what order.

use std::cmp::Ordering;
use std::time::{Duration, Instant};

use super::description::{Cell, Cells, Shape};
use crate::base::text::narrow;

/// Live rows change places at most this often, so that they can be read and hit.
const PAUSE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sort {
    pub column: usize,
    pub descending: bool,
}

/// What the user has asked for.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Arrangement {
    pub sort: Option<Sort>,
    /// A row must hold each of these words.
    pub find: String,
    pub only_faults: bool,
}

/// The rows as they are shown. With no arrangement, these are the panel's, and cost nothing.
#[derive(Clone, Default)]
pub struct Order {
    rows: Option<Vec<usize>>,
    /// `rows` are for this arrangement, this number of rows and this version of them.
    made_for: (Arrangement, usize, Option<u64>),
    good_until: Option<Instant>,
}

impl Order {
    pub fn is_rearranged(&self) -> bool {
        self.rows.is_some()
    }

    pub fn len(&self) -> usize {
        self.rows.as_ref().map_or(self.made_for.1, Vec::len)
    }

    pub fn row_at(&self, place: usize) -> usize {
        self.rows.as_ref().and_then(|rows| rows.get(place).copied()).unwrap_or(place)
    }

    pub fn place_of(&self, row: usize) -> Option<usize> {
        self.rows.as_ref().map_or(Some(row), |rows| rows.iter().position(|&other| other == row))
    }

    /// Arranges the rows again if that is due. Rows with no `version` may change at any time, and
    /// are looked at now and then, unless the order `is_held`.
    pub fn refresh(
        &mut self,
        wanted: &Arrangement,
        shape: Shape,
        version: Option<u64>,
        is_held: bool,
        cell: &mut Cells,
    ) {
        let (began, key) = (Instant::now(), (wanted.clone(), shape.rows, version));
        let is_old =
            version.is_none() && !is_held && self.good_until.is_some_and(|time| time <= began);
        if key == self.made_for && !is_old {
            return;
        }
        self.rows = (*wanted != Arrangement::default()).then(|| arrange(wanted, shape, cell));
        // A large table is looked at less often, so that it takes a twentieth of the time at most.
        self.good_until =
            self.rows.as_ref().map(|_| Instant::now() + PAUSE.max(20 * began.elapsed()));
        self.made_for = key;
    }

    /// Tells how long it is until a change in the rows would show.
    pub fn wait(&self) -> Option<Duration> {
        Some(self.good_until?.saturating_duration_since(Instant::now()))
    }
}

fn arrange(wanted: &Arrangement, shape: Shape, cell: &mut Cells) -> Vec<usize> {
    let words = narrow(&wanted.find).to_lowercase();
    let mut rows: Vec<usize> = (0..shape.rows).collect();
    if wanted.only_faults || !words.is_empty() {
        rows.retain(|&row| {
            let cells: Vec<Cell> =
                (0..shape.columns.len()).map(|column| cell(row, column)).collect();
            let texts: Vec<String> =
                cells.iter().map(|cell| narrow(&cell.text).to_lowercase()).collect();
            (!wanted.only_faults || cells.iter().any(Cell::is_trouble))
                && words.split_whitespace().all(|word| texts.iter().any(|text| text.contains(word)))
        });
    }
    let Some(Sort { column, descending }) =
        wanted.sort.filter(|sort| sort.column < shape.columns.len())
    else {
        return rows;
    };
    let texts: Vec<String> = rows.iter().map(|&row| cell(row, column).text).collect();
    let mut keyed: Vec<(Vec<Piece>, usize)> = sort_keys(&texts).into_iter().zip(rows).collect();
    keyed.sort_by(|(a, _), (b, _)| match (a.is_empty(), b.is_empty()) {
        (false, false) if descending => b.cmp(a),
        (false, false) => a.cmp(b),
        // Blanks come last either way, as in a spreadsheet.
        (a, b) => a.cmp(&b),
    });
    keyed.into_iter().map(|(_, row)| row).collect()
}

/// A run of digits, or of other characters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    Number(Number),
    Text(String),
}

struct Number(f64);

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

/// Gives keys by which a column's texts sort as a reader expects. A blank has an empty key.
fn sort_keys(texts: &[String]) -> Vec<Vec<Piece>> {
    let texts: Vec<&str> =
        texts.iter().map(|text| text.trim_start_matches(['≈', '–', ' '])).collect();
    let figures = || texts.iter().filter(|text| text.contains(|c: char| c.is_ascii_digit()));
    // Hex and times are padded to one length, and sort by their characters.
    let length = figures().next().map(|text| text.len());
    let is_padded = figures().all(|text| {
        Some(text.len()) == length && !text.contains([' ', '.']) && !text.starts_with('-')
    });
    let key = |text: &&str| match text {
        &"" => Vec::new(),
        text if is_padded => vec![Piece::Text(text.to_lowercase())],
        text => pieces(text),
    };
    texts.iter().map(key).collect()
}

fn pieces(text: &str) -> Vec<Piece> {
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_decimal = first.chars().all(|c| c.is_ascii_digit() || "-.e".contains(c));
    let (number, rest) = match first.parse().ok().filter(|_| is_decimal) {
        Some(number) => (Some(Piece::Number(Number(number))), rest),
        None => (None, text),
    };
    let characters: Vec<char> = rest.to_lowercase().chars().collect();
    let runs = characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
        let text: String = run.iter().collect();
        match text.parse().ok().filter(|_| run[0].is_ascii_digit()) {
            Some(number) => Piece::Number(Number(number)),
            None => Piece::Text(text),
        }
    });
    number.into_iter().chain(runs).collect()
}

#[cfg(test)]
mod tests {
    use super::super::description::Column;
    use super::*;

    #[test]
    fn columns_sort_as_a_reader_expects() {
        let columns = [Column::new(String::new(), 0.0)];
        for sorted in [
            &["-12", "-3", "1.25", "≈ 1.5", "9 %", "10", "unknown", "–"][..],
            &["192.168.1.2", "192.168.1.10", "192.168.10.1"],
            &["NODE2", "node10", "OVEN", ""],
            &["0009H", "000AH", "0010H", "00A0H", "0100H"],
            &["9  PRESS", "10  OVEN"],
        ] {
            let wanted = Arrangement {
                sort: Some(Sort { column: 0, descending: false }),
                ..Arrangement::default()
            };
            let given: Vec<&str> = sorted.iter().rev().copied().collect();
            let shape = Shape { columns: &columns, rows: given.len() };
            let rows = arrange(&wanted, shape, &mut |row, _| Cell::new(given[row]));
            assert_eq!(rows.iter().map(|&row| given[row]).collect::<Vec<_>>(), sorted);
        }
    }
}
