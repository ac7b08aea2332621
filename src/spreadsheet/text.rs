//! Delimited text.

/// Excel takes a CSV file for UTF-8 only if it begins with this.
pub const MARK: &str = "\u{FEFF}";

fn is_formula_like(text: &str) -> bool {
    text.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
        && !text.parse::<f64>().is_ok_and(f64::is_finite)
}

/// A cell as it was before it was written.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| is_formula_like(text)).unwrap_or(cell)
}

fn line(cells: impl IntoIterator<Item = impl AsRef<str>>, delimiter: &str) -> String {
    let cell = |text: &str| {
        // A spreadsheet would run such text as a formula; after an apostrophe it stays text.
        let text = if is_formula_like(text) { format!("'{text}") } else { text.to_owned() };
        if text.contains(['\t', '\n', '\r', '"']) || text.contains(delimiter) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    cells.into_iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(delimiter)
}

/// Rows as a spreadsheet takes them from the clipboard.
pub fn join_rows(rows: impl Iterator<Item = Vec<String>>) -> String {
    rows.map(|row| line(row, "\t") + "\n").collect()
}

pub fn csv_line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    line(cells, ",") + "\r\n"
}

pub fn to_csv(rows: &[Vec<String>]) -> String {
    rows.iter().fold(MARK.to_owned(), |text, row| text + &csv_line(row))
}
