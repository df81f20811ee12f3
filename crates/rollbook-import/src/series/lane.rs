//! A fast lane for the largest files, whose columns are date, name, price and perhaps volume.
//!
//! It does not split a row. It checks that the row starts with the last date and the predicted name, and reads the
//! digits that follow. It stops at the first row that is in any way unusual, which the general path then reads, so it
//! decides nothing and reports nothing.

use super::rows::{SeriesRows, Setting};
use crate::DecimalMark;
use crate::limits::ROWS;
use crate::text::{Rows, scan};
use rollbook::data::Origin;

impl SeriesRows {
    /// Whether the columns are those of the lane.
    pub fn has_lane(&self, setting: &Setting) -> bool {
        let ([source], [clock]) = (self.sources.as_slice(), self.clocks.as_slice()) else { return false };
        let (feed, width) = (&source.feed, setting.layout.columns.len());
        let is_in_order = clock.column == 0 && feed.keys == [1] && feed.column == 2;
        is_in_order && feed.chosen && matches!((feed.volume, width), (None, 3) | (Some(3), 4))
    }

    /// Reads plain rows that start before `pause`, and gives their count.
    pub fn run_lane(&mut self, text: &str, rows: &mut Rows, pause: usize, setting: &Setting) -> u32 {
        let ([source], [clock], None) = (self.sources.as_mut_slice(), self.clocks.as_mut_slice(), &self.caption) else {
            return 0;
        };
        let (bytes, delimiter, has_volume) = (text.as_bytes(), rows.delimiter, source.feed.volume.is_some());
        let mark =
            setting.forms.marks.get(2).copied().flatten().map(DecimalMark::byte).filter(|mark| *mark != delimiter);
        let (mut position, mut line, mut last, mut values) = (rows.position, rows.lines, source.last, 0);
        let cell_at = |start: usize| {
            let end = scan::cell_end(bytes, start, delimiter);
            text.get(start..end).filter(|_| bytes.get(end) == Some(&delimiter))
        };
        // A cell that the general path took out of quotes may hold anything.
        let mut is_date_bare = false;
        let mut row = || {
            if !(is_date_bare && is_at(bytes, position, clock.cell(), delimiter)) {
                let cell = cell_at(position)
                    .filter(|cell| position < pause && cell.ends_with(|c: char| c.is_ascii_digit()))?;
                clock.set(cell, setting.forms);
                is_date_bare = true;
            }
            let day = clock.whole_day().filter(|_| position < pause && (line as usize) < ROWS)?;
            let start = position + clock.cell().len() + 1;
            let mut place = source.keys.get(last)?.next;
            if !matches!(source.keys.get(place), Some(key) if key.is_bare && is_at(bytes, start, &key.text, delimiter))
            {
                place = *source.places.get(cell_at(start)?)?;
            }
            let key = source.keys.get(place)?;
            let track = self.tracks.get_mut(key.track)?;
            let (price, mut end) = decimal_at(bytes, start + key.text.len() + 1, mark)?;
            let mut lots = None;
            if has_volume {
                bytes.get(end).filter(|byte| **byte == delimiter)?;
                (lots, end) = decimal_at(bytes, end + 1, None).map_or((None, end + 1), |(lots, end)| (Some(lots), end));
            }
            position = match bytes.get(end..)? {
                [b'\n', ..] => end + 1,
                [b'\r', b'\n', ..] => end + 2,
                _ => return None,
            };
            line += 1;
            track.values.push_digits(day, price, Origin(setting.offset + line));
            if let Some(lots) = lots {
                track.volumes.push_digits(day, lots, Origin(setting.offset + line));
                values += 1;
            }
            source.keys.get_mut(last)?.next = place;
            last = place;
            Some(())
        };
        while row().is_some() {}
        let count = line - rows.lines;
        (rows.position, rows.lines, source.last) = (position, line, last);
        self.values += values + count as usize;
        count
    }
}

/// Whether `cell` and then the delimiter stand at `start`.
#[inline]
fn is_at(bytes: &[u8], start: usize, cell: &str, delimiter: u8) -> bool {
    bytes.get(start + cell.len()) == Some(&delimiter) && bytes[start..].starts_with(cell.as_bytes())
}

/// The number at `start`, as digits and a scale; and its end.
#[inline]
fn decimal_at(bytes: &[u8], start: usize, mark: Option<u8>) -> Option<((i64, u32), usize)> {
    scan::leading_decimal(bytes.get(start..)?, mark).map(|(number, length)| (number, start + length))
}
