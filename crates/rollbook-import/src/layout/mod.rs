//! Where a file's table is, and what each of its columns is for.

mod columns;
mod dating;
mod details;
mod fields;
mod header;
mod legend;

pub use columns::month_start;
pub use dating::{Dating, in_name};
pub use details::qualifiers;
pub use fields::Table;

use crate::diagnostics::{Diagnostics, quoted, shortened, some_of};
use crate::head::{Head, HeadRow};
use crate::symbol::{Aliases, Meaning};
use crate::text::Row;
use crate::words::{Role, words};
use crate::{Hints, Preview, PreviewRow};
use header::HeaderPosition;
use rollbook::Code;
use std::hash::{Hash, Hasher};

/// Databento's `stat_type` of a settlement price.
const SETTLEMENT: &str = "3";

/// What most of a column's first cells are.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Empty,
    Numbers,
    Dates,
    Times,
    Text,
}

pub struct Column {
    /// Its name in hints and reports, which no other column has.
    pub name: String,
    /// The cells above it that describe it.
    pub labels: Vec<String>,
    pub role: Role,
    pub content: Content,
    /// The series that its labels name.
    pub meaning: Meaning,
}

impl Column {
    /// Whether it could hold a series' values.
    pub fn may_hold_values(&self) -> bool {
        let is_named = matches!(self.role, Role::Value(_) | Role::Volume) || self.meaning.is_specific();
        let is_free = matches!(self.role, Role::Value(_) | Role::Volume | Role::Other | Role::Unknown);
        // A price column of unreadable cells must give errors, not be passed over.
        is_free
            && (matches!(self.content, Content::Numbers | Content::Empty)
                || (is_named && self.content == Content::Text))
    }

    /// Whether a hint means this column.
    pub fn answers_to(&self, hint: &str) -> bool {
        let hint = words(hint);
        words(&self.name) == hint || self.labels.iter().any(|label| words(label) == hint)
    }
}

pub struct Layout {
    /// A table with fixed fields. Any other holds series by date.
    pub table: Option<Table>,
    pub header: HeadRow,
    /// The place in the head of the first row of data.
    pub first: usize,
    /// The first line that is no part of the header.
    pub data_line: u32,
    pub columns: Vec<Column>,
    /// The columns that date the rows: several, where tables stand side by side.
    pub dates: Vec<usize>,
    pub dating: Dating,
    /// The cells above the header.
    pub titles: Vec<String>,
    /// In Databento's statistics, the column that says which each row is.
    pub statistic: Option<usize>,
}

impl Layout {
    /// The layout of a file, or none after saying why.
    pub fn find(head: &Head, hints: &Hints, aliases: &Aliases, diagnostics: &mut Diagnostics) -> Option<Layout> {
        let rows = head.rows.as_slice();
        let hinted = hints.header_row.map(|line| rows.iter().position(|row| row.line == line));
        if let (Some(line @ 1..), Some(None)) = (hints.header_row, hinted) {
            let message = format!("the hint headerRow names line {line}, which is empty or not among the first rows.");
            diagnostics.error(0, Code::InvalidOption, message);
            return None;
        }
        if let Some(one_day) = dating::of_one_day(rows, hinted).filter(|_| hints.date_column.is_none()) {
            let header = &rows[one_day.header];
            let unlined = |text: String| Dating::Title { text, line: 0 };
            let dating = (hints.date.map(|day| (unlined(day.to_string()), "the hint date")))
                .or(one_day.dating.map(|dating| (dating, "the title")))
                .or_else(|| Some((unlined(in_name(&diagnostics.file)?), "the file's name")));
            match (dating, Table::recognise(header, hints)) {
                // A table of bonds' terms may have their prices too.
                (_, Some(table)) if table.missing().is_empty() || hints.columns.is_some() => {}
                (Some((dating, source)), _) => {
                    diagnostics.info(Code::ColumnChosen, format!("the prices are all dated by {source}."));
                    let position = HeaderPosition::under(one_day.header, header.cells.len(), dating);
                    return Some(columns::describe(rows, &position, aliases));
                }
                (None, None) if !one_day.own_dates.is_empty() => {
                    let message = format!(
                        "nothing says which day the prices are of. The dates in {} belong to the bonds or contracts \
                         themselves. Add a column headed Date, or give the hint date.",
                        some_of(&one_day.own_dates)
                    );
                    diagnostics.error(header.line, Code::UnknownTable, message);
                    return None;
                }
                (None, _) => {}
            }
        }
        let position = header::find(rows, hinted, hints);
        let candidates = hinted.map_or(0..position.as_ref().map_or(rows.len(), |position| position.first), |at| {
            at.map_or(0..0, |at| at..at + 1)
        });
        for at in candidates {
            if let Some(table) = Table::recognise(&rows[at], hints) {
                return Some(Layout { table: Some(table), ..Layout::under_header(head, at, aliases) });
            }
        }
        let Some(position) = position else {
            let start: Vec<&str> = rows.iter().take(1).flat_map(|row| &row.cells).map(String::as_str).collect();
            let message = match &hints.date_column {
                Some(name) => format!("no column {} with dates was found. Correct the hint dateColumn.", quoted(name)),
                None => format!(
                    "no table was found. Expected a column of whole dates (daily, not monthly) beside a column of \
                     values, or the headers of a canonical table such as date,contract,price. The file begins {}.",
                    some_of(&start)
                ),
            };
            diagnostics.error(rows.first().map_or(0, |row| row.line), Code::UnknownTable, message);
            return None;
        };
        if header::runs_across(&rows[position.first..], position.date) {
            let message = "the dates run across this row. Transpose the table, so that each day has a row.";
            diagnostics.error(rows[position.first].line, Code::UnknownTable, message.to_owned());
            return None;
        }
        Some(columns::describe(rows, &position, aliases))
    }

