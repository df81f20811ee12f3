//! The parts that views are made of. Most are plain functions, since each component type adds to the download.

mod cell;
mod chart;
mod controls;
mod layout;
mod plot;
mod table;
mod task;

pub use cell::{Cell, to_csv};
pub use chart::Chart;
pub use controls::*;
pub use layout::*;
pub use plot::{Dot, Plot};
pub use table::Table;
pub use task::{Task, use_task};
