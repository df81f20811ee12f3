//! Looks down whole columns for what the head may not show: the order of day and month, the decimal mark, and which
//! price columns have values. It stops as soon as all are plain, which for most files is within the head.

use crate::cell::date::{self, WrittenDate};
use crate::cell::{CellFormats, is_gap, number};
use crate::diagnostics::{Diagnostics, quoted};
use crate::layout::{Content, Dating, Layout};
use crate::text::Row;
use crate::words::Role;
use crate::{DateOrder, DecimalMark, Hints};
use rollbook::{Code, Date, Notice, Remedy};

const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
/// The rows that are always looked at.
const LEAST_ROWS: usize = 60;

pub struct FormatDetector {
    dates: Vec<usize>,
    numbers: Vec<usize>,
    /// Price columns that have shown no value yet.
    pub unfilled: Vec<usize>,
    /// For each order that every date so far allows, the first and last day under it.
    spans: [Option<(Date, Date)>; 3],
    /// Whether any date has depended on the order.
    order_matters: bool,
    /// The first cell that reads as two different days, and its line.
    first_ambiguous: Option<(String, u32)>,
    /// A day that the file is expected to have, and whether each order gives it.
    expected: Option<(Date, [bool; 3])>,
    marks: Vec<Option<DecimalMark>>,
    mark: Option<DecimalMark>,
    comma_separated: bool,
    /// A workbook's numbers are written with a point, whatever its text cells have.
    is_sheet: bool,
    /// Whether a cell such as 1.234 stood between commas without quotes.
    has_bare_point: bool,
    rows: usize,
}

impl FormatDetector {
    pub fn new(layout: &Layout, delimiter: u8, hints: &Hints) -> FormatDetector {
        let all = || layout.columns.iter().enumerate();
        let (dates, numbers) = match &layout.table {
            Some(table) => table.dates_and_numbers(),
            None => {
                (layout.dates.clone(), all().filter(|(_, column)| column.may_hold_values()).map(|(at, _)| at).collect())
            }
        };
        let rivals = all().filter(|(_, column)| matches!(column.role, Role::Value(_))).count() > 1;
        let is_unfilled = |at: &usize| {
            let column = &layout.columns[*at];
            let is_candidate = matches!(column.role, Role::Value(_)) && rivals || column.role == Role::Unknown;
            is_candidate && column.content == Content::Empty && !column.meaning.is_specific() && layout.table.is_none()
        };
        let mut detector = FormatDetector {
            unfilled: numbers.iter().copied().filter(is_unfilled).collect(),
            dates,
            numbers,
            spans: [Some((Date::LAST, Date::FIRST)); 3],
            order_matters: false,
            first_ambiguous: None,
            expected: None,
            marks: vec![None; layout.columns.len()],
            mark: None,
            comma_separated: delimiter == b',',
            is_sheet: hints.sheet.is_some(),
            has_bare_point: false,
            rows: 0,
        };
        if let Dating::Title { text, line } = &layout.dating
            && let Some(parsed) = date::parse(text)
        {
            detector.look_at_date(parsed, text, *line);
        }
        detector
    }

    /// For one column of prices, whose dates are given to [`Self::look_at_date`] and should include `day`.
    pub fn of_day(layout: &Layout, delimiter: u8, hints: &Hints, prices: usize, day: Date) -> FormatDetector {
        let detector = FormatDetector::new(layout, delimiter, hints);
        FormatDetector {
            dates: vec![],
            numbers: vec![prices],
            unfilled: vec![],
            expected: Some((day, [false; 3])),
            ..detector
        }
    }

    /// For a table with at most one column of `dates`.
    pub fn of_positions(layout: &Layout, delimiter: u8, hints: &Hints, dates: Option<usize>) -> FormatDetector {
        let numbers = layout
            .columns
            .iter()
            .enumerate()
            .filter(|(at, column)| column.content == Content::Numbers && Some(*at) != dates);
        FormatDetector {
            dates: Vec::from_iter(dates),
            numbers: numbers.map(|(at, _)| at).collect(),
            ..FormatDetector::new(layout, delimiter, hints)
        }
    }

    fn orders_left(&self) -> usize {
        self.spans.iter().flatten().count()
    }

    /// Whether more rows could change nothing. Dates such as 01/02/2024 that first appear later are errors then.
    pub fn is_done(&self, hints: &Hints) -> bool {
        let has_order = hints.date_order.is_some() || !self.order_matters || self.orders_left() == 1;
        let has_mark = hints.decimal.is_some() || self.mark.is_some() || self.has_bare_point || self.numbers.is_empty();
        has_order && has_mark && self.unfilled.is_empty() && self.rows >= LEAST_ROWS
    }

