use crate::DateOrder;
use crate::cell::date::{self, Count, WrittenDate};
use crate::diagnostics::quoted;
use rollbook::Date;
use std::str::FromStr;

const MILLISECONDS_A_DAY: u32 = 86_400_000;

/// A time of day, with its date and its offset from UTC where they are given. Digits below a millisecond are dropped.
///
/// ```
/// use rollbook_import::Timestamp;
/// let time: Timestamp = "2022-10-31T09:30:15.25-04:00".parse().unwrap();
/// assert_eq!((time.millisecond, time.utc_offset_minutes), (34_215_250, Some(-240)));
/// assert_eq!("12:30 AM".parse::<Timestamp>().unwrap().millisecond, 1_800_000);
/// // The day or the month could be first.
/// assert!("03/04/2022 09:30".parse::<Timestamp>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timestamp {
    /// The date as written.
    pub date: Option<Date>,
    /// The milliseconds since midnight.
    pub millisecond: u32,
    /// How far the time is ahead of UTC.
    pub utc_offset_minutes: Option<i32>,
}

impl FromStr for Timestamp {
    type Err = String;

    fn from_str(text: &str) -> Result<Timestamp, String> {
        Timestamp::read(text.trim(), None)
    }
}

impl Timestamp {
    pub(super) fn read(cell: &str, order: Option<DateOrder>) -> Result<Timestamp, String> {
        let WrittenTime { date, millisecond, utc_offset_minutes } = WrittenTime::parse(cell)
            .ok_or_else(|| format!("expected a time such as 09:30:15 or 2022-10-31T13:30:15Z, not {}", quoted(cell)))?;
        let date = date.map(|date| day_of(Some(date), cell, order)).transpose()?;
        Ok(Timestamp { date, millisecond, utc_offset_minutes })
    }
}

/// The day of the date that was read from `cell`, or why it has none.
pub fn day_of(date: Option<WrittenDate>, cell: &str, order: Option<DateOrder>) -> Result<Date, String> {
    date.and_then(|date| date.day(order)).filter(|day| day.is_in_range()).ok_or_else(|| {
        let cell = quoted(cell);
        match order {
            None if date.is_some_and(|date| date.day(None).is_none()) => {
                format!("{cell} is ambiguous: it could have the day or the month first. Write the date as 2022-10-31")
            }
            Some(DateOrder::Dmy) => format!("expected a date such as 31/10/2022, with the day first, not {cell}"),
            Some(DateOrder::Mdy) => format!("expected a date such as 10/31/2022, with the month first, not {cell}"),
            _ => format!("expected a date such as 2022-10-31, not {cell}"),
        }
    })
}

/// A [`Timestamp`] whose day and month may still be either way round.
pub struct WrittenTime {
    pub date: Option<WrittenDate>,
    millisecond: u32,
    utc_offset_minutes: Option<i32>,
}

impl WrittenTime {
    pub fn parse(cell: &str) -> Option<WrittenTime> {
        let time = match date::split_at_time(cell) {
            Some((day, time)) => WrittenTime::with_colons(day, time),
            // 20221031T093015 is a count but for what parts the date from the time.
            None => {
                match cell.split_at_checked(8).and_then(|(day, rest)| Some([day, rest.strip_prefix([' ', 'T'])?])) {
                    Some(parts) => WrittenTime::counted(&parts.concat()),
                    None => WrittenTime::counted(cell),
                }
            }
        };
        time.filter(|time| time.millisecond < MILLISECONDS_A_DAY)
    }

