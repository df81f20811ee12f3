//! The parts that views are made of. Most are plain functions, since each component type adds to the download.

mod cell;
mod chart;
mod controls;
mod layout;
mod table;

pub use cell::{Cell, to_csv};
pub use chart::Chart;
pub use controls::*;
pub use layout::*;
pub use table::Table;
