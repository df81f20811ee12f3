//! Single figures.

use super::history::{History, MonthlyReturns, overlap};
use super::moments::{NO_VARIANCE, Returns, covariance, deviation, less, mean, paired};
use super::{RiskFree, StatisticsSeries};
use crate::dated::Dated;
use crate::invalid;
use crate::performance::annualized;
use rollbook::{Date, Month, Num, daily_bill_return};

/// A number, or else the reason why there is none.
pub type Figure = Result<f64, String>;

pub const TOO_SHORT: &str = "It takes at least two levels.";
/// The oldest a T-bill rate may be, in days. Monthly rates serve.
const RATE_AGE: i32 = 35;

pub fn require_months(needed: usize, found: usize) -> Result<(), String> {
    let there = if found == 1 { "is" } else { "are" };
    if found < needed {
        Err(format!("It takes at least {needed} whole months, and there {there} {found}."))
    } else {
        Ok(())
    }
}

fn growth(history: &History) -> Figure {
    match history.levels.values.len() {
        0 | 1 => Err(TOO_SHORT.into()),
        count => Ok(history.levels.growth(0, count - 1)),
    }
}

pub fn total_return(history: &History) -> Figure {
    Ok(growth(history)? - 1.0)
}

pub fn annualized_return(history: &History) -> Figure {
    let growth = growth(history)?;
    let period = history.period().ok_or(TOO_SHORT)?;
    let (elapsed, first) = (period.to - period.from, period.from.month());
    // From one last business day of December to the next can be 364 days, and is a year all the same.
    let is_twelve_months = history.month_ends.get(&first) == Some(&0) && history.month_ends.contains_key(&(first + 12));
    if elapsed < 365 && !is_twelve_months {
        return Err(format!("A return is not annualised under a year, and this is {elapsed} days."));
    }
    Ok(annualized(growth, period.from, period.to))
}

pub fn volatility_of(history: &History) -> Figure {
    volatility(&Vec::from_iter(history.monthly_returns()?.into_values()))
}

fn volatility(returns: &[f64]) -> Figure {
    require_months(2, returns.len())?;
    Ok(deviation(returns) * 12_f64.sqrt())
}

pub fn correlation(a: &MonthlyReturns, b: &MonthlyReturns) -> Figure {
    let (x, y) = paired(a.as_ref()?, b.as_ref()?);
    // Any two points lie on a line.
    require_months(3, x.len())?;
    if deviation(&x).min(deviation(&y)) < NO_VARIANCE {
        return Err("The monthly returns of a series do not vary.".into());
    }
    Ok(if x == y { 1.0 } else { (covariance(&x, &y) / deviation(&x) / deviation(&y)).clamp(-1.0, 1.0) })
}

/// The level that is to be 100. The day may lie outside the period measured, or a long weekend past the last level.
pub fn level_on(history: &History, day: Date) -> Figure {
    let levels = &history.levels;
    let at = levels.latest(day).filter(|at| at + 1 < levels.dates.len() || day - levels.dates[*at] <= 4);
    at.map(|at| levels.values[at]).ok_or_else(|| format!("The series does not reach {day}."))
}

/// What T-bills earned in each month that the input covers.
pub fn risk_free_returns(given: &RiskFree) -> crate::Result<Returns> {
    let RiskFree { dates, levels, percent, fee, fx } = given.clone();
    let percent = match (levels, percent) {
        (Some(levels), None) => {
            return Ok(History::new(&StatisticsSeries { dates, levels, fee, fx }, "riskFree")?.changes_over(1));
        }
        (None, Some(percent)) if fee.is_none() && fx.is_none() => percent,
        _ => return Err(invalid("riskFree.levels", "expected dates with either levels or percent")),
    };
    let rates = Dated::new(&dates, &percent, "riskFree.", "percent")?;
    if !rates.values.iter().all(|rate| rate.abs() <= 100.0) {
        return Err(invalid("riskFree.percent", "expected rates from -100 to 100"));
    }
    let daily: Vec<f64> =
        rates.values.iter().map(|rate| 1.0 + daily_bill_return(Num::from_f64(*rate) / Num::HUNDRED).to_f64()).collect();
    let earned = |month: Month| {
        let eves = (month.first_day() - 1).through(month.last_day() - 1);
        Some((month, eves.map(|eve| Some(daily[rates.recent(eve, RATE_AGE)?])).product::<Option<f64>>()? - 1.0))
    };
    let months =
        rates.dates.first().zip(rates.dates.last()).map(|(first, last)| first.month().through(last.month() + 1));
    Ok(months.into_iter().flatten().filter_map(earned).collect())
}

/// The publisher's monthly Sharpe ratio, and the usual annualised one.
pub fn sharpe_ratios(history: &History, risk_free: Option<&Returns>) -> [Figure; 2] {
    [false, true].map(|is_annualized| {
        let returns = &history.monthly_returns()?;
        let (total, bills) = paired(
            returns,
            risk_free.ok_or("A Sharpe ratio needs T-bill rates or a T-bill index as the risk-free series.")?,
        );
        if total.len() < returns.len() {
            return Err(format!("The T-bill data covers {} of the {} months.", total.len(), returns.len()));
        }
        require_months(2, total.len())?;
        let excess = less(&total, &bills);
        let (risk, scale) = if is_annualized { (deviation(&excess), 12_f64.sqrt()) } else { (deviation(&total), 1.0) };
        if risk < NO_VARIANCE {
            Err("The monthly returns do not vary.".into())
        } else {
            Ok(mean(&excess) / risk * scale)
        }
    })
}

/// The tracking difference, the same annualised, and the tracking error.
pub fn tracking(history: &History, benchmark: Option<&History>) -> [Figure; 3] {
    let pair = benchmark
        .ok_or("It takes a benchmark.")
        .and_then(|benchmark| overlap(&[history, benchmark]).ok_or("It has no period in common with the benchmark."));
    let (ours, theirs) = match &pair {
        Ok(pair) => (&pair[0], &pair[1]),
        Err(reason) => return std::array::from_fn(|_| Err(reason.to_string())),
    };
    let difference = |measure: fn(&History) -> Figure| Ok(measure(ours)? - measure(theirs)?);
    let error = || {
        let (ours, theirs) = paired(&ours.monthly_returns()?, &theirs.monthly_returns()?);
        volatility(&less(&ours, &theirs))
    };
    [difference(total_return), difference(annualized_return), error()]
}
