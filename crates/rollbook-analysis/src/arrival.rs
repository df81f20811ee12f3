//! What a file that has just arrived is, and what it means for an earlier file of its name.

use crate::InputFile;
use crate::saved::SavedKind;
use crate::wire::{choice, output};
use macro_rules_attribute::apply;
use rollbook::{Date, Num};
use rollbook_import::{
    Detail, FileReport, Hints, PublishedSeries, SeriesReport, TableKind, decode, read, read_positions, read_trades,
};
use std::collections::BTreeMap;

/// How much of a text file [`role_of`] needs.
pub const HEAD_BYTES: usize = 1 << 16;

/// What heads a column of levels, in lower case and without spaces.
const LEVEL_WORDS: [&str; 9] =
    ["totalreturn", "excessreturn", "pricereturn", "spot", "level", "index", "nav", "adjclose", "benchmark"];

/// What a file is for.
#[apply(choice!)]
#[serde(rename_all = "camelCase")]
pub enum FileRole {
    /// Prices, rates or another of an index's tables.
    Input,
    /// Published levels, a benchmark or a fund's prices.
    Levels,
    /// One day's timed trades.
    Trades,
    /// What somebody holds.
    Positions,
    /// An index's rules.
    Definition,
    /// Saved work that repeats a run.
    Workspace,
    /// Saved work that only shows one.
    Snapshot,
    /// Dates and numbers that could be a contract's prices or levels.
    Unclear,
}

/// What a text file is for, by its name and its first [`HEAD_BYTES`].
///
/// ```
/// use rollbook_analysis::arrival::{FileRole, role_of};
/// assert_eq!(role_of("a.csv", b"Date,Total return\n2024-01-15,100\n"), FileRole::Levels);
/// assert_eq!(role_of("a.csv", b"Date,Close\n2024-01-15,100\n"), FileRole::Unclear);
/// assert_eq!(role_of("a.csv", b"date,contract,price\n2024-01-15,EUA-2024-12,70\n"), FileRole::Input);
/// assert_eq!(role_of("a.csv", b"time,contract,price\n09:30,EUA-2024-12,70\n"), FileRole::Trades);
/// assert_eq!(role_of("a.csv", b"contract,lots\nEUA-2024-12,70\n"), FileRole::Positions);
/// assert_eq!(role_of("a.csv", b"Date,ICEEUAT\n2024-01-15,100\n"), FileRole::Levels);
/// ```
pub fn role_of(name: &str, head: &[u8]) -> FileRole {
    let text = decode(head);
    let text = if head.len() < HEAD_BYTES { &text } else { text.rsplit_once('\n').map_or(&*text, |(whole, _)| whole) };
    match SavedKind::of(name, head) {
        Some(SavedKind::Snapshot) => FileRole::Snapshot,
        Some(_) => FileRole::Workspace,
        None if text.trim_start().starts_with('{')
            && (text.contains("\"formatVersion\"") || text.contains("\"family\"")) =>
        {
            FileRole::Definition
        }
        None if has_trades(name, text) => FileRole::Trades,
        None => match read([(name, text, Hints::default())], Detail::Inspect).files.first() {
            Some(report) if has_positions(name, text, report) => FileRole::Positions,
            report => report.map_or(FileRole::Input, role_of_table),
        },
    }
}

/// Closing prices may have times too, but then they have dates, and one time a day.
fn has_trades(name: &str, text: &str) -> bool {
    let Ok(read) = read_trades(name, text.as_bytes(), Date::EPOCH, &Hints::default()) else { return false };
    let mut times = BTreeMap::new();
    read.trades.iter().any(|trade| {
        let first = *times.entry((trade.contract.to_string(), trade.time.date)).or_insert(trade.time.millisecond);
        trade.time.date.is_none() || first != trade.time.millisecond
    })
}

/// Prices with their volumes have lots too, but they have several days.
fn has_positions(name: &str, text: &str, report: &FileReport) -> bool {
    let is_history =
        report.series.iter().any(|series| series.chosen && series.kind != "volume" || series.dates.len() > 1);
    matches!(report.table, None | Some(TableKind::Prices))
        && !is_history
        && read_positions(name, text.as_bytes(), Date::EPOCH, &Hints::default()).is_ok()
}

