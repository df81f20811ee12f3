//! Dates in figures, with month names, and as counts of days or seconds. No clock and no time zone is consulted.

use crate::DateOrder;
use crate::words::{among, month, words};
use rollbook::Date;

/// The day that spreadsheets count from.
const SERIAL_EPOCH: i32 = -25_569;
/// Two-digit years from this one on are in the 1900s.
const PIVOT: u32 = 50;
/// Words that may stand in a date and say nothing more.
const FILLERS: &str = "mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri friday sat saturday sun \
    sunday mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag lun lundi mardi mer \
    mercredi jeu jeudi ven vendredi sam samedi dim dimanche lunes martes mie miercoles jue jueves vie viernes sab \
    sabado dom domingo de del of st nd rd th er t z utc gmt";

/// A date as written, under each order of its parts.
#[derive(Clone, Copy)]
pub struct WrittenDate {
    /// By [`DateOrder`].
    pub readings: [Option<Date>; 3],
    /// The time of day.
    pub seconds: u32,
    /// Whether the year has two digits.
    pub short_year: bool,
}

impl WrittenDate {
    fn certain(day: Date, seconds: u32) -> WrittenDate {
        WrittenDate { readings: [Some(day); 3], seconds, short_year: false }
    }

    /// Whether every order gives the same day.
    pub fn is_certain(&self) -> bool {
        self.readings[0] == self.readings[1] && self.readings[1] == self.readings[2]
    }

    /// The day under `order`; with none, the day if only one is possible.
    pub fn day(&self, order: Option<DateOrder>) -> Option<Date> {
        let Some(order) = order else {
            let mut days = self.readings.into_iter().flatten();
            return days.next().filter(|first| days.all(|day| day == *first));
        };
        self.readings[order as usize]
    }
}

/// The first two digits of a year that is written with its last two.
pub fn century(year: u32) -> &'static str {
    if year < PIVOT { "20" } else { "19" }
}

/// Whether a cell is a date that could not be taken for a number.
pub fn is_written(cell: &str) -> bool {
    !is_count(cell) && parse(cell).is_some()
}

/// Whether a cell is one unsigned number, as serials and Unix times are.
pub fn is_count(cell: &str) -> bool {
    let mut has_mark = false;
    for (at, byte) in cell.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => {}
            b'.' | b',' if at > 0 && !has_mark => has_mark = true,
            _ => return false,
        }
    }
    !cell.is_empty()
}

pub fn parse(cell: &str) -> Option<WrittenDate> {
    if let Some(day) = iso(cell) {
        return Some(WrittenDate::certain(day, 0));
    }
    if cell.len() > 80 || !cell.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    // The New York Fed marks a revised day so.
    if let [.., b'[', b'a'..=b'z', b']'] = cell.as_bytes() {
        return parse(cell[..cell.len() - 3].trim_end());
    }
    // A canonical contract is the commonest cell that is no date.
    if let [root @ .., b'-', _, _, _, _, b'-', _, _] = cell.as_bytes()
        && root.iter().all(u8::is_ascii_uppercase)
        && cell.starts_with(|c: char| c.is_ascii_uppercase())
        && (root.len() != 3 || !among("JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC", &cell[..3]))
    {
        return None;
    }
    if is_count(cell) {
        return counted(cell);
    }
    let (day, seconds) = match split_at_time(cell) {
        // What looks like a time after a sign is a zone.
        Some((day, rest)) => match day.strip_suffix(['+', '-']) {
            Some(day) => (day, 0),
            None => (day, time(rest)?),
        },
        None => (cell, 0),
    };
    let parsed = iso(day).map(|day| WrittenDate::certain(day, 0)).or_else(|| written(day));
    // C's form puts the year after the time: Tue Dec 15 16:30:00 2020.
    let parsed = parsed
        .or_else(|| written(&format!("{day} {}", cell.rsplit_once(' ').filter(|_| day.len() < cell.len())?.1)))?;
    parsed.readings.iter().any(Option::is_some).then_some(WrittenDate { seconds, ..parsed })
}

/// The number that is written as one to four digits and nothing else.
fn figures(text: &str) -> Option<u32> {
    if text.len() > 4 || text.starts_with('+') { None } else { text.parse().ok() }
}

