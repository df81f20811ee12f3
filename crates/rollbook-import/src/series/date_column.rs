//! One column of dates: its times of day, and whether its weekdays show that it is shifted.

use crate::cell::swapped_dates::{SwapEvidence, swapped};
use crate::cell::{CellFormats, date};
use crate::diagnostics::Diagnostics;
use crate::layout::{Dating, Layout};
use crate::text::Row;
use rollbook::data::{Point, Series};
use rollbook::weekday::{FRIDAY, MONDAY, SATURDAY, SUNDAY};
use rollbook::{Code, Date, Notice, Num, Remedy};

const NOON: u32 = 12 * 3600;
/// The days between the two dates that spreadsheets count from.
const FROM_1904: i32 = 1462;

#[derive(Default)]
pub struct DateColumn {
    pub column: usize,
    /// The day of the row last read.
    pub day: Option<Date>,
    dating: Dating,
    time_column: Option<usize>,
    /// Whether a day's last row stands, as a final settlement follows a preliminary one.
    is_last_row_final: bool,
    /// The cell last read, which in a long table most rows repeat.
    cell: String,
    seconds: u32,
    /// Each line's time of day. It stays empty while all are midnight.
    times: Vec<u32>,
    /// How many dates fell on each weekday: before noon, and from noon on.
    weekdays: [[u32; 7]; 2],
    serials: bool,
    /// The days to add to dates stamped before noon, and from noon on.
    shift: [i32; 2],
    swap_evidence: SwapEvidence,
    /// Whether the day and the month are to be exchanged wherever they can be.
    is_swapped: bool,
}

impl DateColumn {
    pub fn new(column: usize, layout: &Layout, time_column: Option<usize>) -> DateColumn {
        DateColumn {
            column,
            dating: layout.dating.clone(),
            time_column,
            is_last_row_final: layout.statistic.is_some(),
            ..DateColumn::default()
        }
    }

    /// Reads a row's date, if it has one.
    #[inline]
    pub fn read(&mut self, row: &Row, formats: &CellFormats) -> bool {
        match &self.dating {
            Dating::Cell => self.set(row.cell(self.column), formats),
            dating => {
                let text = dating.text(self.column, |at| row.cell(at)).into_owned();
                self.set(&text, formats);
            }
        }
        if self.is_last_row_final {
            self.note_time(row, row.line);
        } else if self.seconds > 0 || self.time_column.is_some() {
            self.note_time(
                row,
                self.time_column.and_then(|column| date::time(row.cell(column))).unwrap_or(self.seconds),
            );
        }
        self.day.is_some()
    }

    #[inline]
    pub fn set(&mut self, cell: &str, formats: &CellFormats) {
        if cell != self.cell {
            self.parse(cell, formats);
        }
    }

    /// The cell last read.
    pub fn cell(&self) -> &str {
        &self.cell
    }

    /// The day last read, if it has no time.
    pub fn whole_day(&self) -> Option<Date> {
        self.day.filter(|_| self.seconds == 0)
    }

    fn parse(&mut self, cell: &str, formats: &CellFormats) {
        cell.clone_into(&mut self.cell);
        let parsed = formats.day_and_seconds(cell);
        (self.day, self.seconds) = (parsed.map(|parsed| parsed.0), parsed.map_or(0, |parsed| parsed.1));
        if let Some(day) = self.day {
            self.swap_evidence.look(cell, day);
            self.weekdays[usize::from(self.seconds >= NOON)][day.weekday() as usize] += 1;
            self.serials |=
                matches!(cell.as_bytes(), [_, _, _, _, b'0'..=b'9'] | [_, _, _, _, b'0'..=b'9', b'.' | b',', ..])
                    && date::is_count(cell);
        }
    }

    fn note_time(&mut self, row: &Row, time: u32) {
        self.times.resize(row.line as usize, 0);
        self.times.push(time);
    }