fn role_of_table(report: &FileReport) -> FileRole {
    let says_levels = |text: &String| {
        let letters = text.to_lowercase().replace(|letter: char| !letter.is_alphabetic(), "");
        LEVEL_WORDS.iter().any(|word| letters.contains(word)) || PublishedSeries::named_in(text).is_some()
    };
    let is_named = report.proposal.is_some() || report.series.iter().any(|series| series.symbol.is_some());
    match report.table {
        None | Some(TableKind::Prices) if !is_named && report.preview.headers.iter().any(says_levels) => {
            FileRole::Levels
        }
        None | Some(TableKind::Prices) if !is_named && !report.series.is_empty() => FileRole::Unclear,
        _ => FileRole::Input,
    }
}

/// How a new file stands to an earlier one of the same name.
#[apply(output!)]
pub struct Succession {
    /// Whether it has a value for every series and day that the earlier one has, so that replacing loses no day.
    pub covers: bool,
    /// The earlier file's hints, as far as the new one agrees with them.
    pub hints: Hints,
}

/// Compares the tables of a new file with those of the `old` file of its name.
pub fn succession(old: &[InputFile], new: &[InputFile]) -> Succession {
    let given = old.first().map(|table| table.hints.clone()).unwrap_or_default();
    let inspect = |tables: &[InputFile], hints: &Hints| {
        read(tables.iter().map(|table| (table.name.as_str(), &table.bytes, hints.clone())), Detail::Inspect).files
    };
    let unnamed = Hints { symbol: None, ..given.clone() };
    let (before, after) = (inspect(old, &unnamed), inspect(new, &unnamed));
    let is_alike = before.iter().map(|table| &table.layout).eq(after.iter().map(|table| &table.layout));
    let (was, is) = (values(&before), values(&after));
    let shared = was.keys().filter(|key| is.contains_key(*key)).count();
    // A restatement changes a few values. Another contract differs in nearly all.
    let is_same_thing = 2 * was.iter().filter(|(key, value)| is.get(*key) == Some(*value)).count() > shared;
    let has_own_names = was.keys().all(|(symbol, ..)| symbol.is_some());
    let hints = match (is_alike, is_same_thing) {
        (false, _) => Hints::default(),
        (true, false) => unnamed,
        (true, true) => given,
    };
    Succession { covers: is_alike && shared == was.len() && (was.is_empty() || has_own_names || is_same_thing), hints }
}

/// Each value by its symbol, label and day.
fn values(tables: &[FileReport]) -> BTreeMap<(&Option<String>, &Option<String>, Date), Num> {
    let all: Vec<&SeriesReport> = tables.iter().flat_map(|table| &table.series).collect();
    let used = all.iter().filter(|series| series.chosen || all.iter().all(|other| !other.chosen));
    used.flat_map(|series| {
        series.dates.iter().zip(&series.values).map(|(day, value)| ((&series.symbol, &series.label, *day), *value))
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(new: &str) -> (bool, Option<String>) {
        let hints = Hints { symbol: Some("EUA-2024-12".to_owned()), ..Hints::default() };
        let old = InputFile::new("a.csv", "Date,Close\n2024-01-15,70\n2024-01-16,71\n2024-01-17,72\n", hints);
        let found = succession(&[old], &[InputFile::new("a.csv", format!("Date,Close\n{new}"), Hints::default())]);
        (found.covers, found.hints.symbol)
    }

    #[test]
    fn a_corrected_file_replaces_and_keeps_its_symbol() {
        assert_eq!(after("2024-01-15,70\n2024-01-16,71.5\n2024-01-17,72\n"), (true, Some("EUA-2024-12".to_owned())));
    }

    #[test]
    fn other_days_or_another_contract_replace_nothing_and_inherit_no_symbol() {
        assert_eq!(after("2024-01-18,73\n"), (false, None));
        assert_eq!(after("2024-01-15,80\n2024-01-16,81\n2024-01-17,82\n"), (false, None));
    }
}
