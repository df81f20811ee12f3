//! The chosen parts, between the index's name and what the reader may do.

use super::{Listener, Part, Plan, Remote};
use crate::arrivals::{PickFiles, use_drops};
use crate::engine::Engine;
use crate::pending::use_pending;
use crate::state::{Action, Context, Saved, State, View, use_calculation, use_page};
use crate::views::{self, Messages, Player, Problems, warnings};
use crate::widgets::{Failure, badge};
use rollbook::counted;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FrameProps {
    pub engine: Engine,
    pub root: Element,
    pub listener: Listener,
    pub remote: Remote,
    pub plan: Rc<Plan>,
    /// What it opens on.
    pub first: Rc<Saved>,
}

#[component]
pub fn Frame(FrameProps { engine, root, listener, remote, plan, first }: &FrameProps) -> Html {
    let state = use_reducer_eq(|| State::new(Saved::clone(first)));
    remote.0.replace(Some(state.clone()));
    let (calculation, progress) = use_calculation(engine, &state.inputs, state.attempt, plan.snapshot.clone());
    let (has_begun, nothing) = (calculation.is_some(), use_memo((), |_| Default::default()));
    let (calculation, allowed_rules) = (calculation.unwrap_or(nothing), plan.allowed_rules.clone());
    let cx = Context { engine: engine.clone(), state, calculation, is_embedded: true, allowed_rules };
    use_drops(&cx, None, plan.takes_files.then(|| root.clone()));
    let is_current = has_begun && cx.calculation.inputs == *cx.inputs();
    use_pending(!is_current);
    use_effect_with(is_current.then_some(Rc::as_ptr(&cx.calculation)), {
        let (listener, calculation) = (listener.clone(), cx.calculation.clone());
        move |current| current.iter().for_each(|_| listener.announce(&calculation))
    });
    use_effect_with((cx.viewing().day, listener.clone()), |(day, listener)| {
        listener.on_day(day.map(|day| day.to_string()))
    });
    html! {
        <ContextProvider<Context> context={cx.clone()}>
            <div class="embedded" aria-busy={(progress.is_some() || !is_current).to_string()}>
                if has_begun {
                    <Content plan={plan.clone()} />
                }
                if cx.state.is_playing {
                    <Player />
                }
            </div>
        </ContextProvider<Context>>
    }
}

#[derive(PartialEq, Properties)]
struct ContentProps {
    plan: Rc<Plan>,
}

#[component]
fn Content(ContentProps { plan }: &ContentProps) -> Html {
    let cx = use_page();
    let shown = plan.parts.iter().filter(|part| if let Part::View(view) = part { cx.offers(*view) } else { true });
    // A view that a link has opened goes under those that the author chose.
    let opened = Some(cx.viewing().view)
        .filter(|view| *view != View::Overview && cx.offers(*view) && !plan.parts.contains(&Part::View(*view)));
    let has_chart = plan.parts.iter().any(|part| matches!(part, Part::Levels | Part::Weights));
    html! {
        <>
            if let Some(run) = cx.run() {
                <div class="row spread">
                    <h2 class="name">{&run.summary.index.name}</h2>
                    <div class="row">
                        {badge("Unofficial", "")}{cx.currency().map(|currency| badge(&currency.to_string(), ""))}
                        <span title={run.summary.index.evidence.text.clone()}>{views::evidence_badge(&run.summary.index.evidence)}</span>
                        {cx.calculation.is_invented.then(|| badge("Invented sample data", "warn"))}
                    </div>
                </div>
            }
            if let Some(overlaid) = cx.run().and_then(|run| run.overlaid.as_ref()) {
                <p class="muted">{format!("With an overlay: {}.", overlaid.name)}</p>
            }
            <Messages />
            // The remedies are about files, so they are for readers who may bring their own.
            if plan.takes_files {
                <Problems />
            } else {
                <Failure problems={cx.calculation.problems.clone()} />
            }
            <div class="views">
                // A view's own state means nothing in another index.
                for part in shown {
                    <div key={format!("{part:?} {}", cx.calculation.inputs.id.text())}>{part.html()}</div>
                }
            </div>
            for answered in cx.work().answered.as_ref().or(cx.run().map(|run| &run.summary.answers)).into_iter().flatten() {
                <p class="muted">{answered.to_string()}</p>
            }
            <div class="row spread foot">
                <div class="row offers">
                    if plan.takes_files {
                        <PickFiles label="Add your files" class="small" />
                        <button class="link" onclick={cx.on(Action::Open(View::Files))}>{"Files"}</button>
                    }
                    if *cx.inputs() != plan.saved.inputs() {
                        <button class="link" onclick={cx.on(Action::OpenWork(plan.saved.clone()))}>{"Reset"}</button>
                    }
                    if warnings(&cx) > 0 {
                        <button class="link" onclick={cx.on(Action::Open(View::Notices))}>{counted(warnings(&cx), "warning")}</button>
                    }
                    if has_chart && cx.run().is_some() && !plan.parts.contains(&Part::View(View::Levels)) {
                        <button class="link" onclick={cx.on(Action::Open(View::Levels))}>{"Table of levels"}</button>
                    }
                </div>
                <span class="muted">{"Calculated by Rollbook. These are not the publisher's levels."}</span>
            </div>
            if let Some(view) = opened {
                <div class="opened stack">
                    {views::show(view)}
                    <div class="row"><button class="small" onclick={cx.on(Action::Open(View::Overview))}>{"Close"}</button></div>
                </div>
            }
        </>
    }
}
