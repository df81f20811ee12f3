//! Which combination of readings gives the published levels.

use super::fit::{Fit, Rounded};
use super::{FitVerdict, ReadingsFit, Trial};
use crate::compare::rerun::Rerun;
use crate::dated::Dated;
use indexmap::IndexSet;
use rollbook::Pace;
use rollbook::report::{Alternative, Reading, SeriesName};
use rollbook::words::listed;
use std::cmp::Ordering;

/// Every choice of at most one alternative a reading in which no two set the same field. The first is the empty one.
pub(super) fn combinations(readings: &[Reading]) -> Vec<Vec<Alternative>> {
    let clash = |a: &Alternative, b: &Alternative| {
        a.changes.iter().any(|change| b.changes.iter().any(|other| other.pointer == change.pointer))
    };
    let mut sets: Vec<Vec<Alternative>> = vec![Vec::new()];
    for reading in readings {
        let before = sets.clone();
        for added in &reading.alternatives {
            let open = before.iter().filter(|set| !set.iter().any(|taken| clash(taken, added)));
            sets.extend(open.map(|set| set.iter().chain([added]).cloned().collect()));
        }
    }
    sets
}

/// Each rerun's `series` against the published levels, best first.
pub(super) async fn trials(
    published: &Rounded<'_>,
    readings: &[Reading],
    reruns: &[Rerun],
    series: SeriesName,
    pace: &Pace,
) -> Vec<Trial> {
    let mut trials = Vec::new();
    for rerun in reruns {
        let alternatives = rerun.alternatives.iter().map(|each| each.id.clone()).collect();
        let is_taken = |reading: &&Reading| reading.alternatives.iter().any(|each| rerun.alternatives.contains(each));
        let titles = readings.iter().filter(is_taken).map(|reading| reading.title.clone()).collect();
        trials.push(match rerun.levels(series) {
            Ok(levels) => {
                let fit = Fit::new(published, &Dated::of_run(&rerun.dates, levels));
                let error = Some(fit.error).filter(|error| error.is_finite());
                Trial { alternatives, titles, fits: fit.first_drift.is_none(), error, problem: None }
            }
            Err(problem) => Trial { alternatives, titles, fits: false, error: None, problem: Some(*problem) },
        });
        pace.pause(0.0).await;
    }
    trials.sort_by(by_merit);
    trials
}

/// Among those that fit, differences of error are the rounding's, so the one with the fewest changes comes first.
fn by_merit(a: &Trial, b: &Trial) -> Ordering {
    let error = |trial: &Trial| if trial.fits { 0.0 } else { trial.error.unwrap_or(f64::MAX) };
    b.fits.cmp(&a.fits).then(error(a).total_cmp(&error(b))).then(a.alternatives.len().cmp(&b.alternatives.len()))
}

pub(super) fn conclude(trials: Vec<Trial>) -> ReadingsFit {
    let fitting = || trials.iter().filter(|trial| trial.fits).map(|trial| &trial.alternatives);
    let seen: IndexSet<String> = fitting().flatten().cloned().collect();
    let (needed, tied): (Vec<_>, Vec<_>) = seen.into_iter().partition(|id| fitting().all(|set| set.contains(id)));
    let (verdict, mut message) = match (trials[0].fits, quoted(&trials[0].titles).as_str()) {
        (true, "") => (FitVerdict::Ours, "The published levels fit the readings of this run.".to_owned()),
        (true, names) => {
            (FitVerdict::Alternative, format!("The published levels fit with the other reading of {names}."))
        }
        (false, "") => {
            (FitVerdict::None, "No combination of readings fits. The nearest is that of this run.".to_owned())
        }
        (false, names) => (
            FitVerdict::None,
            format!("No combination of readings fits. The nearest has the other reading of {names}."),
        ),
    };
    let named = trials.iter().flat_map(|trial| trial.alternatives.iter().zip(&trial.titles));
    let open: IndexSet<&String> = named.filter(|(id, _)| tied.contains(id)).map(|(_, title)| title).collect();
    if !open.is_empty() {
        message += &format!(" This data cannot tell between the readings of {}.", quoted(open));
    }
    ReadingsFit { verdict, message, needed, tied, trials }
}

fn quoted<'a>(titles: impl IntoIterator<Item = &'a String>) -> String {
    listed(titles.into_iter().map(|title| format!("\"{title}\"")), "and")
}
