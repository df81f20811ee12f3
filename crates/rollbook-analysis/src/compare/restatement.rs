//! What a change of files or rules did to a result.

use super::{Difference, differences};
use crate::wire::{document, output};
use macro_rules_attribute::apply;
use rollbook::data::DataChanges;
use rollbook::report::SeriesName;
use rollbook::words::listed;
use rollbook::{Date, Num, Run, Work, counted};
use std::collections::BTreeSet;

/// A move of fewer basis points than this is in the last digits of a division.
const NOISE: f64 = 1e-12;

/// How a run differs from an earlier one.
#[apply(output!)]
pub struct Restatement {
    /// The values that were restated, added and removed.
    pub data: DataChanges,
    /// The fields in which the rules differ.
    pub rules: Vec<Difference>,
    /// The first day that both have, and on which any level differs.
    pub first_affected: Option<Date>,
    /// The days that only the later run has.
    pub added_days: Vec<Date>,
    /// The days that only the earlier run has.
    pub removed_days: Vec<Date>,
    /// The days that either has.
    pub dates: Vec<Date>,
    /// Each series that either has, with the headline last.
    pub series: Vec<SeriesRestatement>,
    /// All this in a few sentences.
    pub summary: String,
}

/// One series, before and after. Moves are the later level over the earlier, less 1, in basis points.
#[apply(output!)]
pub struct SeriesRestatement {
    /// The series.
    pub series: SeriesName,
    /// The first day on which it moved.
    pub first_affected: Option<Date>,
    /// The move on that day; 0 if there is none.
    pub first_move: f64,
    /// The day of its largest move.
    pub largest_on: Option<Date>,
    /// That move.
    pub largest_move: f64,
    /// The move on the last day that both have.
    pub last_move: f64,
    /// The earlier levels, one for each of `dates`, and null where there is none.
    pub before: Vec<Option<f64>>,
    /// The later levels.
    pub after: Vec<Option<f64>>,
    /// The moves.
    pub moves: Vec<Option<f64>>,
}

/// How `after` differs from `before`. They may be any two runs.
pub fn restatement<'a>(before: &'a Run, after: &'a Run) -> Work<'a, Restatement> {
    Work::new(async move |pace| {
        let [old_days, new_days] = [before, after].map(|run| BTreeSet::from_iter(run.dates().iter().copied()));
        let dates: Vec<Date> = old_days.union(&new_days).copied().collect();
        let names = BTreeSet::from_iter(before.levels().iter().chain(after.levels().iter()).map(|(name, _)| name));
        let series: Vec<_> =
            names.into_iter().map(|name| SeriesRestatement::new(name, &dates, before, after)).collect();
        let mut found = Restatement {
            data: pace.run(after.data().changes_since(before.data())).await,
            rules: differences(&document(before.definition()), &document(after.definition())).unwrap_or_default(),
            first_affected: series.iter().filter_map(|each| each.first_affected).min(),
            added_days: new_days.difference(&old_days).copied().collect(),
            removed_days: old_days.difference(&new_days).copied().collect(),
            dates,
            series,
            summary: String::new(),
        };
        found.summary = found.in_words(before.dates()[0], after.dates()[0]);
        found
    })
}

impl SeriesRestatement {
    fn new(series: SeriesName, dates: &[Date], before: &Run, after: &Run) -> SeriesRestatement {
        let [before, after] = [before, after].map(|run| {
            let level = |day: &Date| Some(run.levels().get(series)?[run.dates().binary_search(day).ok()?]);
            dates.iter().map(level).collect::<Vec<Option<Num>>>()
        });
        let moved = |(old, new): (&Option<Num>, &Option<Num>)| {
            let basis_points = Some(((*new)? / (*old)? - Num::ONE).to_f64() * 1e4).filter(|size| size.is_finite())?;
            Some(if basis_points.abs() < NOISE { 0.0 } else { basis_points })
        };
        let moves: Vec<Option<f64>> = before.iter().zip(&after).map(moved).collect();
        let shared = || dates.iter().zip(&moves).filter_map(|(day, size)| Some((*day, (*size)?)));
        let affected = || shared().filter(|(_, size)| *size != 0.0);
        let first = affected().next();
        let largest = affected().rev().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let [before, after] =
            [before, after].map(|levels| levels.into_iter().map(|level| level.map(Num::to_f64)).collect());
        SeriesRestatement {
            series,
            first_affected: first.map(|(day, _)| day),
            first_move: first.map_or(0.0, |(_, size)| size),
            largest_on: largest.map(|(day, _)| day),
            largest_move: largest.map_or(0.0, |(_, size)| size),
            last_move: shared().next_back().map_or(0.0, |(_, size)| size),
            before,
            after,
            moves,
        }
    }

    fn in_words(&self) -> Option<String> {
        let name = self.series.label();
        let signed = |size: f64| format!("{size:+.2} bp").replace('-', "−");
        match [&self.before, &self.after].map(|levels| levels.iter().any(Option::is_some)) {
            [false, _] => return Some(format!("{name} is new.")),
            [_, false] => return Some(format!("{name} is gone.")),
            _ => {}
        }
        let (first, largest) = self.first_affected.zip(self.largest_on)?;
        let most = (largest != first).then(|| format!("by most on {largest} ({})", signed(self.largest_move)));
        let moves = [format!("by {} on {first}", signed(self.first_move))].into_iter().chain(most);
        let moves = moves.chain([format!("by {} at the end", signed(self.last_move))]);
        Some(format!("{name} moved {}.", listed(moves, "and")))
    }
}

impl Restatement {
    /// Whether anything that the earlier run gave is now otherwise, or gone.
    pub fn changes_history(&self) -> bool {
        let is_gone = |series: &SeriesRestatement| series.after.iter().all(Option::is_none);
        self.first_affected.is_some() || !self.removed_days.is_empty() || self.series.iter().any(is_gone)
    }

    fn in_words(&self, old_start: Date, new_start: Date) -> String {
        let DataChanges { restated, added, removed, .. } = self.data;
        let counts = [(restated, "restated"), (added, "added"), (removed, "removed")]
            .into_iter()
            .filter(|(count, _)| *count > 0);
        let mut sentences =
            vec![match listed(counts.map(|(count, verb)| format!("{} {verb}", counted(count, "value"))), "and") {
                counts if counts.is_empty() => "The data is the same.".to_owned(),
                counts => format!("The data has {counts}."),
            }];
        sentences.extend(
            (!self.rules.is_empty()).then(|| format!("The rules differ in {}.", counted(self.rules.len(), "place"))),
        );
        if old_start != new_start {
            sentences.push(format!("The index now starts on {new_start}, and not on {old_start}."));
        }
        for (days, verb) in [(&self.added_days, "gains"), (&self.removed_days, "loses")] {
            sentences.extend((!days.is_empty()).then(|| format!("The index {verb} {}.", counted(days.len(), "day"))));
        }
        sentences.extend(self.first_affected.is_none().then(|| "No level that both have has moved.".to_owned()));
        sentences.extend(self.series.iter().rev().filter_map(SeriesRestatement::in_words));
        sentences.join(" ")
    }
}
