//! A run's tables as CSV or JSON.

use super::{ExportFormat, Provenance, cell, columns};
use crate::period::Window;
use crate::wire::{choice, input, json, word};
use crate::{Result, TextFile, file_name, invalid};
use macro_rules_attribute::apply;
use rollbook::report::{Grouping, Holding, Levels, Shares, WeightsQuery};
use rollbook::{Csv, Date, Notice, Pace, Run, Work};
use serde::Serialize;
use std::borrow::Cow;
use std::ops::RangeInclusive;

/// The tables of a run.
#[apply(choice!)]
#[serde(rename_all = "camelCase")]
pub enum RunTable {
    /// Every series, by date.
    Levels,
    /// Every share of the index, by date.
    Weights,
    /// What is held on one day, or on each of a period.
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
    /// The first day; the run's by default. It does not restart the index. Holdings with one are of each day from it.
    pub from: Option<Date>,
    /// The last day; the run's by default.
    pub to: Option<Date>,
    /// Scales levels to be 100 on the first day.
    pub rebase: Option<bool>,
}

impl RunExport {
    /// `table` as CSV.
    pub fn new(table: RunTable) -> RunExport {
        RunExport { table, format: None, date: None, by: None, from: None, to: None, rebase: None }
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
        let format = export.format.unwrap_or_default();
        let window = Window::new(run.dates(), export.from, export.to);
        let table = Table::new(run, export, window, &pace.part(0, 2)).await?;
        let data = match format {
            ExportFormat::Csv => table.csv(provenance, &pace.part(1, 2)).await,
            ExportFormat::Json => table.json(provenance, &pace.part(1, 2)).await? + "\n",
        };
        let sample = if provenance.sample { "sample" } else { "" };
        let name = file_name(&format!("{} {} {sample}", provenance.index.file_id(), word(export.table)), &word(format));
        Ok(TextFile::new(name, data))
    })
}

#[derive(Serialize)]
struct DayOfHoldings {
    date: Date,
    holdings: Vec<Holding>,
}

/// A table's content. `Weights` is what holds the columns of weights.
#[derive(Serialize)]
#[serde(untagged)]
enum Table<'a, Weights = columns::Columns> {
    Levels {
        dates: &'a [Date],
        levels: Levels,
        #[serde(rename = "rebasedOn", skip_serializing_if = "Option::is_none")]
        rebased_on: Option<Date>,
    },
    Weights {
        by: Grouping,
        dates: &'a [Date],
        #[serde(skip)]
        days: RangeInclusive<usize>,
        weights: Weights,
    },
    Holdings(DayOfHoldings),
    HoldingsByDay {
        days: Vec<DayOfHoldings>,
    },
    Notices {
        notices: &'a [Notice],
    },
}

impl<'a> Table<'a> {
    async fn new(run: &'a Run, export: &RunExport, window: Window, pace: &Pace) -> Result<Table<'a>> {
        let dates = &run.dates()[window.places()];
        let by = export.by.unwrap_or(Grouping::Contract);
        let date = export.date.unwrap_or(window.period.to);
        Ok(match export.table {
            RunTable::Levels if export.rebase == Some(true) => {
                Table::Levels { dates, levels: window.cut(&window.rebase(run.levels())), rebased_on: Some(dates[0]) }
            }
            RunTable::Levels => Table::Levels { dates, levels: window.cut(run.levels()), rebased_on: None },
            RunTable::Weights => {
                let weights = pace.run(run.weights(WeightsQuery { by, market: None, top: None })).await?;
                Table::Weights {
                    by,
                    dates,
                    days: window.places(),
                    weights: columns::held_within(weights, window.places()),
                }
            }
            RunTable::Holdings if export.from.is_some() && export.date.is_none() => {
                let mut days = Vec::new();
                for &date in dates {
                    days.push(DayOfHoldings { date, holdings: run.holdings(date)? });
                    pace.pause(days.len() as f64 / dates.len() as f64).await;
                }
                Table::HoldingsByDay { days }
            }
            RunTable::Holdings => Table::Holdings(DayOfHoldings { date, holdings: run.holdings(date)? }),
            RunTable::Notices => Table::Notices { notices: run.notices() },
        })
    }

    async fn json(self, provenance: &Provenance, pace: &Pace) -> Result<String> {
        #[derive(Serialize)]
        struct Document<'a, Weights> {
            provenance: &'a Provenance,
            #[serde(flatten)]
            table: Table<'a, Weights>,
        }
        match self {
            Table::Weights { by, dates, days, weights } => {
                let weights = columns::write(weights, days.clone(), |share| share, pace).await?;
                json(&Document { provenance, table: Table::Weights { by, dates, days, weights } })
            }
            table => json(&Document { provenance, table }),
        }
    }

    async fn csv(self, provenance: &Provenance, pace: &Pace) -> String {
        let mut head = provenance.head();
        if let Table::Levels { rebased_on: Some(day), .. } = self {
            head.push(format!("Rebased to 100 on {day}"));
        }
        let mut csv = Csv::with_comments(&head);
        match self {
            Table::Levels { dates, levels, .. } => {
                let columns: Vec<_> = levels.iter().map(|(name, levels)| (name.key(), levels)).collect();
                by_date(&mut csv, dates, &columns, |levels, at| levels[at].to_string().into(), pace).await;
            }
            Table::Weights { dates, days, weights, .. } => {
                // Nearly every cell of a long table by contract is a zero.
                let cell = |shares: &Shares, at: usize| match shares.on(days.start() + at) {
                    0.0 => "0".into(),
                    share => share.to_string().into(),
                };
                by_date(&mut csv, dates, &weights, cell, pace).await
            }
            Table::Holdings(day) => holdings(&mut csv, vec![day], pace).await,
            Table::HoldingsByDay { days } => holdings(&mut csv, days, pace).await,
            Table::Notices { notices: all } => notices(&mut csv, all),
        }
        csv.finish()
    }
}

async fn by_date<T>(
    csv: &mut Csv,
    dates: &[Date],
    columns: &[(impl AsRef<str>, T)],
    cell: impl Fn(&T, usize) -> Cow<'static, str>,
    pace: &Pace,
) {
    csv.row(["date"].into_iter().chain(columns.iter().map(|(name, _)| name.as_ref())));
    for (at, date) in dates.iter().enumerate() {
        csv.row([date.to_string().into()].into_iter().chain(columns.iter().map(|(_, values)| cell(values, at))));
        pace.pause(at as f64 / dates.len() as f64).await;
    }
}

async fn holdings(csv: &mut Csv, days: Vec<DayOfHoldings>, pace: &Pace) {
    csv.row("date contract market weight quantity unit price accrued currency fx carried file line".split(' '));
    let count = days.len();
    for (at, day) in days.into_iter().enumerate() {
        day_of_holdings(csv, day);
        pace.pause(at as f64 / count as f64).await;
    }
}

fn day_of_holdings(csv: &mut Csv, DayOfHoldings { date, holdings }: DayOfHoldings) {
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
