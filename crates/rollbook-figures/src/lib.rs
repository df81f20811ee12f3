//! Rollbook's figures. A [`Figure`] is data, and one pure function draws it: as HTML that is whole at any width without
//! a script, or as an SVG file that stands alone.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

pub mod article;
pub mod compared;
pub mod consultation;
pub mod explainer;
pub mod format;
pub mod marks;
pub mod of_levels;
pub mod of_roll;
pub mod of_rules;
pub mod weights;

mod document;
mod draw;
mod figure;

mod markets;
mod of_run;
mod query;
mod table;
mod wire;
mod withheld;

pub use document::{DocumentOptions, document};
pub use draw::Drawn;
pub use figure::{Figure, Wording};
pub use format::Unit;
pub use markets::Markets;
pub use marks::*;
pub use of_run::{figure, figures};
pub use query::{FigureInfo, FigureName, FigureQuery};
pub use table::Table;

/// The style sheet that a page with figures needs.
pub const STYLE: &str = include_str!("../figures.css");
