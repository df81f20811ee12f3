//! The published series of a check, from lists or from a file.

use super::MOST_DECIMALS;
use crate::dated::Dated;
use crate::wire::Number;
use crate::{InputFile, Result};
use rollbook::report::SeriesName;
use rollbook::{Code, Date, Notice, Pace, Work};
use rollbook_import::{Detail, Hints, PublishedSeries, Reader, SeriesReport};

/// A publisher's levels.
#[derive(Clone, Debug)]
pub struct Published {
    pub(super) levels: Dated,
    pub(super) notices: Vec<Notice>,
}

impl Published {
    /// One level for each date, in any order.
    pub fn new(dates: &[Date], levels: &[Number]) -> Result<Published> {
        Ok(Published { levels: Dated::positive(dates, levels, "", "levels")?, notices: Vec::new() })
    }

    /// The levels in the file called `name`, which has these `tables`: one, unless it is a workbook or an archive.
    /// Among several columns it takes the one that the hint `column` names, or else one headed as `series`
    /// or by its publisher's ticker.
    pub fn read<'a>(name: &'a str, tables: &'a [InputFile], series: SeriesName) -> Work<'a, Result<Published>> {
        Work::new(async move |pace| {
            let (all, mut notices) = inspect(tables, None, &pace.between(0.0, 0.5)).await?;
            let is_hinted = tables.iter().any(|table| table.hints.column.is_some());
            let levels = only_series(name, &all, Some(series).filter(|_| !is_hinted))?;
            if !levels.chosen {
                // A look at a file passes over bad cells in the columns that a run would not use.
                let mut problems = inspect(tables, Some(&levels.column), &pace).await.err().unwrap_or_default();
                // Another sheet of the file need not have the column.
                problems.retain(|problem| problem.code != Code::MissingColumn);
                if !problems.is_empty() {
                    return Err(problems);
                }
            }
            // Levels are no contract's prices, so the reader's doubts about that do not apply.
            notices
                .retain(|each| !matches!(each.code, Code::UnknownSymbol | Code::MissingColumn | Code::AmbiguousColumn));
            let values: Vec<Number> = levels.values.iter().copied().map(Number::from).collect();
            Ok(Published { levels: Dated::positive(&levels.dates, &values, "file.", "levels")?, notices })
        })
    }

    /// The most decimals that any level has.
    pub(super) fn decimals(&self) -> u32 {
        let decimals = |level: &f64| level.to_string().split_once('.').map_or(0, |(_, digits)| digits.len() as u32);
        self.levels.values.iter().map(decimals).max().unwrap_or(0).min(MOST_DECIMALS)
    }
}

async fn inspect(tables: &[InputFile], column: Option<&str>, pace: &Pace) -> Result<(Vec<SeriesReport>, Vec<Notice>)> {
    let mut reader = Reader::new(&[], Detail::Inspect);
    for (at, table) in tables.iter().enumerate() {
        let column = column.map(String::from).or_else(|| table.hints.column.clone());
        reader.open(&table.name, table.bytes.clone(), Hints { column, ..table.hints.clone() });
        pace.part(at, tables.len()).repeat(|| reader.step()).await;
    }
    pace.repeat(|| f64::from(reader.settle())).await;
    let loaded = reader.finish();
    let notices = loaded.data?.notices;
    Ok((loaded.files.into_iter().flat_map(|file| file.series).collect(), notices))
}

fn only_series<'a>(file: &str, all: &'a [SeriesReport], wanted: Option<SeriesName>) -> Result<&'a SeriesReport> {
    let is_wanted = |series: &&SeriesReport| {
        let letters: String = series.column.chars().filter(char::is_ascii_alphabetic).collect();
        let ticker = series.label.as_deref().and_then(PublishedSeries::named_in).and_then(|found| found.series);
        wanted.is_some_and(|wanted| letters.eq_ignore_ascii_case(wanted.key()) || ticker == Some(wanted))
    };
    let by_preference: [Vec<_>; 3] = [
        all.iter().filter(is_wanted).collect(),
        all.iter().filter(|each| each.chosen && each.kind != "volume").collect(),
        all.iter().collect(),
    ];
    let (code, reason) = match by_preference.iter().find(|found| !found.is_empty()).map(Vec::as_slice) {
        Some([only]) => return Ok(only),
        Some(several) => {
            let names =
                several.iter().take(20).map(|each| format!("{:?}", each.label.as_ref().unwrap_or(&each.column)));
            let names = names.collect::<Vec<_>>().join(", ");
            (
                Code::AmbiguousColumn,
                format!("it has several series ({names}). Choose its column, or give a file with one."),
            )
        }
        None => (Code::MissingColumn, "no levels were found. Expected a column of dates and one of levels.".to_owned()),
    };
    Err(Notice::error(code, format!("{file}: {reason}")).in_file(file).into())
}
