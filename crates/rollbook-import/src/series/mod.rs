//! Values by date, in any shape: long, wide, one series to a file, or tables side by side.

mod checks;
mod clock;
mod context;
mod finish;
mod lane;
mod naming;
mod plan;
mod roster;
mod rows;

pub use checks::Fingerprint;
pub use clock::Clock;
pub use context::Context;
pub use finish::Finish;
pub use naming::key_meaning;
use naming::name_tracks;
pub use roster::Roster;
pub use rows::{SeriesRows, Setting};

use crate::symbol::{Meaning, Symbol};
use rollbook::Currency;
use rollbook::data::{Kind, Series};

/// The values that one column gives for one name.
pub struct Track {
    /// What the file says they are.
    pub meaning: Meaning,
    /// What they are, once that is settled.
    pub symbol: Option<Symbol>,
    /// The text of the cells that name them, if any do.
    pub label: String,
    pub column: usize,
    /// Which of the layout's date columns dates them.
    pub clock: usize,
    pub chosen: bool,

    /// The currency of a sign in their cells.
    pub sign: Option<Currency>,
    pub values: Series,
    pub volume_column: Option<usize>,
    pub volumes: Series,
}

impl Track {
    pub fn new(meaning: Meaning, column: usize) -> Track {
        Track {
            symbol: meaning.symbol.clone(),
            meaning,
            label: String::new(),
            column,
            clock: 0,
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

    /// Whether the file calls both the same.
    fn is_named_as(&self, other: &Track) -> bool {
        let (a, b) = (&self.meaning, &other.meaning);
        self.label == other.label && a.symbol == b.symbol && (a.year, a.month) == (b.year, b.month) && a.root == b.root
    }

    /// A track like this one, with no values.
    fn twin(&self) -> Track {
        let (label, symbol) = (self.label.clone(), self.symbol.clone());
        Track { meaning: self.meaning.clone(), label, symbol, values: unnamed(), volumes: unnamed(), ..*self }
    }
}

/// Values, which get their kind and name when they are handed over.
fn unnamed() -> Series {
    Series::new(Kind::Fx, String::new())
}
