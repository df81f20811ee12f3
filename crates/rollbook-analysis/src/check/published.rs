//! The published series of a check, from lists or from a file.

use crate::dated::Dated;
use crate::files::read;
use crate::wire::Number;
use crate::{NamedFile, Result};
use indexmap::IndexMap;
use rollbook::report::SeriesName;
use rollbook::{Code, Date, Notice, Pace, Work};
use rollbook_import::{Detail, PublishedSeries, SeriesReport};

/// The most columns that are read again for their bad cells.
const MOST_COLUMNS: usize = 40;

/// A publisher's levels: one series, or each that a file has.
#[derive(Clone, Debug)]
pub struct Published {
    pub(super) file: String,
    pub(super) columns: Vec<Column>,
    pub(super) notices: Vec<Notice>,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    /// Its header, or the label of its rows. Levels from lists have none.
    pub name: Option<String>,
    /// The series that its name says it is.
    pub named: Option<SeriesName>,
    /// Whether a run would take it for the file's prices, and whether the user chose it.
    pub is_chosen: bool,
    pub is_hinted: bool,
    /// What can be read of it, unless that cannot be levels.
    pub levels: Result<Dated>,
    /// Its bad cells.
    pub problems: Vec<Notice>,
}

impl Published {
    /// One level for each date, in any order.
    pub fn new(dates: &[Date], levels: &[Number]) -> Result<Published> {
        let levels = Ok(Dated::positive(dates, levels, "", "levels")?);
        let only = Column { name: None, named: None, is_chosen: true, is_hinted: true, levels, problems: Vec::new() };
        Ok(Published { file: String::new(), columns: vec![only], notices: Vec::new() })
    }

    /// The columns of the file called `name`, which has these `tables`: one, unless it is a workbook or an archive.
    pub fn read<'a>(name: &'a str, tables: &'a [NamedFile]) -> Work<'a, Result<Published>> {
        Work::new(async move |pace| {
            let (all, mut notices) = inspect(tables, None, &pace.between(0.0, 0.5)).await?;
            let is_hinted = tables.iter().any(|table| table.hints.column.is_some());
            // A look at a file passes over bad cells in the columns that a run would not use.
            let mut bad_cells: IndexMap<&str, Vec<Notice>> = IndexMap::new();
            for series in all.iter().filter(|series| !series.chosen && !is_hinted) {
                if bad_cells.len() < MOST_COLUMNS && !bad_cells.contains_key(series.column.as_str()) {
                    let mut problems = inspect(tables, Some(&series.column), &pace).await.err().unwrap_or_default();
                    // Another sheet of the file need not have the column.
                    problems.retain(|problem| problem.code != Code::MissingColumn);
                    bad_cells.insert(&series.column, problems.into());
                }
            }
            // Levels are no contract's prices, so the reader's doubts about that do not apply.
            notices
                .retain(|each| !matches!(each.code, Code::UnknownSymbol | Code::MissingColumn | Code::AmbiguousColumn));
            let column = |series: &SeriesReport| {
                let values: Vec<Number> = series.values.iter().copied().map(Number::from).collect();
                let is_chosen = series.chosen && series.kind != "volume";
                Column {
                    name: Some(series.label.clone().unwrap_or_else(|| series.column.clone())),
                    named: series.label.iter().chain([&series.column]).find_map(|name| series_named(name)),
                    is_chosen,
                    is_hinted: is_hinted && is_chosen,
                    levels: Dated::positive(&series.dates, &values, "file.", "levels"),
                    problems: bad_cells.get(series.column.as_str()).cloned().unwrap_or_default(),
                }
            };
            Ok(Published { file: name.to_owned(), columns: all.iter().map(column).collect(), notices })
        })
    }
}

async fn inspect(tables: &[NamedFile], column: Option<&str>, pace: &Pace) -> Result<(Vec<SeriesReport>, Vec<Notice>)> {
    let loaded = read(&Vec::from_iter(tables), &[], Detail::Inspect, column, pace).await;
    let notices = loaded.data?.notices;
    Ok((loaded.files.into_iter().flat_map(|file| file.series).collect(), notices))
}

/// The series that a header spells out, or gives the initials or the publisher's ticker of.
fn series_named(header: &str) -> Option<SeriesName> {
    use SeriesName::*;
    let words: Vec<String> = header.split(|c: char| !c.is_ascii_alphabetic()).map(str::to_ascii_lowercase).collect();
    let is_named = |(series, short): &(SeriesName, &str)| {
        words.iter().any(|word| word == short)
            || (*series != Spot && words.concat().contains(&series.key().to_ascii_lowercase()))
    };
    let all = [(TotalReturn, "tr"), (ExcessReturn, "er"), (PriceReturn, "pr"), (Spot, "spot")];
    let by_ticker = PublishedSeries::named_in(header).and_then(|ticker| ticker.series);
    by_ticker.or_else(|| all.into_iter().find(is_named).map(|(series, _)| series))
}
