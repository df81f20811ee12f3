//! The parts of one day of a roll. Each can stand alone, beside a paragraph of an article.

use super::roll::{Shown, use_roll};
use crate::views::prelude::*;
use rollbook::report::{MarketDay, RollDay, RollStory};
use std::collections::BTreeMap;

/// How many weights and curves are drawn. Where more are held, the weights are those that move most.
const MOST_BARS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Sentence,
    Controls,
    Weights,
    Curve,
    Cost,
}

#[derive(PartialEq, Properties)]
pub struct PartProps {
    pub part: Part,
}

#[component]
pub fn RollPart(&PartProps { part }: &PartProps) -> Html {
    let cx = use_page();
    let roll = use_roll(&cx);
    let Some((story, day)) = roll.story.value.as_ref().and_then(|story| Some((story, story.days.get(roll.at)?))) else {
        return html! {};
    };
    match part {
        Part::Sentence => html! { <p class="sentence" aria-live="polite">{&day.sentence}</p> },
        Part::Controls if story.days.len() > 1 => controls(&cx, &roll, story),
        Part::Weights => weights(story, day),
        Part::Curve if !day.markets.is_empty() => html! {
            <div class="stack">
                <div class="row spread">
                    <h4>{"Forward curves"}</h4>
                    <Key entries={vec![("tone-2", "Held"), ("tone-cash", "Not held")]} />
                </div>
                <div class="curves">{for day.markets.iter().map(|market| curve(story, market))}</div>
            </div>
        },
        Part::Cost if !day.markets.is_empty() => cost(story, roll.at),
        _ => html! {},
    }
}

fn controls(cx: &Context, roll: &Shown, story: &Rc<RollStory>) -> Html {
    let (is_playing, days) = (cx.state.is_playing, story.clone());
    let go = |day: Date| cx.on(Action::ChooseDay(Some(day)));
    html! {
        <div class="row stepper">
            <button class="primary" onclick={cx.on(Action::Play(!is_playing))}>{if is_playing { "Pause" } else { "Play" }}</button>
            <Steppers noun="day" previous={roll.at.checked_sub(1).map(|at| go(story.days[at].date))} next={roll.next.map(go)} />
            <Slider label="Day of the roll" min={0} max={story.days.len() as i32 - 1} value={roll.at as i32}
                words={story.days[roll.at].date.to_string()}
                on={cx.with(move |at: i32| Action::ChooseDay(days.days.get(at as usize).map(|day| day.date)))} />
        </div>
    }
}

fn weights(story: &RollStory, day: &RollDay) -> Html {
    let mut traded: BTreeMap<&str, f64> = BTreeMap::new();
    for line in story.days.iter().flat_map(|day| &day.lines) {
        *traded.entry(&line.contract).or_default() += line.trade.abs().to_f64();
    }
    let mut shown: Vec<(&str, f64)> = traded.into_iter().collect();
    shown.sort_by(|a, b| b.1.total_cmp(&a.1));
    let others = shown.split_off(MOST_BARS.min(shown.len())).len();
    shown.sort_by_key(|(contract, _)| *contract);
    let lines = story
        .days
        .iter()
        .flat_map(|day| &day.lines)
        .filter(|line| shown.iter().any(|(name, _)| *name == line.contract));
    let most = lines.filter_map(|line| line.weight).map(Num::to_f64).fold(0.0, f64::max);
    let bar = |&(contract, _): &(&str, f64)| {
        let line = day.lines.iter().find(|line| line.contract == contract);
        let share = line.and_then(|line| line.weight).unwrap_or(Num::ZERO);
        // Reinvesting a day's interest buys a sliver of everything, which is no part of the roll.
        let class = match line.filter(|line| line.trade.abs() > line.lots.abs() * Num::new(1, 3)) {
            Some(line) if line.trade.is_positive() => "covered",
            Some(_) => "missing",
            None => "before",
        };
        html! {
            <Track name={Html::from(contract)} words={format::percent(share)}>
                {stretch("ground", 0.0, 1.0)}{stretch(class, 0.0, share.to_f64() / most)}
            </Track>
        }
    };
    html! {
        <div class="stack">
            <div class="row spread">
                <h4>{format!("Weights after the close of {}", day.date)}</h4>
                <Key entries={vec![("tone-4", "Sold"), ("tone-1", "Bought"), ("tone-cash", "Still")]} />
            </div>
            <ul class="tracks moving">{for shown.iter().map(bar)}</ul>
            if others > 0 {
                <p class="muted">{format!("And {} with less to trade.", counted(others, "other"))}</p>
            }
        </div>
    }
}

fn curve(story: &RollStory, market: &MarketDay) -> Html {
    let Some((first, last)) = market.curve.first().zip(market.curve.last()) else { return html! {} };
    let dots = market.curve.iter().map(|point| Dot {
        at: (f64::from(point.month - first.month), point.price.to_f64()),
        class: if point.weight.is_zero() { "dot tone-cash" } else { "dot held tone-2" },
        title: format!("{}: {}, {} of the index", point.contract, point.price, format::percent(point.weight)),
        label: if market.curve.len() <= 4 { format::number(point.price, 2) } else { String::new() },
    });
    let dots: Vec<Dot> = dots.collect();
    let label = dots.iter().map(|dot| dot.title.as_str()).collect::<Vec<_>>().join("; ");
    let lines = vec![("line tone-cash", dots.iter().map(|dot| dot.at).collect())];
    let across = [first, last].map(|end| (f64::from(end.month - first.month), end.month.to_string())).to_vec();
    // One scale for the whole roll, so that the curve moves and its axis does not.
    let days = story.days.iter().flat_map(|day| &day.markets).filter(|other| other.market == market.market);
    let heights: Vec<f64> = days.flat_map(|day| &day.curve).map(|point| point.price.to_f64()).collect();
    html! {
        <div>
            <p>
                <b>{&market.market}</b>
                <span class="muted">{format!(" {}% rolled", format::number(market.moved * Num::HUNDRED, 0))}</span>
            </p>
            <Plot {label} {lines} {dots} {across} {heights} />
        </div>
    }
}

fn cost(story: &RollStory, at: usize) -> Html {
    let so_far: Num = story.days[..=at].iter().map(|day| day.earned).sum();
    let (verb, size) =
        (if story.earned.is_positive() { "earned" } else { "cost" }, story.earned.abs() * Num::from(10_000));
    html! {
        <p>
            <b>{format!("This month's roll {verb} {} bp of the index. ", format::number(size, 2))}</b>
            <span class="muted">
                {format!("So far: {}. That is the units rolled × (price sold − price bought).", format::basis_points(so_far))}
            </span>
        </p>
    }
}
