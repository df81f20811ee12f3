//! A fast path for the largest files, whose columns are date, name, price and perhaps volume.
//!
//! It does not split a row. It checks that the row starts with the last date and the predicted name, and reads the
//! digits that follow. It stops at the first row that is in any way unusual, which the general path then reads, so it
//! decides nothing and reports nothing.
//!
//! The engine is compiled for size, so what a row calls is inlined by force, which reads a file a quarter faster.

use super::rows::{RowContext, SeriesRows};
use crate::DecimalMark;
use crate::limits::ROWS;
use crate::text::{Rows, scan};
use rollbook::Date;
use rollbook::data::Origin;

impl SeriesRows {
    /// Whether the columns are those of the fast path.
    pub fn has_fast_path(&self, context: &RowContext) -> bool {
        let ([reader], [date_column]) = (self.readers.as_slice(), self.date_columns.as_slice()) else { return false };
        let value_column = &reader.value_column;
        let width = context.layout.columns.len();
        let is_in_order = date_column.column == 0 && value_column.keys == [1] && value_column.column == 2;
        is_in_order
            && self.written_once.is_empty()
            && value_column.chosen
            && matches!((value_column.volume, width), (None, 3) | (Some(3), 4))
    }

    /// Reads plain rows that start before `pause`, and gives their count.
    #[inline(never)]
    pub fn read_plain_rows(&mut self, text: &str, rows: &mut Rows, pause: usize, context: &RowContext) -> u32 {
        let ([reader], [date_column], None) =
            (self.readers.as_mut_slice(), self.date_columns.as_mut_slice(), &self.caption)
        else {
            return 0;
        };
        let bytes = text.as_bytes();
        let delimiter = rows.delimiter;
        let has_volume = reader.value_column.volume.is_some();
        let mark =
            context.formats.marks.get(2).copied().flatten().map(DecimalMark::byte).filter(|mark| *mark != delimiter);
        let mut position = rows.position;
        let mut line = rows.lines;
        let mut last = reader.last;
        let mut values = 0;
        let cell_at = |start: usize| {
            let end = scan::cell_end(bytes, start, delimiter);
            text.get(start..end).filter(|_| bytes.get(end) == Some(&delimiter))
        };
        let mut last_date: Option<(&str, Date)> = None;
        let mut row = || {
            if position >= pause || line as usize >= ROWS {
                return None;
            }
            if !last_date.is_some_and(|(cell, _)| is_at(bytes, position, cell, delimiter)) {
                let cell = cell_at(position).filter(|cell| cell.ends_with(|c: char| c.is_ascii_digit()))?;
                date_column.set(cell, context.formats);
                last_date = Some((cell, date_column.whole_day()?));
            }
            let (date_cell, day) = last_date?;
            let start = position + date_cell.len() + 1;
            let mut place = reader.keys.get(last)?.next;
            if !matches!(reader.keys.get(place), Some(key) if key.is_bare && is_at(bytes, start, &key.text, delimiter))
            {
                place = *reader.places.get(cell_at(start)?)?;
                reader.keys.get_mut(last)?.next = place;
            }
            let key = reader.keys.get(place)?;
            let series = self.series_list.get_mut(key.series)?;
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
            series.values.push_digits(day, price, Origin(context.offset + line));
            if let Some(lots) = lots {
                series.volumes.push_digits(day, lots, Origin(context.offset + line));
                values += 1;
            }
            last = place;
            Some(())
        };
        while row().is_some() {}
        let count = line - rows.lines;
        rows.position = position;
        rows.lines = line;
        reader.last = last;
        self.values += values + count as usize;
        count
    }
}

/// Whether `cell` and then the delimiter stand at `start`.
#[inline(always)]
fn is_at(bytes: &[u8], start: usize, cell: &str, delimiter: u8) -> bool {
    let Some([found @ .., end]) = bytes.get(start..=start + cell.len()) else { return false };
    // WebAssembly compares slices byte by byte, and a date or a contract's name fits in two words.
    let words = |text: &[u8]| Some((u64::from_le_bytes(*text.first_chunk()?), u64::from_le_bytes(*text.last_chunk()?)));
    *end == delimiter
        && if (8..=16).contains(&cell.len()) {
            words(found) == words(cell.as_bytes())
        } else {
            found == cell.as_bytes()
        }
}

/// The number at `start`, as digits and a scale; and its end.
#[inline(always)]
fn decimal_at(bytes: &[u8], start: usize, mark: Option<u8>) -> Option<((i64, u32), usize)> {
    scan::leading_decimal(bytes.get(start..)?, mark).map(|(number, length)| (number, start + length))
}
