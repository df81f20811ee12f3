//! Levels from the previous close's holdings and quotes that the user types.

use super::replay::Replay;
use crate::state;
use crate::views::overview::use_holdings;
use crate::views::prelude::*;
use indexmap::IndexMap;
use rollbook::report::{CASH, Quotes, Scenario};
use rollbook::{ByName, falling};

const QUOTE: Expected = Expected::Any(NumberKind::Decimal);
/// How many prices are offered at once.
const MOST_FIELDS: usize = 24;

/// The numbers that were typed for any of `closes`, unless one is no number.
pub fn quotes_of(typed: &state::Quotes, closes: &[(String, Num)]) -> Option<ByName> {
    let read = closes
        .iter()
        .filter_map(|(name, _)| Some(typed.get(name)?.read(QUOTE).transpose()?.map(|quote| (name.clone(), quote))));
    read.collect::<Result<_, _>>().ok()
}

/// A field for the quote of `name`, with its close beside it. `place` is where it is kept.
pub fn quote_field(
    cx: &Context,
    place: fn(&mut state::Intraday) -> &mut state::Quotes,
    label: String,
    (name, close): &(String, Num),
) -> Html {
    let (key, close) = (name.clone(), close.round(6).to_string());
    let typed = place(&mut cx.own().intraday.clone()).get(name).cloned();
    let on = cx.edit("the typed price", move |own, typed: Typed| match typed.is_empty() {
        true => _ = place(&mut own.intraday).shift_remove(&key),
        false => _ = place(&mut own.intraday).insert(key.clone(), typed),
    });
    html! {
        <div key={name.clone()} class={typed.is_some().then_some("changed")}>
            <NumberField {label} expected={QUOTE} placeholder={close.clone()} value={typed.unwrap_or(Typed::of(&close))} {on} />
            <span class="muted">{format!("Close {close}")}</span>
        </div>
    }
}

#[component]
pub fn Intraday() -> Html {
    let (cx, filter) = (use_page(), use_state(String::new));
    let typed = &cx.own().intraday.quotes;
    let next = use_answer(&cx.engine, cx.recipe().map(|run| request::NextDay { run })).value;
    let date = cx.own().intraday.day.or(next.as_deref().copied());
    let eve = cx.run().zip(date).map(|(run, date): (_, Date)| run.summary.dates[run.place(date - 1)]);
    let holdings = use_holdings(&cx, eve).value.unwrap_or_default();
    let mut held: Vec<_> = holdings.iter().filter(|held| held.contract != CASH).collect();
    held.sort_by_cached_key(|each| falling(each.weight));
    let prices: Vec<(String, Num)> = held.iter().map(|held| (held.contract.clone(), held.price)).collect();
    let own = cx.run().map(|run| run.summary.index.currency);
    let pairs = held.iter().filter_map(|held| {
        own.filter(|own| *own != held.currency).map(|own| (format!("{}{own}", held.currency), held.fx))
    });
    let pairs = Vec::from_iter(pairs.collect::<IndexMap<_, _>>());
    let quotes = date.zip(quotes_of(typed, &prices)).zip(quotes_of(typed, &pairs));
    let query = quotes.map(|((date, prices), fx)| Json::of(&Scenario::from(Quotes { date, prices, fx })));
    let now = use_answer(&cx.engine, cx.recipe().zip(query).map(|(run, query)| request::Indicative { run, query }));
    let (Some(run), Some(date), Some(eve)) = (cx.run(), date, eve) else { return html! {} };

    let tools = html! {
        <>
            if !typed.is_empty() {
                <button class="small" onclick={cx.on(Action::edit("going back to the close", |own| own.intraday.quotes.clear()))}>{"Back to the close"}</button>
            }
            <DateField label="Day" value={date} on={cx.edit("the day of the typed prices", |own, day| own.intraday.day = day)} />
        </>
    };
    let levels = now.value.iter().flat_map(|now| now.levels.iter()).map(|(series, level)| {
        let close = run.summary.levels.get(series).map(|levels| levels[run.place(eve)]);
        let detail = close.map(|close| format!("{} from {eve}", format::basis_points(*level / close - Num::ONE)));
        html! { <Fact label={series.label()} value={format::number(*level, 4)} detail={detail.unwrap_or_default()} /> }
    });
    let matching: Vec<_> =
        prices.iter().filter(|(name, _)| name.to_uppercase().contains(&filter.to_uppercase())).collect();
    let fields = matching
        .iter()
        .copied()
        .take(MOST_FIELDS)
        .chain(&pairs)
        .map(|each| quote_field(&cx, |own| &mut own.quotes, each.0.clone(), each));
    let fields: Html = fields.collect();
    html! {
        <>
            <Card title={format!("During {date}")} note="Type over a price to see the level. What you leave keeps its previous close." {tools}>
                <Failure problems={now.problems.clone()} />
                <dl class="figures" aria-live="polite">{for levels}</dl>
                <Cautions notices={now.value.as_ref().map(|now| now.notices.clone()).unwrap_or_default()} />
                if prices.len() > MOST_FIELDS {
                    <div class="row">
                        <Field label="Filter" kind="search" value={(*filter).clone()} on={move |text| filter.set(text)} />
                    </div>
                }
                <div class="quotes">{fields}</div>
                if matching.len() > MOST_FIELDS {
                    <p class="muted">{format!("The {MOST_FIELDS} largest of {} are shown. The filter finds the others.", matching.len())}</p>
                }
            </Card>
            if cx.rules().is_some_and(|rules| rules.have_trading_hours()) {
                <Replay {date} {pairs} />
            } else if !cx.work().files.trades.is_empty() {
                <p class="callout warn">{"This index is not published during the day, so there are no trades to replay."}</p>
            }
        </>
    }
}
