//! The cells that the formulas of quantities name.

use super::formulas::{Column, Content};
use super::xlsx::cell_name;
use rollbook::report::SeriesName;
use rollbook_analysis::export::{AuditPrice, AuditTrail};

pub(super) struct References<'a> {
    prices: &'a [AuditPrice],
    /// The column of the total return level.
    total_return: u16,
    pub spot_factor: String,
}

pub(super) fn input_cell(place: usize) -> String {
    format!("Inputs!C{}", place + 2)
}

impl<'a> References<'a> {
    pub fn new(trail: &'a AuditTrail, columns: &[Column]) -> References<'a> {
        let is_total_return = |column: &Column| matches!(column.content, Content::Level(SeriesName::TotalReturn, _));
        let total_return = columns.iter().position(is_total_return).unwrap_or_default() as u16;
        let references = References { prices: &trail.prices, total_return, spot_factor: String::new() };
        References { spot_factor: references.resolve(&trail.spot_factor), ..references }
    }

    /// `formula`, with a cell for each step, price and level in it.
    pub fn resolve(&self, formula: &str) -> String {
        let mut parts = formula.split(['{', '}']);
        let mut written = parts.next().unwrap_or_default().to_owned();
        while let Some((name, rest)) = parts.next().zip(parts.next()) {
            written += &(self.cell(name).unwrap_or_else(|| "NA()".to_owned()) + rest);
        }
        written
    }

    fn cell(&self, name: &str) -> Option<String> {
        let (kind, place) = name.split_at_checked(1)?;
        let place: usize = place.parse().ok()?;
        Some(match (kind, self.prices.get(place)) {
            ("s", _) => format!("Baskets!C{}", place + 2),
            ("t", _) => format!("Levels!{}", cell_name(place as u32 + 1, self.total_return)),
            ("p", Some(AuditPrice { price, fx: None, .. })) => input_cell(*price),
            ("p", Some(AuditPrice { price, fx: Some(fx), .. })) => {
                format!("({}*{})", input_cell(*price), input_cell(*fx))
            }
            _ => return None,
        })
    }
}
