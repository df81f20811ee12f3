//! The place of a view whose code loads on demand.

use crate::js::{self, Host};
use crate::state::Context;
use wasm_bindgen::JsValue;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
struct DeferredProps {
    host: Host,
    id: &'static str,
}

#[component]
fn Deferred(DeferredProps { host, id }: &DeferredProps) -> Html {
    let container = use_node_ref();
    use_effect_with((container.clone(), host.clone(), *id), |(container, host, id)| {
        let close = container.get().map(|container| js::show_view(&container, host, id));
        move || drop(close.map(|close| close.call0(&JsValue::UNDEFINED)))
    });
    html! { <div ref={container} class="stack deferred" /> }
}

/// Shows the view `id` of [`super::deferred_view`], which needs `use_publishing` above it.
pub fn deferred(id: &'static str, cx: &Context) -> Html {
    html! { <><Deferred key={id} host={cx.host.clone()} {id} /></> }
}
