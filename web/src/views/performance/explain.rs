//! How the previous level became the chosen day's.

use super::sources::Sources;
use super::waterfall::{Step, Steps};
use crate::views::overview::DayPicker;
use crate::views::prelude::*;
use indexmap::IndexMap;
use rollbook::falling;
use rollbook::report::{Contribution, Explanation, Formula, Reading, SeriesName, Strike};
use rollbook_figures::{FigureName, FigureQuery, Markets};
use rollbook_protocol::DayQuery;

/// How many markets or issuers get steps of their own.
const MOST_MARKETS: usize = 10;

#[hook]
pub fn use_explanation(cx: &Context) -> Answer<Explanation> {
    use_answer(
        &cx.engine,
        cx.recipe().zip(cx.day()).map(|(run, date)| request::Explain { run, query: Json::of(&DayQuery { date }) }),
    )
}

#[component]
pub fn Explain() -> Html {
    let cx = use_page();
    let answer = use_explanation(&cx);
    let Some((day, run)) = answer.value.zip(cx.run()) else { return html! { <Failure problems={answer.problems} /> } };
    let readings = &run.summary.readings;
    html! {
        <>
            <Card title={format!("What moved the level on {}", day.date)} tools={html! { <DayPicker /> }}>
                if let Some(eve) = day.previous_date {
                    <dl class="figures">
                        <Fact label="Previous level" value={format::number(day.previous_level, 4)} detail={format!("on {eve}")} />
                        <Fact label="Return" value={format::basis_points(day.day_return)} detail={day.series.label().to_lowercase()} />
                        <Fact label="Level" value={format::number(day.level, 4)} detail={format!("on {}", day.date)} />
                    </dl>
                    <Steps id="day" steps={steps(&cx, &day)} total="Return" subject={format!("The return of {}", format::day(day.date))} are_small=true />
                } else {
                    <p class="muted">{"This is the first day, which has a level and no return."}</p>
                }
                if day.date.is_month_end() && cx.is_of_bonds() {
                    <button class="link" onclick={cx.on(Action::Open(View::Rebalancing))}>
                        {"The index rebalanced at this close: see how"}
                    </button>
                }
            </Card>
            <div>
                if !day.contributions.is_empty() {
                    <Fold title="Each part" open={!cx.is_embedded}>{parts(&cx, &day)}</Fold>
                }
                if !day.formulas.is_empty() {
                    <Fold title="The formulas">
                        if day.previous_date.is_some() && day.series != SeriesName::Spot {
                            <Card><RunFigure name={FigureName::Formula} query={FigureQuery { day: Some(day.date), ..FigureQuery::default() }} /></Card>
                        }
                        <Card note="With the day's numbers in them, to ten decimals.">{formulas(&day.formulas, readings)}</Card>
                    </Fold>
                }
                if let Some(strike) = &day.strike {
                    <Fold title={format!("A strike day: the basket for {}", strike.month)}>{new_basket(strike, readings)}</Fold>
                }
                // The key drops a quoted line when the day changes.
                <Fold title="Where each value came from"><Sources key={day.date.to_string()} day={day.clone()} /></Fold>
            </div>
        </>
    }
}

/// A day's return as steps: price and FX by market or issuer, which open into their contracts, and then interest.
fn steps(cx: &Context, day: &Explanation) -> Vec<Step> {
    let Some(names) = cx.rules().map(|rules| Markets::of(&rules.typed)) else { return Vec::new() };
    let mut markets: IndexMap<String, Vec<&Contribution>> = IndexMap::new();
    day.contributions.iter().for_each(|part| markets.entry(part.market.clone()).or_default().push(part));
    let sum = |parts: &[&Contribution], of: fn(&Contribution) -> Num| parts.iter().map(|part| of(part)).sum::<Num>();
    let moved = |parts: &[&Contribution]| sum(parts, |part| part.price + part.fx).abs();
    markets.sort_by_cached_key(|_, each| falling(moved(each)));
    let small = markets.split_off(MOST_MARKETS.min(markets.len()));
    markets
        .extend((!small.is_empty()).then(|| (counted(small.len(), "other"), small.into_values().flatten().collect())));

    let mut steps = Vec::new();
    for (at, (market, parts)) in markets.iter().enumerate() {
        let is_rest = at >= MOST_MARKETS;
        let (name, fx) = (names.name(market), sum(parts, |part| part.fx));
        let within = parts.iter().map(|part| (names.holding(&part.contract), part.price.to_f64())).collect();
        steps.push(Step { within, is_rest, ..Step::new(&name, sum(parts, |part| part.price).to_f64()) });
        steps.extend((!fx.is_zero()).then(|| Step { is_rest, ..Step::new(format!("{name} FX"), fx.to_f64()) }));
    }
    steps.extend((!day.interest.is_zero()).then(|| Step::new("Interest", day.interest.to_f64())));
    steps
}

