//! A series made ready for measuring: checked, net of its fee, converted, and with its month ends found.

use super::moments::Returns;
use super::{Conversion, StatisticsSeries, YEAR_DAYS};
use crate::dated::Dated;
use crate::{Result, invalid};
use rollbook::report::Period;
use rollbook::weekday::{MONDAY, SATURDAY};
use rollbook::{Date, Month, good_friday};
use std::collections::BTreeMap;
use std::ops::Range;

/// The oldest an FX rate may be, in calendar days.
const FX_AGE: i32 = 14;

/// The returns of whole months, or else the reason why there are none.
pub type MonthlyReturns = std::result::Result<Returns, String>;

#[derive(Clone)]
pub struct History {
    pub levels: Dated,
    /// Whether it is monthly data dated on the first, each level standing for its month.
    pub dated_on_first: bool,
    /// Whether its days are uneven, and so few that most of its months have no return.
    pub is_scattered: bool,
    /// The place of the level that closes each month, for the months that have one.
    pub month_ends: BTreeMap<Month, usize>,
}

impl History {
    /// `path` is the option that gave the series.
    pub fn new(given: &StatisticsSeries, path: &str) -> Result<History> {
        let mut levels = Dated::positive_until_zero(&given.dates, &given.levels, &format!("{path}."), "levels")?;
        let fee = given.fee.map_or(0.0, |fee| fee.0);
        if !(0.0..=0.2).contains(&fee) {
            return Err(invalid(&format!("{path}.fee"), "expected a fraction from 0 to 0.2, such as 0.0079 for 0.79%"));
        }
        if let Some(fx) = &given.fx {
            convert(&mut levels, fx, &format!("{path}.fx"))?;
        }
        for (date, level) in levels.dates.iter().zip(&mut levels.values) {
            *level *= (1.0 - fee).powf(f64::from(*date - levels.dates[0]) / YEAR_DAYS);
        }
        let dated_on_first = levels.dates.len() > 2 && levels.dates.iter().all(|date| date.ymd().2 == 1);
        let month_ends = month_ends(&levels.dates, dated_on_first);
        Ok(History { is_scattered: are_scattered(&levels.dates, &month_ends), month_ends, levels, dated_on_first })
    }

    fn cut(&self, places: Range<usize>) -> History {
        let month_ends = self.month_ends.iter().filter(|(_, at)| places.contains(at));
        History {
            month_ends: month_ends.map(|(month, at)| (*month, at - places.start)).collect(),
            dated_on_first: self.dated_on_first,
            is_scattered: self.is_scattered,
            levels: Dated {
                dates: self.levels.dates[places.clone()].to_vec(),
                values: self.levels.values[places].to_vec(),
            },
        }
    }

    /// From the latest level on or before `start` through `end`, which is not before it.
    pub fn between(&self, start: Option<Date>, end: Option<Date>) -> History {
        let first = start.and_then(|start| self.levels.latest(start)).unwrap_or(0);
        self.cut(first..self.levels.dates.partition_point(|date| end.is_none_or(|end| *date <= end)))
    }

    /// Its levels of the days of `period`.
    pub fn within(&self, period: Period) -> History {
        let dates = &self.levels.dates;
        self.cut(dates.partition_point(|date| *date < period.from)..dates.partition_point(|date| *date <= period.to))
    }

    pub fn period(&self) -> Option<Period> {
        Some(Period { from: *self.levels.dates.first()?, to: *self.levels.dates.last()? })
    }

    /// The returns of its whole months, or why they do not stand for the series.
    pub fn monthly_returns(&self) -> MonthlyReturns {
        if self.is_scattered {
            return Err("It takes levels at the ends of most months, and a series has only scattered ones.".into());
        }
        Ok(self.changes_over(1))
    }

    /// The change over `months`, at each month end that has one that far back.
    pub fn changes_over(&self, months: i32) -> Returns {
        let change = |(&month, &at): (&Month, &usize)| {
            Some((month, self.levels.growth(*self.month_ends.get(&(month - months))?, at) - 1.0))
        };
        self.month_ends.iter().filter_map(change).collect()
    }
}

