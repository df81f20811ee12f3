//! Tables that have no column of their rows' dates: the date is in three columns, or one date stands in the title.

use crate::cell::{date, is_gap, number::is_number};
use crate::head::HeadRow;
use crate::words::{RATE, Role, among, is_own_date, role, squashed, words};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// How far down the head such a table's header is looked for.
const DEPTH: usize = 40;

/// Where a row's date is.
#[derive(Clone, Default, PartialEq)]
pub enum Dating {
    /// In the column of dates.
    #[default]
    Cell,
    /// The column of dates has only the day, and these have the rest.
    Parts { year: usize, month: usize },
    /// In a title, on this line; or in the file's name or a hint, on line 0. The column of dates is an imagined one, after the last.
    Title { text: String, line: u32 },
}

impl Dating {
    /// The date of the row that has these cells, as text.
    pub fn text<'a>(&'a self, column: usize, cell: impl Fn(usize) -> &'a str) -> Cow<'a, str> {
        match self {
            Dating::Cell => cell(column).into(),
            Dating::Title { text, .. } => text.into(),
            Dating::Parts { year, month } => {
                let [year, month, day] = [*year, *month, column].map(|at| cell(at).trim_end_matches(".0"));
                let century = year.parse().ok().filter(|_| year.len() == 2).map_or("", date::century);
                format!("{century}{year}-{month}-{day}").into()
            }
        }
    }
}

/// The places in the head of the rows that could be a header.
fn headers(rows: &[HeadRow], hinted: Option<Option<usize>>) -> impl Iterator<Item = usize> {
    let is_caption = |row: &HeadRow| row.cells.iter().take(50).any(|cell| is_number(cell) || date::is_written(cell));
    let mut captions = 0;
    let near = (0..rows.len().min(DEPTH)).filter(move |at| hinted.is_none_or(|hinted| hinted == Some(*at)));
    // Many rows with figures, one after another, are data.
    near.map_while(move |at| {
        captions = if is_caption(&rows[at]) { captions + 1 } else { 0 };
        (captions < 8).then_some((at, captions == 0))
    })
    .filter(|(at, is_text)| *is_text && rows[*at].filled() > 1 && rows[*at].cells.len() < 500)
    .map(|(at, _)| at)
}

/// The header that has columns for the year, the month and the day but none for the date; and the day's column.
pub fn in_parts(rows: &[HeadRow], hinted: Option<Option<usize>>) -> Option<(usize, usize, Dating)> {
    headers(rows, hinted).find_map(|at| {
        let cells = &rows[at].cells;
        let find = |names: &str| cells.iter().position(|cell| among(names, &squashed(cell)));
        let day = find("day dd tag jour dia dayofmonth")?;
        let dating = Dating::Parts {
            year: find("year yyyy yy yr jahr annee ano")?,
            month: find("month mm mon monat mois mes")?,
        };
        let is_dated = |row: &HeadRow| date::is_written(&dating.text(day, |column| row.cell(column)));
        let has_whole_dates = cells.iter().any(|cell| role(cell) == Role::Date(0));
        (!has_whole_dates && rows[at + 1..].iter().take(5).any(is_dated)).then_some((at, day, dating))
    })
}

/// One day's prices of many contracts or bonds, such as a fund's holdings.
pub struct OneDay {
    /// The header's place in the head.
    pub header: usize,
    /// The day, if a title gives it.
    pub dating: Option<Dating>,
    /// The headers of the dates that belong to the contracts or bonds themselves.
    pub own_dates: Vec<String>,
}

