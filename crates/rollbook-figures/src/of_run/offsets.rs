//! From a year's loads to the tons that they emit, and to the allowances that are held for them.

use super::no_review;
use crate::format::{self, rough_share};
use crate::{Block, Blocks, Figure, Markets, Table};
use rollbook::definition::Weighting;
use rollbook::report::{HubLoad, OffsetTons};
use rollbook::words::listed;
use rollbook::{Date, Error, Num, Run, falling};

/// "805 million", or "805m" in a label; a small amount in full.
fn millions(amount: Num, word: &str) -> String {
    let millions = amount / Num::from(1_000_000);
    match millions {
        _ if millions >= Num::from(10) => format::number(millions, 0) + word,
        _ if millions >= Num::ONE => format::number(millions, 1) + word,
        _ => format::number(amount, if amount < Num::HUNDRED { 2 } else { 0 }),
    }
}

pub fn draw(run: &Run, day: Date, year: Option<i32>) -> Result<Figure, Error> {
    let reviews = run.reviews().loads;
    let review = match year {
        Some(year) => reviews.iter().find(|review| review.year == year),
        None => reviews.iter().rfind(|review| review.year <= day.year()).or(reviews.first()),
    };
    let review =
        review.ok_or_else(|| no_review(year.unwrap_or(day.year()), reviews.iter().map(|review| review.year)))?;
    let rules = run.definition_on(Date::new(review.year - 1, 12, 31).unwrap_or(day));
    let offsets = match rules.futures().map(|rules| &rules.weighting) {
        Some(Weighting::Loads(weighting)) => weighting.offsets.as_slice(),
        _ => &[],
    };
    let pounds_per_ton = offsets.first().map_or(Num::ONE, |offset| offset.pounds_per_ton);
    let covered: Num = offsets.iter().map(|offset| offset.share.fraction()).sum();
    let markets = Markets::of(run.definition());

    let intensity = |hub: &HubLoad| hub.intensity.unwrap_or(Num::ZERO);
    let tons = |hub: &HubLoad| hub.load * intensity(hub) / pounds_per_ton;
    let block = |id: &str, width: Num, height: Num, tons: Num| Block {
        name: markets.name(id),
        tone: markets.tone(id),
        width: width.to_f64(),
        height: height.to_f64(),
        text: format!("{} tons", millions(tons, "m")),
    };
    let mut hubs: Vec<&HubLoad> = review.hubs.iter().collect();
    hubs.sort_by_cached_key(|each| falling(intensity(each)));
    let emitted: Num = hubs.iter().map(|hub| tons(hub)).sum();
    let share = match covered {
        _ if covered == Num::ONE => "them".to_owned(),
        _ => format!("{} of them", rough_share(covered.to_f64())),
    };
    let title = format!(
        "A year of this power emits {} tons, and the index holds allowances for {share}",
        millions(emitted, " million")
    );
    let split =
        listed(offsets.iter().map(|offset| format!("{} in {}", offset.share, markets.name(&offset.market))), "and");
    let allowance = |held: &OffsetTons| block(&held.market, held.tons, Num::ONE, held.tons);
    let blocks = Blocks {
        across: "Load".to_owned(),
        up: "Carbon for each MWh".to_owned(),
        blocks: hubs.iter().map(|hub| block(&hub.hub, hub.load, intensity(hub), tons(hub))).collect(),
        becomes: Some((format!("Allowances: {split}"), review.offsets.iter().map(allowance).collect())),
    };
    let of_hub = |hub: &&HubLoad| {
        [
            markets.name(&hub.hub),
            format::number(hub.load, 0),
            format::number(intensity(hub), 1),
            format::number(tons(hub), 0),
        ]
    };
    let of_offset =
        |held: &OffsetTons| [markets.name(&held.market), String::new(), String::new(), format::number(held.tons, 0)];
    let rows = hubs.iter().map(of_hub).chain(review.offsets.iter().map(of_offset));
    let subtitle = format!(
        "For {}. A hub’s width is its load and its height is its pounds of carbon for each MWh, so its area is tons.",
        review.year
    );
    let divided = offsets.iter().filter(|offset| offset.divisor != Num::ONE);
    Ok(Figure {
        notes: divided
            .map(|offset| format!("The rules divide {}’s tons by {}.", markets.name(&offset.market), offset.divisor))
            .collect(),
        table: Some(Table::new(&["Hub or allowance", "Load in MWh", "Pounds for each MWh", "Tons"], rows)),
        ..Figure::new(title, subtitle, blocks)
    })
}
