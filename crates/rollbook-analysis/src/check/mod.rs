//! Checks a run against published levels, names the pattern in any differences, and tries the alternative readings.

mod diagnosis;
mod fit;
mod published;
mod readings;
mod timing;
mod types;

pub use published::Published;
pub use types::*;

use crate::compare::variant::Variant;
use crate::dated::Dated;
use crate::{Result, invalid};
use fit::Fit;
use rollbook::report::{Period, SeriesName};
use rollbook::{Date, Run, Work};

/// A float holds no more of a level.
const MOST_DECIMALS: u32 = 12;

/// Compares `run` with `published` by daily return, so the two need not share a base.
pub fn check<'a>(run: &'a Run, published: &'a Published, rules: &'a CheckRules) -> Work<'a, Result<Check>> {
    Work::new(async move |pace| {
        let candidates = candidates(run, rules.series)?;
        let decimals = rules.decimals.unwrap_or_else(|| published.decimals());
        if decimals > MOST_DECIMALS {
            let reason = format!("expected a whole number from 0 to {MOST_DECIMALS}, not {decimals}");
            return Err(invalid("decimals", reason));
        }
        let (theirs, days) = (&published.levels, run.dates());
        if Fit::new(theirs, &Dated::of_run(days, run.headline().1), decimals).dates.len() < 2 {
            let (first, last) = (days[0], days[days.len() - 1]);
            let reason = format!("expected levels on at least two days of the run, from {first} to {last}");
            return Err(invalid("dates", reason));
        }

        let sets = readings::combinations(&run.methodology().readings());
        let variants = Variant::all(run, sets, &pace.between(0.0, 0.8)).await;
        let mut tried = Vec::new();
        for (series, ours) in candidates {
            tried.push((series, ours, readings::trials(theirs, decimals, &variants, series, &pace).await));
        }
        tried.sort_by(|(.., a), (.., b)| readings::by_merit(&a[0], &b[0]));
        let (series, ours, trials) = tried.swap_remove(0);

        let fit = Fit::new(theirs, &ours, decimals);
        let (Some(&from), Some(&to)) = (fit.dates.first(), fit.dates.last()) else {
            return Err(invalid("series", "expected a series with levels above zero on the published days"));
        };
        let unshared = |dates: &[Date]| -> Vec<Date> {
            let is_unshared = |date: &Date| from < *date && *date < to && fit.dates.binary_search(date).is_err();
            dates.iter().copied().filter(is_unshared).collect()
        };
        let breaks: Vec<Date> = fit.breaks().iter().map(|step| step.to).collect();
        let mut diagnosis = diagnosis::diagnose(theirs, &ours, decimals, &fit, &rolls_in_returns(run));
        if diagnosis.iter().any(|finding| matches!(finding.kind, FindingKind::RollDays | FindingKind::Unexplained)) {
            let found =
                timing::roll_off_by_a_day(run, (theirs, decimals), series, &fit, &pace.between(0.8, 0.95)).await;
            diagnosis = found.map_or(diagnosis, |finding| vec![finding]);
        }
        Ok(Check {
            series,
            decimals,
            period: Period { from, to },
            matches: fit.first_drift.is_none(),
            first_break: breaks.first().copied(),
            breaks,
            first_drift: fit.first_drift,
            diagnosis,
            readings: readings::conclude(trials),
            only_published: unshared(&theirs.dates),
            only_ours: unshared(days),
            notices: published.notices.clone(),
            dates: fit.dates,
            differences: fit.differences,
        })
    })
}

/// The series of the run that the published levels could be, the headline first.
fn candidates(run: &Run, named: Option<SeriesName>) -> Result<Vec<(SeriesName, Dated)>> {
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
