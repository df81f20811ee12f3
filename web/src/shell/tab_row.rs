//! The row of tabs, and the open view.

use crate::js;
use crate::state::{Context, ViewProps};
use crate::views::tabs::{TABS, Tab};
use crate::widgets::{badge, flag, nothing, on_click};
use rollbook::{Code, Severity};
use yew::prelude::*;

#[component]
pub fn Views(ViewProps { cx }: &ViewProps) -> Html {
    let offered: Vec<&Tab> = TABS.iter().filter(|tab| (tab.offered)(cx)).collect();
    let open = offered.iter().find(|tab| tab.id == cx.settings.view).unwrap_or(&offered[0]);
    let tab = |tab: &&Tab| {
        let selected = tab.id == open.id;
        let tabindex = if selected { "0" } else { "-1" };
        html! {
            <button key={tab.id} role="tab" aria-selected={flag(selected)} {tabindex} onclick={on_click(cx.open(tab.id))}>
                {tab.label}
                if tab.id == "notices" { {warnings(cx)} }
            </button>
        }
    };
    // A view's own state, such as the market that is open, means nothing in another index.
    let key = format!("{} {}", open.id, js::at(&cx.outcome.definition, "id").as_string().unwrap_or_default());
    html! {
        <>
            <div key="tabs" class="tabs" role="tablist" aria-label="Views">{offered.iter().map(tab).collect::<Html>()}</div>
            <div {key} class="stack" role="tabpanel" aria-label={open.label}>{(open.view)(cx.clone())}</div>
        </>
    }
}

/// How many kinds of warning there are, since a warning may mean that the levels are wrong.
fn warnings(cx: &Context) -> Html {
    let mut kinds: Vec<Code> = Vec::new();
    for notice in cx.outcome.notices() {
        if notice.severity == Severity::Warning && !kinds.contains(&notice.code) {
            kinds.push(notice.code);
        }
    }
    if kinds.is_empty() { nothing() } else { badge(&rollbook::counted(kinds.len(), "warning"), "warn") }
}