    /// The layout of a table whose header is the one row `at` of the head.
    fn under_header(head: &Head, at: usize, aliases: &Aliases) -> Layout {
        columns::describe(&head.rows, &HeaderPosition::under(at, usize::MAX, Dating::Cell), aliases)
    }

    /// The layout of a file of trades, whose header is the one row `at` of the head.
    pub fn of_trades(head: &Head, at: usize, times: usize, aliases: &Aliases) -> Layout {
        let mut layout = Layout { dates: vec![times], ..Layout::under_header(head, at, aliases) };
        details::classify(&mut layout.columns, &head.rows[layout.first..], aliases);
        layout
    }

    /// Whether a hint names one of its columns.
    pub fn has_column(&self, hint: &str) -> bool {
        let is_meant = |column: &Column| column.answers_to(hint) || column.meaning.rest == words(hint);
        self.table.is_none() && self.columns.iter().any(is_meant)
    }

    /// Whether a row has a value to read. Among statistics, only a settlement has.
    #[inline]
    pub fn admits(&self, row: &Row) -> bool {
        self.statistic.is_none_or(|column| row.cell(column) == SETTLEMENT)
    }

    /// How many cells a row may fill.
    pub fn width(&self) -> usize {
        self.columns.len() - usize::from(matches!(self.dating, Dating::Title { .. }))
    }

    /// The same for files whose headers differ only in their figures, as those of one vendor's contracts do.
    pub fn fingerprint(&self, delimiter: u8) -> String {
        let mut hasher = rustc_hash::FxHasher::default();
        (delimiter, self.header.line, self.columns.len() as u32).hash(&mut hasher);
        for cell in &self.header.cells {
            cell.bytes().filter(u8::is_ascii_alphabetic).chain([0]).for_each(|byte| hasher.write_u8(byte));
        }
        (hasher.finish() as u32).to_string()
    }
}

/// The start of a file, for a person to check.
pub fn preview(head: &Head, layout: Option<&Layout>) -> Preview {
    let shown = layout.map_or(40, |layout| layout.first + 8);
    let cells = |row: &HeadRow| row.cells.iter().take(100).map(|cell| shortened(cell, 80)).collect();
    let rows = head.rows.iter().take(shown).map(|row| PreviewRow { line: row.line, cells: cells(row) }).collect();
    let mut preview = Preview { rows, ..Preview::default() };
    if let Some(layout) = layout {
        preview.header_row = Some(layout.header.line).filter(|line| *line > 0);
        preview.headers = layout.columns.iter().map(|column| column.name.clone()).collect();
        preview.date_columns = layout.dates.iter().map(|at| layout.columns[*at].name.clone()).collect();
    }
    preview
}
