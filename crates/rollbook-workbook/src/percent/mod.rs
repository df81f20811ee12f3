//! Cells that hold a fraction and show it as a percentage. The importer must see what the user sees: 4.57%, not 0.0457.
//!
//! calamine tells a cell's format only for xlsx, so the other two kinds of workbook are searched for it here.

pub mod ods;
pub mod xls;

use std::collections::BTreeMap;
use std::ops::Range;

/// The percentages of one sheet.
#[derive(Default)]
pub struct PercentCells {
    /// By first row: the end of the rows that are alike, and their runs of columns in order.
    rows: BTreeMap<usize, (usize, Vec<Range<usize>>)>,
}

impl PercentCells {
    fn add(&mut self, rows: Range<usize>, columns: Range<usize>) {
        self.rows.entry(rows.start).or_insert((rows.end, Vec::new())).1.push(columns);
    }

    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.rows.range(..=row).next_back().is_some_and(|(_, (end, runs))| {
            let run = runs.get(runs.partition_point(|run| run.end <= column));
            row < *end && run.is_some_and(|run| run.contains(&column))
        })
    }
}

/// Whether a number format shows a hundred times the value. A sign in quotes, or after an escape, is only text.
pub fn is_percent_format(code: &str) -> bool {
    let mut characters = code.chars();
    while let Some(character) = characters.next() {
        match character {
            '%' => return true,
            '"' => drop(characters.find(|other| *other == '"')),
            '[' => drop(characters.find(|other| *other == ']')),
            '\\' | '_' | '*' => drop(characters.next()),
            _ => {}
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::is_percent_format;

    #[test]
    fn only_a_bare_sign_scales() {
        assert!(["0%", "0.00%", "[Red]0.0 %;-0.0 %"].into_iter().all(is_percent_format));
        assert!(!["General", "0.00\"%\"", "0.00\\%", "0.00_%", "[$%-409]0"].into_iter().any(is_percent_format));
    }
}
