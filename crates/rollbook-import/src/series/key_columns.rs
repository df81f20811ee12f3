//! The columns that say what each row is of.

use crate::cell::date;
use crate::head::HeadRow;
use crate::layout::{Column, Content, Layout};
use crate::symbol::Aliases;
use crate::words::Role;

/// Whether a column only numbers the rows.
pub fn counts_rows(data: &[HeadRow], column: usize) -> bool {
    let numbers: Vec<u32> = data.iter().take(20).map_while(|row| row.cell(column).parse().ok()).collect();
    let steps = || numbers.windows(2).map(|pair| i64::from(pair[1]) - i64::from(pair[0]));
    numbers.len() >= data.len().min(3)
        && numbers.first() < Some(&10_000)
        && (steps().all(|step| step == 1) || steps().all(|step| step == -1))
}

/// The columns that say what a row is of.
pub fn find(layout: &Layout, data: &[HeadRow], aliases: &Aliases) -> Vec<usize> {
    let date = |row: &HeadRow| date::parse(&layout.dating.text(layout.dates[0], |at| row.cell(at)));
    let day = |row: &HeadRow| date(row).into_iter().flat_map(|parsed| parsed.readings).flatten();
    // Analysts add columns of the date's own month and year.
    let repeats_date = |row: &HeadRow, at: usize| {
        let said = super::key_meaning(row.cell(at), Role::Period, None, aliases);
        day(row).next().is_none()
            || day(row).any(|day| {
                said.year.is_none_or(|year| year == day.year())
                    && said.month.is_none_or(|month| month == day.month().number())
            })
    };
    let all = || layout.columns.iter().enumerate();
    let has_periods =
        all().any(|(at, column)| column.role == Role::Period && !data.iter().all(|row| repeats_date(row, at)));
    let is_key = |(at, column): &(usize, &Column)| match column.role {
        Role::Source | Role::Name | Role::Detail => true,
        // An id such as #B1 looks like a spreadsheet's error, which counts as empty.
        Role::Id if data.iter().any(|row| row.cell(*at).starts_with('#')) => true,
        _ if column.content == Content::Empty => false,
        Role::Id => {
            !(counts_rows(data, *at)
                && data.len() > 1
                && (data.len() > 2 || *at < layout.dates[0])
                && data[0].cell(layout.dates[0]) != data[1].cell(layout.dates[0]))
        }
        Role::Ticker | Role::Pair | Role::RateName | Role::Expiry | Role::Vintage | Role::Currency | Role::Base => true,
        Role::Period => has_periods,
        _ => false,
    };
    all().filter(is_key).map(|(at, _)| at).take(200).collect()
}

/// Which of the layout's date columns a key goes with. Where the first table's key is before its dates, so is each.
pub fn table_of(key: usize, keys: &[usize], layout: &Layout) -> usize {
    let leads = layout.dates[0].checked_sub(1).is_some_and(|before| keys.binary_search(&before).is_ok());
    layout.dates.partition_point(|date| *date <= key + usize::from(leads)).saturating_sub(1)
}

/// Whether a key is written only on the first row of each series, and holds for the rows below.
pub fn is_written_once(key: usize, layout: &Layout, data: &[HeadRow]) -> bool {
    let is_filled = |row: &HeadRow| !row.cell(key).is_empty();
    let stands_aside = match layout.columns[key].role {
        Role::Name => true,
        Role::Id | Role::Ticker | Role::Pair | Role::RateName => layout.dates.contains(&(key + 1)),
        _ => false,
    };
    let rows: Vec<&HeadRow> = data.iter().filter(|row| row.filled() > 1).collect();
    stands_aside
        && rows.len() > 1
        && is_filled(rows[0])
        && !rows.windows(2).any(|pair| is_filled(pair[0]) && is_filled(pair[1]))
}
