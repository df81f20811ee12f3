//! Checks a run against published levels, names the pattern in any differences, and tries the alternative readings.

mod columns;
mod diagnosis;
mod fit;
mod published;
mod readings;
mod rounding;
mod timing;
mod types;

pub use published::Published;
pub use types::*;

use crate::compare::rerun::Rerun;
use crate::dated::Dated;
use crate::{Result, invalid};
use fit::{Fit, Rounded};
use published::Column;
use rollbook::report::{Period, SeriesName};
use rollbook::{Date, Pace, Run, Work, rising};
use rounding::MOST_DECIMALS;

/// One of a run's series.
type Ours = (SeriesName, Dated);

/// Compares `run` with `published` by daily return, so the two need not share a base.
pub fn check<'a>(run: &'a Run, published: &'a Published, rules: &'a CheckRules) -> Work<'a, Result<Check>> {
    Work::new(async move |pace| {
        let ours = candidates(run, rules.series)?;
        if let Some(decimals) = rules.decimals.filter(|decimals| *decimals > MOST_DECIMALS) {
            let reason = format!("expected a whole number from 0 to {MOST_DECIMALS}, not {decimals}");
            return Err(invalid("decimals", reason));
        }
        let checked = columns::to_check(published, &ours, rules)?;
        let mut levels = Vec::new();
        for column in checked.iter().map(|at| &published.columns[*at]) {
            levels.push((column, Rounded::new(usable(run, column)?, rules.decimals)));
        }

        let sets = readings::combinations(&run.definition().readings());
        let reruns = Rerun::all(run, sets, &pace.between(0.0, 0.95)).await;
        let mut checks = Vec::new();
        for (column, theirs) in &levels {
            checks.push(check_column(run, column, theirs, &ours, &reruns, &pace).await?);
        }
        let columns = checks.iter().map(Check::verdict).collect();
        let others = published.columns.iter().enumerate().filter(|(at, _)| !checked.contains(at));
        checks.sort_by_cached_key(|check| (check.matches, check.levels_agree, check.series != run.headline().0));
        let first = checks.swap_remove(0);
        Ok(Check {
            columns,
            other_columns: others.filter_map(|(_, column)| column.name.clone()).collect(),
            notices: published.notices.clone(),
            decimals: rules.decimals.unwrap_or(first.decimals),
            ..first
        })
    })
}

/// A column's levels, if it has no bad cell and shares days with the run.
fn usable<'a>(run: &Run, column: &'a Column) -> Result<&'a Dated> {
    if !column.problems.is_empty() {
        return Err(column.problems.clone().into());
    }
    let levels = column.levels.as_ref().map_err(Clone::clone)?;
    let days = run.dates();
    if days.iter().filter(|day| levels.place(**day).is_some()).count() < 2 {
        let first = days[0];
        let last = days[days.len() - 1];
        return Err(invalid(
            "dates",
            format!("expected levels on at least two days of the run, from {first} to {last}"),
        ));
    }
    Ok(levels)
}

async fn check_column(
    run: &Run,
    column: &Column,
    theirs: &Rounded<'_>,
    ours: &[Ours],
    reruns: &[Rerun],
    pace: &Pace,
) -> Result<Check> {
    let is_named = ours.iter().any(|(series, _)| column.named == Some(*series));
    let readings = run.definition().readings();
    let mut tried = Vec::new();
    for (series, ours) in ours.iter().filter(|(series, _)| !is_named || column.named == Some(*series)) {
        let trials = readings::trials(theirs, &readings, reruns, *series, pace).await;
        // A series that fits under the fewest other readings is the one meant, and failing that the nearest.
        let merit = if trials[0].fits {
            (0, trials[0].alternatives.len() as f64)
        } else {
            (1, columns::distance(theirs, ours))
        };
        tried.push((merit, *series, ours, trials));
    }
    tried.sort_by_cached_key(|((kind, distance), ..)| (*kind, rising(*distance)));
    let (_, series, ours, trials) = tried.swap_remove(0);

    let fit = Fit::new(theirs, ours);
    let (Some(&from), Some(&to)) = (fit.dates.first(), fit.dates.last()) else {
        return Err(invalid("series", "expected a series with levels above zero on the published days"));
    };
    let unshared = |dates: &[Date]| -> Vec<Date> {
        let is_unshared = |date: &Date| from < *date && *date < to && fit.dates.binary_search(date).is_err();
        dates.iter().copied().filter(is_unshared).collect()
    };
    let breaks: Vec<Date> = fit.breaks().iter().map(|step| step.to).collect();
    let mut diagnosis = diagnosis::diagnose(theirs, ours, &fit, &rolls_in_returns(run));
    if diagnosis.iter().any(|finding| matches!(finding.kind, FindingKind::RollDays | FindingKind::Unexplained)) {
        let found = timing::roll_off_by_a_day(run, theirs, series, &fit, pace).await;
        diagnosis = found.map_or(diagnosis, |finding| vec![finding]);
    }
    Ok(Check {
        series,
        column: column.name.clone(),
        decimals: theirs.levels.values.iter().copied().map(rounding::decimals).max().unwrap_or(0),
        period: Period { from, to },
        matches: fit.first_drift.is_none(),
        levels_agree: fit.levels_agree,
        ratio: fit.ratio,
        first_break: breaks.first().copied(),
        breaks,
        first_drift: fit.first_drift,
        diagnosis,
        readings: readings::conclude(trials),
        only_published: unshared(&theirs.levels.dates),
        only_ours: unshared(run.dates()),
        notices: Vec::new(),
        columns: Vec::new(),
        other_columns: Vec::new(),
        dates: fit.dates,
        differences: fit.differences,
    })
}

impl Check {
    fn verdict(&self) -> ColumnCheck {
        let Check { series, matches, levels_agree, ratio, first_break, .. } = *self;
        let (column, diagnosis) = (self.column.clone(), self.diagnosis.clone());
        ColumnCheck { column, series, matches, levels_agree, ratio, first_break, diagnosis }
    }
}

/// The series of the run that the published levels could be, the headline first.
fn candidates(run: &Run, named: Option<SeriesName>) -> Result<Vec<Ours>> {
    let mut all: Vec<_> =
        run.levels().iter().map(|(name, levels)| (name, Dated::of_run(run.dates(), levels))).collect();
    all.reverse();
    let known = all.iter().map(|(name, _)| name.key()).collect::<Vec<_>>().join(", ");
    all.retain(|(name, _)| named.is_none_or(|named| named == *name));
    match named {
        Some(named) if all.is_empty() => {
            Err(invalid("series", format!("expected one of {known}, not \"{}\"", named.key())))
        }
        _ => Ok(all),
    }
}

/// The run's rolls, each a day longer: what is traded at a roll's last close shows in the next day's return.
fn rolls_in_returns(run: &Run) -> Vec<Period> {
    let day_after = |day: Date| run.dates().iter().copied().find(|date| *date > day).unwrap_or(day);
    run.summary().rolls.iter().map(|roll| Period { from: roll.from, to: day_after(roll.to) }).collect()
}
