//! What the page can show. A new view is a file here, a line in [`deferred_view`] and one in [`tabs`].

mod bond_search;
mod deferred;
mod explore;
mod files;
mod holdings;
mod level_files;
mod levels;
mod method;
mod needs;
mod notices;
mod overview;
mod rebalancing;
mod remedies;
mod reviews;
mod share;
mod statistics;
pub mod tabs;
mod weights;

pub use deferred::deferred;
pub use holdings::{Holdings, day_picker};
pub use levels::{headline, levels_chart};
pub use notices::problems;
pub use overview::view as overview;
pub use weights::Weights;

use crate::state::Context;
use yew::Html;

/// Draws any view but the overview. Only the module that loads on demand calls this, so only it has their code.
pub fn deferred_view(id: &str, cx: Context) -> Html {
    match id {
        "levels" => levels::view(cx),
        "reviews" => reviews::view(cx),
        "rebalancing" => rebalancing::view(cx),
        "bond" => bond_search::view(cx),
        "files" => files::view(cx),
        "needs" => needs::view(cx),
        "notices" => notices::view(cx),
        "method" => method::view(cx),
        "statistics" => statistics::view(cx),
        "saved" | "export" | "factsheet" | "embed" => share::view(id, cx),
        _ => explore::view(id, cx),
    }
}
