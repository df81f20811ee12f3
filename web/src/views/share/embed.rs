//! The HTML that puts the current view in another page, and the file to go with it.

use crate::js::{self, use_answer};
use crate::state::ViewProps;
use crate::widgets::{
    block, button, card, check, code_area, failure, group, muted, nothing, segments, text, use_task, when,
};
use serde::Deserialize;
use yew::prelude::*;

/// The element's views. A snapshot has the data for the first three.
const VIEWS: [(&str, &str); 8] = [
    ("levels", "Levels"),
    ("weights", "Weights"),
    ("table", "Table of levels"),
    ("holdings", "Holdings"),
    ("explain", "Explain a day"),
    ("roll", "Present a roll"),
    ("calendar", "Calendar"),
    ("statistics", "Statistics"),
];

/// `Embedding` in `web/js/share/embed.ts`.
#[derive(Deserialize)]
struct Embedding {
    html: String,
    file: Option<String>,
}

#[component]
pub fn Embed(ViewProps { cx }: &ViewProps) -> Html {
    let task = use_task();
    let chosen = Some(cx.choice("embed.view")).filter(|views| !views.is_empty()).unwrap_or("levels weights");
    let is_chosen = |id: &str| chosen.split(' ').any(|view| view == id);
    let needs_prices = VIEWS[3..].iter().any(|view| is_chosen(view.0));
    let is_plain_sample =
        cx.outcome.is_invented() && cx.outcome.inputs.definition.is_none() && cx.outcome.inputs.sample_slope.is_none();
    let data = match cx.choice("embed.data") {
        data @ ("snapshot" | "workspace") => data,
        _ if is_plain_sample => "sample",
        _ if needs_prices => "workspace",
        _ => "snapshot",
    };
    let offered = &VIEWS[..if data == "snapshot" { 3 } else { VIEWS.len() }];
    let list = |keep: &dyn Fn(&str) -> bool| {
        offered.iter().map(|view| view.0).filter(|id| keep(id)).collect::<Vec<_>>().join(" ")
    };
    let question = cx.tool("embedding").about(cx.day()).about(cx.choices("")).arg(&list(&is_chosen)).arg(data);
    let answer = use_answer::<Embedding>(Some(question));

    let toggle = |&(id, label): &(&str, &str)| {
        let views = list(&|other| is_chosen(other) != (other == id));
        check(label, is_chosen(id), &cx.action(move |settings| settings.choose("embed.view", views.clone())))
    };
    let kinds = [
        ("sample", "The invented sample"),
        ("snapshot", "A snapshot, without prices"),
        ("workspace", "The workspace, with prices"),
    ];
    let about = match data {
        "sample" => "The element makes the sample itself, so there is no file to publish.",
        "snapshot" => {
            "Levels and weights alone. Most prices are licensed and may not be published, and a snapshot has none."
        }
        _ => "Every reader can download the prices in it. Check that your licence allows you to publish them.",
    };
    let choices = group(vec![
        text("h3", "", "Data"),
        block("row", vec![segments("Data", &kinds[usize::from(!is_plain_sample)..], data, &cx.choose("embed.data"))]),
        muted(about),
        text("h3", "", "Views"),
        block("row switches", offered.iter().map(toggle).collect()),
    ]);
    let code = answer.value.map_or_else(
        || failure(&answer.problems),
        |made| {
            let file = made.file.as_deref().unwrap_or_default();
            let save = task.action(js::tool("saveEmbedded").arg(&cx.host).arg(data).arg(file));
            let copy = button("Copy the HTML", "primary", task.action(js::tool("copy").arg(&made.html)));
            let buttons = vec![copy, when(!file.is_empty(), button(&format!("Download {file}"), "", save))];
            let place = when(!file.is_empty(), muted("Put the file beside your page."));
            group(vec![
                code_area("The HTML to embed", &made.html, None),
                block("row", vec![group(buttons), place]),
                task.report(),
            ])
        },
    );
    let note = "Paste this into any page. The table in it is for readers without scripts.";
    group(vec![card("Embed this index", "", nothing(), choices), card("The HTML", note, nothing(), code)])
}
