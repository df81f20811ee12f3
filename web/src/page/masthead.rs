//! The bar at the top: the choice of index, undoing, and the way to add files.

use super::picker::IndexPicker;
use crate::arrivals::PickFiles;
use crate::state::{Action, use_page};
use yew::prelude::*;

#[component]
pub fn Masthead() -> Html {
    let cx = use_page();
    html! {
        <header class="masthead">
            <div class="column row">
                <span class="brand">
                    <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M0 18h5v-4h5v-4h5V6h9v18H0z" /></svg>{"Rollbook"}
                </span>
                <IndexPicker />
                if let Some((step, _)) = cx.state.steps.last() {
                    <button title={format!("Undo {step}")} onclick={cx.on(Action::Undo)}>{"Undo"}</button>
                }
                <PickFiles label="Add your files" class="primary" />
            </div>
        </header>
    }
}
