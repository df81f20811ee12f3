//! The row of tabs, and the open view.

use crate::state::{Context, ViewProps};
use crate::views::tabs::{TABS, Tab};
use crate::views::{deferred, overview};
use crate::widgets::{badge, flag, nothing, on_click};
use rollbook::{Code, Severity};
use yew::prelude::*;

#[component]
pub fn Views(ViewProps { cx }: &ViewProps) -> Html {
    let offered: Vec<&Tab> = TABS.iter().filter(|tab| (tab.offered)(cx)).collect();
    let open = offered.iter().find(|tab| tab.id == cx.settings.view).unwrap_or(&offered[0]);
    let tab = |tab: &Tab, label: &'static str, selected: bool| {
        let tabindex = if selected { "0" } else { "-1" };
        let onclick = on_click(cx.open(if selected { open.id } else { tab.id }));
        html! {
            <button key={label} role="tab" aria-selected={flag(selected)} {tabindex} {onclick}>
                {label}
                if tab.id == "notices" { {warnings(cx)} }
            </button>
        }
    };
    let name = |tab: &Tab| if tab.group.is_empty() { tab.label } else { tab.group };
    let mut firsts = offered.clone();
    firsts.dedup_by_key(|tab| name(tab));
    let outer = firsts.iter().map(|first| tab(first, name(first), name(first) == name(open))).collect();
    let members = offered.iter().filter(|member| member.group == open.group);
    let inner = members.map(|member| tab(member, member.label, member.id == open.id)).collect();
    let list = |class: &'static str, label: &'static str, tabs: Html| {
        html! { <div key={class} {class} role="tablist" aria-label={label}>{tabs}</div> }
    };
    let view = if open.id == "overview" { overview(cx.clone()) } else { deferred(open.id, cx) };
    // A view's own state, such as the market that is open, means nothing in another index.
    let key = format!("{} {}", open.id, cx.outcome.inputs.index);
    let panel = html! { <div {key} class="stack" role="tabpanel" aria-label={open.label}>{view}</div> };
    let inner = Some(list("tabs inner", open.group, inner)).filter(|_| !open.group.is_empty());
    [Some(list("tabs", "Views", outer)), inner, Some(panel)].into_iter().flatten().collect()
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
