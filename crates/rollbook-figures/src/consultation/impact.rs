//! The figures of the first rebalancing that a change governs.

use crate::{Bar, Bars, Figure, Flow, Markets, Marks, Stream, Table, Tone, Unit, format};
use rollbook::definition::Definition;
use rollbook::report::{Impact, ImpactTrade, ImpactWeight, TradeUnit};
use rollbook::words::{amount, capitalized, listed};
use rollbook::{Num, counted, falling};

/// Shares that differ by less than this are written alike.
const SAME: f64 = 5e-5;
const MOST_RIBBONS: usize = 8;
/// Beside a ribbon, a longer name gives way to the market's code.
const LONGEST_NAME: usize = 16;
const MOST_BARS: usize = 14;
const MOST_TRADES: usize = 30;
const MOST_NAMED: usize = 4;

pub(super) fn introduction(impact: &Impact) -> String {
    let [from, to, as_of] = [impact.period.from, impact.period.to, impact.as_of].map(format::day);
    let when = if from == to { format!("is on {from}") } else { format!("is set on {from} and done by {to}") };
    let latest = if impact.as_of < impact.period.from { ", the latest there are, so they are an estimate" } else { "" };
    let unpriced = match impact.unpriced.len() {
        0 => String::new(),
        1..=MOST_NAMED => listed(&impact.unpriced, "and"),
        count => counted(count, "contract"),
    };
    let unpriced = match unpriced.is_empty() {
        true => unpriced,
        false => format!(" For {unpriced}, with no price that day, the price of the market's nearest contract serves."),
    };
    format!(
        "The first rebalancing that the change governs {when}. These figures are at the prices of {as_of}{latest}.{unpriced}"
    )
}

pub(super) fn weights(impact: &Impact, rules: &Definition) -> Figure {
    let size = |each: &ImpactWeight| (each.proposed - each.current).abs();
    let held: Vec<&ImpactWeight> = impact.weights.iter().filter(|each| each.current.max(each.proposed) > 0.0).collect();
    let mut by_size = held.clone();
    by_size.sort_by_cached_key(|each| falling(size(each)));
    let title = match by_size.first().filter(|most| size(most) >= SAME) {
        Some(most) => {
            let [was, is] = [most.current, most.proposed].map(|share| Unit::Share.write(share));
            format!("The index would have {is} in {}, not {was}", most.name)
        }
        None => "The weights would be the same".to_owned(),
    };
    by_size.truncate(MOST_BARS);
    let (subtitle, marks): (_, Marks) = if impact.unit == TradeUnit::Lots && held.len() <= MOST_RIBBONS {
        ("Weights once the rebalancing is done", ribbons(&held, rules).into())
    } else {
        let shown = held.iter().copied().filter(|each| by_size.contains(each));
        ("Weights once the rebalancing is done: as proposed, and under the current rules", bars(shown).into())
    };
    let row = |each: &ImpactWeight| {
        let [before, current, proposed] = [each.before, each.current, each.proposed].map(format::share);
        [capitalized(&each.name), before, current, proposed, format::points(each.proposed - each.current)]
    };
    let table = Table::new(&["Name", "Before", "Current", "Proposed", "Difference"], impact.weights.iter().map(row));
    let notes =
        (held.len() > MOST_BARS).then(|| format!("These are the {MOST_BARS} of {} that change most.", held.len()));
    Figure { table: Some(table), notes: Vec::from_iter(notes), ..Figure::new(title, subtitle, marks) }
}

fn ribbons(held: &[&ImpactWeight], rules: &Definition) -> Flow {
    let markets = Markets::of(rules);
    let stream = |each: &&ImpactWeight| Stream {
        name: if each.name.chars().count() > LONGEST_NAME { each.market.clone() } else { capitalized(&each.name) },
        tone: markets.tone(&each.market),
        before: each.current,
        after: each.proposed,
        note: String::new(),
    };
    Flow { headings: ["Current".to_owned(), "Proposed".to_owned()], streams: held.iter().map(stream).collect() }
}

fn bars<'a>(shown: impl Iterator<Item = &'a ImpactWeight>) -> Bars {
    let bar = |each: &ImpactWeight| Bar {
        before: Some(each.current),
        note: format!("against {}", Unit::Share.write(each.current)),
        ..Bar::new(capitalized(&each.name), each.proposed, Tone::Series(0))
    };
    Bars { rows: shown.map(bar).collect(), unit: Unit::Share, ..Bars::default() }
}

pub(super) fn trades(impact: &Impact) -> Figure {
    let fund = format!("A fund of {} {}", impact.currency, amount(impact.notional));
    let (noun, unit) = if impact.unit == TradeUnit::Lots { ("Contract", "Lots") } else { ("Bond", "Face amounts") };
    let gap = |each: &ImpactTrade| each.proposed - each.current;
    let mut traded: Vec<&ImpactTrade> =
        impact.trades.iter().filter(|each| each.current != 0 || each.proposed != 0).collect();
    let mut by_size = traded.clone();
    by_size.sort_by_cached_key(|each| -gap(each).abs());
    let whole = |number: i64| format::number(Num::new(number, 0), 0);
    let title = match by_size.first().filter(|most| gap(most) != 0) {
        None => format!("{fund} would make the same trades"),
        Some(_) if impact.unit != TradeUnit::Lots => {
            format!(
                "{fund} would trade {} otherwise",
                counted(traded.iter().filter(|each| gap(each) != 0).count(), "bond")
            )
        }
        Some(most) => {
            let way = if gap(most) > 0 { "more" } else { "fewer" };
            let lots = if gap(most).abs() == 1 { "lot" } else { "lots" };
            format!("{fund} would end with {} {way} {lots} of {}", whole(gap(most).abs()), most.contract)
        }
    };
    let notes = (traded.len() > MOST_TRADES)
        .then(|| format!("These are the {MOST_TRADES} of {} that differ most.", traded.len()));
    by_size.truncate(MOST_TRADES);
    traded.retain(|each| by_size.contains(each));
    let row = |each: &ImpactTrade| {
        let [current, proposed, gap] =
            [each.current, each.proposed, gap(each)].map(|lots| format::signed(Num::new(lots, 0), 0));
        [each.contract.clone(), whole(each.held), current, proposed, gap]
    };
    let table = Table::new(&[noun, "Held", "Current", "Proposed", "Difference"], traded.into_iter().map(row));
    let subtitle = format!("{unit} held before the rebalancing, and bought (+) or sold (-) over it");
    Figure { table: Some(table), notes: Vec::from_iter(notes), ..Figure::new(title, subtitle, Marks::Table) }
}

pub(super) fn turnover(impact: &Impact) -> Figure {
    let turnover = &impact.turnover;
    let title = match turnover.between < SAME {
        true => "The change itself moves none of the fund".to_owned(),
        false => format!("The change itself moves {} of the fund", Unit::Share.write(turnover.between)),
    };
    let rows = vec![
        Bar::new("Current", turnover.current, Tone::Quiet),
        Bar::new("Proposed", turnover.proposed, Tone::Series(0)),
    ];
    let bars = Bars { rows, unit: Unit::Share, headings: ["Rules".to_owned(), "Turnover".to_owned()] };
    Figure::new(title, "Turnover over the whole rebalancing: half of all that is bought and sold", bars)
}