/// The first table of names and prices, if no column dates its prices.
pub fn of_one_day(rows: &[HeadRow], hinted: Option<Option<usize>>) -> Option<OneDay> {
    let (header, roles) = headers(rows, hinted).find_map(|at| {
        let roles: Vec<Role> = rows[at].cells.iter().map(|cell| role(cell)).collect();
        let is_priced = |(column, role): (usize, &Role)| {
            matches!(role, Role::Value(0..RATE)) && rows[at + 1..].iter().take(5).any(|row| is_number(row.cell(column)))
        };
        roles.iter().enumerate().any(is_priced).then_some((at, roles))
    })?;
    let names =
        [Role::Id, Role::Ticker, Role::Expiry].iter().find_map(|role| roles.iter().position(|own| own == role))?;
    let (cells, data) = (&rows[header].cells, &rows[header + 1..]);
    let dating = in_title(&rows[..header]);
    let has_terms = cells.iter().any(|cell| words(cell).iter().any(|word| among("coupon cpn maturity", word)));
    let mut own_dates = Vec::new();
    for (column, (cell, role)) in cells.iter().zip(&roles).enumerate() {
        let may_be_counts = column < 2 && matches!(role, Role::Unknown | Role::Period);
        let is_date = |cell: &str| date::is_written(cell) || (may_be_counts && date::parse(cell).is_some());
        if !matches!(role, Role::Date(_)) && !data.iter().take(8).any(|row| is_date(row.cell(column))) {
            continue;
        }
        // Publishers date their prices so, and funds say so when each bond came to be.
        let is_either = words(cell).iter().any(|word| among("effective settle settlement", word));
        let is_own = *role == Role::Expiry
            || is_own_date(&words(cell))
            || (is_either && (has_terms || dating.is_some()) && goes_with_names(data, column, names, dating.is_some()));
        if !is_own {
            return None;
        }
        own_dates.push(cell.clone());
    }
    Some(OneDay { header, dating, own_dates })
}

/// Whether each name has one date, and not all the same one. A lone row shows nothing, and gives `if_alone`.
fn goes_with_names(data: &[HeadRow], column: usize, names: usize, if_alone: bool) -> bool {
    let dated: Vec<_> =
        data.iter().map(|row| (row.cell(names), row.cell(column))).filter(|row| !is_gap(row.1)).collect();
    let mut firsts = FxHashMap::default();
    match dated.as_slice() {
        [] => true,
        [_] => if_alone,
        [(_, first), ..] => {
            dated.iter().any(|(_, day)| day != first)
                && dated.iter().all(|(name, day)| firsts.entry(name).or_insert(day) == &day)
        }
    }
}

/// The date that follows "as of" or the like, in its cell or the next; unless the titles have two such.
fn in_title(titles: &[HeadRow]) -> Option<Dating> {
    let is_label = |text: &str| {
        let words = words(text);
        let ends_with = |count: usize, list| among(list, &words[words.len().saturating_sub(count)..].concat());
        let is_of_download = words.iter().any(|word| among("downloaded exported generated created retrieved", word));
        let is_as_of = ends_with(2, "asof asat standvom")
            || ends_with(1, "stand stichtag")
            || ends_with(2, "pricesfor settlementsfor");
        role(text) == Role::Date(0) || (is_as_of && !is_of_download)
    };
    let mut found = titles.iter().filter_map(|row| {
        // An unquoted "Mar 17, 2021" is in two cells.
        let line = row.cells.iter().take(8).map(String::as_str).collect::<Vec<_>>().join(" ");
        let splits = line.match_indices([' ', ':']).take(20).map(|(at, _)| (&line[..at], line[at + 1..].trim()));
        splits
            .filter(|(label, text)| date::is_written(text) && is_label(label))
            .map(|(_, text)| (text.to_owned(), row.line))
            .next()
    });
    let (text, line) = found.next()?;
    found.all(|(other, _)| other == text).then_some(Dating::Title { text, line })
}

/// The one date that the last part of a file's name to have any holds, as text.
pub fn in_name(path: &str) -> Option<String> {
    let dates_in = |name: &str| {
        let runs: Vec<&str> = name
            .split(|c: char| !c.is_alphanumeric())
            .map(|word| word.trim_start_matches(char::is_alphabetic))
            .collect();
        let whole = runs.iter().filter(|run| run.len() == 8 && run.starts_with(['1', '2'])).map(|run| run.to_string());
        let has_long_year = |parts: &&[&str]| parts[0].len() == 4 || parts[2].len() == 4;
        let dates = runs.windows(3).filter(has_long_year).map(|parts| parts.join("-")).chain(whole);
        dates.filter(|text| date::parse(text).is_some()).collect::<Vec<_>>()
    };
    let dates = path.rsplit(['/', '\\']).map(dates_in).find(|dates| !dates.is_empty())?;
    dates.iter().all(|other| *other == dates[0]).then(|| dates[0].clone())
}
