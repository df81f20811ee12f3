//! Patterns in the differences between a published series and ours. `docs/guides/checking.md` gives each test.

use super::fit::{Fit, Step, size};
use super::{Finding, FindingKind};
use crate::dated::Dated;
use crate::statistics::YEAR_DAYS;
use rollbook::report::Period;
use rollbook::{Date, Holidays, counted};

/// The share of the breaks' squared size that a pattern must account for.
const NEARLY_ALL: f64 = 0.98;
/// A yearly rate above this is no interest or fee.
const HIGHEST_RATE: f64 = 0.25;

/// The patterns of a series that does not match, likeliest first. `rolls` each end on the last day that they affect.
pub(super) fn diagnose(published: &Dated, ours: &Dated, decimals: u32, fit: &Fit, rolls: &[Period]) -> Vec<Finding> {
    let Some(first_drift) = fit.first_drift else { return Vec::new() };
    let (steps, breaks) = (&fit.steps, &fit.breaks());
    let in_roll = |step: &Step| rolls.iter().any(|roll| step.to > roll.from && step.from < roll.to);
    // Interest comes before any local pattern: too small to see daily, it still breaks over long weekends.
    if let Some(finding) = date_shift(published, ours, decimals, fit).or_else(|| like_interest(steps, in_roll)) {
        return vec![finding];
    }
    let local: Vec<Finding> = on_us_holidays(breaks).into_iter().chain(on_one_day(steps, breaks)).collect();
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

fn date_shift(published: &Dated, ours: &Dated, decimals: u32, unshifted: &Fit) -> Option<Finding> {
    let shifts = [1, -1, 2, -2, 3, -3].into_iter().flat_map(|by: i32| {
        let business = |day| ours.values.get(ours.place(day)?.checked_add_signed(-by as isize)?).copied();
        [
            (by, "business day", Fit::with(published, business, decimals)),
            (by, "calendar day", Fit::with(published, |day| ours.on(day - by), decimals)),
        ]
    });
    let fewest = (0.8 * unshifted.steps.len() as f64).max(3.0);
    let merit = |fit: &Fit| fit.steps.len() as f64 / (fit.error + 0.1);
    let (by, unit, _) = shifts
        .filter(|(.., fit)| fit.steps.len() as f64 >= fewest && fit.error < unshifted.error / 5.0)
        .min_by(|(.., a), (.., b)| merit(b).total_cmp(&merit(a)))?;
    let (shift, way) = (counted(by.unsigned_abs() as usize, unit), if by > 0 { "later" } else { "earlier" });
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
        let (way, amount) = (if rate > 0.0 { "gains on" } else { "falls behind" }, basis_points(rate));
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

fn on_one_day(steps: &[Step], breaks: &[Step]) -> Option<Finding> {
    let worst = *breaks.iter().rev().max_by(|a, b| a.gap.abs().total_cmp(&b.gap.abs()))?;
    let at = steps.iter().position(|step| step.to == worst.to)?;
    let undoes =
        |other: &Step| other.is_break() && (other.gap + worst.gap).abs() < worst.gap.abs() / 4.0 + other.allowed;
    let undoing = [at.checked_sub(1), Some(at + 1)].into_iter().filter_map(|at| steps.get(at?).copied()).find(undoes);
    if !explains(&[worst].into_iter().chain(undoing).collect::<Vec<_>>(), breaks) {
        return None;
    }
    let amount = basis_points(worst.gap);
    if undoing.is_none() && at > 0 && at < steps.len() - 1 {
        let message = format!(
            "The levels part by {amount} on {} and stay apart. Look for a restatement or a rebasing on that day.",
            worst.to
        );
        return Some(Finding { kind: FindingKind::OneStep, message, dates: vec![worst.to] });
    }
    let date = if undoing.map_or(at == 0, |undoing| undoing.to < worst.to) { worst.from } else { worst.to };
    let message =
        format!("The level of {date} alone is off, by {amount}. Look for one bad price or FX rate on that day.");
    Some(Finding { kind: FindingKind::BadPrice, message, dates: vec![date] })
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
