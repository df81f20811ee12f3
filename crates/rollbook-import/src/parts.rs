//! The sheets of a workbook and the members of an archive, where one is to be judged by the others.

use crate::FileReport;
use crate::diagnostics::quoted;
use rollbook::{Code, Notice, Severity};

pub struct Part {
    /// Its place among the reports.
    pub report: usize,
    /// What it is a part of.
    pub book: String,
    pub is_sheet: bool,
    /// Whether it gave the engine anything.
    pub is_used: bool,
    /// The column that a hint for the whole book names, if it has none such.
    pub lacked_column: Option<String>,
}

/// A sheet of notes or workings does not fail a workbook that has data in another. Nor does a part that lacks a hinted
/// column, unless they all do.
pub fn weigh(parts: &[Part], reports: &mut [FileReport]) {
    for book in parts.chunk_by(|a, b| a.book == b.book) {
        // Under inspection a sheet need not have a symbol to count.
        let has_data = |part: &Part| part.is_used || !reports[part.report].series.is_empty();
        let (any_used, any_data) = (book.iter().any(|part| part.is_used), book.iter().any(has_data));
        let has_column = book.iter().any(|part| part.lacked_column.is_none() && has_data(part));
        for part in book.iter().filter(|part| part.is_sheet && !part.is_used) {
            for notice in reports[part.report].notices.iter_mut().filter(|notice| notice.is_error()) {
                let is_excused = match notice.code {
                    Code::UnknownTable | Code::UnreadableFile => any_data,
                    Code::UnknownSymbol | Code::MissingColumn | Code::AmbiguousColumn => any_used,
                    _ => false,
                };
                if is_excused {
                    notice.severity = Severity::Warning;
                    notice.message += " This sheet is left out.";
                }
            }
        }
        if let Some((part, column)) = book.iter().find_map(|part| Some((part, part.lacked_column.as_ref()?)))
            && !has_column
        {
            let report = &mut reports[part.report];
            let message =
                format!("the hint column names {}, which is in no table here. Correct the hint.", quoted(column));
            report.notices.push(Notice::error(Code::MissingColumn, message).in_file(&report.name));
        }
    }
}
