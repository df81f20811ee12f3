//! How near one series comes to another that was rounded.

use super::rounding::{half_unit, half_units};
use crate::dated::Dated;
use rollbook::Date;

/// The noise of floats, relative to a level.
const NOISE: f64 = 1e-13;

/// Published levels, each with the most by which rounding can have moved it.
pub(super) struct Rounded<'a> {
    pub levels: &'a Dated,
    half_units: Vec<f64>,
}

impl Rounded<'_> {
    /// Without `decimals`, each level has its own rounding.
    pub fn new(levels: &Dated, decimals: Option<u32>) -> Rounded<'_> {
        let uniform = |decimals: u32| vec![half_unit(decimals as i32); levels.values.len()];
        Rounded { levels, half_units: decimals.map_or_else(|| half_units(&levels.values), uniform) }
    }
}

/// From one shared day to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub from: Date,
    pub to: Date,
    /// The published logarithmic return less ours.
    pub gap: f64,
    /// The most of it that rounding can explain.
    pub allowed: f64,
}

impl Step {
    pub fn days(&self) -> i32 {
        self.to - self.from
    }

    /// How far the gap is beyond what rounding can explain.
    pub fn excess(&self) -> f64 {
        self.gap.abs() - self.allowed
    }

    pub fn is_break(&self) -> bool {
        self.excess() > 0.0
    }
}

pub(super) struct Fit {
    pub dates: Vec<Date>,
    /// In basis points, after rebasing.
    pub differences: Vec<f64>,
    pub steps: Vec<Step>,
    /// The first day on which no one scale takes all our levels so far to the published ones.
    pub first_drift: Option<Date>,
    /// Whether every level is ours, to within its rounding.
    pub levels_agree: bool,
    /// Published over ours, on the first day.
    pub ratio: f64,
    /// The root mean square of the gaps, in basis points. Infinite if there are none.
    pub error: f64,
}

struct SharedDay {
    date: Date,
    /// The logarithm of the published level over ours.
    ratio: f64,
    /// How far rounding can have moved that.
    slack: f64,
}

impl Fit {
    pub fn new(published: &Rounded, ours: &Dated) -> Fit {
        Fit::with(published, |day| ours.on(day))
    }

    /// The fits with the published dates taken as up to three days late or early, each with that number and its unit.
    pub fn shifted<'a>(published: &'a Rounded, ours: &'a Dated) -> impl Iterator<Item = (i32, &'static str, Fit)> {
        [1, -1, 2, -2, 3, -3].into_iter().flat_map(|by: i32| {
            let business = |day| ours.values.get(ours.place(day)?.checked_add_signed(-by as isize)?).copied();
            [
                (by, "business day", Fit::with(published, business)),
                (by, "calendar day", Fit::with(published, |day| ours.on(day - by))),
            ]
        })
    }

    /// `ours` gives our level for a published day, if we have one.
    fn with(Rounded { levels: published, half_units }: &Rounded, ours: impl Fn(Date) -> Option<f64>) -> Fit {
        let shared = |((&date, &level), half_unit): ((&Date, &f64), &f64)| {
            let ours = ours(date).filter(|ours| *ours > 0.0)?;
            Some(SharedDay {
                date,
                ratio: (level / ours).ln(),
                slack: NOISE - (-(half_unit / level).min(0.99)).ln_1p(),
            })
        };
        let days: Vec<SharedDay> =
            published.dates.iter().zip(&published.values).zip(half_units).filter_map(shared).collect();
        let mut low = f64::NEG_INFINITY;
        let mut high = f64::INFINITY;
        let drift = days.iter().find(|day| {
            (low, high) = (low.max(day.ratio - day.slack), high.min(day.ratio + day.slack));
            low > high
        });
        let step = |(before, day): (&SharedDay, &SharedDay)| Step {
            from: before.date,
            to: day.date,
            gap: day.ratio - before.ratio,
            allowed: day.slack + before.slack,
        };
        let steps: Vec<Step> = days.iter().zip(days.iter().skip(1)).map(step).collect();
        Fit {
            dates: days.iter().map(|day| day.date).collect(),
            differences: days.iter().map(|day| (day.ratio - days[0].ratio).exp_m1() * 1e4).collect(),
            first_drift: drift.map(|day| day.date),
            levels_agree: days.iter().all(|day| day.ratio.abs() <= day.slack),
            ratio: days.first().map_or(1.0, |day| day.ratio.exp()),
            error: if steps.is_empty() { f64::INFINITY } else { (size(&steps) / steps.len() as f64).sqrt() * 1e4 },
            steps,
        }
    }

    /// The mean size of the gaps, on which a few bad days weigh less than on `error`. Infinite if there are none.
    pub fn mean_gap(&self) -> f64 {
        let total: f64 = self.steps.iter().map(|step| step.gap.abs()).sum();
        if self.steps.is_empty() { f64::INFINITY } else { total / self.steps.len() as f64 }
    }

    pub fn breaks(&self) -> Vec<Step> {
        self.steps.iter().copied().filter(Step::is_break).collect()
    }
}

/// The sum of the squared gaps.
pub(super) fn size(steps: &[Step]) -> f64 {
    steps.iter().map(|step| step.gap.powi(2)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn series(values: &[f64]) -> Dated {
        Dated { dates: (0..values.len() as i32).map(|day| Date::EPOCH + day).collect(), values: values.to_vec() }
    }

    #[test]
    fn rounding_and_another_base_are_no_drift() {
        let fit =
            Fit::new(&Rounded::new(&series(&[200.0, 202.47, 197.53]), Some(2)), &series(&[100.0, 101.2345, 98.7654]));
        assert_eq!((fit.first_drift, fit.breaks().len()), (None, 0));
    }

    #[test]
    fn small_gaps_add_up_to_a_drift_without_a_break() {
        let fit = Fit::new(&Rounded::new(&series(&[100.0; 4]), Some(2)), &series(&[100.0, 100.004, 100.008, 100.012]));
        assert_eq!((fit.first_drift, fit.breaks().len()), (Some(Date::EPOCH + 3), 0));
    }
}
