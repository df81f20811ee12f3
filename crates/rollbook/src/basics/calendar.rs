use super::weekday::SATURDAY;
use super::{Date, Holidays, Month};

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
        Calendar::closed_on(|year| holidays.in_year(year), closures)
    }

    /// The same, but open on the exchange's unplanned closures.
    pub fn regular(holidays: Holidays, closures: &[Date]) -> Calendar {
        Calendar::closed_on(|year| holidays.regular_in_year(year), closures)
    }

    fn closed_on(holidays: impl Fn(i32) -> Vec<(Date, &'static str)>, closures: &[Date]) -> Calendar {
        let mut closed = vec![0; (Date::LAST - Date::FIRST) as usize / 64 + 1];
        let holidays = (Date::FIRST.year()..=Date::LAST.year()).flat_map(holidays);
        for day in holidays.map(|(day, _)| day).chain(closures.iter().copied()).filter(|day| day.is_in_range()) {
            let at = (day - Date::FIRST) as usize;
            closed[at / 64] |= 1 << (at % 64);
        }
        Calendar { closed }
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
