//! How far each alternative reading would move a run.

use super::rerun::Rerun;
use crate::wire::output;
use macro_rules_attribute::apply;
use rollbook::report::{Change, Reading, SeriesName};
use rollbook::{Notice, Num, Run, Work, falling};

/// How an alternative moves one series.
#[apply(output!)]
pub struct Move {
    /// The series.
    pub series: SeriesName,
    /// The run's last level.
    pub ours: Num,
    /// The alternative's.
    pub level: Num,
    /// The alternative's last level over ours, less 1, in basis points.
    pub basis_points: f64,
}

/// An alternative reading, with what it does to a run.
#[apply(output!)]
pub struct RankedAlternative {
    /// Its id.
    pub id: String,
    /// What it assumes.
    pub text: String,
    /// The edits of the definition that take it.
    pub changes: Vec<Change>,
    /// The id of the reading that it belongs to.
    pub reading: String,
    /// That reading's title.
    pub title: String,
    /// The series that it moves most, and how far. Null if it moves none, or could not be calculated.
    pub largest: Option<Move>,
    /// Every series that it has.
    pub moves: Vec<Move>,
    /// Why it could not be calculated, or lacks a series that the run has.
    pub problem: Option<Notice>,
}

/// Calculates each alternative of each of the run's readings. The one that moves the last level most comes first.
pub fn alternatives(run: &Run) -> Work<'_, Vec<RankedAlternative>> {
    Work::new(async |pace| {
        let readings = run.definition().readings();
        let (owners, sets): (Vec<_>, Vec<_>) = readings
            .iter()
            .flat_map(|reading| reading.alternatives.iter().map(move |each| (reading, vec![each.clone()])))
            .unzip();
        let reruns = Rerun::all(run, sets, &pace).await;
        let mut ranked: Vec<_> = owners.iter().zip(&reruns).map(|(owner, each)| measure(run, owner, each)).collect();
        ranked.sort_by_cached_key(|each| falling(each.size()));
        ranked
    })
}

fn measure(run: &Run, reading: &Reading, rerun: &Rerun) -> RankedAlternative {
    let move_of = |(series, ours): (SeriesName, &Vec<Num>)| {
        let ours = *ours.last()?;
        let level = *rerun.levels(series).ok()?.last()?;
        Some(Move { series, ours, level, basis_points: (level.to_f64() / ours.to_f64() - 1.0) * 1e4 })
    };
    let moves: Vec<Move> = run.levels().iter().filter_map(move_of).collect();
    let largest = moves.iter().rev().max_by(|a, b| a.basis_points.abs().total_cmp(&b.basis_points.abs()));
    let alternative = rerun.alternatives[0].clone();
    RankedAlternative {
        id: alternative.id,
        text: alternative.text,
        changes: alternative.changes,
        reading: reading.id.clone(),
        title: reading.title.clone(),
        largest: largest.filter(|largest| largest.basis_points != 0.0).cloned(),
        moves,
        problem: run.levels().iter().find_map(|(series, _)| rerun.levels(series).err()).map(|lack| *lack),
    }
}

impl RankedAlternative {
    /// Those that could not be calculated rank below those that move nothing.
    fn size(&self) -> f64 {
        match (&self.largest, &self.problem) {
            (Some(largest), _) => largest.basis_points.abs(),
            (None, None) => 0.0,
            (None, Some(_)) => -1.0,
        }
    }
}
