//! A run's tables as CSV or JSON.

use super::{ExportFormat, Provenance, cell, columns};
use crate::period::Window;
use crate::wire::{choice, input, json, word};
use crate::{Result, TextFile, file_name, invalid};
use macro_rules_attribute::apply;
use rollbook::report::{Grouping, Holding, Levels, WeightsQuery};
use rollbook::{Csv, Date, Notice, Pace, Run, Work};
use serde::Serialize;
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

/// About so many bytes of CSV are handed over at once.
const PIECE: usize = 1 << 20;

/// One table of `run` under its provenance, as a file.
pub fn export_run<'a>(run: &'a Run, provenance: &'a Provenance, export: &'a RunExport) -> Work<'a, Result<TextFile>> {
    Work::new(async move |pace| {
        let mut text = String::new();
        let gather = async |piece: String| {
            text += &piece;
            Ok(())
        };
        let name = pace.run(write_run(run, provenance, export, gather)).await?;
        Ok(TextFile::new(name, text))
    })
}

/// The same file, handed to `write` as it is made: CSV in pieces of whole lines, and JSON in one. It gives the file's name.
pub fn write_run<'a>(
    run: &'a Run,
    provenance: &'a Provenance,
    export: &'a RunExport,
    mut write: impl AsyncFnMut(String) -> Result<()> + 'a,
) -> Work<'a, Result<String>> {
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
        match format {
            ExportFormat::Csv => table.csv(provenance, &mut write, &pace.part(1, 2)).await?,
            ExportFormat::Json => write(table.json(provenance, &pace.part(1, 2)).await? + "\n").await?,
        }
        let sample = if provenance.sample { "sample" } else { "" };
        Ok(file_name(&format!("{} {} {sample}", provenance.index.file_id(), word(export.table)), &word(format)))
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

    async fn csv(
        self,
        provenance: &Provenance,
        write: &mut impl AsyncFnMut(String) -> Result<()>,
        pace: &Pace,
    ) -> Result<()> {
        let mut comments = provenance.head();
        if let Table::Levels { rebased_on: Some(day), .. } = self {
            comments.push(format!("Rebased to 100 on {day}"));
        }
        let (headings, count) = self.outline();
        let mut head = Csv::with_comments(&comments);
        head.row(headings);
        let mut text = head.finish();
        for at in 0..count {
            self.write_record(at, &mut text);
            if text.len() >= PIECE {
                write(std::mem::take(&mut text)).await?;
            }
            pace.pause(at as f64 / count as f64).await;
        }
        write(text).await
    }

    /// Its headings, and how many days or notices it has.
    fn outline(&self) -> (Vec<&str>, usize) {
        let holdings = "date contract market weight quantity unit price accrued currency fx carried file line";
        let date = ["date"].into_iter();
        match self {
            Table::Levels { dates, levels, .. } => {
                (date.chain(levels.iter().map(|(name, _)| name.key())).collect(), dates.len())
            }
            Table::Weights { dates, weights, .. } => {
                (date.chain(weights.iter().map(|(name, _)| name.as_str())).collect(), dates.len())
            }
            Table::Holdings(_) => (holdings.split(' ').collect(), 1),
            Table::HoldingsByDay { days } => (holdings.split(' ').collect(), days.len()),
            Table::Notices { notices } => {
                (vec!["severity", "code", "date", "contract", "file", "line", "message"], notices.len())
            }
        }
    }

    /// Adds the lines of the day or notice at `at`. Dates and numbers need no quoting, and there can be 100 million.
    fn write_record(&self, at: usize, text: &mut String) {
        match self {
            Table::Levels { dates, levels, .. } => {
                *text += &dates[at].to_string();
                levels.iter().for_each(|(_, levels)| *text += &format!(",{}", levels[at]));
                *text += "\r\n";
            }
            Table::Weights { dates, days, weights, .. } => {
                *text += &dates[at].to_string();
                let shares = weights.iter().map(|(_, shares)| shares.on(days.start() + at));
                columns::write_shares(shares, |share| share, text);
                *text += "\r\n";
            }
            Table::Holdings(day) => *text += &holdings_rows(day),
            Table::HoldingsByDay { days } => *text += &holdings_rows(&days[at]),
            Table::Notices { notices } => *text += &notice_row(notices[at].clone()),
        }
    }
}

fn holdings_rows(DayOfHoldings { date, holdings }: &DayOfHoldings) -> String {
    let mut csv = Csv::with_comments(&[]);
    for held in holdings {
        csv.row([
            date.to_string(),
            held.contract.clone(),
            held.market.clone(),
            held.weight.to_string(),
            held.quantity.to_string(),
            held.unit.clone(),
            held.price.to_string(),
            cell(held.accrued),
            held.currency.to_string(),
            held.fx.to_string(),
            held.carried.to_string(),
            cell(held.source.as_ref().map(|source| &source.file)),
            cell(held.source.as_ref().map(|source| source.line)),
        ]);
    }
    csv.finish()
}

fn notice_row(Notice { severity, code, date, contract, file, line, message, .. }: Notice) -> String {
    let mut csv = Csv::with_comments(&[]);
    csv.row([word(severity), word(code), cell(date), cell(contract), cell(file), cell(line), message]);
    csv.finish()
}
