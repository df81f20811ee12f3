//! One row of a table with fixed fields, read by the fields' canonical names.

use crate::cell::{CellFormats, Magnitude, is_gap};
use crate::diagnostics::{Diagnostics, Outcome, quoted};
use crate::head::HeadRow;
use crate::irregular_rows::is_note;
use crate::layout::Table;
use crate::text::Row;
use crate::{SkipReason, TableKind};
use rollbook::data::Origin;
use rollbook::{Code, Date, Num};

pub struct Record<'a> {
    pub table: &'a Table,
    pub row: &'a Row<'a>,
    pub formats: &'a CellFormats,
    pub origin: Origin,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'a> Record<'a> {
    /// Skips a repeated header, a total, and a note, which is prose in the first cell or two.
    pub fn is_data(&self, header: &HeadRow) -> Outcome {
        let row = self.row;
        if self.table.columns().all(|column| row.cell(column) == header.cell(column)) {
            return Err(SkipReason::Header);
        }
        let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
        let starts_with_id = !first.is_empty() && self.text("id") == first;
        let is_note = is_note(row, if self.table.kind == TableKind::Bonds { 3 } else { 2 }, starts_with_id);
        if is_note && self.formats.day_and_seconds(first).is_none() { Err(SkipReason::Note) } else { Ok(()) }
    }

    /// A field's cell; empty if the table has no such column.
    pub fn text(&self, field: &str) -> &'a str {
        self.table.column(field).map_or("", |column| self.row.cell(column))
    }

    /// Reports that a field is not what was `expected`.
    pub fn wrong(&mut self, field: &str, expected: &str) -> SkipReason {
        let is_bond = matches!(self.table.kind, TableKind::Bonds | TableKind::Ratings | TableKind::Events);
        let cell = self.text(field);
        let found = if cell.is_empty() { "empty".to_owned() } else { quoted(cell) };
        let code = if is_bond { Code::InvalidBond } else { Code::InvalidRow };
        self.diagnostics.error(self.row.line, code, format!("{field} is {found}. Expected {expected}."))
    }

    /// A cell that must not be empty.
    pub fn name(&mut self, field: &str) -> Outcome<&'a str> {
        Some(self.text(field)).filter(|cell| !cell.is_empty()).ok_or_else(|| self.wrong(field, "a name"))
    }

    /// A name with single spaces.
    pub fn spaced(&mut self, field: &str) -> Outcome<String> {
        Ok(self.name(field)?.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// The same, or none for a gap.
    pub fn prose(&mut self, field: &str) -> Option<String> {
        if is_gap(self.text(field)) { None } else { self.spaced(field).ok() }
    }

    /// A name in capitals, with single spaces, and without a full stop that abbreviates nothing.
    pub fn capitals(&mut self, field: &str) -> Outcome<String> {
        let name = self.spaced(field)?.to_ascii_uppercase();
        Ok(name.strip_suffix('.').filter(|rest| !rest.is_empty() && !rest.contains('.')).unwrap_or(&name).to_owned())
    }

    /// A field's word, or none for a gap.
    pub fn word<T>(&mut self, field: &str, read: fn(&str) -> Option<T>, expected: &str) -> Outcome<Option<T>> {
        let cell = self.text(field);
        if is_gap(cell) { Ok(None) } else { read(cell).map(Some).ok_or_else(|| self.wrong(field, expected)) }
    }

    /// A number that is not negative, or none for a gap.
    pub fn number(&mut self, field: &str, magnitude: Magnitude) -> Outcome<Option<Num>> {
        let Some(column) = self.table.column(field) else { return Ok(None) };
        match self.formats.number(self.row, column, magnitude, self.diagnostics)? {
            Some(value) if value < Num::ZERO => Err(self.wrong(field, "a number that is not negative")),
            value => Ok(value),
        }
    }

    pub fn required_number(&mut self, field: &str, magnitude: Magnitude) -> Outcome<Num> {
        self.number(field, magnitude)?.ok_or_else(|| self.wrong(field, "a number"))
    }

    pub fn date(&mut self, field: &str) -> Outcome<Date> {
        self.formats.date(self.row, self.table.column(field).unwrap_or(usize::MAX), self.diagnostics)
    }

    /// 1 January of the field `year`.
    pub fn year(&mut self) -> Outcome<Date> {
        let cell = self.text("year");
        let year = cell.strip_suffix(".0").unwrap_or(cell).replace([',', '.', ' ', '\''], "").parse().ok();
        let day = year.and_then(|year| Date::new(year, 1, 1)).filter(|day| day.is_in_range());
        day.ok_or_else(|| self.wrong("year", "a year such as 2022"))
    }
}
