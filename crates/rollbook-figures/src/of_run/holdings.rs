//! What is held on one day.

use crate::format::{self, MONTHS, Unit, rough_share};
use crate::weights::strips;
use crate::{Bar, Bars, Cell, Column, Figure, Grid, Markets, Table, Tone};
use rollbook::report::{CASH, Holding};
use rollbook::{Date, Error, Month, Num, Run, counted, falling};
use std::collections::{BTreeMap, BTreeSet};

const MOST_BARS: usize = 10;
/// A month of a strip that holds less than this share of a full one is being rolled.
const NEARLY_FULL: f64 = 0.98;

pub fn largest(run: &Run, day: Date) -> Result<Figure, Error> {
    let markets = Markets::of(run.definition());
    let is_of_bonds = markets.count() == 0;
    let mut holdings = run.holdings(day)?;
    holdings.sort_by_cached_key(|each| falling(each.weight));
    let bar = |holding: &Holding| {
        let tone =
            if is_of_bonds && holding.contract != CASH { Tone::Series(0) } else { markets.tone(&holding.market) };
        let note = if is_of_bonds && holding.contract != CASH { holding.market.clone() } else { String::new() };
        Bar { note, ..Bar::new(markets.holding(&holding.contract), holding.weight.to_f64(), tone) }
    };
    let rows: Vec<Bar> = holdings.iter().take(MOST_BARS).map(bar).collect();
    let invested: Vec<&Holding> = holdings.iter().filter(|holding| holding.contract != CASH).collect();
    let noun = if is_of_bonds { "bond" } else { "contract" };
    let title = match invested.as_slice() {
        [] => "It holds nothing but cash".to_owned(),
        [only] => format!("It holds one {noun}, {}", markets.holding(&only.contract)),
        [first, ..] => format!(
            "It holds {}, of which the largest weighs {}",
            counted(invested.len(), noun),
            rough_share(first.weight.to_f64())
        ),
    };
    let which =
        if holdings.len() > MOST_BARS { format!("The {MOST_BARS} largest shares") } else { "Shares".to_owned() };
    let subtitle = format!("{which} of the index after the close of {}.", format::day(day));
    let row = |holding: &Holding| {
        let carried = holding.source.as_ref().filter(|_| holding.carried).map(|source| source.date.to_string());
        [
            holding.contract.clone(),
            markets.name(&holding.market),
            format::percent(holding.weight),
            format::number(holding.quantity, 6),
            holding.unit.clone(),
            holding.price.to_string(),
            holding.currency.to_string(),
            carried.unwrap_or_default(),
        ]
    };
    let [what, whose] = if is_of_bonds { ["Bond", "Issuer"] } else { ["Contract", "Market"] };
    let columns = [what, whose, "Weight", "Quantity", "Unit", "Price", "Currency", "Carried from"];
    let table = Table::new(&columns, holdings.iter().map(row)).without_empty_columns();
    Ok(Figure {
        table: Some(table),
        ..Figure::new(title, subtitle, Bars { rows, unit: Unit::Share, ..Bars::default() })
    })
}

/// The markets that hold a strip, by delivery month.
pub fn strip(run: &Run, day: Date) -> Result<Figure, Error> {
    let markets = Markets::of(run.definition());
    let holdings = run.holdings(day)?;
    // Each market's quantity of each month, as a share of its fullest.
    let fills = |id: &str| {
        let own = holdings.iter().filter(|holding| holding.market == id);
        let mut months = BTreeMap::<Month, f64>::new();
        for (contract, holding) in own.filter_map(|holding| Some((markets.contract(&holding.contract)?.1, holding))) {
            *months.entry(contract.month).or_default() += holding.quantity.to_f64();
        }
        let full = months.values().copied().fold(0.0, f64::max);
        months.values_mut().for_each(|quantity| *quantity /= full);
        (!months.is_empty()).then(|| (markets.name(id), months))
    };
    let rows: Vec<(String, BTreeMap<Month, f64>)> =
        strips(run.definition_on(day)).into_iter().filter_map(fills).collect();
    let months = Vec::from_iter(rows.iter().flat_map(|(_, months)| months.keys().copied()).collect::<BTreeSet<_>>());
    let Some((&first, &last)) = months.first().zip(months.last()) else { return largest(run, day) };
    let fill =
        |month: Month| rows.iter().map(|(_, own)| own.get(&month).unwrap_or(&0.0)).sum::<f64>() / rows.len() as f64;
    let is_rolling = fill(first) < NEARLY_FULL && fill(last) < NEARLY_FULL;
    let flag = |month: Month| match month {
        _ if is_rolling && month == first => Some(("Selling".to_owned(), Tone::Loss)),
        _ if is_rolling && month == last => Some(("Buying".to_owned(), Tone::Gain)),
        _ => None,
    };
    let column = |month: &Month| Column {
        name: format::month(*month),
        short_name: MONTHS[month.number() as usize - 1].to_owned(),
        flag: flag(*month),
    };
    let cells = |own: &BTreeMap<Month, f64>| {
        let cell = |month: &Month| {
            let fill = *own.get(month)?;
            let tone = flag(*month).map_or(Tone::Quiet, |(_, tone)| tone);
            Some(Cell { fill, tone, text: format!("{}%", format::number(Num::from_f64(100.0 * fill), 0)) })
        };
        months.iter().map(cell).collect()
    };
    let [from, to] = [first, last].map(format::month);
    let title = match is_rolling {
        true => format!("The strip slides on: {} of {from} has become {to}", rough_share(fill(last))),
        false => format!("The strip holds {}, from {from} to {to}", counted(months.len(), "month")),
    };
    let subtitle = format!(
        "Each box is one market’s contract for one delivery month, filled as far as it is held on {}.",
        format::day(day)
    );
    let grid = Grid {
        heading: "Market".to_owned(),
        columns: months.iter().map(column).collect(),
        rows: rows.iter().map(|(name, own)| (name.clone(), cells(own))).collect(),
        shaded: false,
    };
    Ok(Figure::new(title, subtitle, grid))
}
