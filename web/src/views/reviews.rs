//! The yearly decisions behind a futures index.

use crate::format;
use crate::js::use_answer;
use crate::state::{Context, ViewProps};
use crate::widgets::{Cell, Table, block, card, failure, group, nothing, when};
use rollbook::Num;
use rollbook::report::{Bound, ConstituentReview, LoadReview, Period, Reviews, TargetReview, WeightSource};
use yew::prelude::*;

pub fn view(cx: Context) -> Html {
    html! { <YearlyReviews {cx} /> }
}

#[component]
fn YearlyReviews(ViewProps { cx }: &ViewProps) -> Html {
    let answer = use_answer::<Reviews>(cx.ask("reviews"));
    answer.value.map_or_else(|| failure(&answer.problems), |reviews| cards(cx, &reviews))
}

/// A card for each year.
pub fn cards(cx: &Context, reviews: &Reviews) -> Html {
    let currency = cx.run().map(|run| run.summary.index.currency.to_string()).unwrap_or_default();
    // The latest year is the one that people look for.
    let targets = reviews.targets.iter().rev().map(|review| targets(review, &currency));
    let constituents = reviews.constituents.iter().rev().map(|review| constituents(review, &currency));
    let targets = when(!reviews.targets.is_empty(), block("pair", targets.collect()));
    group(vec![targets, group(reviews.loads.iter().rev().map(loads).collect()), group(constituents.collect())])
}

fn origin(source: WeightSource, measured: &str, window: Option<Period>) -> String {
    let origin = match source {
        WeightSource::Definition => "From the definition.",
        WeightSource::Table => "From the weights table.",
        WeightSource::Volume => "From the value traded.",
        WeightSource::Loads => "From the hubs' average loads.",
        WeightSource::Extraordinary => "A one-off rebalancing, from the definition.",
    };
    let window = window.map(|days| format!(" {measured} from {}.", format::period(days)));
    origin.to_owned() + &window.unwrap_or_default()
}

fn millions(value: Option<Num>) -> Cell {
    Cell::maybe(value.map(|value| value * Num::new(1, 6)), 0)
}

fn targets(review: &TargetReview, currency: &str) -> Html {
    let rows = review.markets.iter().map(|market| {
        let bound = match market.bound {
            Some(Bound::Cap) => Cell::Badge("Cap".to_owned(), "warn"),
            Some(Bound::Floor) => Cell::Badge("Floor".to_owned(), "warn"),
            None => Cell::Blank,
        };
        let raw_share = market.raw_share.map_or(Cell::Blank, Cell::Percent);
        vec![Cell::text(&market.market), millions(market.volume), raw_share, Cell::Bar(market.target), bound]
    });
    let title = format!("Targets from {}", review.month);
    let table = Table::new(
        &title,
        &["Market", &format!("Volume, {currency} m"), "Raw share", "Target", "Bound"],
        rows.collect(),
    );
    card(&title, &origin(review.source, "Measured", review.window), nothing(), table.html())
}

fn loads(review: &LoadReview) -> Html {
    let year = review.year;
    let table = |subject: &str, titles: &[&str], rows: Vec<Vec<Cell>>| {
        if rows.is_empty() { nothing() } else { Table::new(&format!("{subject} of {year}"), titles, rows).html() }
    };
    let hubs = review.hubs.iter().map(|hub| {
        let estimated: Vec<String> = hub.estimated_years.iter().map(i32::to_string).collect();
        let estimated = if estimated.is_empty() { Cell::Blank } else { Cell::Badge(estimated.join(", "), "warn") };
        vec![
            Cell::text(&hub.hub),
            Cell::Number(hub.load, 0),
            Cell::Bar(hub.weight),
            Cell::maybe(hub.intensity, 1),
            estimated,
        ]
    });
    let offsets = review.offsets.iter();
    let offsets = offsets
        .map(|offset| vec![Cell::text(&offset.market), Cell::Number(offset.tons, 0), Cell::Number(offset.lots, 0)]);
    let lots = review.hubs.iter().filter(|hub| !hub.lots.is_empty()).map(|hub| {
        let months = (0..12).map(|month| Cell::maybe(hub.lots.get(month).copied(), 0));
        std::iter::once(Cell::Text(format!("{} ({})", hub.hub, hub.root))).chain(months).collect()
    });
    let months: Vec<&str> = "Lots,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec".split(',').collect();
    let candidates = review.candidates.iter().map(|candidate| {
        let verdict = if candidate.selected { Cell::Badge("Selected".to_owned(), "good") } else { Cell::text(&"No") };
        let (hub, root, reason) =
            (Cell::text(&candidate.hub), Cell::text(&candidate.root), Cell::text(&candidate.reason));
        vec![hub, root, Cell::Number(candidate.volume, 0), verdict, reason]
    });
    let summary = vec![
        table("Loads", &["Hub", "Load, MWh", "Weight by MWh", "CO₂, lb/MWh", "Estimated"], hubs.collect()),
        table("Offsets", &["Carbon market", "Tons offset", "Lots"], offsets.collect()),
    ];
    let body = group(vec![
        block("pair", summary),
        table("Lots", &months, lots.collect()),
        table("Candidates", &["Hub", "Candidate", "Lots a day", "Selected", "Why"], candidates.collect()),
    ]);
    card(&format!("Quantities of {year}"), &origin(review.source, "", None), nothing(), body)
}

fn constituents(review: &ConstituentReview, currency: &str) -> Html {
    let year = review.year;
    let weights = review.weights.iter().map(|each| vec![Cell::text(&each.name), Cell::Bar(each.weight)]);
    let tests = review.liquidity.iter().map(|test| {
        let (verdict, tone) = match test.volume {
            None => ("Not tested", ""),
            Some(_) if test.held => ("Passed", "good"),
            Some(_) => ("Failed: held in cash", "bad"),
        };
        vec![
            Cell::text(&test.market),
            millions(test.volume),
            millions(Some(test.required)),
            Cell::Badge(verdict.to_owned(), tone),
        ]
    });
    let (title, traded, required) =
        (format!("Weights set in {year}"), format!("Traded, {currency} m"), format!("Required, {currency} m"));
    let mut tables = vec![Table::new(&title, &["Constituent", "Weight"], weights.collect()).html()];
    if !review.liquidity.is_empty() {
        let titles = ["Market", &traded, &required, "Liquidity test"];
        tables.push(Table::new(&format!("Liquidity test of {year}"), &titles, tests.collect()).html());
    }
    card(&title, &origin(review.source, "Liquidity is measured", review.window), nothing(), block("pair", tables))
}
