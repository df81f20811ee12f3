//! What the page can show. A new view is a file here and a line in [`tabs`].

mod bond_search;
mod files;
mod holdings;
mod levels;
mod method;
mod needs;
mod notices;
mod overview;
mod rebalancing;
mod remedies;
mod reviews;
pub mod tabs;
mod weights;

pub use holdings::{Holdings, day_picker};
pub use levels::{headline, levels_chart};
pub use notices::problems;
pub use weights::Weights;
