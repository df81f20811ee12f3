//! A replay's levels as CSV.

use super::{Provenance, cell};
use crate::replay::Replay;
use crate::{TextFile, file_name};
use rollbook::Csv;

/// One row for each time, under the run's provenance and where the `trades` came from.
pub fn export_replay(replay: &Replay, provenance: &Provenance, trades: &str) -> TextFile {
    let mut csv = Csv::with_comments(&[provenance.head(), vec![format!("Trades: {trades}")]].concat());
    csv.row(["date", "new_york_time"].into_iter().chain(replay.levels.iter().map(|(series, _)| series.key())));
    for (at, time) in replay.times.iter().enumerate() {
        let levels = replay.levels.iter().map(|(_, levels)| cell(levels.get(at)));
        csv.row([replay.date.to_string(), time.clone()].into_iter().chain(levels));
    }
    let stem = format!(
        "{} replay {} {}",
        provenance.index.file_id(),
        replay.date,
        if provenance.sample { "sample" } else { "" }
    );
    TextFile::new(file_name(&stem, "csv"), csv.finish())
}
