//! The index's name, what its figures are and are not, and the period.

use crate::state::{Action, Context, View, use_page};
use crate::views::{answers_given, evidence_badge};
use crate::widgets::{Check, DateField, Segments, badge, choices};
use rollbook::{Date, counted};
use yew::prelude::*;

#[component]
pub fn Heading() -> Html {
    let cx = use_page();
    let shows_evidence = use_state(|| false);
    let toggle = shows_evidence.clone();
    let (inputs, index) = (&cx.calculation.inputs, cx.run().map(|run| &run.summary.index));
    let built_in = cx.rules().filter(|_| inputs.definition.is_none()).and_then(|rules| rules.document["name"].as_str());
    let unused = cx.run().map_or(0, |run| run.summary.unused_files.len());
    let unused = if unused > 0 { format!(", {unused} not used by this index") } else { String::new() };
    let answers = answers_given(&cx).len();
    let restart = match (&inputs.anchor, inputs.start.or(inputs.end), &inputs.base_level) {
        (Some(_), ..) => Some("Continued from a given level".to_owned()),
        (None, None, None) => None,
        _ => Some(
            cx.run().map_or("Restarted".to_owned(), |run| format!("Run from {}", crate::format::period(run.period()))),
        ),
    };
    html! {
        <div class="row spread title">
            <div>
                <h1>{index.map(|index| index.name.as_str()).or(built_in).unwrap_or("Custom index")}</h1>
                <div class="row">
                    {badge("Unofficial", "")}
                    {index.map(|index| badge(&index.currency.to_string(), ""))}
                    if let Some(index) = index {
                        <button class="link" aria-expanded={shows_evidence.to_string()} onclick={move |_| toggle.set(!*toggle)}>{evidence_badge(&index.evidence)}</button>
                    }
                    if cx.calculation.is_invented {
                        {badge("Invented sample data", "warn")}
                    } else {
                        <button class="link" onclick={cx.on(Action::Open(View::Files))}>
                            {format!("From your {}{unused}", counted(inputs.files.len(), "file"))}
                        </button>
                    }
                    if answers > 0 {
                        <button class="link" onclick={cx.on(Action::Open(View::Notices))}>{format!("With {}", counted(answers, "answer"))}</button>
                    }
                    if let Some(words) = restart {
                        <button class="link" onclick={cx.on(Action::Open(View::Start))}>{words}</button>
                    }
                </div>
                if let Some(index) = index.filter(|_| *shows_evidence) {
                    <p class="meaning" role="note">{&index.evidence.text}</p>
                }
            </div>
            <PeriodControls />
        </div>
    }
}

/// The period is a window on the run. It never restarts it.
#[component]
fn PeriodControls() -> Html {
    let cx = use_page();
    let Some((_, window)) = cx.window() else { return html! {} };
    let (from, to) = (cx.choice("period.from"), cx.choice("period.to"));
    let presets = choices(Context::PRESETS.iter().map(|(name, _)| (*name, *name)).chain([("", "All")]));
    let set =
        |name: &str| cx.choose(name).reform(|day: Option<Date>| day.map(|day| day.to_string()).unwrap_or_default());
    html! {
        <div class="period" role="group" aria-label="Period">
            <div class="row">
                <Segments label="Usual periods" choices={presets} chosen={if to.is_empty() { from.to_owned() } else { to.to_owned() }}
                    on={cx.with(|name: String| Action::set_period(&name, ""))} />
                <Check label="Rebase to 100" checked={cx.is_rebased()} on={cx.switch("period.rebase")} />
            </div>
            <div class="row">
                <DateField label="From" value={from.parse().unwrap_or(window.period.from)} on={set("period.from")} />
                <DateField label="To" value={to.parse().unwrap_or(window.period.to)} on={set("period.to")} />
            </div>
        </div>
    }
}
