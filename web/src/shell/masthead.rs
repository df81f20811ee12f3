//! The bar at the top: the choice of index, and the way to add files.

use crate::state::{Context, Settings};
use crate::widgets::{Action, block, button, select, tag, when, words};
use rollbook::report::IndexInfo;
use yew::prelude::*;

pub fn masthead(cx: &Context, indices: &[IndexInfo]) -> Html {
    let inputs = &cx.settings.inputs;
    let mut choices: Vec<(String, String)> =
        indices.iter().map(|index| (index.id.clone(), index.name.clone())).collect();
    if inputs.definition.is_some() {
        choices.push((String::new(), "Your own definition".to_owned()));
    }
    let chosen = if inputs.definition.is_some() { "" } else { &inputs.index };
    let host = cx.host.clone();
    let mark = html! { <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M0 18h5v-4h5v-4h5V6h9v18H0z" /></svg> };
    let bar = vec![
        tag("span", "brand", vec![mark, words("Rollbook")]),
        select("Index", &choices, chosen, cx.setter(|settings, id| settings.choose_index(id))),
        when(cx.run().is_some(), button("Embed", "", cx.action(embed))),
        button("Add your files", "primary", Action::from(move |_| host.pick_files(false))),
    ];
    tag("header", "masthead", vec![block("column row", bar)])
}

/// Opens the HTML for the view that is open, or for the first screen where the element has no such view.
fn embed(settings: &mut Settings) {
    let view = match settings.view.as_str() {
        "embed" => return,
        "levels" => "table",
        view @ ("explain" | "roll" | "calendar" | "statistics") => view,
        _ => "",
    };
    settings.choose("embed.view", view.to_owned());
    settings.view = "embed".to_owned();
}
