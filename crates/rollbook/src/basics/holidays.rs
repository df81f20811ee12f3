use super::weekday::{MONDAY, SATURDAY, SUNDAY, THURSDAY};
use super::wire::choice;
use super::{Date, Month};
use macro_rules_attribute::apply;

/// The days, besides weekends, that a calendar closes.
#[apply(choice!)]
pub enum Holidays {
    /// None.
    /// Form: `no holidays`
    Weekends,
    /// New Year's Day, Good Friday, Easter Monday and Christmas Day, moved as the ICE carbon indices move them.
    /// Form: `the ICE carbon indices' holidays`
    IceCarbon,
    /// The New York Stock Exchange's holidays and special closures.
    /// Form: `the New York Stock Exchange's holidays`
    Nyse,
    /// New Year's Day, Good Friday and Christmas Day, moved as the ICE carbon indices move them.
    /// Form: `the bond index's holidays`
    Bond,
    /// The Federal Reserve's holidays.
    /// Form: `the Federal Reserve's holidays`
    FederalReserve,
    /// The six days without peak hours in North American power markets.
    /// Form: `the power markets' holidays`
    Nerc,
}

const SPECIAL_CLOSURE: &str = "Special closure";

const NYSE_CLOSURES: [(i32, u32, u32); 12] = [
    (1985, 9, 27),
    (1994, 4, 27),
    (2001, 9, 11),
    (2001, 9, 12),
    (2001, 9, 13),
    (2001, 9, 14),
    (2004, 6, 11),
    (2007, 1, 2),
    (2012, 10, 29),
    (2012, 10, 30),
    (2018, 12, 5),
    (2025, 1, 9),
];

impl Holidays {
    /// The holidays of a year with their names, in no order. Some fall on weekends.
    pub fn in_year(self, year: i32) -> Vec<(Date, &'static str)> {
        let on = |month, day| Month::new(year, month).day(day);
        let moves_saturdays = matches!(self, Holidays::IceCarbon | Holidays::Bond | Holidays::Nyse);
        let observed = |day: Date| match day.weekday() {
            SUNDAY => day + 1,
            // A Saturday New Year's Day never closes the last day of the year before.
            SATURDAY if moves_saturdays && day != on(1, 1) => day - 1,
            _ => day,
        };
        let good_friday = (good_friday(year), "Good Friday");
        let mut days = vec![(observed(on(1, 1)), "New Year's Day"), (observed(on(12, 25)), "Christmas Day")];
        match self {
            Holidays::Weekends => days.clear(),
            Holidays::Bond => days.push(good_friday),
            Holidays::IceCarbon => days.extend([good_friday, (easter(year) + 1, "Easter Monday")]),
            Holidays::Nyse | Holidays::FederalReserve | Holidays::Nerc => days.extend([
                (on(5, 25).next_on(MONDAY), "Memorial Day"),
                (observed(on(7, 4)), "Independence Day"),
                (on(9, 1).next_on(MONDAY), "Labor Day"),
                (on(11, 22).next_on(THURSDAY), "Thanksgiving"),
            ]),
        }
        if matches!(self, Holidays::Nyse | Holidays::FederalReserve) {
            days.push((on(2, 15).next_on(MONDAY), "Washington's Birthday"));
            days.extend((year >= 1998).then(|| (on(1, 15).next_on(MONDAY), "Martin Luther King Jr. Day")));
            days.extend((year >= 2022).then(|| (observed(on(6, 19)), "Juneteenth")));
        }
        if self == Holidays::FederalReserve {
            days.extend([(on(10, 8).next_on(MONDAY), "Columbus Day"), (observed(on(11, 11)), "Veterans Day")]);
        }
        if self == Holidays::Nyse {
            days.push(good_friday);
            days.extend(NYSE_CLOSURES.iter().filter(|c| c.0 == year).map(|c| (on(c.1, c.2), SPECIAL_CLOSURE)));
        }
        days
    }

    /// The same without the unplanned closures.
    pub fn regular_in_year(self, year: i32) -> Vec<(Date, &'static str)> {
        self.in_year(year).into_iter().filter(|(_, name)| *name != SPECIAL_CLOSURE).collect()
    }

    /// Whether `day` is a weekday and no holiday. A [`Calendar`](super::Calendar) is quicker for many days.
    pub fn is_open(self, day: Date) -> bool {
        day.weekday() < SATURDAY && self.in_year(day.year()).iter().all(|(holiday, _)| *holiday != day)
    }
}

/// Two days before Easter Sunday.
pub fn good_friday(year: i32) -> Date {
    easter(year) - 2
}

/// Easter Sunday, by the Gregorian computus.
fn easter(year: i32) -> Date {
    let golden = year % 19;
    let century = year / 100;
    let rest = year % 100;
    let epact = (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    let to_sunday = (32 + 2 * (century % 4) + 2 * (rest / 4) - epact - rest % 4) % 7;
    Month::new(year, 3).day(22) + (epact + to_sunday - 7 * ((golden + 11 * epact + 22 * to_sunday) / 451))
}

/// Peak hours in a delivery month: 16 on each of the week's first `days_a_week` days, less the NERC holidays.
///
/// ```
/// use rollbook::{Month, peak_hours};
/// // 25 December 2021 was a Saturday and is not moved, so only the six-day week loses it.
/// assert_eq!(peak_hours(Month::new(2021, 12), 5), 23 * 16);
/// assert_eq!(peak_hours(Month::new(2021, 12), 6), 26 * 16);
/// ```
pub fn peak_hours(month: Month, days_a_week: u32) -> u32 {
    let (first, last) = (month.first_day(), month.last_day());
    let is_peak = |day: &Date| first <= *day && *day <= last && day.weekday() < days_a_week;
    // Four whole weeks, and the days that are left.
    let days = 4 * days_a_week.min(7) as usize + (first + 28).through(last).filter(is_peak).count();
    16 * (days - Holidays::Nerc.in_year(month.year()).iter().filter(|holiday| is_peak(&holiday.0)).count()) as u32
}
