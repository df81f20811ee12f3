//! How much an index trades.

use super::moves::Moves;
use crate::basics::{Date, Error, Work};
use crate::run::Run;
use rustc_hash::FxHashMap;

impl Run {
    /// The share of the index that is traded at each close of a period but its last: half of what is bought and sold, so
    /// that a whole roll sums to about 1.
    pub fn traded(&self, from: Option<Date>, to: Option<Date>) -> Work<'_, Result<Vec<f64>, Error>> {
        Work::new(async move |pace| {
            let (first, last) = self.window(from, to)?;
            let levels = self.headline().1;
            let mut moves = Moves::new(self);
            let mut traded = Vec::new();
            // The weights before a close's trades. The first close buys the index, which is no turnover.
            let mut drifted: Option<FxHashMap<usize, f64>> = None;
            for at in first.max(1)..=last {
                let day = moves.of_day(at);
                let growth = (levels[at] / levels[at - 1]).to_f64();
                let sides = drifted.take().map(|mut before| {
                    day.iter()
                        .for_each(|held| *before.entry(held.asset).or_default() -= held.share * held.before.value());
                    before.values().map(|change| change.abs()).sum::<f64>()
                });
                traded.extend((at > first).then(|| sides.unwrap_or(0.0) / 2.0));
                drifted = Some(day.iter().map(|held| (held.asset, held.share * held.after.value() / growth)).collect());
                pace.pause((at - first) as f64 / (last - first + 1) as f64).await;
            }
            Ok(traded)
        })
    }
}
