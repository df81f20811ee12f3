//! What a file that has just arrived is, and what it means for an earlier file of its name.

use crate::NamedFile;
use crate::export::statement;
use crate::saved::SavedKind;
use crate::wire::{choice, output};
use macro_rules_attribute::apply;
use rollbook::{Code, Contract, Date, Num};
use rollbook_import::{
    Detail, FileReport, Hints, PublishedSeries, SeriesReport, TableKind, decode, read, read_positions, read_trades,
};
use std::collections::BTreeMap;

/// How much of a text file [`role_of`] needs.
pub const HEAD_BYTES: usize = 1 << 16;

// Parts of headers, in lower case and without spaces.
/// What heads a column of levels and of nothing else.
const OF_LEVELS: [&str; 5] = ["totalreturn", "excessreturn", "pricereturn", "level", "benchmark"];
/// What heads a column of levels, unless the file seems to be of a contract.
const USUALLY_OF_LEVELS: [&str; 4] = ["nav", "spot", "index", "adjclose"];
/// What a list of holdings has, and a day's prices do not.
const OF_HOLDINGS: [&str; 5] = ["position", "marketvalue", "notional", "netassets", "weight"];

// Whole words of a file's name or headers.
const OF_FUTURES: &str = "fut future futures contract settle settlement expiry";
const BENCHMARKS: &str = "index benchmark nav levels spx gspc sp sptr stoxx eurostoxx sx sxxp dax ftse cac nikkei \
                          nasdaq ndx djia russell msci acwi cpi";

/// What a file is for.
#[apply(choice!)]
#[serde(rename_all = "camelCase")]
pub enum FileRole {
    /// Prices, rates or another of an index's tables.
    Input,
    /// Dates and numbers whose name or title suggests a contract, a pair or a rate, without settling it.
    LikelyInput,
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
    /// A table that Rollbook exported, other than levels. Nothing is calculated from it.
    Export,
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
        None => match inspect(name, text) {
            Some(report) if is_export(text) => role_of_export(&report),
            Some(report) if has_positions(name, text, &report) => FileRole::Positions,
            Some(report) => role_of_table(name, text, &report),
            None => FileRole::Input,
        },
    }
}

fn inspect(name: &str, text: &str) -> Option<FileReport> {
    read([(name, text, Hints::default())], Detail::Inspect).files.into_iter().next()
}

/// Whether any header has one of `parts` in it.
fn heads_any(report: &FileReport, parts: &[&str]) -> bool {
    report.preview.headers.iter().any(|header| {
        let letters = header.to_lowercase().replace(|letter: char| !letter.is_alphabetic(), "");
        parts.iter().any(|part| letters.contains(part))
    })
}

/// Whether `text` has one of `words`, which are separated by spaces.
fn has_word(text: &str, words: &str) -> bool {
    let mut own = text.split(|letter: char| !letter.is_alphabetic());
    own.any(|word| words.split_whitespace().any(|listed| listed.eq_ignore_ascii_case(word)))
}

/// An export's comments name its index and its inputs, and so say nothing of what its own columns hold.
fn is_export(text: &str) -> bool {
    text.lines().next().is_some_and(|first| first.contains(&statement(false)))
}

