//! The likeliest name for a series that its file does not name.

use super::naming::first_and_last;
use super::{FileSeries, NameClues};
use crate::layout::Layout;
use crate::symbol::{Aliases, currency};

/// What is suggested; and for the rest a market of the index in hand, in the contract that was trading at the end.
pub fn propose(series: &FileSeries, clues: &NameClues, layout: &Layout, aliases: &Aliases) -> Option<String> {
    let mut meaning = series.meaning.clone();
    if currency(&layout.columns[series.column].name).or(currency(&series.label)).is_some() {
        return Some(if layout.columns.iter().any(|column| column.name == "EUR") { "USD" } else { "EUR" }.to_owned());
    }
    let price = series.values.value(series.values.points.last()?);
    let market = || clues.suggested.root.clone().or_else(|| aliases.likeliest_market(price).map(str::to_owned));
    if meaning.year.is_some() && meaning.root.is_none() {
        return market();
    }
    meaning.fill(&clues.suggested);
    if meaning.symbol.is_some() || meaning.continuous || clues.said.continuous || !meaning.names_anything() {
        return meaning.symbol.map(|symbol| symbol.name);
    }
    let (first, last) = first_and_last(series);
    meaning.root = meaning.root.or_else(market);
    // A year before the last price is not the expiry's.
    meaning.year = meaning.year.filter(|year| *year < 10 || *year >= last.year()).or(Some(last.year()));
    Some(aliases.contract(&meaning, first)?.to_string())
}
