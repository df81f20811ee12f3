//! Patterns in the differences between a published series and ours. `docs/guides/checking.md` gives each test.

use super::fit::{Fit, Rounded, Step, size};
use super::{Finding, FindingKind};
use crate::dated::Dated;
use crate::statistics::YEAR_DAYS;
use rollbook::report::Period;
use rollbook::words::listed;
use rollbook::{Date, Holidays, counted, falling};

/// The share of the breaks' squared size that a pattern must account for.
const NEARLY_ALL: f64 = 0.98;
/// A yearly rate above this is no interest or fee.
const HIGHEST_RATE: f64 = 0.25;
/// The most steps from a good level, through bad ones, to the next good one; and the most such episodes that are named.
const LONGEST_EPISODE: usize = 4;
const MOST_EPISODES: usize = 10;

/// The patterns of a series that does not match, likeliest first. `rolls` each end on the last day that they affect.
pub(super) fn diagnose(published: &Rounded, ours: &Dated, fit: &Fit, rolls: &[Period]) -> Vec<Finding> {
    let Some(first_drift) = fit.first_drift else { return Vec::new() };
    let (steps, breaks) = (&fit.steps, &fit.breaks());
    let in_roll = |step: &Step| rolls.iter().any(|roll| step.to > roll.from && step.from < roll.to);
    // Interest comes before any local pattern: too small to see daily, it still breaks over long weekends.
    if let Some(finding) = date_shift(published, ours, fit).or_else(|| like_interest(steps, in_roll)) {
        return vec![finding];
    }
    let holidays = on_us_holidays(breaks);
    let mut odd_days = on_single_days(steps, breaks);
    // Many bad days that are all holidays are one pattern, and not two.
    odd_days.retain(|finding| holidays.is_none() || finding.dates.len() <= 2);
    let local: Vec<Finding> = holidays.into_iter().chain(odd_days).collect();
    if !local.is_empty() {
        return local;
    }
    vec![on_roll_days(steps, breaks, in_roll).unwrap_or_else(|| {
        let message = format!(
            "The levels have parted by {first_drift}, in no pattern that Rollbook knows. \
             Compare the weights, and the sources of prices and FX rates."
        );
        Finding { kind: FindingKind::Unexplained, message, dates: dates_of(breaks) }
    })]
}

/// The shift of dates that cuts the error to a fifth, if one does: by how many of which days, and the fit that it gives.
pub(super) fn best_shift(published: &Rounded, ours: &Dated, unshifted: &Fit) -> Option<(i32, &'static str, Fit)> {
    let fewest = (0.8 * unshifted.steps.len() as f64).max(3.0);
    let merit = |fit: &Fit| fit.steps.len() as f64 / (fit.error + 0.1);
    let is_better = |fit: &Fit| fit.steps.len() as f64 >= fewest && fit.error < unshifted.error / 5.0;
    let better: Vec<_> = Fit::shifted(published, ours).filter(|(.., fit)| is_better(fit)).collect();
    better.into_iter().min_by(|(.., a), (.., b)| merit(b).total_cmp(&merit(a)))
}

fn date_shift(published: &Rounded, ours: &Dated, unshifted: &Fit) -> Option<Finding> {
    let (by, unit, _) = best_shift(published, ours, unshifted)?;
    let shift = counted(by.unsigned_abs() as usize, unit);
    let way = if by > 0 { "later" } else { "earlier" };
    let message = format!(
        "The published levels are dated {shift} {way} than ours. Check the dates of that file and of the prices."
    );
    Some(Finding { kind: FindingKind::DateShift, message, dates: Vec::new() })
}

fn like_interest(steps: &[Step], in_roll: impl Fn(&Step) -> bool) -> Option<Finding> {
    let net = |steps: &[Step]| steps.iter().map(|step| step.gap).sum::<f64>();
    let yearly = |steps: &[Step]| net(steps) / f64::from(steps.iter().map(Step::days).sum::<i32>()) * YEAR_DAYS;
    let (total, rate) = (net(steps), yearly(steps));
    let against = those(steps, |step| step.is_break() && step.gap * total < 0.0);
    let outside = those(steps, |step| !in_roll(step));
    let most_of_one_step = total.abs() * (4.0 / steps.len() as f64).max(0.25);
    let is_steady = steps.len() >= 3
        && net(&against).abs() < 0.1 * total.abs()
        && steps.iter().all(|step| step.excess() < HIGHEST_RATE * f64::from(step.days()) / YEAR_DAYS)
        && steps.iter().all(|step| step.excess() < most_of_one_step)
        && (outside.is_empty() || yearly(&outside) / rate > 0.25);
    is_steady.then(|| {
        let way = if rate > 0.0 { "gains on" } else { "falls behind" };
        let amount = basis_points(rate);
        let message = format!(
            "The published series {way} ours steadily, by {amount} a year, as interest or a fee would. \
             Check the rates, and which series it is."
        );
        Finding { kind: FindingKind::Interest, message, dates: Vec::new() }
    })
}

