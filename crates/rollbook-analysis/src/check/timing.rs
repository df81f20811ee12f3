//! Whether the published levels are those of the same roll, a day earlier or later.

use super::fit::{Fit, Rounded};
use super::{Finding, FindingKind};
use crate::compare::rerun::Rerun;
use crate::dated::Dated;
use rollbook::definition::{Roll, Timing};
use rollbook::report::{Alternative, Change, SeriesName};
use rollbook::{Pace, Run};

/// A moved roll must leave under this share of the error.
const LEFT_OVER: f64 = 0.2;

/// The rolls one business day earlier and later, each with what it would say of the run's.
fn moved(roll: &Roll) -> Vec<Alternative> {
    let way = |fault: &str, field: &str, json: String, remedy: String| Alternative {
        id: fault.to_owned(),
        text: format!("This run rolls one business day {fault}. The published levels fit a roll {remedy}."),
        changes: vec![Change { pointer: format!("/family/futures/roll/{field}"), json }],
    };
    let first = roll.first_day.unwrap_or(1);
    let from_day = |fault, day: i32| {
        let remedy = format!("that begins on business day {day} of the month, not {first}");
        (day != 0 && roll.between_expiries.is_none()).then(|| way(fault, "firstDay", day.to_string(), remedy))
    };
    let timed =
        |fault, timing: &str, when| way(fault, "timing", format!("\"{timing}\""), format!("whose parts move {when}"));
    let (earlier, later) = (from_day("late", first - 1), from_day("early", first + 1));
    let ways = match roll.timing {
        Timing::AfterClose => [earlier.or_else(|| Some(timed("late", "same-day", "a close sooner"))), later],
        Timing::SameDay => [earlier, Some(timed("early", "after-close", "after each day's own close"))],
    };
    ways.into_iter().flatten().collect()
}

/// The finding, if a roll moved by a day accounts for nearly all of `fit`'s error.
pub(super) async fn roll_off_by_a_day(
    run: &Run,
    published: &Rounded<'_>,
    series: SeriesName,
    fit: &Fit,
    pace: &Pace,
) -> Option<Finding> {
    let ways = moved(&run.definition().futures().filter(|_| run.definition().amendments.is_empty())?.roll);
    let reruns = Rerun::all(run, ways.into_iter().map(|way| vec![way]).collect(), pace).await;
    let fits = |rerun: &&Rerun| {
        let error = |levels| Fit::new(published, &Dated::of_run(&rerun.dates, levels)).error;
        rerun.levels(series).is_ok_and(|levels| error(levels) < LEFT_OVER * fit.error)
    };
    let message = reruns.iter().find(fits)?.alternatives[0].text.clone();
    Some(Finding { kind: FindingKind::RollDays, message, dates: fit.breaks().iter().map(|step| step.to).collect() })
}