/// `2020-12-15` and nothing else, which is most dates.
pub fn iso(text: &str) -> Option<Date> {
    let [_, _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes() else { return None };
    Date::new(figures(&text[..4])? as i32, figures(&text[5..7])?, figures(&text[8..])?)
}

fn compact(digits: &str) -> Option<Date> {
    Date::new(figures(digits.get(..4)?)? as i32, figures(digits.get(4..6)?)?, figures(digits.get(6..8)?)?)
        .filter(|day| day.is_in_range() || day.year() == 9999)
}

/// What a date that is written as one number counts.
#[derive(Clone, Copy)]
pub enum Count {
    /// A spreadsheet's days.
    Serial,
    /// `20201215`, `202012151630` or `20201215163000`.
    Compact,
    /// The time since 1970 in UTC.
    Unix { per_second: u64 },
}

impl Count {
    /// What the digits before any decimal mark count, going by how many they are.
    pub fn of(whole: &str) -> Option<Count> {
        Some(match whole.len() {
            5 => Count::Serial,
            8 => Count::Compact,
            9 | 10 => Count::Unix { per_second: 1 },
            12 | 14 if compact(whole).is_some() => Count::Compact,
            12 | 13 => Count::Unix { per_second: 1_000 },
            16 => Count::Unix { per_second: 1_000_000 },
            19 => Count::Unix { per_second: 1_000_000_000 },
            _ => return None,
        })
    }
}

fn counted(cell: &str) -> Option<WrittenDate> {
    let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    let count: u64 = whole.parse().ok()?;
    Some(match Count::of(whole)? {
        Count::Serial => {
            // To the nearest second, as a spreadsheet shows it: sums of times leave a serial just short of midnight.
            let billionths: u64 = format!("{fraction:0<9.9}").parse().ok()?;
            let seconds = count * 86_400 + (billionths * 86_400 + 500_000_000) / 1_000_000_000;
            WrittenDate::certain(Date::EPOCH + SERIAL_EPOCH + (seconds / 86_400) as i32, (seconds % 86_400) as u32)
        }
        Count::Compact => {
            let part = |at| whole.get(at..at + 2).and_then(figures).unwrap_or(0);
            WrittenDate::certain(compact(whole)?, part(8) * 3600 + part(10) * 60 + part(12))
        }
        Count::Unix { per_second } => {
            let seconds = count / per_second;
            WrittenDate::certain(Date::EPOCH + (seconds / 86_400) as i32, (seconds % 86_400) as u32)
        }
    })
}

/// What comes before the hour of the first `16:30` in a cell, and the rest.
pub fn split_at_time(cell: &str) -> Option<(&str, &str)> {
    let colon = cell.find(':')?;
    let hour = cell[..colon].bytes().rev().take(2).take_while(u8::is_ascii_digit).count();
    let (day, time) = cell.split_at(colon - hour);
    Some((day.trim_end_matches([' ', 'T', ',', '_']), time))
}

/// The seconds after midnight of `16:30`, `4:30:00 PM` or `16:30:00.000+01:00`. The zone is not applied.
pub fn time(text: &str) -> Option<u32> {
    let (clock, tail) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(text.len()));
    let mut parts = clock.split(':').map(figures);
    let hour = parts.next()??;
    let minute = parts.next()??;
    let second = parts.next().unwrap_or(Some(0))?;
    if hour > 24 || minute > 59 || second > 60 || tail.contains([';', '|', '\t', ',', '"']) {
        return None;
    }
    let tail = tail.trim_start_matches(|c: char| !c.is_alphabetic()).as_bytes();
    let hour = match tail {
        [b'p' | b'P', b'm' | b'M' | b'.', ..] => hour % 12 + 12,
        [b'a' | b'A', b'm' | b'M' | b'.', ..] => hour % 12,
        _ => hour,
    };
    Some(hour * 3600 + minute * 60 + second)
}

fn written(text: &str) -> Option<WrittenDate> {
    // A tab parts two cells, which a wrong guess at the delimiter has left together.
    if !text.chars().all(|c| c.is_alphanumeric() || (c.is_whitespace() && c != '\t') || "-/.,'–‑".contains(c)) {
        return None;
    }
    let numbers: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
    let mut named = None;
    if text.contains(char::is_alphabetic) {
        for word in words(&text.replace(|c: char| c.is_ascii_digit(), " ")) {
            match month(&word) {
                Some(number) => named = Some(number),
                None if among(FILLERS, &word) => {}
                None => return None,
            }
        }
    } else if text.contains(',') || (text.contains(char::is_whitespace) && text.matches('.').count() == 1) {
        // Numbers with separators, such as 1 234,5.
        return None;
    }
    match numbers.as_slice() {
        [day] if day.len() == 8 => return counted(day),
        [day, time] if day.len() == 8 && matches!(time.len(), 4 | 6) => return counted(&[*day, time].concat()),
        _ => {}
    }
    let date = |year: &str, month: u32, day: &str| {
        let year = match (year.len(), figures(year)?) {
            (4, year) => year,
            (2, year) => year + if year < PIVOT { 2000 } else { 1900 },
            _ => return None,
        };
        Date::new(year as i32, month, figures(day).filter(|_| day.len() <= 2)?)
    };
    let year_first = numbers.first()?.len() == 4;
    let short_year = numbers.iter().all(|number| number.len() < 4);
    let readings = match (named, numbers.as_slice()) {
        (Some(month), [year, day]) if year_first => [date(year, month, day); 3],
        (Some(month), [day, year]) => [date(year, month, day); 3],
        (None, [_, middle, _]) if middle.len() > 2 => return None,
        (None, [year, month, day]) if year_first => [date(year, figures(month)?, day); 3],
        (None, [a, b, c]) => {
            let (dmy, mdy) = (date(c, figures(b)?, a), date(c, figures(a)?, b));
            [dmy, mdy, if short_year { date(a, figures(b)?, c) } else { None }]
        }
        _ => return None,
    };
    Some(WrittenDate { readings, seconds: 0, short_year })
}