fn on_us_holidays(breaks: &[Step]) -> Option<Finding> {
    let is_holiday = |day: Date| {
        let closes = |holidays: Holidays| holidays.in_year(day.year()).iter().any(|(date, _)| *date == day);
        closes(Holidays::Nyse) || closes(Holidays::FederalReserve)
    };
    // A level that differs on a holiday breaks the return into it and the return out of it.
    let near = those(breaks, |step| step.days() <= 5 && step.from.through(step.to).any(is_holiday));
    let message = "The returns part on US holidays and the days after. \
                   The publisher may treat prices or FX rates of those days otherwise.";
    explains(&near, breaks).then(|| Finding {
        kind: FindingKind::UsHolidays,
        message: message.to_owned(),
        dates: dates_of(&near),
    })
}

/// Steps in a row that begin with a break: the way out to some bad levels and back, or a break that stays.
struct Episode<'a> {
    steps: &'a [Step],
    /// The days whose levels are off; none if the break stays.
    bad_days: Vec<Date>,
}

fn episodes(steps: &[Step]) -> Vec<Episode<'_>> {
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(skipped) = steps[at..].iter().position(Step::is_break) {
        at += skipped;
        let rest = &steps[at..];
        let comes_back = |count: &usize| {
            let net = rest[..*count].iter().map(|step| step.gap).sum::<f64>();
            let last = rest[count - 1];
            last.is_break() && net.abs() < rest[0].gap.abs().min(last.gap.abs()) / 4.0 + last.allowed
        };
        let (count, bad_days) = match (2..=rest.len().min(LONGEST_EPISODE)).find(comes_back) {
            Some(count) => (count, off_days(&rest[..count])),
            None if at == 0 => (1, vec![rest[0].from]),
            None if rest.len() == 1 => (1, vec![rest[0].to]),
            None => (1, Vec::new()),
        };
        found.push(Episode { steps: &rest[..count], bad_days });
        at += count;
    }
    found
}

/// The days on which the levels are away, of steps that go out and come back.
fn off_days(steps: &[Step]) -> Vec<Date> {
    let away = steps[..steps.len() - 1].iter().scan(0.0, |net, step| {
        *net += step.gap;
        Some((step.to, net.abs() > step.allowed))
    });
    away.filter(|(_, is_away)| *is_away).map(|(day, _)| day).collect()
}

/// Bad levels on a few days, and at most one break that stays.
fn on_single_days(steps: &[Step], breaks: &[Step]) -> Vec<Finding> {
    let mut episodes = episodes(steps);
    episodes.sort_by_cached_key(|each| falling(size(each.steps)));
    let staying = |some: &[Episode]| some.iter().filter(|episode| episode.bad_days.is_empty()).count();
    let are_few = |some: &[Episode]| some.len() <= MOST_EPISODES && staying(some) <= 1;
    if !are_few(&episodes) {
        // Among smaller differences on many days, those that stand out are named.
        let enough = |count: &usize| {
            episodes[..*count].iter().map(|episode| size(episode.steps)).sum::<f64>() >= NEARLY_ALL * size(breaks)
        };
        let count = (1..=episodes.len().min(MOST_EPISODES)).find(enough).filter(|count| are_few(&episodes[..*count]));
        episodes.truncate(count.unwrap_or(0));
    }

    let mut dates: Vec<Date> = episodes.iter().flat_map(|episode| episode.bad_days.clone()).collect();
    dates.sort_unstable();
    let bad = episodes.iter().find(|episode| !episode.bad_days.is_empty()).map(|worst| {
        let amount = basis_points(worst.steps.iter().map(|step| step.gap.abs()).fold(0.0, f64::max));
        let message = match dates.as_slice() {
            [only] => format!("The level of {only} alone is off, by {amount}. Look for one bad price or FX rate on that day."),
            several => format!(
                "The levels of {} alone are off, by up to {amount}. Look for a bad price or FX rate on each of those days.",
                listed(several, "and")
            ),
        };
        Finding { kind: FindingKind::BadPrice, message, dates }
    });
    let step = episodes.iter().find(|episode| episode.bad_days.is_empty()).map(|episode| {
        let Step { to, gap, .. } = episode.steps[0];
        let amount = basis_points(gap);
        let message = format!(
            "The levels part by {amount} on {to} and stay apart. Look for a restatement or a rebasing on that day."
        );
        Finding { kind: FindingKind::OneStep, message, dates: vec![to] }
    });
    bad.into_iter().chain(step).collect()
}

fn on_roll_days(steps: &[Step], breaks: &[Step], in_roll: impl Fn(&Step) -> bool) -> Option<Finding> {
    let rolling = those(breaks, in_roll);
    (explains(&rolling, breaks) && steps.iter().all(|step| step.days() <= 7)).then(|| {
        let rest = if rolling.len() < breaks.len() { ", with far smaller differences on other days" } else { " only" };
        let message =
            format!("The returns part on roll days{rest}. The publisher may roll on other days or in other shares.");
        Finding { kind: FindingKind::RollDays, message, dates: dates_of(&rolling) }
    })
}

fn explains(some: &[Step], breaks: &[Step]) -> bool {
    !some.is_empty() && size(some) >= NEARLY_ALL * size(breaks)
}

fn those(steps: &[Step], test: impl Fn(&Step) -> bool) -> Vec<Step> {
    steps.iter().copied().filter(test).collect()
}

fn dates_of(steps: &[Step]) -> Vec<Date> {
    steps.iter().map(|step| step.to).collect()
}

/// The size of a gap, to three significant digits.
fn basis_points(gap: f64) -> String {
    let size = (gap * 1e4).abs();
    format!("{} bp", format!("{size:.2e}").parse().unwrap_or(size))
}
