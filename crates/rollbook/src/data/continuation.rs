//! Whether one set of data is another with later days.

use super::{Kind, MarketData, Series, Source};
use crate::basics::Date;
use std::sync::Arc;

impl MarketData {
    /// Whether this is `earlier`, with the same series in the same places, and otherwise only undisputed prices,
    /// volumes and rates of days after `day`.
    pub(crate) fn continues(&self, earlier: &MarketData, day: Date) -> bool {
        let Some((known, new)) = self.series.split_at_checked(earlier.series.len()) else { return false };
        // Any other new series could change a choice that a run makes once: its FX route, its rate, its source.
        let is_new_contract = |series: &Arc<Series>| {
            matches!(series.kind, Kind::Price(Source::Exchange) | Kind::Volume(Source::Exchange))
                && series.repeats.is_empty()
                && series.latest(day).is_none()
        };
        self.files.starts_with(&earlier.files)
            && (&self.bonds, &self.candidates) == (&earlier.bonds, &earlier.candidates)
            && new.iter().all(is_new_contract)
            && known.iter().zip(&earlier.series).all(|(series, earlier)| series.continues(earlier, day))
    }
}

impl Series {
    fn continues(&self, earlier: &Series, day: Date) -> bool {
        let is_daily = matches!(self.kind, Kind::Price(_) | Kind::Volume(_)) || self.kind.has_one_source();
        (self.kind, &self.name, self.fixing) == (earlier.kind, &earlier.name, earlier.fixing)
            && self.repeats.is_empty()
            && earlier.repeats.is_empty()
            && (std::ptr::eq(self, earlier) || self.starts_with(earlier))
            && self.points.get(earlier.points.len()).is_none_or(|added| is_daily && added.date > day)
    }
}
