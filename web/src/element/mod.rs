//! What `<rollbook-chart>` draws: the page's own views, in a frame of their own. `web/js/element/` is the element.

mod frame;

use crate::js::{self, Host};
use crate::state::{Context, Outcome, Run, Settings, stored_settings, use_publishing, use_session};
use crate::widgets::{block, flag, text};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "rollbook:element/series")]
extern "C" {
    /// A result with only the series that a layout names.
    #[wasm_bindgen(js_name = withSeries)]
    fn with_series(result: &JsValue, series: &JsValue) -> JsValue;
}

/// The properties of [`Embedded`].
#[derive(PartialEq, Properties)]
pub struct EmbeddedProps {
    /// The engine, the samples and the way to the reader's files.
    pub host: Host,
    /// `Layout` in `web/js/element/showing.ts`.
    pub layout: JsValue,
}

/// An element's content. It owns the settings.
#[component]
pub fn Embedded(EmbeddedProps { host, layout }: &EmbeddedProps) -> Html {
    let settings = use_reducer(|| stored_settings(host));
    // One `Rc` for as long as the settings are equal, so that progress alone redraws no view.
    let shared: Rc<Settings> = use_memo(Settings::clone(&settings), Settings::clone);
    let session = use_session(host, &settings.inputs, 0);

    let started = session.outcome.is_some();
    let (outcome, dispatcher) = (session.outcome.unwrap_or_default(), settings.dispatcher());
    let edits = Callback::from(move |edit| dispatcher.dispatch(edit));
    let cx = Context { host: host.clone(), settings: shared, outcome, edits };
    use_publishing(&cx, started);

    let result = cx.run().map(|run| run.result.clone()).unwrap_or_default();
    let charted = use_memo((result, js::at(layout, "series")), |(result, series)| {
        let run = Run::new(with_series(result, series)).ok().flatten();
        Outcome { inputs: cx.outcome.inputs.clone(), run, ..Outcome::default() }
    });
    let content = if started {
        frame::frame(&cx, &Context { outcome: charted, ..cx.clone() }, layout)
    } else {
        block("waiting", vec![text("p", "muted", "Calculating…")])
    };
    html! { <div class="embedded" aria-busy={flag(session.work.is_some() || !started)}>{content}</div> }
}