    /// Decides whether the dates must move, and says so.
    pub fn conclude(&mut self, hint: Option<i32>, diagnostics: &mut Diagnostics) {
        if hint.is_none() && self.swap_evidence.is_swapped() {
            self.is_swapped = true;
            let message = "a spreadsheet or another program has swapped the day and the month in the dates up to the 12th \
                of each month. They are swapped back";
            return diagnostics.add(0, moved(message));
        }
        let [early, late] = self.weekdays;
        let all: [u32; 7] = std::array::from_fn(|day| early[day] + late[day]);
        // Markets trade from Monday to Friday. A stray row proves nothing: the odd day must be about as common as the rest.
        let is_off = |counts: [u32; 7], has: u32, lacks: [u32; 2], least: u32| {
            let has = counts[has as usize];
            let total = counts.iter().sum::<u32>();
            has >= least.max(total / 10)
                && lacks.iter().all(|day| counts[*day as usize] == 0)
                && counts.iter().filter(|count| **count > 0).count() > 3
        };
        let evening =
            "the dates have Sundays and no Fridays, so each was stamped the evening before. They are moved one day on";
        let (shift, why) = match hint {
            Some(days) => return self.shift = [days; 2],
            // Midnight east of Greenwich is the evening before only in summer, so rows move by their own time.
            None if is_off(late, SUNDAY, [FRIDAY, SATURDAY], 1) && early[SUNDAY as usize] == 0 => ([0, 1], evening),
            None if is_off(all, SUNDAY, [FRIDAY, SATURDAY], 2) => ([1, 1], evening),
            None if self.serials && is_off(all, SATURDAY, [SUNDAY, MONDAY], 1) => (
                [FROM_1904; 2],
                "the serial dates have Saturdays and no Mondays, so they count from 1904. They are moved 1462 days on",
            ),
            None => return,
        };
        self.shift = shift;
        diagnostics.add(0, moved(why));
    }

    fn time(&self, point: &Point, offset: u32) -> u32 {
        self.times.get((point.origin.0 - offset) as usize).copied().unwrap_or(0)
    }

    /// Moves a series' dates as decided.
    pub fn shift(&self, series: &mut Series, offset: u32) {
        if self.is_swapped {
            series.points.iter_mut().for_each(|point| point.date = swapped(point.date));
        }
        if self.shift != [0, 0] {
            for point in &mut series.points {
                let days = self.shift[usize::from(self.time(point, offset) >= NOON)];
                point.date = (point.date + days).clamp(Date::FIRST, Date::LAST);
            }
        }
    }

    /// Whether any row has a time of day.
    pub fn has_times(&self) -> bool {
        !self.times.is_empty()
    }

    /// Keeps each day's last value of a sorted series, or the total of its volumes. Gives how many gave way.
    #[cold]
    pub fn close_days(&self, series: &mut Series, add_up: bool, offset: u32) -> usize {
        let mut daily = super::unnamed();
        let mut dropped = 0;
        for day in series.points.chunk_by(|a, b| a.date == b.date) {
            let last = day.iter().map(|point| self.time(point, offset)).max().unwrap_or(0);
            let mut earlier: Vec<&Point> = day.iter().filter(|point| self.time(point, offset) < last).collect();
            dropped += earlier.len();
            let mut before = Num::ZERO;
            if add_up && !earlier.is_empty() {
                earlier.sort_by_cached_key(|point| self.time(point, offset));
                earlier.dedup_by_key(|point| self.time(point, offset));
                before = earlier.iter().map(|point| series.value(point)).sum();
            }
            for point in day.iter().filter(|point| self.time(point, offset) == last) {
                daily.push(point.date, series.value(point) + before, point.origin);
            }
        }
        *series = daily;
        dropped
    }
}

fn moved(how: &str) -> Notice {
    let message = format!("{how}. To keep them as written, give the hint shiftDays: 0.");
    Notice::warning(Code::DatesMoved, message).with([Remedy::option("Keep the dates as written", "shiftDays", 0)])
}
