//! Exchange rates that stand beside prices only to convert them. They are no daily fixings, and not what the file is of.

use crate::layout::{Column, Content};
use crate::words::{RATE, Role, among, words};

fn is_conversion(column: &Column) -> bool {
    let text = words(&column.labels.join(" ")).concat();
    ["exchangerate", "fxrate", "conversion", "wechselkurs", "umrechnung", "tauxdechange", "tipodecambio"]
        .iter()
        .any(|phrase| text.contains(phrase))
}

/// Whether the header has one currency twice, as `EUR/EUR` has.
fn is_identity(column: &Column) -> bool {
    words(&column.name).windows(2).any(|pair| pair[0] == pair[1] && crate::symbol::currency(&pair[0]).is_some())
}

/// The columns that only convert the prices in `unnamed`, the columns of numbers that name no series.
pub fn find(columns: &[Column], unnamed: impl Iterator<Item = usize>) -> Vec<usize> {
    let found: Vec<usize> =
        (0..columns.len()).filter(|at| is_conversion(&columns[*at]) || is_identity(&columns[*at])).collect();
    let states_currency = |column: &Column| {
        is_identity(column) || words(&column.name).iter().any(|word| among("currency ccy wahrung devise moneda", word))
    };
    let is_of_prices = !found.is_empty() && columns.iter().any(states_currency);
    let is_price = |column: &Column| match column.role {
        Role::Value(rank) => rank < RATE,
        Role::Unknown => column.content == Content::Numbers && (is_of_prices || column.meaning.currency.is_some()),
        _ => false,
    };
    let mut others = unnamed.filter(|at| found.binary_search(at).is_err());
    if others.any(|at| is_price(&columns[at])) { found } else { vec![] }
}
