//! Coupon dates and accrued interest.

use crate::basics::{Date, Num};
use crate::data::Bond;
use crate::data::{BondType, DayCount};

/// A date with its parts, worked out once for all the bonds of a day.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SplitDate {
    pub date: Date,
    /// Months since the year 0.
    months: i32,
    day: i32,
    ends_february: bool,
}

impl From<Date> for SplitDate {
    fn from(date: Date) -> SplitDate {
        let (year, month, day) = date.ymd();
        SplitDate {
            date,
            months: year * 12 + month as i32,
            day: day as i32,
            ends_february: month == 2 && date.is_month_end(),
        }
    }
}

/// The time from one coupon date to the next.
#[derive(Clone, Debug)]
pub(crate) struct CouponPeriod {
    /// The day from which interest accrues: the coupon date before, or the issue date.
    pub from: SplitDate,
    /// The day on which the coupon is paid.
    pub end: Date,
    is_short: bool,
    day_count: DayCount,
    frequency: i32,
    regular_coupon: Num,
    per_day: Num,
}

impl Bond {
    /// The date from which coupon dates are counted back.
    fn anchor(&self) -> Option<Date> {
        match self.kind {
            BondType::Perpetual => self.call_date,
            BondType::FixedToFloat => self.float_date,
            _ => self.maturity,
        }
    }

    /// The coupon period in which `day` falls, or the first if `day` is before issue. `rate` gives the coupon rate of
    /// a period that begins on a given day. A zero-coupon bond has none.
    pub(crate) fn period(&self, day: Date, mut rate: impl FnMut(Date) -> Num) -> Option<CouponPeriod> {
        let anchor = self.anchor().filter(|_| self.kind != BondType::Zero)?;
        let (day, frequency) = (day.max(self.issue_date), i32::from(self.frequency).clamp(1, 12));
        let (months, on_month_ends) = (12 / frequency, anchor.is_month_end());
        let date = |periods: i32| match periods * months {
            shift if on_month_ends => (anchor.month() + shift).last_day(),
            shift => anchor.add_months(shift),
        };
        let mut periods = (day.month() - anchor.month()).div_euclid(months);
        if date(periods) > day {
            periods -= 1;
        }
        let (start, end) = (date(periods), date(periods + 1));
        let from = start.max(self.issue_date);
        let days_a_year = match self.day_count {
            DayCount::Thirty360 | DayCount::ThirtyE360 | DayCount::Actual360 => 360,
            DayCount::Actual365 | DayCount::Actual365Canadian => 365,
            DayCount::ActualActual => (end - start) * frequency,
        };
        let rate = rate(from);
        Some(CouponPeriod {
            from: from.into(),
            end,
            is_short: from > start,
            day_count: self.day_count,
            frequency,
            regular_coupon: rate / Num::from(frequency),
            per_day: rate / Num::from(days_a_year),
        })
    }

    /// Interest accrued per 100 of face for settlement on `day`, at the coupon rate of the bond's terms.
    pub fn accrued(&self, day: Date) -> Num {
        self.period(day, |_| self.coupon).map_or(Num::ZERO, |period| period.accrued(day.into()))
    }
}

impl CouponPeriod {
    /// Interest accrued per 100 for settlement on a day up to the period's end.
    #[inline]
    pub fn accrued(&self, to: SplitDate) -> Num {
        let (from, actual) = (self.from, to.date - self.from.date);
        if actual <= 0 {
            return Num::ZERO;
        }
        let thirty = |first: i32, last: i32| 30 * (to.months - from.months) + last - first;
        let days = match self.day_count {
            DayCount::Thirty360 => {
                let first = if from.ends_february { 30 } else { from.day.min(30) };
                let moves = (from.ends_february && to.ends_february) || (to.day == 31 && first == 30);
                thirty(first, if moves { 30 } else { to.day })
            }
            DayCount::ThirtyE360 => thirty(from.day.min(30), to.day.min(30)),
            DayCount::Actual365Canadian if actual * self.frequency >= 365 => {
                return self.regular_coupon - self.per_day * Num::from(self.end - to.date);
            }
            _ => actual,
        };
        self.per_day * Num::from(days)
    }

    /// What is paid per 100 at the period's end. A short period, and any under ACT/360, pays what accrued in it.
    pub fn coupon(&self) -> Num {
        if self.is_short || self.day_count == DayCount::Actual360 {
            self.accrued(self.end.into())
        } else {
            self.regular_coupon
        }
    }
}
