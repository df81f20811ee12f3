//! Values by date, in any shape: long, wide, one series to a file, or tables side by side.

pub mod units;

mod checks;
mod clues;
mod column_choice;
mod conversions;
mod date_column;
mod expiry;
mod fast_path;
mod key_columns;
mod name_cache;
mod naming;
mod other_products;
mod output;
mod pair_direction;
mod proposal;
mod row_name;
mod rows;

pub use checks::Fingerprint;
pub use clues::NameClues;
pub use date_column::DateColumn;
pub use name_cache::NameCache;
use naming::name_series;
pub use output::SeriesOutput;
pub use row_name::{RowNames, key_meaning};
pub use rows::{RowContext, SeriesRows};

use crate::layout::Layout;
use crate::symbol::{Meaning, Symbol};
use rollbook::Currency;
use rollbook::data::{Kind, Series};

/// The values that one column gives for one name.
pub struct FileSeries {
    /// What the file says they are.
    pub meaning: Meaning,
    /// What they are, once that is settled.
    pub symbol: Option<Symbol>,
    /// The text of the cells that name them, if any do.
    pub label: String,
    pub column: usize,
    /// Which of the layout's date columns dates them.
    pub date_column: usize,
    pub chosen: bool,

    /// The currency of a sign in their cells.
    pub sign: Option<Currency>,
    pub values: Series,
    pub volume_column: Option<usize>,
    pub volumes: Series,
}

impl FileSeries {
    pub fn new(meaning: Meaning, column: usize) -> FileSeries {
        FileSeries {
            symbol: meaning.symbol.clone(),
            meaning,
            label: String::new(),
            column,
            date_column: 0,
            chosen: true,
            sign: None,
            values: unnamed(),
            volume_column: None,
            volumes: unnamed(),
        }
    }

    /// Whether a run would use it. One that came from the file before may have no values in this one.
    pub fn is_used(&self) -> bool {
        self.chosen && !self.values.points.is_empty()
    }

    /// What the file calls it.
    fn title<'a>(&'a self, layout: &'a Layout) -> &'a str {
        if self.label.is_empty() { &layout.columns[self.column].name } else { &self.label }
    }

    /// Whether the file calls both the same.
    fn is_named_as(&self, other: &FileSeries) -> bool {
        let (a, b) = (&self.meaning, &other.meaning);
        (&self.label, a.ticker) == (&other.label, b.ticker)
            && a.symbol == b.symbol
            && (a.year, a.month) == (b.year, b.month)
            && a.root == b.root
    }

    /// A series like this one, with no values.
    fn empty_copy(&self) -> FileSeries {
        let (label, symbol) = (self.label.clone(), self.symbol.clone());
        FileSeries { meaning: self.meaning.clone(), label, symbol, values: unnamed(), volumes: unnamed(), ..*self }
    }
}

/// Values, which get their kind and name when they are handed over.
fn unnamed() -> Series {
    Series::new(Kind::Fx, String::new())
}
