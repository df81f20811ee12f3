//! The bar at the top: the choice of index, undoing, and the way to add files.

use crate::arrivals::PickFiles;
use crate::engine::use_answer;
use crate::state::{Action, use_page};
use crate::widgets::{Select, choices};
use rollbook_protocol::request;
use yew::prelude::*;

#[component]
pub fn Masthead() -> Html {
    let cx = use_page();
    let indices = use_answer(&cx.engine, Some(request::Indices {})).value.unwrap_or_default();
    let inputs = &cx.settings().inputs;
    let own = inputs.definition.as_ref().map(|_| ("", "Your own definition"));
    html! {
        <header class="masthead">
            <div class="column row">
                <span class="brand">
                    <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M0 18h5v-4h5v-4h5V6h9v18H0z" /></svg>{"Rollbook"}
                </span>
                <Select label="Index" choices={choices(indices.iter().map(|index| (&*index.id, &*index.name)).chain(own))}
                    chosen={if own.is_some() { String::new() } else { inputs.index.clone() }} on={cx.with(Action::ChooseIndex)} />
                if let Some((step, _)) = cx.state.steps.last() {
                    <button title={format!("Undo {step}")} onclick={cx.on(Action::Undo)}>{"Undo"}</button>
                }
                <PickFiles label="Add your files" class="primary" />
            </div>
        </header>
    }
}
