//! The data as it would be if nothing moved after some day.

use super::{Kind, MarketData, Series, count_before};
use crate::basics::Date;

impl MarketData {
    /// What is known at the close of `as_of`, with each price and FX rate that `is_fresh` repeated on the `later` days.
    pub(crate) fn frozen(&self, as_of: Date, later: &[Date], is_fresh: impl Fn(Date) -> bool) -> MarketData {
        let freeze = |series: &Series| {
            let mut frozen = series.clone();
            if !series.kind.is_yearly() {
                frozen.points.truncate(count_before(&series.points, as_of + 1));
            }
            let is_quoted = matches!(series.kind, Kind::Price(_) | Kind::Fx);
            if let Some(last) = frozen.points.last().copied().filter(|last| is_quoted && is_fresh(last.date)) {
                later.iter().for_each(|day| frozen.push(*day, series.value(&last), last.origin));
            }
            frozen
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
}
