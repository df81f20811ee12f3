//! Rows that are out of the ordinary: above the data, empty, too wide, or the last of a file with no line end.

use crate::SkipReason;
use crate::cell::date;
use crate::diagnostics::{Diagnostics, Outcome, quoted};
use crate::head::{Head, HeadRow};
use crate::layout::Layout;
use crate::text::Row;
use rollbook::data::Verdict;
use rollbook::{Code, Notice};

/// `Ok` if the row is to be read. `ends_in_value` says whether its last cell is in a chosen column.
#[cold]
pub fn check_row(
    row: &Row,
    head: &Head,
    layout: &Layout,
    ends_in_value: bool,
    diagnostics: &mut Diagnostics,
) -> Outcome {
    if row.open_quote && row.raw.trim_end().contains(['\n', '\r']) {
        let message =
            "a quote opens here and never closes, so the rest of the file cannot be read. Close or remove it.";
        return Err(diagnostics.error(row.line, Code::InvalidRow, message.to_owned()));
    }
    if row.is_blank() && !row.open_quote {
        return Err(SkipReason::Blank);
    }
    if row.line < layout.data_line {
        return Err(SkipReason::Header);
    }
    let leading = layout.dates.first().map_or(3, |date| date + 1);
    let starts_like_data = row.cells().take(leading).any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()))
        || layout.dates.iter().any(|column| date::parse(row.cell(*column)).is_some());
    let width = layout.width();
    if row.cells().skip(width).any(|cell| !cell.is_empty()) {
        if !starts_like_data && layout.table.is_none() {
            return Err(SkipReason::Note);
        }
        let cause = match head.delimiter {
            b',' => "unquoted decimal commas or thousands separators, or a comma in a name",
            _ => "a delimiter inside a cell",
        };
        let message = format!(
            "the row has {} cells but the header has {width}: {}. The likely cause is {cause}. Quote such cells, or \
             save the file with another delimiter.",
            row.len(),
            quoted(row.raw)
        );
        return Err(diagnostics.error(row.line, Code::InvalidRow, message));
    }
    let is_data = starts_like_data || (leading > 1 && !row.cell(0).contains(' '));
    if row.unfinished && (row.open_quote || is_data) {
        let others = head.rows[layout.first..].iter().filter(|other| other.line != row.line && other.filled() > 1);
        return last_row(row, &others.collect::<Vec<_>>(), width, ends_in_value, diagnostics);
    }
    Ok(())
}

/// Whether a row is a comment, a total, a row of units, or prose that fills at most `most_cells`. Where rows start with
/// a name, `#1` is a name and only `# 1` a comment.
pub fn is_note(row: &Row, most_cells: usize, starts_with_name: bool) -> bool {
    let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
    let filled = row.cells().filter(|cell| !cell.is_empty()).count();
    let is_prose = first.starts_with(|c: char| !c.is_ascii_digit())
        && first.contains([' ', ':'])
        && !first.contains([';', '\t', '|']);
    let is_total = ["total", "sum", "totals"].iter().any(|word| first.eq_ignore_ascii_case(word));
    let is_name = starts_with_name && filled > most_cells && !row.raw.starts_with("# ");
    // Every row of data has a date, a year or a number, and a row of units has none.
    !row.raw.contains(|c: char| c.is_ascii_digit())
        || (first.starts_with('#') && !is_name)
        || is_total
        || (is_prose && filled <= most_cells)
}

/// Compares a last row that has no line end with the first rows.
fn last_row(
    row: &Row,
    others: &[&HeadRow],
    width: usize,
    ends_in_value: bool,
    diagnostics: &mut Diagnostics,
) -> Outcome {
    let lacks_cells =
        !others.is_empty() && row.len() < width && others.iter().all(|other| row.len() < other.cells.len());
    let last = row.len().saturating_sub(1);
    let cell = row.cell(last);
    // Where every other value has the same number of decimals, a last one with fewer may have lost some.
    let decimals = |cell: &str| cell.rfind(['.', ',']).map_or(0, |at| cell.len() - at);
    let usual = others.first().map_or(0, |other| decimals(other.cell(last)));
    let lacks_decimals = ends_in_value
        && others.len() > 4
        && !cell.starts_with(|c: char| !c.is_ascii_digit())
        && decimals(cell) < usual
        && others.iter().all(|other| decimals(other.cell(last)) == usual);
    let lacks_digits = || {
        !cell.ends_with(|c: char| c.is_ascii_digit())
            || others.iter().all(|other| cell.len() + usual < other.cell(last).len())
    };
    let raw = quoted(row.raw);
    if row.open_quote || lacks_cells || (lacks_decimals && lacks_digits()) {
        let message =
            format!("the file is cut off in the middle of its last row, {raw}, which is left out. Download it again.");
        diagnostics.warn(row.line, Code::TruncatedFile, message);
        return Err(SkipReason::CutOff);
    }
    if lacks_decimals {
        let message = format!(
            "the file may be cut off: its last row, {raw}, has no line end and fewer decimals than the others."
        );
        diagnostics.doubt(
            row.line,
            Notice::warning(Code::TruncatedFile, message),
            &[Verdict::LeaveOut, Verdict::Accept],
        );
    }
    Ok(())
}
