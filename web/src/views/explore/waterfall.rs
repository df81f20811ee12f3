//! A day's return as steps: price and FX by market or issuer, which open into their contracts, and then interest.

use crate::format;
use crate::widgets::{Action, flag, on_click, stretch, tag, text, track, with_text, words};
use rollbook::report::{Contribution, Explanation};
use rollbook::{Num, counted};
use yew::prelude::*;

/// How many markets or issuers get steps of their own.
const MOST_GROUPS: usize = 10;

struct Step {
    name: Html,
    from: Num,
    size: Num,
    class: &'static str,
}

type Market<'a> = (&'a str, Vec<&'a Contribution>);

/// The parts by market, the greatest move first.
fn by_market(day: &Explanation) -> Vec<Market<'_>> {
    let mut markets: std::collections::BTreeMap<&str, Vec<&Contribution>> = Default::default();
    for part in &day.contributions {
        markets.entry(&part.market).or_default().push(part);
    }
    let moved = |market: &Market| market.1.iter().map(|part| part.price + part.fx).sum::<Num>().abs().to_f64();
    let mut markets: Vec<Market> = markets.into_iter().collect();
    markets.sort_by(|a, b| moved(b).total_cmp(&moved(a)));
    markets
}

fn steps(day: &Explanation, opened: &str, open: &Action) -> Vec<Step> {
    let markets = by_market(day);
    let (own, others) = markets.split_at(markets.len().min(MOST_GROUPS));
    let others: Vec<&Contribution> = others.iter().flat_map(|market| market.1.clone()).collect();
    let rest = counted(markets.len() - own.len(), "other");
    let (mut steps, mut reached) = (Vec::new(), Num::ZERO);
    let mut add = |name: Html, size: Num, class: &'static str| {
        steps.push(Step { name, from: reached, size, class });
        reached += size;
    };
    for (market, parts) in own.iter().chain([&(rest.as_str(), others)]).filter(|market| !market.1.is_empty()) {
        let is_open = *market == opened;
        let onclick = on_click(with_text(open, if is_open { "" } else { market }));
        let name = html! { <button class="link opener" aria-expanded={flag(is_open)} {onclick}>{*market}</button> };
        let sum = |of: fn(&Contribution) -> Num| parts.iter().map(|part| of(part)).sum::<Num>();
        let (price, fx) = (sum(|part| part.price), sum(|part| part.fx));
        if is_open {
            add(name, Num::ZERO, "");
            for part in parts.iter().take(60) {
                add(text("span", "within", &part.contract), part.price, "price");
            }
            if parts.len() > 60 {
                let size = parts[60..].iter().map(|part| part.price).sum();
                add(text("span", "within", &counted(parts.len() - 60, "other")), size, "price");
            }
        } else {
            add(tag("span", "", vec![name, text("span", "muted", " price")]), price, "price");
        }
        if !fx.is_zero() {
            add(tag("span", "within", vec![words(market), text("span", "muted", " FX")]), fx, "fx");
        }
    }
    if !day.interest.is_zero() {
        add(words("Interest"), day.interest, "interest");
    }
    steps.push(Step { name: text("b", "", "Return"), from: Num::ZERO, size: day.day_return, class: "total" });
    steps
}

pub fn waterfall(day: &Explanation, opened: &str, open: &Action) -> Html {
    let steps = steps(day, opened, open);
    let ends = steps.iter().map(|step| (step.from + step.size).to_f64());
    let (low, high) = ends.fold((0.0, 0.0), |(low, high): (f64, f64), end| (low.min(end), high.max(end)));
    let place = |value: Num| (value.to_f64() - low) / (high - low).max(f64::MIN_POSITIVE);
    let row = |step: Step| {
        if step.class.is_empty() {
            return tag("li", "", vec![tag("span", "", vec![step.name]), text("span", "", "")]);
        }
        let (from, to) = (place(step.from), place(step.from + step.size));
        let class = match step.class {
            "total" => "before",
            _ if to < from => "missing",
            _ => "covered",
        };
        let bar = stretch(class, from.min(to), (to - from).abs().max(0.002));
        let size = format::basis_points(step.size);
        track(vec![step.name], &size, vec![stretch("zero", place(Num::ZERO), 0.0), bar], vec![words(&size)])
    };
    tag("ul", "tracks waterfall", steps.into_iter().map(row).collect())
}
