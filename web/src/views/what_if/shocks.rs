//! Moves in percent on the last holdings, by slider or from the worst of the past.

use crate::views::overview::use_holdings;
use crate::views::prelude::*;
use indexmap::IndexMap;
use rollbook::report::{CASH, Scenario, Stress, WorstPeriod};
use rollbook::{ByName, falling};
use rollbook_figures::{Figure, Unit, marks};

/// How many markets or issuers have sliders, and how many contracts or bonds.
const MOST_SLIDERS: usize = 12;

fn set_shocks(shocks: ByName) -> Action {
    Action::edit("the change of shocks", move |own| own.shocks = shocks.clone())
}

#[component]
pub fn Shocks() -> Html {
    let cx = use_page();
    let shocks = &cx.own().shocks;
    let next = use_answer(&cx.engine, cx.recipe().map(|run| request::NextDay { run })).value;
    let scenario = next.map(|day| {
        let mut scenario = Scenario::on(*day);
        scenario.shocks = shocks.clone();
        Json::of(&scenario)
    });
    let answer = use_answer(&cx.engine, cx.recipe().zip(scenario).map(|(run, query)| request::Stress { run, query }));
    let holdings = use_holdings(&cx, cx.run().map(|run| run.period().to)).value.unwrap_or_default();

    let mut held: Vec<_> = holdings.iter().filter(|held| held.contract != CASH).collect();
    held.sort_by_cached_key(|each| falling(each.weight));
    let mut markets: IndexMap<&str, f64> = IndexMap::new();
    held.iter().for_each(|held| *markets.entry(&held.market).or_default() += held.weight.to_f64());
    markets.sort_by_cached_key(|_, each| falling(*each));
    let slider = |name: &str, reach: i32| {
        let (key, now) = (name.to_owned(), shocks.get(name).unwrap_or(Num::ZERO));
        let on = cx.edit("the shock", move |own, percent: i32| {
            let others = own.shocks.iter().filter(|(name, _)| *name != key).map(|(name, size)| (name.to_owned(), size));
            own.shocks = others.chain((percent != 0).then(|| (key.clone(), Num::from(percent)))).collect();
        });
        let words = format::signed(now, if now == now.round(0) { 0 } else { 1 }) + "%";
        html! {
            <div key={name} class="shock">
                <Slider label={name.to_owned()} min={-reach} max={reach} value={now.to_f64().round() as i32} words={words.clone()} {on} />
                <b aria-hidden="true">{words}</b>
            </div>
        }
    };
    let pairs = answer.value.iter().flat_map(|stress| &stress.pairs).map(|pair| slider(pair, 25));
    let tools = html! {
        if *shocks != ByName::default() {
            <button class="small" onclick={cx.on(set_shocks(ByName::default()))}>{"Back to the close"}</button>
        }
    };
    let effect = answer.value.as_ref().map(|stress| {
        html! {
            <Card title={format!("On {}, from the close of {}", stress.date, stress.previous_date)}>
                <dl class="figures" aria-live="polite">
                    for ((series, change), (_, level)) in stress.returns.iter().zip(stress.levels.iter()) {
                        <Fact label={series.label()} value={format::change(*change)} detail={format!("to {}", format::number(*level, 4))} />
                    }
                </dl>
                <Drawing id="shocks" figure={by_holding(stress)} plain=true />
            </Card>
        }
    });
    html! {
        <>
            <Failure problems={answer.problems.clone()} />
            <div class="pair">
                <Card title="Move a price" {tools}>
                    <div>{for markets.keys().take(MOST_SLIDERS).map(|name| slider(name, 50)).chain(pairs)}</div>
                    <Fold title={if cx.is_of_bonds() { "The largest bonds, one by one" } else { "Contract by contract" }}>
                        <div>{for held.iter().take(MOST_SLIDERS).map(|held| slider(&held.contract, 50))}</div>
                    </Fold>
                </Card>
                {effect}
            </div>
            <Fold title="The worst of the past, on today's holdings" open={!cx.is_embedded}><Worst /></Fold>
        </>
    }
}

fn by_holding(stress: &Stress) -> Figure {
    let mut rows: Vec<_> = stress.rows.iter().filter(|row| row.price != 0.0).collect();
    rows.sort_by_cached_key(|each| falling(each.price.abs()));
    let whole = format::gain(stress.day_return);
    let title = match rows.first() {
        Some(most) => {
            format!("The index would move {whole}, of which {} makes {} points", most.name, format::points(most.price))
        }
        None => format!("With every price as at the close, the index would move {whole}"),
    };
    let rest = rows.split_off(MOST_SLIDERS.min(rows.len()));
    let sums = [
        (counted(rest.len(), "other"), rest.iter().map(|row| row.price).sum()),
        ("FX".to_owned(), stress.rows.iter().map(|row| row.fx).sum()),
        ("Interest".to_owned(), stress.interest),
    ];
    let steps =
        rows.iter().map(|row| (row.name.clone(), row.price)).chain(sums.into_iter().filter(|(_, size)| *size != 0.0));
    let parts = rows.iter().flat_map(|row| {
        row.holdings.iter().map(|held| [row.name.clone(), held.name.clone(), format::points(held.price)])
    });
    let table = Some(rollbook_figures::Table::new(&["Market", "Holding", "Points"], parts))
        .filter(|table| !table.rows.is_empty());
    Figure {
        table,
        ..Figure::new(
            title,
            "By holding, in points",
            marks::Bars::waterfall(steps, stress.series.label(), Unit::Points),
        )
    }
}

#[component]
fn Worst() -> Html {
    let cx = use_page();
    let answer = use_answer(&cx.engine, cx.recipe().map(|run| request::WorstPeriods { run }));
    let offer = |worst: &WorstPeriod| {
        let part = (worst.covered < 0.995)
            .then(|| format!(" Only {} of the holdings had prices then.", format::share(worst.covered)));
        let horizon = format::word(&worst.horizon);
        html! {
            <Offer title={format!("The worst {horizon}: {}", format::gain(worst.period_return))}
                about={format!("The moves from {}.{}", format::period(worst.period), part.unwrap_or_default())}>
                <button class="small" onclick={cx.on(set_shocks(worst.shocks.clone()))}>{format!("Replay the {horizon}")}</button>
            </Offer>
        }
    };
    html! { <Card><Failure problems={answer.problems} /><div class="list bare">{for answer.value.iter().flat_map(|all| all.iter()).map(offer)}</div></Card> }
}
