//! A market's forward curve on a day of a roll.

use super::{Sides, day_of};
use crate::format::{self, rough_share};
use crate::{Axis, Curve, Dot, Figure, FigureQuery, Markets, Plot, Table, Tone};
use rollbook::definition::{Definition, Market, QuotedIn};
use rollbook::report::{ContractChoice, CurvePoint, MarketDay, RollStory};
use rollbook::{Code, Error, Notice, Num};

/// How many contracts beyond those that are held or traded a curve shows.
const BEYOND: usize = 4;
/// The most candidates that are each marked in words.
const MOST_MARKED: usize = 3;

/// One market's forward curve on a day of `story`, with what is sold and bought on it.
pub fn curve(definition: &Definition, story: &RollStory, query: &FigureQuery) -> Result<Figure, Error> {
    let day = day_of(story, query)?;
    let sides = Sides::of(story);
    let weight = |market: &MarketDay| market.curve.iter().map(|point| point.weight).sum::<Num>();
    let rank = |market: &MarketDay| {
        (sides.0.contains_key(&market.market), market.choice.is_some(), weight(market).round(3).to_f64())
    };
    let market = match &query.market {
        Some(id) => day.markets.iter().find(|market| market.market == *id),
        None => day.markets.iter().reduce(|best, market| if rank(market) > rank(best) { market } else { best }),
    };
    let Some(market) = market.filter(|market| !market.curve.is_empty()) else {
        let held = rollbook::words::listed(day.markets.iter().map(|market| &market.market), "or");
        let message =
            format!("There is no such forward curve on {}. Choose a futures market that is held: {held}.", day.date);
        return Err(Notice::error(Code::NotApplicable, message).into());
    };
    let pair = sides.0.get(&market.market);
    let [sold, bought] =
        [0, 1].map(|side| market.curve.iter().find(|point| pair.is_some_and(|pair| pair[side] == point.contract)));
    let candidates = market.choice.as_ref().map_or(&[][..], |choice| &choice.candidates);
    let candidate = |point: &CurvePoint| candidates.iter().find(|each| each.contract == point.contract);
    let matters = |point: &CurvePoint| !point.weight.is_zero() || Some(point) == bought || candidate(point).is_some();
    let end = market.curve.iter().rposition(matters).unwrap_or(0) + 1 + BEYOND;
    let points = &market.curve[..end.min(market.curve.len())];

    let markets = Markets::of(definition);
    let across = |point: &CurvePoint| f64::from(point.month - points[0].month);
    let dot = |point: &CurvePoint| {
        let (verb, tone) = match point {
            _ if Some(point) == sold => ("Sell at ", Tone::Loss),
            _ if Some(point) == bought => ("Buy at ", Tone::Gain),
            _ if point.weight.is_zero() && candidate(point).is_none() => ("", Tone::Quiet),
            _ => ("", Tone::Ink),
        };
        let price = format!("{verb}{}", price(point.price));
        let label = match verb {
            "" if candidates.len() <= MOST_MARKED && candidate(point).is_some() => vec!["Not chosen".to_owned()],
            "" if points.len() <= 5 => vec![price],
            "" => Vec::new(),
            _ => vec![price, format!("{} held", rough_share(point.weight.to_f64()))],
        };
        let weight = (point.weight / weight(market)).to_f64();
        Dot { at: (across(point), point.price.to_f64()), name: markets.holding(&point.contract), label, tone, weight }
    };
    let mut dots: Vec<Dot> = points.iter().map(dot).collect();
    let line = Curve { points: dots.iter().map(|dot| dot.at).collect(), ..Curve::default() };
    dots.sort_by_cached_key(|dot| dot.label.len() < 2);
    // One scale for the whole roll, so that the curve moves and its axis does not.
    let curves = story.days.iter().flat_map(|day| &day.markets).filter(|other| other.market == market.market);
    let heights = curves
        .flat_map(|other| &other.curve)
        .filter(|other| points.iter().any(|point| point.contract == other.contract));
    let terms = definition.all_markets().into_iter().find(|terms| terms.id == market.market);
    let plot = Plot {
        across: Axis {
            name: "Delivery".to_owned(),
            ticks: points.iter().map(|point| (across(point), format::month(point.month))).collect(),
            ..Axis::default()
        },
        up: Axis {
            name: terms.map_or("Price".to_owned(), |terms| quotation(&terms)),
            includes: heights.map(|point| point.price.to_f64()).collect(),
            ..Axis::default()
        },
        lines: vec![line],
        dots,
        guides: Vec::new(),
    };
    let name = markets.name(&market.market);
    let title =
        sold.zip(bought).map_or(format!("{name} is not being rolled"), |(sold, bought)| exchange(&name, sold, bought));
    let mut subtitle = format!(
        "Each contract’s price on {}, with {} of the month’s move made. A dot’s size is its share of the index.",
        format::day(day.date),
        rough_share(market.progress.to_f64())
    );
    let mut headings = vec!["Contract".to_owned(), "Price".to_owned(), "Weight".to_owned()];
    if let Some(choice) = &market.choice {
        subtitle += &format!(" Grey dots were not candidates. {}", choice.reason);
        headings.extend([format!("Price on {}", format::day(choice.date)), "Choice".to_owned()]);
    }
    let row = |point: &CurvePoint| {
        let mut row = vec![markets.holding(&point.contract), point.price.to_string(), format::percent(point.weight)];
        row.extend(market.choice.iter().flat_map(|choice| in_choice(choice, &point.contract)));
        row
    };
    let headings: Vec<&str> = headings.iter().map(String::as_str).collect();
    Ok(Figure {
        table: Some(Table::new(&headings, market.curve.iter().map(row))),
        ..Figure::new(title, subtitle, plot)
    })
}

fn quotation(market: &Market) -> String {
    let cents = if market.quoted_in == Some(QuotedIn::Cents) { " cents" } else { "" };
    format!("{}{cents} per {}", market.currency, market.unit)
}

/// A contract's price on the day of a choice, and its part in that.
fn in_choice(choice: &ContractChoice, contract: &str) -> [String; 2] {
    let candidate = choice.candidates.iter().find(|each| each.contract == contract);
    let Some(own) = candidate.or(choice.reference.as_ref().filter(|each| each.contract == contract)) else {
        return Default::default();
    };
    let part = match candidate {
        None => "Compared with",
        Some(_) if contract == choice.chosen => "Chosen",
        Some(_) => "Candidate",
    };
    let score = own.score.map(|score| format!(", at {}", format::change(score)));
    [own.price.map(|price| price.to_string()).unwrap_or_default(), format!("{part}{}", score.unwrap_or_default())]
}

/// A price with the decimals that its size calls for.
pub(crate) fn price(price: Num) -> String {
    format::number(price, if price.abs() < Num::from(10) { 4 } else { 2 })
}

fn exchange(market: &str, sold: &CurvePoint, bought: &CurvePoint) -> String {
    let step = (bought.price / sold.price).to_f64() - 1.0;
    let comparison = match step {
        _ if !sold.price.is_positive() => {
            if bought.price > sold.price { "which is dearer" } else { "which is no dearer" }.to_owned()
        }
        _ if step.abs() < 0.0005 => "at about the same price".to_owned(),
        0.0.. => format!("{} dearer", rough_share(step)),
        _ => format!("{} cheaper", rough_share(-step)),
    };
    format!("{market}: it sells {} and buys {}, {comparison}", format::month(sold.month), format::month(bought.month))
}
