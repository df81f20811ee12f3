//! A new series from a run's headline: leveraged or at a target volatility, in another currency, and after a fee.

mod explanation;
mod rules;
mod steps;
mod types;

pub use types::*;

use crate::basics::Error;
use crate::run::Run;
use steps::Steps;

impl Run {
    /// The headline series under `overlay`.
    pub fn overlay(&self, overlay: &Overlay) -> Result<OverlaidSeries, Error> {
        let Steps { days, pricer, .. } = Steps::through(self, overlay, self.dates.len() - 1)?;
        let series = self.headline().0;
        let own = self.inputs.definition.currency;
        let (name, description) = overlay.in_words(own, &series.label().to_lowercase());
        Ok(OverlaidSeries {
            name,
            description,
            series,
            currency: overlay.currency.unwrap_or(own),
            dates: self.dates.clone(),
            levels: days.iter().map(|day| day.level).collect(),
            exposure: days.iter().map(|day| day.exposure).collect(),
            notices: pricer.log.listed(),
        })
    }
}
