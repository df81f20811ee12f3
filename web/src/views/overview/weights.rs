//! The chart of weights.

use super::{on_period, on_step};
use crate::views::prelude::*;
use rollbook::report::{CASH, Grouping, WeightsQuery};

/// How many issuers get a band of their own: one for each colour.
const LARGEST_ISSUERS: usize = 8;
const OF_FUTURES: &[(Grouping, &str)] = &[(Grouping::Market, "Market"), (Grouping::Contract, "Contract")];
const OF_BONDS: &[(Grouping, &str)] =
    &[(Grouping::Market, "Issuer"), (Grouping::Currency, "Currency"), (Grouping::Rating, "Rating")];

/// By market, unless there is only one.
pub fn usual_grouping(cx: &Context) -> Grouping {
    let has_groups = cx.rules().is_some_and(|rules| rules.are_for_bonds() || rules.have_several_markets());
    if has_groups { Grouping::Market } else { Grouping::Contract }
}

/// The weights over the whole run, of one `market` if one is named.
#[hook]
pub fn use_weights(cx: &Context, by: Grouping, market: Option<String>) -> Answer<ChartData> {
    let top = (cx.is_of_bonds() && by == Grouping::Market).then_some(LARGEST_ISSUERS);
    let (query, calculation) = (WeightsQuery { by, market, top }, cx.calculation.clone());
    let question = cx.run().map(|run| (run.recipe.clone(), run.period(), query));
    use_work(&cx.engine, question, move |engine, (recipe, period, query)| async move {
        let run = calculation.run.as_ref().expect("there is a question only of a run");
        let columns = match (recipe, &run.snapshot) {
            (Some(run), _) => (engine.ask(request::Weights { run, query: Json::of(&query) }).await?.into_iter())
                .map(|(name, shares)| (name, shares.0.to_vec()))
                .collect(),
            (None, snapshot) => {
                snapshot.iter().flat_map(|snapshot| snapshot.weights(period, by, top)).collect::<Vec<_>>()
            }
        };
        Ok(ChartData::new(&run.summary.dates, columns.into_iter().map(|(name, values)| Line { name, values })))
    })
}

/// Weights stacked over time. A market opens into its contracts, and an issuer into its bonds.
#[component]
pub fn WeightsChart() -> Html {
    let cx = use_page();
    let (of_bonds, usual) = (cx.is_of_bonds(), usual_grouping(&cx));
    let (opened, open) = (cx.viewing().weights_of.clone(), cx.look(|viewing, market| viewing.weights_of = market));
    let by = match (&opened, usual) {
        (None, Grouping::Market) => cx.viewing().weights_by.unwrap_or(usual),
        _ => Grouping::Contract,
    };
    let weights = use_weights(&cx, by, opened.clone());
    let Some((run, window)) = cx.window() else { return html! {} };
    // A snapshot has the weights by market and by contract, and no others.
    let is_whole = run.snapshot.is_none();
    let tools = html! {
        if opened.is_some() {
            <button class="small" onclick={open.reform(|_| None)}>
                {if of_bonds { "‹ All issuers" } else { "‹ All markets" }}
            </button>
        } else if usual == Grouping::Market && (is_whole || !of_bonds) {
            {Pick::new(if of_bonds { OF_BONDS } else { OF_FUTURES }.iter().copied(), by)
                .segments("Weights by", cx.look(|viewing, by| viewing.weights_by = Some(by)))}
        }
    };
    let title = opened
        .map_or(if of_bonds { "Weights" } else { "Roll weights" }.to_owned(), |market| format!("Weights of {market}"));
    let (data, on_day) = (weights.value.unwrap_or_default(), cx.with(|day| Action::ChooseDay(Some(day))));
    let limits = cx.rules().map(|rules| rules.concentration_limits()).unwrap_or_default();
    let guides: Vec<_> =
        limits.iter().map(|(limit, whose)| (limit.to_f64() / 100.0, format!("{limit}% limit, {whose}"))).collect();
    html! {
        <Card title={title.clone()} {tools}>
            <Failure problems={weights.problems} />
            <Chart label={title} data={data.clone()} percent=true stacked=true short=true group="run" day={cx.day()}
                period={window.period} on_day={&on_day} on_step={on_step(&cx)} on_period={on_period(&cx)}
                on_open={(by == Grouping::Market && is_whole).then(|| open.reform(Some))} />
            // In a stack only the lowest band can be read against a line, so the same weights follow as lines.
            if by == Grouping::Market && !guides.is_empty() {
                <Fold title="Each market against the limits">
                    <Chart label="Each market against the limits" percent=true short=true group="run" {guides}
                        data={ChartData::new(&data.dates, data.lines.iter().filter(|line| line.name != CASH).cloned())}
                        day={cx.day()} period={window.period} {on_day} on_step={on_step(&cx)} on_period={on_period(&cx)} />
                </Fold>
            }
        </Card>
    }
}
