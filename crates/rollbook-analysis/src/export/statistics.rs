//! Statistics as CSV or JSON.

use super::{ExportFormat, Provenance, cell, statement};
use crate::statistics::{Attribution, Frontier, Mix, PeriodReturn, SeriesStatistics, Statistics};
use crate::wire::{choice, input, json, word};
use crate::{Result, TextFile, VERSION, file_name, invalid};
use macro_rules_attribute::apply;
use rollbook::Csv;

/// The tables of statistics, each named as the field that it shows.
#[apply(choice!)]
#[derive(Default)]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs, reason = "each is documented as a field")]
pub enum StatisticsTable {
    /// Each series' figures.
    #[default]
    Summary,
    Correlation,
    Monthly,
    Yearly,
    Drawdowns,
    YearOnYear,
    Rebased,
    Attribution,
    Frontier,
}

/// Statistics to write, and how.
#[apply(input!)]
#[cfg_attr(feature = "schema", schemars(rename = "StatisticsExportOptions"))]
pub struct StatisticsExport {
    /// The statistics.
    pub statistics: Statistics,
    /// CSV by default. JSON holds every table.
    pub format: Option<ExportFormat>,
    /// For CSV, the table; the summary by default.
    pub table: Option<StatisticsTable>,
    /// The provenance of each run among the series.
    #[serde(default)]
    pub sources: Vec<Provenance>,
    /// Lines to put with it, such as where the other series came from.
    #[serde(default)]
    pub notes: Vec<String>,
    /// Marks the figures as coming from invented data. They are so marked anyway if any source is.
    pub sample: Option<bool>,
}

impl StatisticsExport {
    /// The summary of `statistics` as CSV.
    pub fn new(statistics: Statistics) -> StatisticsExport {
        StatisticsExport { statistics, format: None, table: None, sources: Vec::new(), notes: Vec::new(), sample: None }
    }
}

/// The comments above a table of statistics.
pub fn statistics_head(sample: bool, sources: &[Provenance], notes: &[String]) -> Vec<String> {
    let head = [statement(sample), format!("Rollbook {VERSION}")];
    head.into_iter().chain(sources.iter().flat_map(Provenance::lines)).chain(notes.iter().cloned()).collect()
}

/// Writes statistics under the provenance of their series.
pub fn export_statistics(export: &StatisticsExport) -> Result<TextFile> {
    let StatisticsExport { statistics, sources, notes, .. } = export;
    let sample = export.sample == Some(true) || sources.iter().any(|source| source.sample);
    let (format, table) = (export.format.unwrap_or_default(), export.table.unwrap_or_default());
    let (subject, data) = match format {
        ExportFormat::Csv => {
            let mut csv = Csv::with_comments(&statistics_head(sample, sources, notes));
            write_table(&mut csv, statistics, table)?;
            (word(table), csv.finish())
        }
        ExportFormat::Json => {
            let document = serde_json::json!({
                "statement": statement(sample),
                "sample": sample,
                "version": VERSION,
                "sources": sources,
                "notes": notes,
                "statistics": statistics,
            });
            (String::new(), json(&document)? + "\n")
        }
    };
    let stem = format!("statistics {subject} {}", if sample { "sample" } else { "" });
    Ok(TextFile::new(file_name(&stem, &word(format)), data))
}

