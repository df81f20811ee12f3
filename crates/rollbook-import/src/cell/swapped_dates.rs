//! Dates that a program read with the day and the month the wrong way round.
//!
//! It can do so only up to the 12th. A spreadsheet leaves the later days as text, and other programs read them rightly.

use super::date;
use rollbook::Date;
use rollbook::weekday::SATURDAY;

/// How many dates in good order clear a column, after which the rest are not looked at.
const ENOUGH: u32 = 200;

/// `day` with its day and month exchanged, if they can be.
pub fn swapped(day: Date) -> Date {
    let (year, month, day_of_month) = day.ymd();
    Date::new(year, day_of_month, month).unwrap_or(day)
}

/// What a column's dates show of that.
#[derive(Default)]
pub struct SwapEvidence {
    count: u32,
    /// The dates after the 12th of their month.
    late: u32,
    /// The dates that a swap would change.
    movable: u32,
    /// Whether any date is text such as 3/15/2021, and whether any is not what a spreadsheet would have left.
    has_text: bool,
    has_exception: bool,
    as_written: Walk,
    if_swapped: Walk,
}

/// The way from each row's date to the next.
#[derive(Default)]
struct Walk {
    /// The earliest, the latest and the last.
    days: Option<(Date, Date, Date)>,
    forward: i64,
    back: i64,
    weekend_days: u32,
}

impl Walk {
    fn go_to(&mut self, day: Date) {
        let (earliest, latest, last) = self.days.unwrap_or((day, day, day));
        *(if day > last { &mut self.forward } else { &mut self.back }) += i64::from((day - last).abs());
        self.days = Some((earliest.min(day), latest.max(day), day));
        self.weekend_days += u32::from(day.weekday() >= SATURDAY);
    }

    fn length(&self) -> i64 {
        self.forward + self.back
    }

    fn span(&self) -> i32 {
        self.days.map_or(0, |(earliest, latest, _)| latest - earliest)
    }
}

impl SwapEvidence {
    /// Takes note of the next cell, which was read as `day`.
    #[inline]
    pub fn look(&mut self, cell: &str, day: Date) {
        if self.count < ENOUGH || !self.has_exception || self.if_swapped.length() < self.as_written.length() {
            self.note(cell, day);
        }
    }

    fn note(&mut self, cell: &str, day: Date) {
        let is_late = day.ymd().2 > 12;
        let is_text = date::parse(cell).is_some_and(|parsed| !parsed.is_certain());
        self.count += 1;
        self.late += u32::from(is_late);
        self.movable += u32::from(swapped(day) != day);
        self.has_text |= is_text;
        self.has_exception |= is_text != is_late;
        self.as_written.go_to(day);
        self.if_swapped.go_to(swapped(day));
    }

    /// Whether the dates after the 12th are all text and the others all true dates, of which `least` could be swapped.
    pub fn is_half_converted(&self, least: u32) -> bool {
        self.has_text && !self.has_exception && self.movable >= least
    }

    /// Whether the dates of a series make sense only when those up to the 12th are swapped back.
    pub fn is_swapped(&self) -> bool {
        let SwapEvidence { as_written, if_swapped, .. } = self;
        if self.is_half_converted(1) {
            // Unless the true dates were only added later, and fit as they are.
            return if_swapped.length() < as_written.length() || if_swapped.span() < as_written.span();
        }
        let is_daily = self.movable > 2 && self.late * 4 >= self.count;
        let zigzags = as_written.forward > 0 && as_written.back > 0 && if_swapped.length() * 4 < as_written.length();
        is_daily && zigzags && if_swapped.weekend_days <= as_written.weekend_days
    }
}
