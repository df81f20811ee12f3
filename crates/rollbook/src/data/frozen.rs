//! The data as it would be if nothing moved after some day.

use super::{Kind, MarketData, Series, Source, count_before};
use crate::basics::{Contract, Date};
use std::sync::Arc;

impl MarketData {
    /// What is known at the close of `as_of`, with each price and FX rate that `is_fresh` repeated on the `later` days.
    pub(crate) fn frozen(&self, as_of: Date, later: &[Date], is_fresh: impl Fn(Date) -> bool) -> MarketData {
        let freeze = |series: &Arc<Series>| {
            let mut frozen = Series::clone(series);
            if !series.kind.is_yearly() {
                frozen.points.truncate(count_before(&series.points, as_of + 1));
            }
            let is_quoted = matches!(series.kind, Kind::Price(_) | Kind::Fx);
            if let Some(last) = frozen.points.last().copied().filter(|last| is_quoted && is_fresh(last.date)) {
                later.iter().for_each(|day| frozen.push(*day, series.value(&last), last.origin));
            }
            Arc::new(frozen)
        };
        MarketData {
            files: self.files.clone(),
            series: self.series.iter().map(freeze).collect(),
            by_name: self.by_name.clone(),
            has_disruptions: self.has_disruptions,
            bonds: self.bonds.clone(),
            candidates: self.candidates.clone(),
            ..MarketData::default()
        }
    }

    /// Gives each of `contracts` that has no price on the `later` days that of the nearest one of its market which has.
    /// It names those to which it gave one.
    pub(crate) fn price_as_neighbours(&mut self, contracts: &[String], later: &[Date]) -> Vec<String> {
        let kind = Kind::Price(Source::Exchange);
        let quote = |(_, series): (_, &Series)| {
            let last = series.points.last().filter(|last| later.contains(&last.date))?;
            Some((series.name.parse::<Contract>().ok()?, series.value(last), last.origin))
        };
        let quotes: Vec<_> = self.all(kind).filter_map(quote).collect();
        let mut given = Vec::new();
        for wanted in contracts.iter().filter_map(|name| name.parse::<Contract>().ok()) {
            let of_its_market = quotes.iter().filter(|(contract, ..)| contract.root == wanted.root);
            let distance =
                |other: &Contract| ((other.month - wanted.month).abs(), other.vintage.abs_diff(wanted.vintage));
            let nearest = of_its_market.min_by_key(|(contract, ..)| distance(contract));
            if let Some((_, price, origin)) = nearest.filter(|(contract, ..)| *contract != wanted) {
                let mut series = Series::new(kind, wanted.to_string());
                later.iter().for_each(|day| series.push(*day, *price, *origin));
                self.merge(series);
                given.push(wanted.to_string());
            }
        }
        given
    }
}
