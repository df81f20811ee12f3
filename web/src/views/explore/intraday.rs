//! "During the day": levels from the previous close's holdings and quotes that the user types.

use super::replay::Replay;
use crate::format;
use crate::js::{Arg, use_answer};
use crate::state::ViewProps;
use crate::widgets::{
    Action, block, button, card, date_field, failure, figure, figures, group, live_field, muted, nothing, set_text,
    tag, text, when,
};
use rollbook::report::DayLevels;
use rollbook::{Date, Num};
use serde::Deserialize;
use std::collections::BTreeMap;
use yew::prelude::*;

/// How many prices are offered at once.
const MOST_FIELDS: usize = 24;

/// `Opening` in `web/js/explore/intraday.ts`.
#[derive(Deserialize)]
struct Opening {
    date: Date,
    eve: Date,
    prices: Vec<(String, Num)>,
    pairs: Vec<(String, Num)>,
}

/// What the user has typed over closing prices or rates. It is kept out of the settings, and so out of links.
pub type Typed = UseStateHandle<BTreeMap<String, String>>;

pub fn pairs_of(typed: &Typed) -> Arg {
    Arg::List(typed.iter().map(|(name, text)| Arg::List(vec![name.into(), text.into()])).collect())
}

/// A field for the quote of `name`, with its close beside it.
pub fn quote_field(typed: &Typed, label: &str, (name, close): &(String, Num)) -> Html {
    let (state, key) = (typed.clone(), name.clone());
    let action = Action::from(move |text| {
        let mut all = (*state).clone();
        all.insert(key.clone(), text);
        state.set(all);
    });
    let close = close.round(6).to_string();
    let (class, value) = typed.get(name).map_or(("", &close), |text| ("changed", text));
    block(class, vec![live_field(label, "number", value, "", action), text("span", "muted", &format!("Close {close}"))])
}

#[component]
pub fn Intraday(ViewProps { cx }: &ViewProps) -> Html {
    let (typed, filter): (Typed, _) = (use_state(BTreeMap::new), use_state(String::new));
    let opening = use_answer::<Opening>(Some(cx.tool("opening").arg(cx.choice("intraday.date"))));
    let question = opening.value.as_ref().map(|opening| cx.tool("indicative").arg(opening.date).arg(pairs_of(&typed)));
    let now = use_answer::<DayLevels>(question);
    let Some(run) = cx.run() else { return nothing() };

    let date = cx.choice("intraday.date").parse().ok().or(opening.value.as_ref().map(|opening| opening.date));
    let state = typed.setter();
    let reset = button("Back to the close", "small", Action::from(move |_| state.set(BTreeMap::new())));
    let tools = group(vec![when(!typed.is_empty(), reset), date_field("Day", date, cx.choose("intraday.date"))]);
    let note = "Type over a price to see the level. What you leave keeps its previous close.";
    let Some(opening) = opening.value else { return card("During the day", note, tools, failure(&opening.problems)) };

    let level = |(name, level): (_, &Num)| {
        let close = run.summary.levels.get(name).and_then(|levels| levels.get(run.position(opening.eve)));
        let change =
            close.map(|&close| format!("{} from {}", format::basis_points(*level / close - Num::ONE), opening.eve));
        figure(name.label(), &format::number(*level, 4), &change.unwrap_or_default())
    };
    let levels = now.value.map_or_else(|| failure(&now.problems), |now| figures(now.iter().map(level).collect()));
    let wanted = filter.to_ascii_uppercase();
    let matching: Vec<_> = opening.prices.iter().filter(|each| each.0.to_ascii_uppercase().contains(&wanted)).collect();
    let shown = matching.iter().copied().take(MOST_FIELDS).chain(&opening.pairs);
    let more =
        muted(&format!("The {MOST_FIELDS} largest of {} are shown. The filter finds the others.", matching.len()));
    let search = block("row", vec![live_field("Filter", "search", &filter, "", set_text(&filter))]);
    let body = group(vec![
        html! { <div aria-live="polite">{levels}</div> },
        when(opening.prices.len() > MOST_FIELDS, search),
        tag("div", "quotes", shown.map(|each| quote_field(&typed, &each.0, each)).collect()),
        when(matching.len() > MOST_FIELDS, more),
    ]);
    let replay = html! { <Replay cx={cx.clone()} date={opening.date} pairs={opening.pairs.clone()} /> };
    group(vec![
        card("During the day", note, tools, body),
        when(cx.outcome.rule("family.futures.hours").is_some(), replay),
    ])
}
