//! Levels and weights alone, which may be published where the prices behind them may not.

use super::document::{Document, SavedKind};
use crate::export::{InputDigest, Provenance, columns};
use crate::period::Window;
use crate::wire::output;
use crate::{Result, TextFile, file_name};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::report::{
    CASH, Grouping, IndexInfo, Levels, OTHERS, Period, RollStory, SeriesName, Summary, WeightsQuery,
};
use rollbook::{Code, Date, Notice, Run, Work, falling};
use serde::Serialize;
use serde_json::{Map, Value};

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
    /// What the levels came from. Its inputs are numbered, and have no names or hints.
    pub provenance: Provenance,
    /// Anything of the saver's. It comes back as it was.
    pub view: Value,
    /// One roll day by day, if the saver chose one. It has the prices of those days.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub roll: Option<RollStory>,
    /// The figures that cannot be drawn from the rest, as data, by their names. None has a price.
    #[serde(default, skip_serializing_if = "Map::is_empty")]
    pub figures: Map<String, Value>,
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
    /// The file of a snapshot of `run`, with a `roll` if one is given. It names no file.
    pub fn save(run: &Run, provenance: Provenance, view: Value, roll: Option<RollStory>) -> Work<'_, Result<TextFile>> {
        Snapshot::save_with(run, provenance, view, roll, Map::new())
    }

    /// The same with `figures` in it, which `rollbook_figures::article::save_snapshot` gathers.
    pub fn save_with(
        run: &Run,
        provenance: Provenance,
        view: Value,
        roll: Option<RollStory>,
        figures: Map<String, Value>,
    ) -> Work<'_, Result<TextFile>> {
        #[derive(Serialize)]
        struct Written {
            contract: columns::Written,
            market: columns::Written,
        }
        Work::new(async move |pace| {
            let grouped = async |by: Grouping, part: usize| {
                let query = WeightsQuery { by, market: None, top: Some(MOST_GROUPS) };
                let pace = pace.part(part, 2);
                let weights = pace.part(0, 2).run(run.weights(query)).await?;
                columns::write(
                    weights,
                    0..=run.dates().len() - 1,
                    |share| (share * 1e6).round() / 1e6,
                    &pace.part(1, 2),
                )
                .await
            };
            let weights = Written {
                contract: grouped(Grouping::Contract, 0).await?,
                market: grouped(Grouping::Market, 1).await?,
            };
            let Summary { index, headline, dates, levels, rolls, unused_files, .. } = run.summary();
            let provenance = without_names(provenance, &unused_files);
            let name = file_name(&format!("{} snapshot", index.file_id()), "json");
            let snapshot = Snapshot { index, headline, dates, levels, rolls, provenance, view, roll, figures, weights };
            Ok(TextFile::new(name, SavedKind::Snapshot.write(snapshot)?))
        })
    }

    /// Reads the file called `name`.
    pub fn open(name: &str, bytes: &[u8]) -> Result<Snapshot> {
        Snapshot::from_text(name, &rollbook_import::decode(bytes))
    }

    /// The same from its text.
    pub fn from_text(name: &str, text: &str) -> Result<Snapshot> {
        SavedKind::check_size(name, text.len() as u64)?;
        let saved = Document::read(name, text, SavedKind::Snapshot)?;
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
            roll: saved.field("roll", "its roll")?,
            figures: saved.field::<Option<_>>("figures", "its set of figures")?.unwrap_or_default(),
        })
    }

    /// Its days from `start` to `end`, as a run's summary.
    pub fn summary(&self, start: Option<Date>, end: Option<Date>) -> Result<Summary> {
        let is_wanted = |date: &&Date| start.is_none_or(|start| **date >= start) && end.is_none_or(|end| **date <= end);
        let dates: Vec<Date> = self.dates.iter().filter(is_wanted).copied().collect();
        let (Some(first), Some(last)) = (dates.first(), dates.last()) else {
            let Period { from, to } = self.provenance.period;
            let message = format!("The snapshot is of {from} to {to}. Give a start and end within it.");
            return Err(Notice::error(Code::OutsideRun, message).into());
        };
        Ok(Summary {
            index: self.index.clone(),
            levels: Window::new(&self.dates, Some(*first), Some(*last)).cut(&self.levels),
            dates,
            headline: self.headline,
            notices: Vec::new(),
            answers: self.provenance.answers.clone(),
            readings: Vec::new(),
            rolls: self.rolls.clone(),
            unused_files: Vec::new(),
            passed_over: None,
        })
    }

    /// Its weights over `period`, by market or else by contract. Beyond the `top` largest, all but cash become one.
    pub fn weights(&self, period: Period, by: Grouping, top: Option<usize>) -> Vec<(String, Vec<f64>)> {
        let all = if by == Grouping::Market { &self.weights.market } else { &self.weights.contract };
        let window = Window::new(&self.dates, Some(period.from), Some(period.to));
        let cut = all.iter().map(|(name, shares)| (name.clone(), shares[window.places()].to_vec()));
        let mut held: Vec<_> = cut.filter(|(_, shares)| shares.iter().any(|share| *share != 0.0)).collect();
        let peak = |shares: &[f64]| shares.iter().copied().fold(0.0, f64::max);
        let mut groups: Vec<_> = held.iter().filter(|(name, _)| name != CASH && name != OTHERS).collect();
        groups.sort_by_cached_key(|each| falling(peak(&each.1)));
        let small: Vec<String> = groups.iter().skip(top.unwrap_or(usize::MAX)).map(|(name, _)| name.clone()).collect();
        let rest = held.extract_if(.., |(name, _)| small.contains(name) || name == OTHERS).map(|(_, shares)| shares);
        let sum = rest.reduce(|sum, shares| sum.iter().zip(shares).map(|(a, b)| a + b).collect());
        held.into_iter().chain(sum.map(|sum| (OTHERS.to_owned(), sum))).collect()
    }
}

/// Keeps the size and hash of each file that was used. Names and hints may tell of a client, a vendor or a folder,
/// and answers in words give prices.
fn without_names(provenance: Provenance, unused_files: &[String]) -> Provenance {
    let used = provenance.inputs.into_iter().filter(|input| !unused_files.contains(&input.name));
    let numbered = |(number, input): (usize, InputDigest)| InputDigest {
        name: format!("input {number}"),
        hints: Map::new().into(),
        ..input
    };
    Provenance { inputs: (1..).zip(used).map(numbered).collect(), answers_told: Vec::new(), ..provenance }
}
