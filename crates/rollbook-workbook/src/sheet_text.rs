//! A sheet's cells, given in order, as the text that the importer reads.
//!
//! Dates are ISO and numbers have a point, so neither can be read two ways. Quotes mark a cell's type, which no CSV
//! library can be asked to do: text always has them, and nothing else has.

use crate::Failure;
use calamine::{CellErrorType, Data, ExcelDateTime};
use rollbook::Date;
use std::fmt::Write;

pub struct SheetText {
    text: String,
    /// Where each finished row ends in `text`, and its last column.
    ends: Vec<(usize, usize)>,
    column: usize,
    limit: usize,
}

impl SheetText {
    pub fn new(limit: usize) -> SheetText {
        SheetText { text: String::new(), ends: vec![], column: 0, limit }
    }

    /// Adds a cell. `is_percent` says whether its format shows a number as a percentage.
    pub fn cell(&mut self, row: usize, column: usize, cell: &Data, is_percent: bool) -> Result<(), Failure> {
        if *cell == Data::Empty {
            return Ok(());
        }
        if (row, column) < (self.ends.len(), self.column) {
            return Err(Failure::Unreadable("its cells are out of order".to_owned()));
        }
        if self.text.len().saturating_add(row.saturating_mul(16)).saturating_add(column) > self.limit {
            return Err(Failure::TooLarge);
        }
        while self.ends.len() < row {
            self.ends.push((self.text.len(), std::mem::take(&mut self.column)));
        }
        self.text.extend(std::iter::repeat_n(',', column - self.column));
        self.column = column;
        // Writing to a string cannot fail.
        let _ = match cell {
            Data::DateTime(stamp) => write!(self.text, "{}", date_and_time(stamp)),
            Data::Float(fraction) if is_percent => write!(self.text, "{}%", hundredfold(*fraction)),
            Data::Int(whole) if is_percent => write!(self.text, "{}%", hundredfold(*whole as f64)),
            // An error in another language, or LibreOffice's Err:502.
            Data::Error(CellErrorType::Other(_)) => write!(self.text, "{}", CellErrorType::Value),
            // So the importer does not take the text "1.234" for certain.
            Data::String(text) => write!(self.text, "\"{}\"", text.replace('"', "\"\"").replace(['\r', '\n'], " ")),
            other => write!(self.text, "{other}"),
        };
        Ok(())
    }

    /// The text, with all rows equally wide; or none, if no cell had anything.
    pub fn finish(mut self) -> Result<String, Failure> {
        if self.text.is_empty() {
            return Ok(self.text);
        }
        self.ends.push((self.text.len(), self.column));
        let last = self.ends.iter().map(|(_, column)| *column).max().unwrap_or(0);
        let mut padded = String::new();
        let mut start = 0;
        for (end, column) in self.ends {
            padded += &self.text[start..end];
            padded.extend(std::iter::repeat_n(',', if end > start { last - column } else { 0 }));
            padded.push('\n');
            start = end;
            if padded.len() > self.limit {
                return Err(Failure::TooLarge);
            }
        }
        Ok(padded)
    }
}

/// Moves the decimal point, since multiplying would make 4.569999999999999 of 0.0457.
fn hundredfold(fraction: f64) -> f64 {
    format!("{fraction}e2").parse().unwrap_or(fraction)
}

fn date_and_time(stamp: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, millisecond) = stamp.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    let time = format!("{hour:02}:{minute:02}:{second:02}");
    match (hour, minute, second, Date::new(year.into(), month.into(), day.into())) {
        _ if stamp.as_f64() < 1.0 => time,
        (0, 0, 0, _) => date,
        // Sums of times leave a serial just short of midnight, and a spreadsheet shows the nearest second.
        (23, 59, 59, Some(day)) if millisecond >= 500 && day.is_in_range() => (day + 1).to_string(),
        _ => format!("{date} {time}"),
    }
}
