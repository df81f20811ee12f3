//! The page around the views.

mod arrivals;
mod heading;
mod masthead;
mod tab_row;

use crate::js::{self, Call, Host, use_answer};
use crate::state::{Context, Settings, Work, stored_settings, use_publishing, use_session};
use crate::views;
use crate::widgets::{Action, block, button, flag, group, nothing, tag, text, words};
use rollbook::Code;
use rollbook::report::IndexInfo;
use std::rc::Rc;
use yew::prelude::*;

const DISCLAIMER: &str = "Rollbook is unofficial. It is not affiliated with, or endorsed by, ICE or S&P Global, whose \
    index names are used only to say which rules are followed. Its levels are its own calculation from the data \
    given, and are neither the publishers' levels nor advice. Your files never leave this browser.";

/// The properties of [`App`].
#[derive(PartialEq, Properties)]
pub struct AppProps {
    /// The engine, the samples and the way to the user's files.
    pub host: Host,
}

/// The whole page. It owns the settings.
#[component]
pub fn App(AppProps { host }: &AppProps) -> Html {
    let settings = use_reducer(|| stored_settings(host));
    // One `Rc` for as long as the settings are equal, so that progress alone redraws no view.
    let shared: Rc<Settings> = use_memo(Settings::clone(&settings), Settings::clone);
    let attempt = use_state(|| 0);
    let session = use_session(host, &settings.inputs, *attempt);
    let indices = use_answer::<Vec<IndexInfo>>(Some(Call::new(&host.engine(), "indices"))).value.unwrap_or_default();
    let arrival_note = arrivals::use_arrivals(host, &settings);

    let started = session.outcome.is_some();
    let (outcome, dispatcher) = (session.outcome.unwrap_or_default(), settings.dispatcher());
    let edits = Callback::from(move |edit| dispatcher.dispatch(edit));
    let cx = Context { host: host.clone(), settings: shared, outcome, edits };
    use_publishing(&cx, started);
    let retry = Action::from(move |_| attempt.set(*attempt + 1));
    let content = if started {
        let views = html! { <tab_row::Views cx={cx.clone()} /> };
        group(vec![heading::heading(&cx, &indices), arrival_note, views::problems(&cx, way_out(&cx, retry)), views])
    } else {
        block("card placeholder", vec![text("h1", "muted", "Calculating…")])
    };
    let main =
        html! { <main class="column stack" aria-busy={flag(session.work.is_some() || !started)}>{content}</main> };
    let manual = js::at(host, "manual").as_string().map(|href| html! { <a {href}>{"Read the manual"}</a> });
    let manual = manual.unwrap_or_default();
    let footer =
        tag("footer", "column", vec![words(DISCLAIMER), manual, session.work.map(progress).unwrap_or_default()]);
    block("app", vec![masthead::masthead(&cx, &indices), main, footer])
}

/// What to offer where a problem is not in the user's files.
fn way_out(cx: &Context, retry: Action) -> Html {
    let offer = match cx.outcome.problems.first().map(|problem| problem.code) {
        Some(Code::Aborted | Code::EngineFailure) => button("Try again", "small", retry),
        Some(Code::InvalidDefinition) => {
            button("Go back to the built-in index", "small", cx.action(|settings| settings.inputs.definition = None))
        }
        _ => return nothing(),
    };
    block("row", vec![offer])
}

fn progress(work: Work) -> Html {
    let bar = html! { <progress max="100" value={work.percent.to_string()} /> };
    let cancel = button("Cancel", "small", Action::from(move |_| work.cancel()));
    block("working row", vec![tag("label", "row", vec![words("Working"), bar]), cancel])
}
