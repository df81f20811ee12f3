//! A run's tables as CSV or JSON.

use super::{ExportFormat, Provenance, cell, columns};
use crate::wire::{choice, input, json, word};
use crate::{Result, TextFile, file_name, invalid};
use macro_rules_attribute::apply;
use rollbook::report::{Grouping, Holding, Levels, WeightsQuery};
use rollbook::{Csv, Date, Notice, Pace, Run, Work};
use serde::Serialize;

/// The tables of a run.
#[apply(choice!)]
#[serde(rename_all = "camelCase")]
pub enum RunTable {
    /// Every series, by date.
    Levels,
    /// Every share of the index, by date.
    Weights,
    /// What is held on one day.
    Holdings,
    /// What was assumed, carried or found odd.
    Notices,
}

/// Which table of a run to write, and how.
#[apply(input!)]
pub struct RunExport {
    /// The table.
    pub table: RunTable,
    /// CSV by default.
    pub format: Option<ExportFormat>,
    /// For holdings, the day; the run's last by default.
    pub date: Option<Date>,
    /// For weights, the grouping; by contract unless given.
    pub by: Option<Grouping>,
}

impl RunExport {
    /// `table` as CSV.
    pub fn new(table: RunTable) -> RunExport {
        RunExport { table, format: None, date: None, by: None }
    }
}

/// Writes one table of `run` under its provenance.
pub fn export_run<'a>(run: &'a Run, provenance: &'a Provenance, export: &'a RunExport) -> Work<'a, Result<TextFile>> {
    Work::new(async move |pace| {
        if export.date.is_some() && export.table != RunTable::Holdings {
            return Err(invalid("date", "only holdings are of one day. Leave it out"));
        }
        if export.by.is_some() && export.table != RunTable::Weights {
            return Err(invalid("by", "only weights are grouped. Leave it out"));
        }
        let (format, date) = (export.format.unwrap_or_default(), export.date.unwrap_or(provenance.period.to));
        let weights = WeightsQuery { by: export.by.unwrap_or(Grouping::Contract), market: None, top: None };
        let data = match format {
            ExportFormat::Csv => as_csv(run, provenance, export.table, date, weights, &pace).await?,
            ExportFormat::Json => as_json(run, provenance, export.table, date, weights, &pace).await? + "\n",
        };
        let sample = if provenance.sample { "sample" } else { "" };
        let name = file_name(&format!("{} {} {sample}", provenance.index.id, word(export.table)), &word(format));
        Ok(TextFile { name, data })
    })
}

async fn as_json(
    run: &Run,
    provenance: &Provenance,
    table: RunTable,
    date: Date,
    query: WeightsQuery,
    pace: &Pace,
) -> Result<String> {
    #[derive(Serialize)]
    struct Document<'a> {
        provenance: &'a Provenance,
        #[serde(flatten)]
        table: Table<'a>,
    }
    #[derive(Serialize)]
    #[serde(untagged)]
    enum Table<'a> {
        Levels { dates: &'a [Date], levels: &'a Levels },
        Weights { by: Grouping, dates: &'a [Date], weights: columns::Written },
        Holdings { date: Date, holdings: Vec<Holding> },
        Notices { notices: &'a [Notice] },
    }
    let (dates, by) = (run.dates(), query.by);
    let table = match table {
        RunTable::Levels => Table::Levels { dates, levels: run.levels() },
        RunTable::Weights => {
            let weights = columns::weights(run, query, &pace.part(0, 2)).await?;
            Table::Weights { by, dates, weights: columns::write(weights, |share| share, &pace.part(1, 2)).await? }
        }
        RunTable::Holdings => Table::Holdings { date, holdings: run.holdings(date)? },
        RunTable::Notices => Table::Notices { notices: run.notices() },
    };
    json(&Document { provenance, table })
}

async fn as_csv(
    run: &Run,
    provenance: &Provenance,
    table: RunTable,
    date: Date,
    query: WeightsQuery,
    pace: &Pace,
) -> Result<String> {
    let mut csv = Csv::with_comments(&provenance.head());
    match table {
        RunTable::Levels => {
            let columns: Vec<_> = run.levels().iter().map(|(name, levels)| (name.key(), levels.clone())).collect();
            by_date(&mut csv, run.dates(), &columns, pace).await;
        }
        RunTable::Weights => {
            let columns = columns::weights(run, query, &pace.part(0, 2)).await?;
            by_date(&mut csv, run.dates(), &columns, &pace.part(1, 2)).await;
        }
        RunTable::Holdings => holdings(&mut csv, date, run.holdings(date)?),
        RunTable::Notices => notices(&mut csv, run.notices()),
    }
    Ok(csv.finish())
}

async fn by_date(csv: &mut Csv, dates: &[Date], columns: &[(impl AsRef<str>, Vec<impl ToString>)], pace: &Pace) {
    csv.row(["date"].into_iter().chain(columns.iter().map(|(name, _)| name.as_ref())));
    for (at, date) in dates.iter().enumerate() {
        csv.row([date.to_string()].into_iter().chain(columns.iter().map(|(_, values)| values[at].to_string())));
        pace.pause(at as f64 / dates.len() as f64).await;
    }
}

fn holdings(csv: &mut Csv, date: Date, holdings: Vec<Holding>) {
    csv.row("date contract market weight quantity unit price accrued currency fx carried file line".split(' '));
    for held in holdings {
        csv.row([
            date.to_string(),
            held.contract,
            held.market,
            held.weight.to_string(),
            held.quantity.to_string(),
            held.unit,
            held.price.to_string(),
            cell(held.accrued),
            held.currency.to_string(),
            held.fx.to_string(),
            held.carried.to_string(),
            cell(held.source.as_ref().map(|source| &source.file)),
            cell(held.source.as_ref().map(|source| source.line)),
        ]);
    }
}

fn notices(csv: &mut Csv, notices: &[Notice]) {
    csv.row(["severity", "code", "date", "contract", "file", "line", "message"]);
    for Notice { severity, code, date, contract, file, line, message, .. } in notices.iter().cloned() {
        csv.row([word(severity), word(code), cell(date), cell(contract), cell(file), cell(line), message]);
    }
}