fn convert(levels: &mut Dated, fx: &Conversion, path: &str) -> Result<()> {
    let rates = Dated::positive(&fx.dates, &fx.rates, &format!("{path}."), "rates")?;
    for (date, level) in levels.dates.iter().zip(&mut levels.values) {
        let missing = || format!("no rate in the {FX_AGE} days to {date}. Add rates, or leave that level out");
        let rate = rates.values[rates.recent(*date, FX_AGE).ok_or_else(|| invalid(path, missing()))?];
        *level *= if fx.invert == Some(true) { rate.recip() } else { rate };
    }
    Ok(())
}

/// Good Friday, and the last Mondays of May and August, can fall after a month's last business day.
fn may_be_closed(day: Date) -> bool {
    let (year, month, date) = day.ymd();
    day.weekday() >= SATURDAY
        || day == good_friday(year)
        || (day.weekday() == MONDAY && matches!((month, date), (5 | 8, 25..)))
}

fn month_ends(dates: &[Date], dated_on_first: bool) -> BTreeMap<Month, usize> {
    let weeks = dates.windows(2).filter(|pair| pair[1] - pair[0] == 7).count();
    let is_weekly = 2 * weeks > dates.len().saturating_sub(1);
    let closes_month = |at: usize, month: Month| {
        // Where the series goes on, a day or two without a level are its own market's holidays.
        let allowed = match dates.get(at + 1).map(|next| next.month() - month) {
            Some(0) => return false,
            Some(1) if is_weekly => 4,
            Some(1) => 2,
            _ => 0,
        };
        dated_on_first
            || (dates[at] + 1).through(month.last_day()).filter(|day| !may_be_closed(*day)).count() <= allowed
    };
    dates.iter().map(|date| date.month()).zip(0..).filter(|(month, at)| closes_month(*at, *month)).collect()
}

fn are_scattered(dates: &[Date], month_ends: &BTreeMap<Month, usize>) -> bool {
    let [first, .., last] = dates else { return false };
    let whole_months = month_ends.keys().filter(|month| month_ends.contains_key(&(**month - 1))).count();
    let months_between = last.month() - first.month() - 1;
    let gaps = || dates.windows(2).map(|pair| pair[1] - pair[0]);
    // Quarterly and yearly series are sparse too, but evenly so.
    let is_uneven = gaps().max() > gaps().min().map(|shortest| 2 * shortest);
    is_uneven && 2 * (whole_months as i32) < months_between
}

/// Cuts series to their common period, if they have one. Each end is the day on which the overlap begins or ends where
/// all have a level on it, and otherwise the nearest month end that all have.
pub fn overlap(all: &[&History]) -> Option<Vec<History>> {
    let one = all.first()?;
    let periods = all.iter().map(|each| each.period()).collect::<Option<Vec<_>>>()?;
    let mut months: Vec<&Month> =
        one.month_ends.keys().filter(|month| all.iter().all(|each| each.month_ends.contains_key(month))).collect();
    // With fewer than two month ends in common, the shared days are all that there is to go by.
    if months.len() < 2 {
        months.clear();
    }
    let are_alike = all.iter().all(|each| each.dated_on_first == one.dated_on_first);
    let is_shared = |day: &&Date| are_alike && all.iter().all(|each| each.levels.place(**day).is_some());
    let edge = |day: Date, month: Option<&&Month>, shared: Option<&Date>| -> Option<Vec<usize>> {
        match month.filter(|_| !is_shared(&&day)) {
            Some(month) => Some(all.iter().map(|each| each.month_ends[*month]).collect()),
            None => all.iter().map(|each| each.levels.place(*shared?)).collect(),
        }
    };
    let days = &one.levels.dates;
    let first = edge(periods.iter().map(|period| period.from).max()?, months.first(), days.iter().find(is_shared))?;
    let last = edge(periods.iter().map(|period| period.to).min()?, months.last(), days.iter().rfind(is_shared))?;
    let cuts = all.iter().zip(first.iter().zip(&last));
    cuts.map(|(each, (first, last))| (first < last).then(|| each.cut(*first..last + 1))).collect()
}
