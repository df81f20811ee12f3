//! The bar at the top: the choice of index, and the way to add files.

use crate::state::Context;
use crate::widgets::{Action, block, button, select, tag, words};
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
        button("Add your files", "primary", Action::from(move |_| host.pick_files(false))),
    ];
    tag("header", "masthead", vec![block("column row", bar)])
}
