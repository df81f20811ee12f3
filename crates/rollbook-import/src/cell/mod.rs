//! Dates and numbers, as cells have them.

pub mod date;
pub mod number;
pub mod swapped_dates;

use crate::diagnostics::{Diagnostics, Outcome, quoted};
use crate::text::Row;
use crate::words::among;
use crate::{DateOrder, DecimalMark, SkipReason};
use number::NumberError;
use rollbook::{Code, Currency, Date, Notice, Num, Remedy};

/// Whether a cell stands for no value.
pub fn is_gap(cell: &str) -> bool {
    const GAPS: &str = "na n/a n.a. n.a n/d nd n.d. nan nat null none nil missing k.a. n.v. s/d <na> \\n n/e (na)";
    cell.chars().all(|c| matches!(c, '.' | '-' | '–' | '—' | '−' | '?' | ':' | ' ' | '$' | '€' | '£'))
        || cell.strip_prefix('#').is_some_and(|error| error.starts_with(char::is_alphabetic) || error.starts_with('¡'))
        || (cell.len() < 8
            && cell.starts_with(|c: char| !c.is_ascii_digit())
            && among(GAPS, &cell.to_ascii_lowercase()))
}

/// How one file writes its cells. Its methods report what they cannot read.
#[derive(Default)]
pub struct CellFormats {
    pub order: Option<DateOrder>,
    /// Each column's decimal mark, where it is known.
    pub marks: Vec<Option<DecimalMark>>,
    /// Each column's name.
    pub names: Vec<String>,
}

/// What a number counts, which can settle `1,234` where the file does not.
#[derive(Clone, Copy, PartialEq)]
pub enum Magnitude {
    /// Prices, which can be either.
    Any,
    /// A bond's prices, which are per 100.
    PerHundred,
    /// A grain's price in cents, which may have eighths.
    Cents,
    /// Rates and percentages, which have no thousands.
    Small,
    /// Lots and amounts, which have no thousandths.
    Whole,
}

impl Magnitude {
    /// The scale of a pair such as `EURUSD`. Only a minor currency's rate can run to thousands.
    pub fn of_pair(pair: &str) -> Magnitude {
        let is_major = |currency: Currency| among("USD EUR GBP CAD", &currency.to_string());
        match Currency::pair(pair) {
            Some((base, quote)) if is_major(base) && is_major(quote) => Magnitude::Small,
            _ => Magnitude::Any,
        }
    }
}

impl CellFormats {
    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    /// The number in a cell, or none for a gap.
    #[inline]
    pub fn number(
        &self,
        row: &Row,
        column: usize,
        magnitude: Magnitude,
        diagnostics: &mut Diagnostics,
    ) -> Outcome<Option<Num>> {
        let cell = row.cell(column);
        let mark = self.marks.get(column).copied().flatten();
        match number::plain(cell, mark) {
            None if !cell.is_empty() => self.unusual_number(row, column, magnitude, diagnostics),
            value => Ok(value),
        }
    }

    fn unusual_number(
        &self,
        row: &Row,
        column: usize,
        magnitude: Magnitude,
        diagnostics: &mut Diagnostics,
    ) -> Outcome<Option<Num>> {
        let cell = row.cell(column);
        let mark = self.marks.get(column).copied().flatten();
        if is_gap(cell) {
            return Ok(None);
        }
        let place = || format!("{} in column {}", quoted(cell), quoted(self.name(column)));
        match number::read(cell, mark, magnitude) {
            Ok(value) => Ok(Some(value)),
            Err(NumberError::Ambiguous(a, b)) => {
                diagnostics.add(row.line, CellFormats::ambiguous(&place(), a, b));
                Err(SkipReason::Unreadable)
            }
            Err(NumberError::Invalid) => {
                let example = if mark == Some(DecimalMark::Comma) { "1234,56" } else { "1234.56" };
                let message =
                    format!("{} is not a number such as {example}. Correct it, or leave the cell empty.", place());
                Err(diagnostics.error(row.line, Code::InvalidNumber, message))
            }
        }
    }

    /// The question about a `cell` that is one number with a decimal point and another with a decimal comma.
    pub fn ambiguous(cell: &str, with_point: Num, with_comma: Num) -> Notice {
        let message = format!(
            "{cell} is ambiguous: it could be {with_point} or {with_comma}, and no other number shows the decimal mark. \
             Give the hint decimal: \".\" or \",\"."
        );
        Notice::error(Code::AmbiguousNumber, message).with([
            Remedy::option("The decimal mark is a point", "decimal", DecimalMark::Point),
            Remedy::option("The decimal mark is a comma", "decimal", DecimalMark::Comma),
        ])
    }

    /// The day and the seconds after midnight in a cell of data.
    pub fn day_and_seconds(&self, cell: &str) -> Option<(Date, u32)> {
        let (day, seconds) = match date::iso(cell) {
            Some(day) => (day, 0),
            None => date::parse(cell).and_then(|parsed| Some((parsed.day(self.order)?, parsed.seconds)))?,
        };
        if day.is_in_range() { Some((day, seconds)) } else { None }
    }

    /// The day in a cell that must have one.
    pub fn date(&self, row: &Row, column: usize, diagnostics: &mut Diagnostics) -> Outcome<Date> {
        self.day_and_seconds(row.cell(column))
            .map(|(day, _)| day)
            .ok_or_else(|| self.bad_date(row.cell(column), row.line, column, diagnostics))
    }

    #[cold]
    pub fn bad_date(&self, cell: &str, line: u32, column: usize, diagnostics: &mut Diagnostics) -> SkipReason {
        let expected = match self.order {
            Some(DateOrder::Dmy) => "31/12/2020, with the day first",
            Some(DateOrder::Mdy) => "12/31/2020, with the month first",
            _ => "2020-12-31",
        };
        let is_month = [format!("{cell}-01"), format!("1-{cell}")].iter().any(|day| date::is_written(day));
        let advice = if is_month {
            "It looks like monthly data; download it again by day"
        } else {
            "Correct it, or remove the row"
        };
        let message = format!(
            "{} in column {} is not a date from 1900 to 2199 such as {expected}. {advice}.",
            quoted(cell),
            quoted(self.name(column)),
        );
        diagnostics.error(line, Code::InvalidDate, message)
    }
}
