//! Levels from the previous close's holdings and quotes that the user types.

use super::replay::Replay;
use crate::views::overview::use_holdings;
use crate::views::prelude::*;
use indexmap::IndexMap;
use rollbook::ByName;
use rollbook::report::{CASH, Quotes, Scenario};
use yew::UseStateHandle;

const DAY: &str = "intraday.date";
/// How many prices are offered at once.
const MOST_FIELDS: usize = 24;

/// What the user has typed over closing prices or rates. It is kept out of the settings, and so out of links.
pub type Typed = UseStateHandle<IndexMap<String, String>>;

/// The numbers that were typed for any of `closes`.
pub fn quotes_of(typed: &Typed, closes: &[(String, Num)]) -> ByName {
    closes.iter().filter_map(|(name, _)| Some((name.clone(), typed.get(name)?.parse().ok()?))).collect()
}

/// A field for the quote of `name`, with its close beside it.
pub fn quote_field(typed: &Typed, label: String, (name, close): &(String, Num)) -> Html {
    let (state, key, close) = (typed.clone(), name.clone(), close.round(6).to_string());
    let on = move |text| state.set((*state).clone().into_iter().chain([(key.clone(), text)]).collect());
    html! {
        <div key={name.clone()} class={typed.contains_key(name).then_some("changed")}>
            <Field {label} kind="number" live=true value={typed.get(name).unwrap_or(&close).clone()} {on} />
            <span class="muted">{format!("Close {close}")}</span>
        </div>
    }
}

#[component]
pub fn Intraday() -> Html {
    let (cx, typed, filter): (_, Typed, _) = (use_page(), use_state(IndexMap::new), use_state(String::new));
    let next = use_answer(&cx.engine, cx.recipe().map(|run| request::NextDay { run })).value;
    let date = cx.choice(DAY).parse().ok().or(next.as_deref().copied());
    let eve = cx.run().zip(date).map(|(run, date): (_, Date)| run.summary.dates[run.place(date - 1)]);
    let holdings = use_holdings(&cx, eve).value.unwrap_or_default();
    let mut held: Vec<_> = holdings.iter().filter(|held| held.contract != CASH).collect();
    held.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let prices: Vec<(String, Num)> = held.iter().map(|held| (held.contract.clone(), held.price)).collect();
    let own = cx.run().map(|run| run.summary.index.currency);
    let pairs = held.iter().filter_map(|held| {
        own.filter(|own| *own != held.currency).map(|own| (format!("{}{own}", held.currency), held.fx))
    });
    let pairs = Vec::from_iter(pairs.collect::<IndexMap<_, _>>());
    let query = |date| {
        Json::of(&Scenario::from(Quotes { date, prices: quotes_of(&typed, &prices), fx: quotes_of(&typed, &pairs) }))
    };
    let now = use_answer(
        &cx.engine,
        cx.recipe().zip(date).map(|(run, date)| request::Indicative { run, query: query(date) }),
    );
    let (Some(run), Some(date), Some(eve)) = (cx.run(), date, eve) else { return html! {} };

    let forget = typed.setter();
    let tools = html! {
        <>
            if !typed.is_empty() {
                <button class="small" onclick={move |_| forget.set(IndexMap::new())}>{"Back to the close"}</button>
            }
            <DateField label="Day" value={date} on={cx.choose(DAY).reform(|day: Option<Date>| day.map(|day| day.to_string()).unwrap_or_default())} />
        </>
    };
    let levels = now.value.iter().flat_map(|now| now.levels.iter()).map(|(series, level)| {
        let close = run.summary.levels.get(series).map(|levels| levels[run.place(eve)]);
        let detail = close.map(|close| format!("{} from {eve}", format::basis_points(*level / close - Num::ONE)));
        html! { <Figure label={series.label()} value={format::number(*level, 4)} detail={detail.unwrap_or_default()} /> }
    });
    let matching: Vec<_> =
        prices.iter().filter(|(name, _)| name.to_uppercase().contains(&filter.to_uppercase())).collect();
    let fields =
        matching.iter().copied().take(MOST_FIELDS).chain(&pairs).map(|each| quote_field(&typed, each.0.clone(), each));
    let fields: Html = fields.collect();
    html! {
        <>
            <Card title={format!("During {date}")} note="Type over a price to see the level. What you leave keeps its previous close." {tools}>
                <Failure problems={now.problems.clone()} />
                <dl class="figures" aria-live="polite">{for levels}</dl>
                <Cautions notices={now.value.as_ref().map(|now| now.notices.clone()).unwrap_or_default()} />
                if prices.len() > MOST_FIELDS {
                    <div class="row">
                        <Field label="Filter" kind="search" live=true value={(*filter).clone()} on={move |text| filter.set(text)} />
                    </div>
                }
                <div class="quotes">{fields}</div>
                if matching.len() > MOST_FIELDS {
                    <p class="muted">{format!("The {MOST_FIELDS} largest of {} are shown. The filter finds the others.", matching.len())}</p>
                }
            </Card>
            if cx.rules().is_some_and(|rules| rules.have_trading_hours()) {
                <Replay {date} {pairs} />
            } else if cx.state.trades.is_some() {
                <p class="callout warn">{"This index is not published during the day, so there are no trades to replay."}</p>
            }
        </>
    }
}
