//! The row of tabs.

use crate::state::Context;

/// A view that opens from a tab.
pub struct Tab {
    /// Its name in the settings.
    pub id: &'static str,
    /// Its name on the tab.
    pub label: &'static str,
    /// Whether it has anything to show.
    pub offered: fn(&Context) -> bool,
    /// The name of the tab that it shares with its neighbours, under which it has a tab of its own; or empty.
    pub group: &'static str,
}

/// Every view, in the order of the tabs.
#[rustfmt::skip]
pub const TABS: &[Tab] = &[
    Tab { id: "overview", label: "Overview", offered: always, group: "" },
    Tab { id: "levels", label: "Levels", offered: calculated, group: "" },
    Tab { id: "reviews", label: "Yearly reviews", offered: reviewed, group: "" },
    Tab { id: "rebalancing", label: "Constituents", offered: of_bonds, group: "" },
    Tab { id: "bond", label: "Why in or out", offered: of_bonds, group: "" },
    Tab { id: "explain", label: "Explain a day", offered: calculated, group: "Explore" },
    Tab { id: "roll", label: "Present a roll", offered: calculated, group: "Explore" },
    Tab { id: "calendar", label: "Calendar", offered: defined, group: "Explore" },
    Tab { id: "change", label: "Change a rule", offered: defined, group: "Explore" },
    Tab { id: "check", label: "Check a level", offered: calculated, group: "Explore" },
    Tab { id: "intraday", label: "During the day", offered: calculated, group: "Explore" },
    Tab { id: "statistics", label: "Statistics", offered: calculated, group: "" },
    Tab { id: "files", label: "Files", offered: always, group: "" },
    Tab { id: "needs", label: "What data do I need?", offered: defined, group: "" },
    Tab { id: "notices", label: "Notices", offered: always, group: "" },
    Tab { id: "method", label: "Method", offered: defined, group: "" },
    Tab { id: "saved", label: "Saved work", offered: always, group: "Save and share" },
    Tab { id: "export", label: "Export", offered: calculated, group: "Save and share" },
    Tab { id: "factsheet", label: "Factsheet", offered: calculated, group: "Save and share" },
    Tab { id: "embed", label: "Embed", offered: calculated, group: "Save and share" },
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
