//! One day of a roll at a time, in a form fit for a projector.

use crate::format;
use crate::js::{self, use_answer};
use crate::state::Context;
use crate::widgets::{
    Action, Dot, Plot, badge, block, button, group, key, muted, sign_button, slider, stretch, tag, text, track, when,
    with_text, words,
};
use rollbook::report::{Line, MarketDay, RollDay, RollStory};
use rollbook::{Num, counted};
use std::{collections::BTreeMap, rc::Rc};
use yew::prelude::*;

/// How many weights are drawn. Where more are held, they are those that move most.
const MOST_BARS: usize = 16;
const MILLISECONDS_A_DAY: u32 = 1100;

#[derive(PartialEq, Properties)]
pub struct StageProps {
    pub cx: Context,
    pub story: Rc<RollStory>,
    /// The control that chooses the roll.
    pub picker: Html,
}

#[component]
pub fn Stage(StageProps { cx, story, picker }: &StageProps) -> Html {
    let (playing, node) = (use_state_eq(|| false), use_node_ref());
    let at = story.days.iter().position(|day| Some(day.date) == cx.settings.day).unwrap_or(0);
    let go = |to: usize| story.days.get(to).map(|day| with_text(&cx.choose_day(), &day.date.to_string()));

    let waited = use_answer::<u32>(playing.then(|| js::tool("pause").arg(MILLISECONDS_A_DAY).arg(at as u32)));
    let (next, stop) = (go(at + 1), playing.setter());
    use_effect_with(*playing && waited.value.as_deref() == Some(&(at as u32)), move |is_due| match next {
        Some(next) if *is_due => next.emit(String::new()),
        None if *is_due => stop.set(false),
        _ => {}
    });
    let Some(day) = story.days.get(at) else { return Html::default() };

    let (state, rewind) = (playing.clone(), go(0).filter(|_| at + 1 == story.days.len()));
    let toggle = Action::from(move |_| {
        rewind.iter().filter(|_| !*state).for_each(|rewind| rewind.emit(String::new()));
        state.set(!*state);
    });
    let (dates, choose) = (story.clone(), cx.choose_day());
    let scrub = choose.reform(move |to: String| {
        to.parse().ok().and_then(|to: usize| dates.days.get(to)).map(|day| day.date.to_string()).unwrap_or_default()
    });
    let stepper = group(vec![
        button(if *playing { "Pause" } else { "Play" }, "primary", toggle),
        sign_button("‹", "Previous day", at.checked_sub(1).and_then(go)),
        sign_button("›", "Next day", go(at + 1)),
        slider("Day of the roll", (0, story.days.len() as i32 - 1), at as i32, &day.date.to_string(), scrub),
    ]);
    let whole = node.clone();
    let enlarge = Action::from(move |_| drop(js::tool("toggleFullScreen").arg(&whole).send()));
    let head = block("row", vec![text("h2", "", &day.date.to_string()), badge(cx.watermark(), "")]);
    let tools = block("row", vec![picker.clone(), button("Full screen", "", enlarge)]);
    let curves = day.markets.iter().map(|market| curve(story, market)).collect();
    let marks = key(&[("swatch tone-2", "Held"), ("swatch tone-cash", "Not held")]);
    let curves = block(
        "stack",
        vec![block("row spread", vec![text("h3", "", "Forward curves"), marks]), block("curves", curves)],
    );
    let parts = group(vec![
        block("row spread", vec![head, tools]),
        html! { <p class="sentence" aria-live="polite">{&day.sentence}</p> },
        when(story.days.len() > 1, block("row stepper", vec![stepper])),
        block("pair", vec![weights(story, day), when(!day.markets.is_empty(), curves)]),
        when(!day.markets.is_empty(), cost(story, at)),
    ]);
    html! { <section class="card stage" ref={node}>{parts}</section> }
}