fn write_table(csv: &mut Csv, all: &Statistics, table: StatisticsTable) -> Result<()> {
    const RETURNS: [&str; 5] = ["period", "from", "to", "return", "whole"];
    let lack = |reason: &Option<String>| {
        let reason = reason.as_deref().unwrap_or_default().trim_end_matches('.');
        invalid("table", format!("these statistics have no {}. {reason}", word(table)))
    };
    match table {
        StatisticsTable::Summary => stacked(csv, all, ["from", "to", "figure", "value", "reason"], |each| {
            let (from, to) = (cell(each.period.map(|period| period.from)), cell(each.period.map(|period| period.to)));
            let row =
                |(name, value)| [from.clone(), to.clone(), word(name), cell(value), cell(each.reasons.get(&name))];
            each.figures().map(row).to_vec()
        }),
        StatisticsTable::Monthly => stacked(csv, all, RETURNS, |each| each.monthly.iter().map(return_row).collect()),
        StatisticsTable::Yearly => stacked(csv, all, RETURNS, |each| each.yearly.iter().map(return_row).collect()),
        StatisticsTable::Drawdowns => stacked(csv, all, ["depth", "peak", "trough", "recovery"], |each| {
            let falls = each.drawdowns.iter();
            falls
                .map(|fall| {
                    [fall.depth.to_string(), fall.peak.to_string(), fall.trough.to_string(), cell(fall.recovery)]
                })
                .collect()
        }),
        StatisticsTable::YearOnYear => stacked(csv, all, ["date", "change"], |each| {
            let rows = each.year_on_year.dates.iter().zip(&each.year_on_year.changes);
            rows.map(|(date, change)| [date.to_string(), change.to_string()]).collect()
        }),
        StatisticsTable::Rebased => stacked(csv, all, ["date", "level"], |each| {
            let level = |at: usize| each.rebased.as_ref()?.get(at);
            each.dates.iter().enumerate().map(|(at, date)| [date.to_string(), cell(level(at))]).collect()
        }),
        StatisticsTable::Correlation => correlation(csv, all),
        StatisticsTable::Attribution => {
            attribution(csv, all.attribution.as_ref().ok_or_else(|| lack(&all.reasons.attribution))?)
        }
        StatisticsTable::Frontier => frontier(csv, all.frontier.as_ref().ok_or_else(|| lack(&all.reasons.frontier))?),
    }
    Ok(())
}

/// A table of each series' rows, under its name.
fn stacked<const N: usize>(
    csv: &mut Csv,
    all: &Statistics,
    header: [&str; N],
    rows: impl Fn(&SeriesStatistics) -> Vec<[String; N]>,
) {
    csv.row(["series"].into_iter().chain(header));
    for (name, series) in &all.series {
        rows(series).iter().for_each(|row| csv.row([name].into_iter().chain(row)));
    }
}

fn return_row(row: &PeriodReturn) -> [String; 5] {
    [row.period.clone(), row.from.to_string(), row.to.to_string(), row.change.to_string(), row.whole.to_string()]
}

fn correlation(csv: &mut Csv, Statistics { correlation, .. }: &Statistics) {
    csv.row(["series"].into_iter().chain(correlation.keys().map(String::as_str)));
    for (name, row) in correlation {
        let cells = correlation.keys().map(|other| cell(row.get(other).copied().flatten()));
        csv.row([name.clone()].into_iter().chain(cells));
    }
}

fn attribution(csv: &mut Csv, parts: &Attribution) {
    csv.row(["from", "to", "spot", "roll", "collateral", "excessReturn", "totalReturn"]);
    let returns = [parts.spot, parts.roll, parts.collateral, parts.excess_return, parts.total_return];
    csv.row(
        [parts.period.from.to_string(), parts.period.to.to_string()].into_iter().chain(returns.map(|r| r.to_string())),
    );
}

fn frontier(csv: &mut Csv, frontier: &Frontier) {
    let names = frontier.assets.keys();
    let without = frontier.without.as_ref();
    csv.row(["kind", "volatility", "return"].into_iter().chain(names.clone().map(String::as_str)));
    let kinds: [(&str, &[Mix]); 5] = [
        ("frontier", &frontier.points),
        ("frontier without", without.map_or(&[], |without| &without.points)),
        ("own mix", frontier.mix.as_slice()),
        ("best mix", frontier.best.as_slice()),
        ("best mix without", without.map_or(&[], |without| without.best.as_slice())),
    ];
    for (kind, mixes) in kinds {
        for mix in mixes {
            let weights = names.clone().map(|name| mix.weights.get(name).copied().unwrap_or(0.0));
            let figures = [mix.volatility, mix.mean_return].into_iter().chain(weights).map(|figure| figure.to_string());
            csv.row([kind.to_owned()].into_iter().chain(figures));
        }
    }
}
