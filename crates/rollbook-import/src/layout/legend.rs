//! A legend above the header, each of whose rows explains the column that its first cell heads.

use super::Column;
use crate::head::HeadRow;
use crate::symbol::Aliases;
use crate::words::{Role, role};

/// The column that `row` explains, if it is a row of a legend.
pub fn column_of(row: &HeadRow, header: &HeadRow) -> Option<usize> {
    let code = row.cell(0);
    let column = header.cells.iter().position(|cell| cell == code)?;
    (column > 0 && !code.is_empty() && !row.cell(1).is_empty() && role(code) == Role::Unknown).then_some(column)
}

/// Gives a column the series that its row of the legend names.
pub fn explain(column: &mut Column, row: &HeadRow, aliases: &Aliases) {
    for said in row.cells.iter().skip(1).take(4).map(|cell| aliases.meaning(cell)) {
        if said.is_plain() && said.is_complete() && !column.meaning.names_anything() {
            column.meaning.rest.clear();
        }
        if said.is_plain() || !said.names_anything() {
            column.meaning.fill(&said);
        }
    }
}
