//! Which series are measured, net of what fee, in which currency, and against what.

use super::model::{Measured, Offer};
use crate::state::Context;
use crate::widgets::{block, card, check, field, group, select, when};
use yew::prelude::*;

pub fn chooser(cx: &Context, measured: &Measured, files: Html) -> Html {
    let row = |offer: &Offer| {
        let name = |subject: &str| format!("statistics.{subject}.{}", offer.key);
        let is_shown = cx.choice(&name("hide")).is_empty();
        let toggle =
            cx.choose(&name("hide")).reform(|on: String| if on.is_empty() { "on".to_owned() } else { String::new() });
        let currencies = [vec![(String::new(), "As it is".to_owned())], offer.conversions.clone()].concat();
        let currency = select("Currency", &currencies, cx.choice(&name("fx")), cx.choose(&name("fx")));
        let fee = field("Fee, % a year", "number", cx.choice(&name("fee")), "0", cx.choose(&name("fee")));
        let tools = block("row", vec![when(currencies.len() > 1, currency), fee]);
        html! { <div class="row spread" role="group" aria-label={offer.name.clone()}>{check(&offer.name, is_shown, &toggle)}{tools}</div> }
    };
    let none = |words: &str| vec![(String::new(), words.to_owned())];
    let shown = measured.measures.iter().flat_map(|measures| &measures.series);
    let benchmarks = [none("None"), shown.map(|series| (series.key.clone(), series.name.clone())).collect()].concat();
    let others = measured.indices.iter().map(|(id, name)| {
        let choice = format!("statistics.index.{id}");
        check(name, !cx.choice(&choice).is_empty(), &cx.choose(&choice))
    });
    let others = html! { <details><summary>{"Add another index, calculated from the same data"}</summary>{block("row switches", others.collect())}</details> };
    let benchmark =
        select("Benchmark", &benchmarks, cx.choice("statistics.benchmark"), cx.choose("statistics.benchmark"));
    let body = group(vec![block("list compact", measured.offers.iter().map(row).collect()), others, files]);
    card("Series", "", benchmark, body)
}
