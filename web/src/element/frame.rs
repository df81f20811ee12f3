//! The chosen views, between the index's name and what the reader may do.

use crate::js::{self, Call};
use crate::state::Context;
use crate::views::tabs::TABS;
use crate::views::{Holdings, Weights, deferred, levels_chart, problems};
use crate::widgets::{Action, badge, block, button, failure, group, muted, nothing, text, when};
use rollbook::{Severity, counted};
use wasm_bindgen::JsValue;
use yew::prelude::*;
use yew::virtual_dom::VTag;

/// `charted` has only the series that the chart of levels is to show.
pub fn frame(cx: &Context, charted: &Context, layout: &JsValue) -> Html {
    let names: Vec<String> = js::read_list(layout, "views").unwrap_or_default();
    let takes_files = js::at(layout, "takesFiles").is_truthy();
    // The remedies are about files, so they are for readers who may bring their own.
    let problems = if takes_files { problems(cx, nothing()) } else { failure(&cx.outcome.problems) };
    // A view's own state, such as the market that is open, means nothing in another index.
    let views = names.iter().map(|name| {
        let mut part = VTag::new("div");
        part.key = Some(format!("{name} {}", cx.outcome.inputs.index).into());
        part.add_child(view(cx, charted, name));
        Html::from(part)
    });
    let views = block("views", views.collect());
    group(vec![heading(cx), problems, views, footer(cx, layout, takes_files), opened(cx, &names)])
}

fn view(cx: &Context, charted: &Context, name: &str) -> Html {
    match name {
        "levels" | "weights" | "holdings" | "table" if cx.run().is_none() => nothing(),
        "levels" if charted.run().is_none() => muted("This index has none of the series that were asked for."),
        "levels" => levels_chart(charted),
        "weights" => html! { <Weights cx={cx.clone()} /> },
        "holdings" => html! { <Holdings cx={cx.clone()} /> },
        "table" => deferred("levels", cx),
        tab => on_demand(cx, tab),
    }
}

/// The view of one of the page's tabs, if it has anything to show.
fn on_demand(cx: &Context, id: &str) -> Html {
    TABS.iter().find(|tab| tab.id == id && (tab.offered)(cx)).map_or_else(nothing, |tab| deferred(tab.id, cx))
}

fn heading(cx: &Context) -> Html {
    let Some(run) = cx.run() else { return nothing() };
    let index = &run.summary.index;
    let invented = when(cx.outcome.is_invented(), badge("Invented sample data", "warn"));
    let marks = block("row", vec![badge("Unofficial", ""), badge(&index.currency.to_string(), ""), invented]);
    block("row spread", vec![text("b", "name", &index.name), marks])
}

fn footer(cx: &Context, layout: &JsValue, takes_files: bool) -> Html {
    let warnings = cx.outcome.notices().iter().filter(|notice| notice.severity == Severity::Warning).count();
    let (host, reset) = (cx.host.clone(), Call::new(layout, "reset"));
    let offers = vec![
        when(takes_files, button("Add your files", "small", Action::from(move |_| host.pick_files(false)))),
        when(takes_files, button("Files", "link", cx.open("files"))),
        when(js::at(layout, "changed").is_truthy(), button("Reset", "link", Action::from(move |_| drop(reset.send())))),
        when(warnings > 0, button(&counted(warnings, "warning"), "link", cx.open("notices"))),
        when(cx.run().is_some(), button("Table of levels", "link", cx.open("levels"))),
    ];
    let credit = text("span", "muted", "Calculated by Rollbook. These are not the publisher's levels.");
    block("row spread foot", vec![block("row offers", offers), credit])
}

/// The view that a link has opened, under those that the author chose.
fn opened(cx: &Context, shown: &[String]) -> Html {
    let id = cx.settings.view.as_str();
    if matches!(id, "" | "overview") || id != "levels" && shown.iter().any(|name| name == id) {
        return nothing();
    }
    block("opened stack", vec![on_demand(cx, id), block("row", vec![button("Close", "small", cx.open(""))])])
}
