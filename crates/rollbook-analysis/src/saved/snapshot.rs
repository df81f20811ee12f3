//! Levels and weights alone, which may be published where the prices behind them may not.

use super::document::{Document, SavedKind};
use crate::export::{Provenance, columns};
use crate::wire::output;
use crate::{Result, TextFile, file_name};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::report::{Grouping, IndexInfo, Levels, Period, SeriesName, WeightsQuery};
use rollbook::{Date, Run, Work};
use serde::Serialize;
use serde_json::Value;

const MOST_GROUPS: usize = 200;

/// A run's levels and weights, without its prices.
#[apply(output!)]
#[cfg_attr(feature = "schema", schemars(rename = "Snapshot"))]
pub struct Snapshot<Weights = SnapshotWeights> {
    /// The index.
    pub index: IndexInfo,
    /// The series that the weights refer to.
    pub headline: SeriesName,
    /// The days that have a level.
    pub dates: Vec<Date>,
    /// The levels, one a date.
    pub levels: Levels,
    /// The rolls.
    pub rolls: Vec<Period>,
    /// What the levels came from.
    pub provenance: Provenance,
    /// Anything of the saver's. It comes back as it was.
    pub view: Value,
    /// Shares of the index, one a date, to six decimals. Beyond the 200 largest, the rest are `(others)`.
    pub weights: Weights,
}

/// A snapshot's shares of the index.
#[apply(output!)]
pub struct SnapshotWeights {
    /// By contract or bond.
    pub contract: IndexMap<String, Vec<f64>>,
    /// By market or issuer.
    pub market: IndexMap<String, Vec<f64>>,
}

impl Snapshot {
    /// The file of a snapshot of `run`.
    pub fn save(run: &Run, provenance: Provenance, view: Value) -> Work<'_, Result<TextFile>> {
        #[derive(Serialize)]
        struct Written {
            contract: columns::Written,
            market: columns::Written,
        }
        Work::new(async move |pace| {
            let grouped = async |by: Grouping, part: usize| {
                let (query, pace) = (WeightsQuery { by, market: None, top: Some(MOST_GROUPS) }, pace.part(part, 2));
                let weights = columns::weights(run, query, &pace.part(0, 2)).await?;
                columns::write(weights, |share| (share * 1e6).round() / 1e6, &pace.part(1, 2)).await
            };
            let weights = Written {
                contract: grouped(Grouping::Contract, 0).await?,
                market: grouped(Grouping::Market, 1).await?,
            };
            let rollbook::report::Summary { index, headline, dates, levels, rolls, .. } = run.summary();
            let name = file_name(&format!("{} snapshot", index.id), "json");
            let snapshot = Snapshot { index, headline, dates, levels, rolls, provenance, view, weights };
            Ok(TextFile { name, data: SavedKind::Snapshot.write(snapshot)? })
        })
    }

    /// Reads the file called `name`.
    pub fn open(name: &str, bytes: &[u8]) -> Result<Snapshot> {
        SavedKind::check_size(name, bytes.len() as u64)?;
        let text = rollbook_import::decode(bytes);
        let saved = Document::read(name, &text, SavedKind::Snapshot)?;
        let index = saved.field("index", "its index")?;
        let dates =
            saved.field_if("dates", "its list of dates", |dates: &Vec<Date>| dates.is_sorted_by(|a, b| a < b))?;
        let headline = saved.field("headline", "its table of levels")?;
        let levels = saved.field_if("levels", "its table of levels", |levels: &Levels| {
            levels.get(headline).is_some() && levels.iter().all(|(_, column)| column.len() == dates.len())
        })?;
        let weights = saved.field_if("weights", "its table of weights", |weights: &SnapshotWeights| {
            weights.contract.values().chain(weights.market.values()).all(|column| column.len() == dates.len())
        })?;
        Ok(Snapshot {
            index,
            headline,
            dates,
            levels,
            weights,
            rolls: saved.field("rolls", "its list of rolls")?,
            provenance: saved.field("provenance", "its provenance")?,
            view: saved.field("view", "its view")?,
        })
    }
}
