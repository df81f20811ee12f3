//! Files as users have them, through unpacking and the importer.

mod cells;
mod damage;
mod faults;
mod markup;

use rollbook::Error;
use rollbook_import::{Detail, FileReport, Hints, read};

/// What each table in a file was understood to hold, or the errors.
fn inspect(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Vec<FileReport>, Error> {
    inspect_with(name, bytes.into(), &Hints::default())
}

fn inspect_with(name: &str, bytes: Vec<u8>, hints: &Hints) -> Result<Vec<FileReport>, Error> {
    let parts = rollbook_workbook::unpack(name, bytes)?;
    let loaded = read(parts.into_iter().map(|part| part.within(name, hints)), Detail::Inspect);
    loaded.data.map(|_| loaded.files)
}

/// Each chosen series as `symbol: date=value …`.
#[track_caller]
fn chosen(name: &str, bytes: impl Into<Vec<u8>>) -> Vec<String> {
    let all = inspect(name, bytes).unwrap().into_iter().flat_map(|file| file.series);
    let describe = |series: rollbook_import::SeriesReport| {
        let values = series.dates.iter().zip(&series.values).map(|(day, value)| format!(" {day}={value}"));
        format!("{}:{}", series.symbol.as_ref().unwrap_or(&series.column), values.collect::<String>())
    };
    all.filter(|series| series.chosen).map(describe).collect()
}
