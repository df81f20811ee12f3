//! Times of day in New York and London.

use rollbook::{Date, weekday};
use rollbook_import::Timestamp;

pub(super) const DAY_MS: i64 = 86_400_000;
const HOUR_MS: i64 = 3_600_000;

/// The clock of one place on one day. Both places change theirs on a Sunday, when no index is open, so one offset
/// serves the day. Summer time follows the rules of the US since 1987 and of the UK since 1996.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clock {
    day: Date,
    ahead_of_utc: i64,
}

impl Clock {
    pub fn new_york(day: Date) -> Clock {
        let summer = if day.year() >= 2007 { [(3, 8), (11, 1)] } else { [(4, 1), (10, 25)] };
        Clock::new(day, -5, summer)
    }

    pub fn london(day: Date) -> Clock {
        Clock::new(day, 0, [(3, 25), (10, 25)])
    }

    /// Summer time runs between the first Sundays on or after these two months and days.
    fn new(day: Date, winter_hours: i64, summer: [(u32, u32); 2]) -> Clock {
        let [from, to] =
            summer.map(|(month, date)| Date::new(day.year(), month, date).map(|d| d.next_on(weekday::SUNDAY)));
        Clock { day, ahead_of_utc: (winter_hours + i64::from((from..to).contains(&Some(day)))) * HOUR_MS }
    }

    /// The instant of so many hours into the day, in milliseconds from 1970.
    pub fn at_hour(&self, hour: i64) -> i64 {
        i64::from(self.day - Date::EPOCH) * DAY_MS + hour * HOUR_MS - self.ahead_of_utc
    }

    /// The instant of `time`, which is on this clock and day unless it says otherwise.
    pub fn instant(&self, time: Timestamp) -> i64 {
        let midnight = i64::from(time.date.unwrap_or(self.day) - Date::EPOCH) * DAY_MS;
        let ahead = time.utc_offset_minutes.map_or(self.ahead_of_utc, |minutes| i64::from(minutes) * 60_000);
        midnight + i64::from(time.millisecond) - ahead
    }

    /// `HH:MM:SS`.
    pub fn show(&self, instant: i64) -> String {
        let seconds = (instant + self.ahead_of_utc).rem_euclid(DAY_MS) / 1000;
        format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn four_in_london_is_noon_in_new_york_only_while_their_summers_differ() {
        for (day, time) in [
            ("2022-03-11", "11:00:00"),
            ("2022-03-14", "12:00:00"),
            ("2022-03-28", "11:00:00"),
            ("2022-10-31", "12:00:00"),
            ("2022-11-07", "11:00:00"),
            ("2006-03-27", "10:00:00"),
        ] {
            let day = day.parse().unwrap();
            assert_eq!(Clock::new_york(day).show(Clock::london(day).at_hour(16)), time, "{day}");
        }
    }
}