pub fn formulas(all: &[Formula], readings: &[Reading]) -> Html {
    html! {
        <div class="list">
            for formula in all {
                <div class="reading">
                    <div>
                        <h4>{&formula.title}</h4>
                        if !formula.section.is_empty() {
                            <p class="muted">{format!("Section: {}", formula.section)}</p>
                        }
                    </div>
                    <div class="working-out">
                        <code class="muted">{&formula.formula}</code>
                        <code>{format!("{} = ", formula.working)}<b>{format::number(formula.result, 10)}</b></code>
                        for reading in readings.iter().filter(|reading| formula.readings.contains(&reading.id)) {
                            <details>
                                <summary class="muted">{format!("Rests on a reading: {}", reading.title)}</summary>
                                <p class="muted">{&reading.text}</p>
                            </details>
                        }
                    </div>
                </div>
            }
        </div>
    }
}

/// A figure, or a blank where it is the one that says nothing, so that a column of such is left out.
fn unless(value: Num, idle: Num, places: u32) -> Cell {
    Cell::maybe(Some(value).filter(|value| *value != idle), places)
}

fn parts(cx: &Context, day: &Explanation) -> Html {
    const TITLES: &str = "Held|Quantity|Price before|Price after|Income before|Income after|FX before|FX after|Price, bp|FX, bp|Interest, bp";
    const NOTE: &str = "Quantities are those of the previous close. Price part = quantity × change of price × FX before ÷ \
                        previous level. FX part = quantity × value after × change of FX ÷ previous level.";
    let points = |share: Num| share * Num::from(10_000);
    let rows = day.contributions.iter().map(|part| {
        vec![
            Cell::text(&part.contract),
            Cell::Number(part.quantity, 10),
            Cell::Number(part.before.price, 4),
            Cell::Number(part.after.price, 4),
            unless(part.before.income, Num::ZERO, 8),
            unless(part.after.income, Num::ZERO, 8),
            unless(part.before.fx, Num::ONE, 8),
            unless(part.after.fx, Num::ONE, 8),
            Cell::Number(points(part.price), 4),
            unless(points(part.fx), Num::ZERO, 4),
            unless(points(part.interest), Num::ZERO, 4),
        ]
    });
    let spot = day.spot_basket.iter().map(|each| {
        vec![
            Cell::text(&each.contract),
            Cell::Number(each.quantity, 10),
            Cell::Number(each.mark.price, 4),
            unless(each.mark.fx, Num::ONE, 8),
        ]
    });
    html! {
        <Card note={NOTE}>
            <Table caption="Parts of the return" titles={TITLES} rows={Rc::new(rows.collect::<Vec<_>>())}
                download={cx.file_name(&format!("explanation {}", day.date), "csv")} />
            if !day.spot_basket.is_empty() {
                <Fold title="The basket that gives the spot level">
                    <Table caption="The spot basket" titles="Contract|Quantity|Price|FX" rows={Rc::new(spot.collect::<Vec<_>>())} />
                </Fold>
            }
        </Card>
    }
}

fn new_basket(strike: &Strike, readings: &[Reading]) -> Html {
    let rows = strike.contracts.iter().map(|each| {
        vec![
            Cell::text(&each.contract),
            Cell::maybe(each.mark.as_ref().map(|mark| mark.price), 4),
            each.mark.as_ref().map_or(Cell::Blank, |mark| unless(mark.fx, Num::ONE, 8)),
            Cell::Number(each.old, 10),
            Cell::Number(each.new, 10),
            each.weight.map_or(Cell::Blank, Cell::Bar),
        ]
    });
    html! {
        <Card>
            {formulas(&strike.formulas, readings)}
            <code>{&strike.rule}</code>
            <Table caption="The new basket" titles="Contract|Price|FX|Old quantity|New quantity|New weight" rows={Rc::new(rows.collect::<Vec<_>>())} />
        </Card>
    }
}
