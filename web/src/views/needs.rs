//! "What data do I need?": each series on a timeline, with what is loaded and what is missing.

use super::remedies::use_published_weights;
use crate::format;
use crate::js::{self, Arg, Call, use_answer};
use crate::state::{Context, ViewProps};
use crate::widgets::{
    Action, badge, block, button, card, failure, group, key, length, muted, nothing, segments, set_text, stretch, tag,
    text, track, when,
};
use rollbook::Date;
use rollbook::report::{Coverage, Need, Needs, Period};
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// The most series that are drawn; the templates have them all.
const MOST_SHOWN: usize = 150;

const KEY: &[(&str, &str)] =
    &[("swatch tone-1", "Loaded"), ("swatch tone-2", "Gap that a run bridges"), ("swatch tone-4", "Missing")];

pub fn view(cx: Context) -> Html {
    html! { <DataNeeded {cx} /> }
}

/// Invented data covers nothing that a user needs, so only their own files count as loaded.
fn loaded(cx: &Context) -> Option<&JsValue> {
    Some(&cx.outcome.data).filter(|data| !cx.outcome.is_invented() && !data.is_undefined())
}

fn question(cx: &Context) -> Call {
    let (outcome, inputs) = (&cx.outcome, &cx.outcome.inputs);
    let data = loaded(cx);
    // A run that failed may have started late for want of the very data that is asked about.
    let period = cx.run().filter(|_| outcome.problems.is_empty()).map(|run| run.period);
    let end = inputs.end.or(period.map(|period| period.to));
    let end = if end.is_none() && (data.is_none() || cx.run().is_none()) { js::today().parse().ok() } else { end };
    Call::new(&cx.host.engine(), "needs").options(vec![
        ("index", Arg::from(&outcome.definition)),
        ("start", inputs.start.or(period.map(|period| period.from)).into()),
        ("end", end.into()),
        ("maxAge", inputs.max_age.into()),
        ("data", data.into()),
    ])
}

#[component]
fn DataNeeded(ViewProps { cx }: &ViewProps) -> Html {
    let answer = use_answer::<Needs>(Some(question(cx)));
    let only = use_state(String::new);
    let Some(needs) = answer.value else { return failure(&answer.problems) };

    let lacking = |need: &&Need| need.coverage != Coverage::Covered;
    let shown: Vec<&Need> = needs.items.iter().filter(|need| only.is_empty() || lacking(need)).collect();
    let all = format!("All {}", needs.items.len());
    let incomplete = format!("Incomplete {}", needs.items.iter().filter(lacking).count());
    let tools = segments("Series to show", &[("", &all), ("incomplete", &incomplete)], &only, &set_text(&only));
    let whole = shown.iter().fold(needs.period, |whole, need| Period {
        from: whole.from.min(need.period.from),
        to: whole.to.max(need.period.to),
    });
    let (nothing_loaded, more) = (loaded(cx).is_none(), shown.len().saturating_sub(MOST_SHOWN));
    let rows = shown.iter().take(MOST_SHOWN).map(|need| row(need, whole, nothing_loaded)).collect();
    let unused = needs.unused_files.join(", ");
    let timeline = group(vec![
        when(!nothing_loaded, key(KEY)),
        tag("ul", "tracks", vec![years(whole), group(rows)]),
        when(more > 0, muted(&format!("…and {more} more, which the templates list. A shorter period needs fewer."))),
        when(!unused.is_empty(), muted(&format!("Loaded, but not used by this index: {unused}."))),
    ]);
    let period = format::period(needs.period);
    let note = format!("For {period}. Change the start and end above to ask about another period.");
    group(vec![templates(cx, &needs), card("What data do I need?", &note, tools, timeline)])
}

fn templates(cx: &Context, needs: &std::rc::Rc<Needs>) -> Html {
    let save = |at: usize| {
        let (label, needs) = (format!("Download {}", needs.templates[at].name), needs.clone());
        let action = Action::from(move |_| js::download(&needs.templates[at].name, &(&needs.templates[at].csv).into()));
        button(&label, "small", action)
    };
    let buttons: Vec<Html> = (0..needs.templates.len()).map(save).chain(use_published_weights(cx)).collect();
    if buttons.is_empty() {
        return nothing();
    }
    let note = "Empty tables with just the rows that you lack. Fill them in and drop them on the page.";
    card("Templates", note, nothing(), block("row", buttons))
}

/// How far through `whole` a number of days is.
fn share(days: i32, whole: Period) -> f64 {
    f64::from(days) / f64::from(whole.to - whole.from + 1)
}

fn years(whole: Period) -> Html {
    let every = ((whole.to.year() - whole.from.year()) / 6 + 1) as usize;
    let starts = (whole.from.year() + 1..=whole.to.year()).step_by(every).filter_map(|year| Date::new(year, 1, 1));
    let label = |day: Date| html! { <text x={length(share(day - whole.from, whole))} y="12">{day.year()}</text> };
    track(Vec::new(), &format::period(whole), starts.map(label).collect(), Vec::new())
}

fn row(need: &Need, whole: Period, nothing_loaded: bool) -> Html {
    // A single day must still be wide enough to see.
    let span = |class, days: Period| {
        stretch(class, share(days.from - whole.from, whole), share(days.to - days.from + 1, whole).max(0.003))
    };
    let mut drawing = vec![span("ground", whole), span(if nothing_loaded { "needed" } else { "covered" }, need.period)];
    let gaps = if nothing_loaded { &[] } else { &need.gaps[..] };
    drawing.extend(gaps.iter().take(200).map(|gap| span(if gap.bridged { "bridged" } else { "missing" }, gap.period)));
    let (verdict, tone) = match need.coverage {
        Coverage::Covered => ("Covered", "good"),
        _ if !need.required => ("Optional", ""),
        _ if nothing_loaded => ("Needed", ""),
        Coverage::Partial => ("Partial", "warn"),
        Coverage::Missing => ("Missing", "bad"),
    };
    let days = format::period(need.period);
    let mut description = format!("{days}. {}", need.purpose);
    if let Some(gap) = gaps.iter().find(|gap| !gap.bridged) {
        description += &format!(" First missing: {}.", format::period(gap.period));
    }
    let kind = format!(" {}", js::word(&need.kind).replace("fx", "FX"));
    let name = vec![text("b", "", &need.symbol), text("span", "muted", &kind)];
    track(name, &description, drawing, vec![text("span", "muted days", &days), badge(verdict, tone)])
}
