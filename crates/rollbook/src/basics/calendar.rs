use super::weekday::SATURDAY;
use super::{Date, Holidays, Month};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// The calendars of three centuries that have been made, by their holidays and whether they have special closures.
static MADE: Mutex<BTreeMap<(Holidays, bool), Calendar>> = Mutex::new(BTreeMap::new());

/// The business days of an index.
///
/// ```
/// use rollbook::{Calendar, Holidays};
/// let calendar = Calendar::new(Holidays::IceCarbon, &[]);
/// // Christmas on a Saturday closes the Friday before; New Year's Day on a Saturday does not.
/// assert!(!calendar.is_open("2021-12-24".parse().unwrap()));
/// assert!(calendar.is_open("2021-12-31".parse().unwrap()));
/// ```
#[derive(Clone, Debug)]
pub struct Calendar {
    /// One bit a day from [`Date::FIRST`], set on holidays and closures.
    closed: Vec<u64>,
}

impl Calendar {
    /// A calendar closed on weekends, its holidays and any further `closures`.
    pub fn new(holidays: Holidays, closures: &[Date]) -> Calendar {
        Calendar::of(holidays, true).closed_on(closures.iter().copied())
    }

    /// The same, but open on the exchange's unplanned closures.
    pub fn regular(holidays: Holidays, closures: &[Date]) -> Calendar {
        Calendar::of(holidays, false).closed_on(closures.iter().copied())
    }

    fn of(holidays: Holidays, has_special_closures: bool) -> Calendar {
        let in_year = if has_special_closures { Holidays::in_year } else { Holidays::regular_in_year };
        let make = || {
            let days = (Date::FIRST.year()..=Date::LAST.year()).flat_map(|year| in_year(holidays, year));
            let weekdays = Calendar { closed: vec![0; (Date::LAST - Date::FIRST) as usize / 64 + 1] };
            weekdays.closed_on(days.map(|(day, _)| day))
        };
        let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
        made.entry((holidays, has_special_closures)).or_insert_with(make).clone()
    }

    fn closed_on(mut self, days: impl Iterator<Item = Date>) -> Calendar {
        for day in days.filter(|day| day.is_in_range()) {
            let at = (day - Date::FIRST) as usize;
            self.closed[at / 64] |= 1 << (at % 64);
        }
        self
    }

    /// Takes the days after `last` from another calendar.
    pub(crate) fn follow(&mut self, later: &Calendar, last: Date) {
        let first = (last + 1 - Date::FIRST) as usize;
        for (at, (own, theirs)) in self.closed.iter_mut().zip(&later.closed).enumerate().skip(first / 64) {
            let taken = u64::MAX << first.saturating_sub(at * 64);
            *own = (*own & !taken) | (theirs & taken);
        }
    }

    /// Whether `day` is a business day.
    #[inline]
    pub fn is_open(&self, day: Date) -> bool {
        let at = (day - Date::FIRST) as usize;
        day.weekday() < SATURDAY && self.closed.get(at / 64).is_none_or(|bits| bits >> (at % 64) & 1 == 0)
    }

    /// The business day `count` after `day`, or before it if `count` is negative.
    pub fn shift(&self, mut day: Date, count: i32) -> Date {
        for _ in 0..count.abs() {
            day = day + count.signum();
            while !self.is_open(day) {
                day = day + count.signum();
            }
        }
        day
    }

    /// The month's first business day.
    pub fn first_in(&self, month: Month) -> Date {
        self.shift(month.first_day() - 1, 1)
    }

    /// The month's last business day.
    pub fn last_in(&self, month: Month) -> Date {
        self.shift(month.last_day() + 1, -1)
    }

    /// The business days from `first` through `last`.
    pub fn days(&self, first: Date, last: Date) -> impl DoubleEndedIterator<Item = Date> + Clone {
        first.through(last).filter(|day| self.is_open(*day))
    }
}
