//! The parts of one day of a roll. Each can stand alone, beside a paragraph of an article.

use super::roll::{Shown, use_roll};
use crate::views::prelude::*;
use rollbook::definition::Definition;
use rollbook::report::{RollDay, RollStory};
use rollbook_figures::{Figure, FigureName, FigureQuery, of_roll};
use yew::UseStateHandle;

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
    let (roll, market) = (use_roll(&cx), use_state(|| None::<String>));
    let Some((story, day)) = roll.story.value.as_ref().and_then(|story| Some((story, story.days.get(roll.at)?))) else {
        return html! {};
    };
    match part {
        Part::Sentence => html! { <p class="sentence" aria-live="polite">{unbroken(&day.sentence)}</p> },
        Part::Controls if story.days.len() > 1 => controls(&cx, &roll, story),
        Part::Weights => drawing(&cx, FigureName::RollWeights, story, on(day, None), of_roll::weights),
        Part::Curve if !day.markets.is_empty() => curve(&cx, story, day, market),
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
            <Slider label={if cx.is_of_bonds() { "Day of the rebalancing" } else { "Day of the roll" }} min={0} max={story.days.len() as i32 - 1} value={roll.at as i32}
                words={story.days[roll.at].date.to_string()}
                on={cx.with(move |at: i32| Action::ChooseDay(days.days.get(at as usize).map(|day| day.date)))} />
        </div>
    }
}

type Draw = fn(&Definition, &RollStory, &FigureQuery) -> Result<Figure, rollbook::Error>;

fn on(day: &RollDay, market: Option<String>) -> FigureQuery {
    FigureQuery { day: Some(day.date), market, ..FigureQuery::default() }
}

fn drawing(cx: &Context, name: FigureName, story: &RollStory, query: FigureQuery, draw: Draw) -> Html {
    let figure = cx.rules().and_then(|rules| draw(&rules.typed, story, &query).ok());
    html! { if let Some(figure) = figure { <Drawing id={name.to_string()} {figure} /> } }
}

/// One market's at a time.
fn curve(cx: &Context, story: &RollStory, day: &RollDay, chosen: UseStateHandle<Option<String>>) -> Html {
    let market = Option::clone(&chosen).filter(|id| day.markets.iter().any(|market| market.market == *id));
    let markets = day.markets.iter().map(|market| (Some(market.market.clone()), &*market.market));
    let markets = Pick::new([(None, "The largest that rolls")].into_iter().chain(markets), market.clone());
    html! {
        <div class="stack">
            {drawing(cx, FigureName::RollCurve, story, on(day, market), of_roll::curve)}
            if day.markets.len() > 1 {
                <div class="fields">{markets.select("Market", (move |market| chosen.set(market)).into())}</div>
            }
        </div>
    }
}

fn cost(story: &RollStory, at: usize) -> Html {
    let so_far: Num = story.days[..=at].iter().map(|day| day.earned).sum();
    let (verb, size) =
        (if story.earned.is_positive() { "earns" } else { "costs" }, story.earned.abs() * Num::from(10_000));
    html! {
        <p>
            <b>{format!("By its end, this month's roll {verb} {} bp of the index. ", format::number(size, 2))}</b>
            <span class="muted">
                {format!("So far: {}. That is the units rolled × (price sold − price bought).", format::basis_points(so_far))}
            </span>
        </p>
    }
}
