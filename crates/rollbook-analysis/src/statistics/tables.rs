//! What is listed by date: drawdowns, and the returns of months and years.

use super::history::History;
use super::{Drawdown, PeriodReturn};
use crate::dated::Dated;
use rollbook::{Date, Month, rising};

/// Every fall, deepest first, and each day's distance from the highest level so far.
pub fn drawdowns(levels: &Dated) -> (Vec<Drawdown>, Vec<f64>) {
    let mut falls = Vec::<Drawdown>::new();
    let mut underwater = Vec::new();
    let mut peak = 0;
    for (at, &date) in levels.dates.iter().enumerate() {
        let depth = (levels.growth(peak, at) - 1.0).min(0.0);
        match falls.last_mut().filter(|fall| fall.recovery.is_none()) {
            Some(fall) if depth == 0.0 => fall.recovery = Some(date),
            Some(fall) if depth < fall.depth => (fall.depth, fall.trough) = (depth, date),
            None if depth < 0.0 => {
                falls.push(Drawdown { depth, peak: levels.dates[peak], trough: date, recovery: None })
            }
            _ => {}
        }
        if depth == 0.0 {
            peak = at;
        }
        underwater.push(depth);
    }
    falls.sort_by_cached_key(|each| rising(each.depth));
    (falls, underwater)
}

pub fn monthly_returns(history: &History) -> Vec<PeriodReturn> {
    period_returns(history, 1, Date::month, |month| month.to_string())
}

pub fn yearly_returns(history: &History) -> Vec<PeriodReturn> {
    period_returns(history, 12, |date| Month::new(date.year(), 1), |january| january.year().to_string())
}

/// The return of each period of `months`. What happened over a gap before it is left out of it.
fn period_returns(
    history: &History,
    months: i32,
    first_month: fn(Date) -> Month,
    name: fn(Month) -> String,
) -> Vec<PeriodReturn> {
    let dates = &history.levels.dates;
    let mut rows = Vec::new();
    let mut first = 0;
    for days in dates.chunk_by(|a, b| first_month(*a) == first_month(*b)) {
        let opening = first_month(days[0]);
        let last = first + days.len() - 1;
        let base = history.month_ends.get(&(opening - 1)).copied();
        let from = base.unwrap_or(first);
        let whole = base.is_some() && history.month_ends.contains_key(&(opening + months - 1));
        if from < last {
            let change = history.levels.growth(from, last) - 1.0;
            rows.push(PeriodReturn { period: name(opening), from: dates[from], to: dates[last], change, whole });
        }
        first = last + 1;
    }
    rows
}