fn role_of_export(report: &FileReport) -> FileRole {
    if heads_any(report, &["totalreturn", "excessreturn", "pricereturn", "spot"])
        && report.series.iter().any(|series| series.dates.len() > 1)
    {
        FileRole::Levels
    } else {
        FileRole::Export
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

/// Prices with their volumes have lots too, and holdings may have their prices.
fn has_positions(name: &str, text: &str, report: &FileReport) -> bool {
    if !matches!(report.table, None | Some(TableKind::Prices)) {
        return false;
    }
    // Even if a row is wrong, which is then for the reader of positions to say.
    if heads_any(report, &["held"]) {
        return true;
    }
    let has_history = report.series.iter().any(|series| series.dates.len() > 1);
    let has_prices = report.series.iter().any(|series| series.chosen && series.kind != "volume");
    !has_history
        && (!has_prices || heads_any(report, &OF_HOLDINGS))
        && read_positions(name, text.as_bytes(), Date::EPOCH, &Hints::default()).is_ok()
}

fn role_of_table(path: &str, text: &str, report: &FileReport) -> FileRole {
    let is_named = report.series.iter().any(|series| series.symbol.is_some());
    if is_named || !matches!(report.table, None | Some(TableKind::Prices)) {
        return FileRole::Input;
    }
    let has_ticker = report.preview.headers.iter().any(|header| PublishedSeries::named_in(header).is_some());
    if has_ticker || heads_any(report, &OF_LEVELS) {
        return FileRole::Levels;
    }
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    match (suggests_an_input(path, text, report), has_word(name, BENCHMARKS)) {
        (false, _) if heads_any(report, &USUALLY_OF_LEVELS) => FileRole::Levels,
        _ if report.series.is_empty() => FileRole::Input,
        (true, false) => FileRole::LikelyInput,
        (false, true) => FileRole::Levels,
        _ => FileRole::Unclear,
    }
}

/// Whether more speaks for the reader's proposal than a number in the name, which may as well be the 50 of `STOXX50`.
fn suggests_an_input(name: &str, text: &str, report: &FileReport) -> bool {
    let is_of_futures =
        has_word(name, OF_FUTURES) || report.preview.headers.iter().any(|header| has_word(header, OF_FUTURES));
    let has_number = name.contains(|letter: char| letter.is_ascii_digit());
    match &report.proposal {
        None => is_of_futures && has_number,
        Some(proposal) if is_of_futures || proposal.parse::<Contract>().is_err() => true,
        Some(_) => {
            let unnumbered = name.replace(|letter: char| letter.is_ascii_digit(), "");
            inspect(&unnumbered, text).is_some_and(|report| report.proposal.is_some())
        }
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
pub fn succession(old: &[NamedFile], new: &[NamedFile]) -> Succession {
    let given = old.first().map(|table| table.hints.clone()).unwrap_or_default();
    let inspect = |tables: &[NamedFile], hints: &Hints| {
        read(tables.iter().map(|table| (table.name.as_str(), &table.data, hints.clone())), Detail::Inspect).files
    };
    let unnamed = Hints { symbol: None, ..given.clone() };
    let (before, after) = (inspect(old, &unnamed), inspect(new, &unnamed));
    let is_alike = before.iter().map(|table| &table.layout).eq(after.iter().map(|table| &table.layout));
    let (was, is) = (values(&before), values(&after));
    let shared = was.keys().filter(|key| is.contains_key(*key)).count();
    // A restatement changes a few values. Another contract differs in nearly all.
    let is_same_thing = 2 * was.iter().filter(|(key, value)| is.get(*key) == Some(*value)).count() > shared;
    let has_own_names = was.keys().all(|(symbol, ..)| symbol.is_some());
    let covers = is_alike && shared == was.len() && (was.is_empty() || has_own_names || is_same_thing);
    let mut hints = match (is_alike, is_same_thing) {
        (false, _) => Hints::default(),
        (true, false) => unnamed,
        (true, true) => given,
    };
    // The user chose the earlier file's values over others, and has not seen these.
    if !(covers && is_same_thing) {
        (hints.prefer, hints.prefer_days) = (None, None);
    }
    if was.iter().any(|(key, value)| is.get(key) != Some(value)) {
        hints.answers.iter_mut().for_each(|all| all.retain(|answer| answer.question != Code::ConflictingValues));
    }
    // An earlier file that stays keeps its answers.
    hints.answers = hints.answers.filter(|all| covers && !all.is_empty());
    Succession { covers, hints }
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

    #[test]
    fn a_number_in_a_name_makes_no_contract() {
        let role = |name| role_of(name, b"Date,Open,Close\n2022-01-14,70,71\n2022-01-17,71,72\n");
        assert_eq!(["STOXX50.csv", "SPX_2022.csv", "my index 22.csv"].map(role), [FileRole::Levels; 3]);
        assert_eq!(["ACME_2022.csv", "download 22.csv"].map(role), [FileRole::Unclear; 2]);
        assert_eq!(["ICE_FUT_22.csv", "eua_2022.csv", "Dec22.csv", "tbill.csv"].map(role), [FileRole::LikelyInput; 4]);
    }

    #[test]
    fn holdings_may_have_prices_and_a_days_prices_may_have_lots() {
        let role = |header: &str| {
            role_of("a.csv", format!("Date,Ticker,{header},Price\n2024-11-08,MOZ4,371,68.1\n").as_bytes())
        };
        assert_eq!(["Shares Held", "Net Position"].map(role), [FileRole::Positions; 2]);
        assert_eq!(["Lots", "Volume"].map(role), [FileRole::Input; 2]);
    }

    fn after(new: &str) -> (bool, Option<String>) {
        let hints = Hints { symbol: Some("EUA-2024-12".to_owned()), ..Hints::default() };
        let old = NamedFile::from(("a.csv", "Date,Close\n2024-01-15,70\n2024-01-16,71\n2024-01-17,72\n", hints));
        let found = succession(&[old], &[NamedFile::from(("a.csv", format!("Date,Close\n{new}"), Hints::default()))]);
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
