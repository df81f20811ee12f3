//! Users' lists of dates and values, checked and put in order.

use crate::wire::Number;
use crate::{Result, invalid};
use rollbook::{Date, Num};

const MOST_DATES: usize = 100_000;

/// Values by date, oldest first and one a day.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dated {
    pub dates: Vec<Date>,
    pub values: Vec<f64>,
}

impl Dated {
    /// Takes `dates` and the list called `field` in any order. A repeated day must repeat its value. `owner` is the
    /// path of the option that has the two lists, with its final dot.
    pub fn new(dates: &[Date], values: &[Number], owner: &str, field: &str) -> Result<Dated> {
        if dates.len() > MOST_DATES {
            return Err(invalid(&format!("{owner}dates"), format!("expected at most {MOST_DATES} dates")));
        }
        if values.len() != dates.len() {
            let reason = format!("expected a list of {} values, one for each date", dates.len());
            return Err(invalid(&format!("{owner}{field}"), reason));
        }
        let mut rows: Vec<(Date, f64)> = dates.iter().zip(values).map(|(date, value)| (*date, value.0)).collect();
        rows.sort_by_cached_key(|(date, _)| *date);
        rows.dedup();
        if let Some([(date, first), (_, second)]) = rows.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let reason = format!("{date} has two values, {first} and {second}. Keep one");
            return Err(invalid(&format!("{owner}dates"), reason));
        }
        let (dates, values) = rows.into_iter().unzip();
        Ok(Dated { dates, values })
    }

    /// The same for levels and FX rates, whose bounds keep every ratio, and every product of two ratios, finite.
    pub fn positive(dates: &[Date], values: &[Number], owner: &str, field: &str) -> Result<Dated> {
        let mut rows = dates.iter().zip(values).enumerate();
        if let Some((row, (date, Number(value)))) = rows.find(|(_, (_, value))| !(1e-30..=1e30).contains(&value.0)) {
            let reason = format!("expected a value above zero (1e-30 to 1e30) on {date}, not {value}");
            return Err(invalid(&format!("{owner}{field}[{row}]"), reason));
        }
        Dated::new(dates, values, owner, field)
    }

    /// The same for levels that may fall to zero and stay there, as a leveraged series can.
    pub fn positive_until_zero(dates: &[Date], values: &[Number], owner: &str, field: &str) -> Result<Dated> {
        let all = Dated::new(dates, values, owner, field)?;
        let last_alive = all.values.iter().rposition(|value| *value != 0.0).map(|at| all.dates[at]);
        let is_wiped_out = |date: &Date| last_alive.is_some_and(|last| *date > last);
        let checked =
            dates.iter().zip(values).map(|(date, value)| if is_wiped_out(date) { Number(1.0) } else { *value });
        Dated::positive(dates, &checked.collect::<Vec<_>>(), owner, field)?;
        Ok(all)
    }

    /// The level at the place `to` over that at `from`. A level of zero stays there, which is no change.
    pub fn growth(&self, from: usize, to: usize) -> f64 {
        if self.values[from] == 0.0 { 1.0 } else { self.values[to] / self.values[from] }
    }

    /// One series of a run.
    pub fn of_run(dates: &[Date], levels: &[Num]) -> Dated {
        Dated { dates: dates.to_vec(), values: levels.iter().map(|level| level.to_f64()).collect() }
    }

    /// The value of `day` itself.
    pub fn on(&self, day: Date) -> Option<f64> {
        self.place(day).map(|at| self.values[at])
    }

    /// The place of the latest value on or before `day`.
    pub fn latest(&self, day: Date) -> Option<usize> {
        self.dates.partition_point(|date| *date <= day).checked_sub(1)
    }

    /// The same, if that is no more than `age` days old.
    pub fn recent(&self, day: Date, age: i32) -> Option<usize> {
        self.latest(day).filter(|at| day - self.dates[*at] <= age)
    }

    /// The place of the value of `day` itself.
    pub fn place(&self, day: Date) -> Option<usize> {
        self.dates.binary_search(&day).ok()
    }
}
