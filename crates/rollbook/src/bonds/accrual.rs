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
    /// The day on which a whole period would end.
    whole_end: Date,
    is_whole: bool,
    day_count: DayCount,
    frequency: i32,
    regular_coupon: Num,
    per_day: Num,
    /// Of a long first period, the parts that lie in each whole one, if its day count goes by a period's length.
    parts: Vec<CouponPeriod>,
}

/// The days on which a bond's whole periods end, each a whole number of periods from one anchor.
#[derive(Clone, Copy)]
pub(super) struct CouponDates {
    anchor: Date,
    pub frequency: i32,
}

impl CouponDates {
    /// The date so many periods after the anchor; before it, for a number below zero.
    pub fn nth(&self, periods: i32) -> Date {
        match periods * (12 / self.frequency) {
            shift if self.anchor.is_month_end() => (self.anchor.month() + shift).last_day(),
            shift => self.anchor.add_months(shift),
        }
    }

    /// The number of the latest date on or before `day`.
    pub fn number_of(&self, day: Date) -> i32 {
        let periods = (day.month() - self.anchor.month()).div_euclid(12 / self.frequency);
        periods - i32::from(self.nth(periods) > day)
    }
}

impl DayCount {
    /// The days from one date to a later one, in months of 30 days under the two counts that have those.
    #[inline]
    pub(super) fn days(self, from: SplitDate, to: SplitDate) -> i32 {
        let thirty = |first: i32, last: i32| 30 * (to.months - from.months) + last - first;
        match self {
            DayCount::Thirty360 => {
                let first = if from.ends_february { 30 } else { from.day.min(30) };
                let moves = (from.ends_february && to.ends_february) || (to.day == 31 && first == 30);
                thirty(first, if moves { 30 } else { to.day })
            }
            DayCount::ThirtyE360 => thirty(from.day.min(30), to.day.min(30)),
            _ => to.date - from.date,
        }
    }
}

impl Bond {
    /// They step back from its repayment, or forward from its first coupon if they would miss that.
    pub(super) fn coupon_dates(&self) -> Option<CouponDates> {
        let backward = CouponDates { anchor: self.repayment()?, frequency: i32::from(self.frequency).clamp(1, 12) };
        let missed = self.first_coupon_date.filter(|first| backward.nth(backward.number_of(*first)) != *first);
        Some(missed.map_or(backward, |anchor| CouponDates { anchor, ..backward }))
    }

    /// The day on which it is taken to be repaid: its maturity, a perpetual's call or a fixed-to-float's float date.
    pub(crate) fn repayment(&self) -> Option<Date> {
        match self.kind {
            BondType::Perpetual => self.call_date,
            BondType::FixedToFloat => self.float_date,
            _ => self.maturity,
        }
    }

    /// The day on which its fixed coupons end, if they ever do.
    pub(super) fn last_fixed_coupon(&self) -> Option<Date> {
        if self.kind == BondType::Perpetual { self.float_date } else { self.repayment() }
    }

    /// The coupon period in which `day` falls, or the first if `day` is before issue. `rate` gives the coupon rate of
    /// a period that begins on a given day. A zero-coupon bond has none.
    pub(crate) fn period(&self, day: Date, mut rate: impl FnMut(Date) -> Num) -> Option<CouponPeriod> {
        let dates = self.coupon_dates().filter(|_| self.kind != BondType::Zero)?;
        let day = day.max(self.issue_date);
        if let Some(first) = self.first_coupon_date.filter(|first| day < *first) {
            return Some(self.first_period(dates, first, rate(self.issue_date)));
        }
        let number = dates.number_of(day);
        let mut from = dates.nth(number).max(self.issue_date);
        let mut end = dates.nth(number + 1);
        match self.repayment().filter(|_| self.kind != BondType::Perpetual) {
            Some(last) if day < last => end = end.min(last),
            Some(last) => from = from.max(last),
            None => {}
        }
        Some(self.part_of(dates, number, from, end, rate(from)))
    }

    /// From issue to a first coupon on `end`, which may be more than a whole period.
    fn first_period(&self, dates: CouponDates, end: Date, rate: Num) -> CouponPeriod {
        let numbers = dates.number_of(self.issue_date)..dates.number_of(end);
        let mut period = self.part_of(dates, numbers.end - 1, self.issue_date, end, rate);
        if numbers.len() > 1 && matches!(self.day_count, DayCount::ActualActual | DayCount::Actual365Canadian) {
            let part = |n| self.part_of(dates, n, dates.nth(n).max(self.issue_date), dates.nth(n + 1), rate);
            period.parts = numbers.map(part).collect();
        }
        period
    }

    /// The time from `from` to `end`, measured against the whole period of this `number`.
    fn part_of(&self, dates: CouponDates, number: i32, from: Date, end: Date, rate: Num) -> CouponPeriod {
        let (whole_start, whole_end) = (dates.nth(number), dates.nth(number + 1));
        let days_a_year = match self.day_count {
            DayCount::Thirty360 | DayCount::ThirtyE360 | DayCount::Actual360 => 360,
            DayCount::Actual365 | DayCount::Actual365Canadian => 365,
            DayCount::ActualActual => (whole_end - whole_start) * dates.frequency,
        };
        CouponPeriod {
            from: from.into(),
            end,
            whole_end,
            is_whole: from == whole_start && end == whole_end,
            day_count: self.day_count,
            frequency: dates.frequency,
            regular_coupon: rate / Num::from(dates.frequency),
            per_day: rate / Num::from(days_a_year),
            parts: Vec::new(),
        }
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
        if !self.parts.is_empty() {
            let earned = |part: &CouponPeriod| if part.end <= to.date { part.coupon() } else { part.accrued(to) };
            return self.parts.iter().map(earned).sum();
        }
        if self.day_count == DayCount::Actual365Canadian && actual * self.frequency >= 365 {
            return self.regular_coupon - self.per_day * Num::from(self.whole_end - to.date);
        }
        self.per_day * Num::from(self.day_count.days(from, to))
    }

    /// What is paid per 100 at the period's end. A short or long period, and any under ACT/360, pays what accrued in it.
    pub fn coupon(&self) -> Num {
        if !self.is_whole || self.day_count == DayCount::Actual360 {
            self.accrued(self.end.into())
        } else {
            self.regular_coupon
        }
    }
}
