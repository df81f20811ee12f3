//! The row of tabs.

use super::{bond_search, files, levels, method, needs, notices, overview, rebalancing, reviews};
use crate::state::Context;
use yew::prelude::*;

/// A view that opens from a tab.
pub struct Tab {
    /// Its name in the settings.
    pub id: &'static str,
    /// Its name on the tab.
    pub label: &'static str,
    /// Whether it has anything to show.
    pub offered: fn(&Context) -> bool,
    /// Draws it.
    pub view: fn(Context) -> Html,
}

/// Every view, in the order of the tabs.
#[rustfmt::skip]
pub const TABS: &[Tab] = &[
    Tab { id: "overview", label: "Overview", offered: always, view: overview::view },
    Tab { id: "levels", label: "Levels", offered: calculated, view: levels::view },
    Tab { id: "reviews", label: "Yearly reviews", offered: reviewed, view: reviews::view },
    Tab { id: "rebalancing", label: "Constituents", offered: of_bonds, view: rebalancing::view },
    Tab { id: "bond", label: "Why in or out", offered: of_bonds, view: bond_search::view },
    Tab { id: "files", label: "Files", offered: always, view: files::view },
    Tab { id: "needs", label: "What data do I need?", offered: defined, view: needs::view },
    Tab { id: "notices", label: "Notices", offered: always, view: notices::view },
    Tab { id: "method", label: "Method", offered: defined, view: method::view },
];

fn always(_: &Context) -> bool {
    true
}

fn defined(cx: &Context) -> bool {
    !cx.outcome.definition.is_undefined()
}

fn calculated(cx: &Context) -> bool {
    cx.run().is_some()
}

fn of_bonds(cx: &Context) -> bool {
    calculated(cx) && cx.outcome.rule("family.bonds").is_some()
}

/// An index of one market at a fixed target has nothing to review.
fn reviewed(cx: &Context) -> bool {
    let has = |path| cx.outcome.rule(path).is_some();
    calculated(cx) && (has("family.futures.markets.1") || has("family.futures.weighting.loads"))
}