fn weights(story: &RollStory, day: &RollDay) -> Html {
    let (mut traded, mut most): (BTreeMap<&str, f64>, f64) = Default::default();
    for line in story.days.iter().flat_map(|day| &day.lines) {
        *traded.entry(&line.contract).or_default() += line.trade.abs().to_f64();
    }
    let mut shown: Vec<(&str, f64)> = traded.into_iter().collect();
    shown.sort_by(|a, b| b.1.total_cmp(&a.1));
    let others = shown.len().saturating_sub(MOST_BARS);
    shown.truncate(MOST_BARS);
    shown.sort_by_key(|each| each.0);
    let weight = |day: &RollDay, contract: &str| {
        day.lines.iter().find(|line| line.contract == contract).and_then(|line| line.weight).unwrap_or(Num::ZERO)
    };
    for (contract, _) in &shown {
        most = story.days.iter().fold(most, |most, day| most.max(weight(day, contract).to_f64()));
    }
    let bar = |&(contract, _): &(&str, f64)| {
        let share = weight(day, contract);
        // Reinvesting a day's interest buys a sliver of everything, which is no part of the roll.
        let is_moved = |line: &&Line| line.trade.abs() > line.lots.abs() * Num::new(1, 3);
        let line = day.lines.iter().find(|line| line.contract == contract);
        let trade = line.filter(is_moved).map_or(Num::ZERO, |line| line.trade);
        let class = if trade.is_positive() {
            "covered"
        } else if trade.is_zero() {
            "before"
        } else {
            "missing"
        };
        let drawing = vec![stretch("ground", 0.0, 1.0), stretch(class, 0.0, share.to_f64() / most)];
        track(vec![words(contract)], &format::percent(share), drawing, vec![words(&format::percent(share))])
    };
    let marks = key(&[("swatch tone-4", "Sold"), ("swatch tone-1", "Bought"), ("swatch tone-cash", "Still")]);
    let more = muted(&format!("And {} with less to trade.", counted(others, "other")));
    let head = block("row spread", vec![text("h3", "", "Weights after the close"), marks]);
    block("stack", vec![head, tag("ul", "tracks moving", shown.iter().map(bar).collect()), when(others > 0, more)])
}

fn curve(story: &RollStory, market: &MarketDay) -> Html {
    let Some((first, last)) = market.curve.first().zip(market.curve.last()) else { return Html::default() };
    let dots = market.curve.iter().map(|point| Dot {
        at: (f64::from(point.month - first.month), point.price.to_f64()),
        class: if point.weight.is_zero() { "dot tone-cash" } else { "dot held tone-2" },
        title: format!("{}: {}, {} of the index", point.contract, point.price, format::percent(point.weight)),
        label: if market.curve.len() <= 4 { format::number(point.price, 2) } else { String::new() },
    });
    let dots: Vec<Dot> = dots.collect();
    // One scale for the whole roll, so that the curve moves and its axis does not.
    let days = story.days.iter().flat_map(|day| &day.markets).filter(|other| other.market == market.market);
    let plot = Plot {
        label: dots.iter().map(|dot| dot.title.as_str()).collect::<Vec<_>>().join("; "),
        lines: vec![("line tone-cash", dots.iter().map(|dot| dot.at).collect())],
        across: [first, last].map(|end| (f64::from(end.month - first.month), end.month.to_string())).to_vec(),
        heights: days.flat_map(|day| &day.curve).map(|point| point.price.to_f64()).collect(),
        dots,
        percent: false,
    };
    let rolled = format!(" {}% rolled", format::number(market.progress * Num::HUNDRED, 0));
    block("", vec![tag("p", "", vec![text("b", "", &market.market), text("span", "muted", &rolled)]), plot.html()])
}

fn cost(story: &RollStory, at: usize) -> Html {
    let so_far: Num = story.days[..=at].iter().map(|day| day.earned).sum();
    let verb = if story.earned.is_positive() { "earned" } else { "cost" };
    let whole =
        format!("This roll {verb} {} bp of the index. ", format::number(story.earned.abs() * Num::from(10_000), 2));
    let detail =
        format!("So far: {}. That is the units rolled × (price sold − price bought).", format::basis_points(so_far));
    tag("p", "", vec![text("b", "", &whole), text("span", "muted", &detail)])
}