    pub fn look(&mut self, row: &Row) {
        self.rows += 1;
        for at in 0..self.dates.len() {
            let cell = row.cell(self.dates[at]);
            if self.orders_left() > 1
                && let Some(parsed) = date::parse(cell)
            {
                self.look_at_date(parsed, cell, row.line);
            }
        }
        self.unfilled.retain(|at| is_gap(row.cell(*at)));
        if self.rows > LEAST_ROWS && self.mark.is_some() {
            return;
        }
        for &at in &self.numbers {
            let cell = row.cell(at);
            if self.marks[at] == Some(DecimalMark::Point) || !cell.contains(['.', ',']) {
                continue;
            }
            let shown = match (number::parse(cell, DecimalMark::Point), number::parse(cell, DecimalMark::Comma)) {
                (Some(_), None) => DecimalMark::Point,
                (None, Some(_)) => DecimalMark::Comma,
                // A program that wrote decimal commas between commas would have quoted its numbers.
                (Some(_), Some(_)) if self.comma_separated && !row.raw.contains(&format!("{cell}\"")) => {
                    self.has_bare_point = true;
                    if !self.is_sheet {
                        continue;
                    }
                    DecimalMark::Point
                }
                _ => continue,
            };
            self.marks[at] = self.marks[at].filter(|_| !self.is_sheet).or(Some(shown));
            self.mark = self.mark.or(Some(shown));
        }
    }

    pub fn look_at_date(&mut self, parsed: WrittenDate, cell: &str, line: u32) {
        // A date that no remaining order allows is a mistake, and is reported when its row is read.
        if parsed.is_certain() || !(0..3).any(|order| self.spans[order].is_some() && parsed.readings[order].is_some()) {
            return;
        }
        self.order_matters = true;
        for (span, day) in self.spans.iter_mut().zip(parsed.readings) {
            *span = span.zip(day).map(|((first, last), day)| (first.min(day), last.max(day)));
        }
        if let Some((day, given)) = &mut self.expected {
            *given = std::array::from_fn(|order| given[order] || parsed.readings[order] == Some(*day));
        }
        let differs = |a: usize, b: usize| parsed.readings[a].zip(parsed.readings[b]).is_some_and(|(a, b)| a != b);
        if self.first_ambiguous.is_none() && differs(0, 1) {
            self.first_ambiguous = Some((cell.to_owned(), line));
        }
    }

    /// The order of the dates, or the question about it.
    fn order(&mut self, diagnostics: &mut Diagnostics) -> Result<Option<DateOrder>, ()> {
        if let Some((_, given)) = self.expected {
            let spans = std::array::from_fn(|order| self.spans[order].filter(|_| given[order]));
            if spans.iter().any(Option::is_some) {
                self.spans = spans;
            }
        }
        // Any column of 15/12/20 could have the year first. It is a real question only if that fits the dates closer.
        let length = |span: Option<(Date, Date)>| span.map(|(first, last)| last - first);
        if self.spans[..2].iter().any(|span| span.is_some() && length(*span) <= length(self.spans[2])) {
            self.spans[2] = None;
        }
        let (line, question) = match (self.spans.map(|span| span.is_some()), &self.first_ambiguous) {
            _ if !self.order_matters => return Ok(None),
            ([true, true, _], Some((cell, line))) => (
                *line,
                format!(
                    "{} is ambiguous: it could have the day or the month first, and no date in the file shows which. \
                     Give the hint dateOrder: \"dmy\" or \"mdy\".",
                    quoted(cell)
                ),
            ),
            ([true, _, true] | [_, true, true], _) => (
                0,
                "the dates are ambiguous: their two-digit year could come first or last. Give the hint dateOrder: \
                 \"ymd\", \"dmy\" or \"mdy\"."
                    .to_owned(),
            ),
            (left, _) => return Ok(ORDERS.into_iter().find(|order| left[*order as usize])),
        };
        let labels = ["The day comes first", "The month comes first", "The year comes first"];
        let possible = ORDERS.into_iter().filter(|order| self.spans[*order as usize].is_some());
        let remedies = possible.map(|order| Remedy::option(labels[order as usize], "dateOrder", order));
        diagnostics.add(line, Notice::error(Code::AmbiguousDate, question).with(remedies));
        Err(())
    }

    /// How the file writes its cells, with its main decimal mark; or none, after asking about its dates.
    pub fn conclude(
        &mut self,
        layout: &Layout,
        hints: &Hints,
        diagnostics: &mut Diagnostics,
    ) -> Option<(CellFormats, Option<DecimalMark>)> {
        let order = match hints.date_order {
            Some(order) => Some(order),
            None => self.order(diagnostics).ok()?,
        };
        let mark = hints.decimal.or(self.mark).or(self.has_bare_point.then_some(DecimalMark::Point));
        let marks = self.marks.iter().map(|own| hints.decimal.or(*own).or(mark)).collect();
        Some((
            CellFormats { order, marks, names: layout.columns.iter().map(|column| column.name.clone()).collect() },
            mark,
        ))
    }
}
