//! Finds the header and the first row of data among titles, summaries and notes.

use super::dating::{self, Dating};
use crate::Hints;
use crate::cell::{date, number::is_number};
use crate::head::HeadRow;
use crate::words::{Role, role, squashed, words};

/// How many rows a header can have below its first, or above it.
pub const DEPTH: usize = 4;

/// Places in the head.
pub struct HeaderPosition {
    pub header: Option<usize>,
    /// The header, and the rows below it that are no data.
    pub labels: Vec<usize>,
    pub first: usize,
    /// The column of dates.
    pub date: usize,
    pub dating: Dating,
}

impl HeaderPosition {
    /// That of a table whose header is the one row `at`.
    pub fn under(at: usize, date: usize, dating: Dating) -> HeaderPosition {
        HeaderPosition { header: Some(at), labels: vec![at], first: at + 1, date, dating }
    }
}

fn is_date(cell: &str) -> bool {
    date::parse(cell).is_some()
}

/// `hinted` is the header that the user named, or `Some(None)` if they said that there is none.
pub fn find(rows: &[HeadRow], hinted: Option<Option<usize>>, hints: &Hints) -> Option<HeaderPosition> {
    if let Some((at, day, dating)) = dating::in_parts(rows, hinted)
        && hints.date_column.as_ref().is_none_or(|name| words(name) == words(rows[at].cell(day)))
    {
        return Some(HeaderPosition::under(at, day, dating));
    }
    let named = |at| Some((at, date_column(rows, at, hints)?));
    let (header, date) = match hinted {
        Some(Some(at)) => (Some(at), named(at).map(|found| found.1).or_else(|| fullest_dates(&rows[at + 1..]))?),
        Some(None) => (None, fullest_dates(rows)?),
        None => match by_name(rows, named) {
            Some((at, date)) => (Some(at), date),
            None if hints.date_column.is_some() => return None,
            None => by_content(rows)?,
        },
    };
    // Rows such as "Ticker" and "Units" may follow the header. One with a number in it is data, however wrong.
    let below = header.map_or(0, |at| at + 1);
    let is_label = |row: &&HeadRow| !looks_like_data(row, date) && !is_date(row.cell(date));
    let first = below + rows[below..].iter().take(DEPTH + 2).take_while(is_label).count();
    let labels = header.map_or(vec![], |at| (at..first).collect());
    Some(HeaderPosition { header, labels, first, date, dating: Dating::Cell })
}

/// Whether what was taken for the first row of data is a header of dates.
pub fn runs_across(data: &[HeadRow], date: usize) -> bool {
    let [first, second, ..] = data else { return false };
    first.cells.iter().skip(date).take(3).filter(|cell| date::is_written(cell)).count() > 1
        && is_number(second.cell(date))
        && !is_date(second.cell(date))
}

fn looks_like_data(row: &HeadRow, date: usize) -> bool {
    let cell = row.cell(date);
    let is_caption = cell.contains(char::is_alphabetic) && !cell.contains(|c: char| c.is_ascii_digit());
    // The Federal Reserve's downloads have a row "Multiplier:, 1".
    !(is_caption && cell.ends_with(':')) && row.cells.iter().any(|cell| is_number(cell))
}

/// The first header that names its dates, unless it heads only a line or two about the download.
fn by_name(rows: &[HeadRow], named: impl Fn(usize) -> Option<(usize, usize)>) -> Option<(usize, usize)> {
    let mut found: Option<(usize, usize)> = None;
    for at in 0..rows.len() {
        if let Some((header, date)) = found {
            let dated = rows[header + 1..at].iter().filter(|row| is_date(row.cell(date))).count();
            if dated > 1 || (dated == 1 && rows[at].cells == rows[header].cells) {
                break;
            }
        }
        found = named(at).or(found);
    }
    // A header below rows of data heads a second table, not the file.
    found.filter(|&(at, date)| {
        let is_data = |row: &&HeadRow| date::is_written(row.cell(date)) && is_number(row.cell(date + 1));
        rows[..at].iter().filter(is_data).count() < 3
    })
}

/// The column that row `at` calls the date, if dates follow.
fn date_column(rows: &[HeadRow], at: usize, hints: &Hints) -> Option<usize> {
    let row = &rows[at];
    // "Date, 5 January 2024" is a caption. A spreadsheet turns the header Dec-22 into the first of that month.
    if row.cells.iter().take(3).any(|cell| date::is_written(cell) && super::columns::month_start(cell).is_none()) {
        return None;
    }
    let rank = |cell: &str| match (&hints.date_column, role(cell)) {
        (Some(name), _) => (words(name) == words(cell)).then_some(0),
        (None, Role::Date(rank)) => Some(rank),
        _ => None,
    };
    let below = &rows[at + 1..];
    let has_dates = |column| below.iter().take(DEPTH + 3).any(|row| is_date(row.cell(column)));
    // A table with only its header, or with only bad dates, is still a table.
    let is_evident = || at == 0 && row.filled() > 1 && fullest_dates(below).is_none();
    let columns =
        row.cells.iter().enumerate().take(50).filter(|(_, cell)| cell.starts_with(|c: char| !c.is_ascii_digit()));
    // Beside another date, the effective date is a bond's own.
    let ranked = columns.filter_map(|(column, cell)| Some((rank(cell)?, squashed(cell) == "effectivedate", column)));
    ranked.filter(|(.., column)| has_dates(*column) || is_evident()).min().map(|(.., column)| column)
}

/// With no header that says "date": the row above the first dated row, if there is one.
fn by_content(rows: &[HeadRow]) -> Option<(Option<usize>, usize)> {
    let date = fullest_dates(rows)?;
    let is_dated = |row: &HeadRow| is_date(row.cell(date)) && row.filled() > 1;
    let starts_run = |at: &usize| {
        is_dated(&rows[*at])
            && rows.get(at + 1).is_none_or(|next| is_date(next.cell(date)) || looks_like_data(next, date))
    };
    let first = (0..rows.len()).find(starts_run)?;
    let is_broken_data =
        |row: &HeadRow| row.cell(date).starts_with(|c: char| c.is_ascii_digit()) && looks_like_data(row, date);
    // Datastream heads a series with rows of its name, code and currency.
    let named = (first.saturating_sub(DEPTH)..first).find(|at| {
        rows[*at].cell(date).eq_ignore_ascii_case("name")
            && !rows[*at..first].iter().any(|row| looks_like_data(row, date))
    });
    Some((named.or_else(|| (0..first).rev().find(|at| !is_broken_data(&rows[*at]))), date))
}

/// The column with the most written dates; or else the first or second, if it is all serials or the like.
fn fullest_dates(rows: &[HeadRow]) -> Option<usize> {
    let count = |column, test: fn(&str) -> bool| rows.iter().filter(|row| test(row.cell(column))).count();
    let width = rows.iter().map(|row| row.cells.len()).max()?.min(50);
    let counts: Vec<usize> = (0..width).map(|column| count(column, date::is_written)).collect();
    let most = counts.iter().copied().max()?;
    let is_plausible = |cell: &str| {
        date::parse(cell).and_then(|parsed| parsed.day(None)).is_some_and(|day| (1970..2070).contains(&day.year()))
    };
    let counted = (0..width.min(2)).find(|column| {
        let plausible = count(*column, is_plausible);
        plausible > 2 * most && plausible * 10 >= count(*column, date::is_count) * 9
    });
    // Of tables side by side, the first may be the shortest.
    counted.or_else(|| counts.iter().position(|count| *count > 2 || (*count == most && most > 0)))
}