    /// A daily price can ignore what follows its time, but a trade cannot: an unknown zone would move it by hours.
    fn with_colons(day: &str, time: &str) -> Option<WrittenTime> {
        let (figures, rest) = split_while(time, |c| c.is_ascii_digit() || c == ':');
        let parts: Vec<&str> = figures.split(':').collect();
        let (fraction, rest) = match rest.strip_prefix(['.', ',']) {
            Some(rest) if parts.len() == 3 => split_while(rest, |c| c.is_ascii_digit()),
            _ => ("", rest),
        };
        let rest = rest.trim().to_ascii_lowercase();
        let half = ["am", "pm", "a.m.", "p.m."].into_iter().find(|half| rest.starts_with(half)).unwrap_or("");
        let is_contradictory = half.starts_with('a') && parts[0].parse::<u32>().ok()? > 12;
        if parts.len() > 3 || parts[1..].iter().any(|part| part.len() != 2) || is_contradictory {
            return None;
        }
        let rest = rest[half.len()..].trim_start();
        // C's form puts the year last: Mon Oct 31 09:30:15 2022.
        let (zone, year) = rest.rsplit_once(' ').unwrap_or(("", rest));
        let (zone, date) = match day {
            "" => (rest, None),
            _ if year.len() == 4 && date::is_count(year) => (zone, Some(date::parse(&format!("{day} {year}"))?)),
            _ => (rest, Some(date::parse(day)?)),
        };
        Some(WrittenTime {
            date,
            millisecond: date::time(&format!("{figures}{half}"))? * 1000 + thousandths(fraction)?,
            utc_offset_minutes: if zone.is_empty() { None } else { Some(utc_offset(zone)?) },
        })
    }

    /// A date and time in one number. A date alone is none.
    fn counted(cell: &str) -> Option<WrittenTime> {
        let (count, zone) = split_while(cell, |c| c.is_ascii_digit() || c == '.' || c == ',');
        let mut date = date::parse(count).filter(|_| date::is_count(count))?;
        let (whole, fraction) = count.split_once(['.', ',']).unwrap_or((count, ""));
        let written_offset = if zone.is_empty() { None } else { Some(utc_offset(zone)?) };
        let (millisecond, utc_offset_minutes) = match Count::of(whole)? {
            Count::Serial if !fraction.is_empty() => {
                let share: f64 = format!("0.{fraction}").parse().ok()?;
                let millisecond = (share * f64::from(MILLISECONDS_A_DAY)).round() as u32;
                // A date alone is rounded to the second, which would move a day's last half second to the next day.
                if millisecond < MILLISECONDS_A_DAY {
                    date = date::parse(whole)?;
                }
                (millisecond % MILLISECONDS_A_DAY, written_offset)
            }
            Count::Compact if whole.len() > 8 => (date.seconds * 1000 + thousandths(fraction)?, written_offset),
            Count::Unix { per_second } if zone.is_empty() => {
                let below_a_second = &whole[whole.len() - per_second.ilog10() as usize..];
                (date.seconds * 1000 + thousandths(&format!("{below_a_second}{fraction}"))?, Some(0))
            }
            _ => return None,
        };
        Some(WrittenTime { date: Some(date), millisecond, utc_offset_minutes })
    }
}

/// The minutes that `Z`, `UTC`, `+01:00`, `-0400` or `GMT+1` is ahead of UTC.
pub fn utc_offset(zone: &str) -> Option<i32> {
    let zone = zone.trim().to_ascii_lowercase();
    if matches!(zone.as_str(), "z" | "utc" | "gmt") {
        return Some(0);
    }
    let signed = zone.strip_prefix("utc").or(zone.strip_prefix("gmt")).unwrap_or(&zone);
    let figures = signed.strip_prefix(['+', '-'])?;
    let (hours, minutes) = figures.split_once(':').or(figures.split_at_checked(2)).unwrap_or((figures, ""));
    let minutes = if minutes.is_empty() { "00" } else { minutes };
    if minutes.len() != 2 || !date::is_count(hours) || !date::is_count(minutes) {
        return None;
    }
    let (hours @ 0..24, minutes @ 0..60) = (hours.parse::<i32>().ok()?, minutes.parse::<i32>().ok()?) else {
        return None;
    };
    Some((hours * 60 + minutes) * if signed.starts_with('-') { -1 } else { 1 })
}

/// The first three digits of a fraction.
fn thousandths(fraction: &str) -> Option<u32> {
    format!("{fraction:0<3.3}").parse().ok()
}

fn split_while(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}
