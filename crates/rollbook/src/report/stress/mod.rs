//! What a scenario does to each holding, and the worst of the past as scenarios.

mod history;

pub use history::{Horizon, WorstPeriod};

use super::moves::Moves;
use super::{AttributionRow, Scenario};
use crate::basics::{Date, DayLevels, Error, Notice, Num, SeriesName, output};
use crate::run::Run;
use macro_rules_attribute::apply;
use std::collections::BTreeSet;

/// A scenario's effect, as fractions of the previous close. `interest` and every row's `price` and `fx` sum to `return`.
#[apply(output!)]
#[non_exhaustive]
pub struct Stress {
    /// The day of the scenario.
    pub date: Date,
    /// The day of the close that it follows.
    pub previous_date: Date,
    /// The headline series.
    pub series: SeriesName,
    /// Each series' level, as `indicative` gives it.
    pub levels: DayLevels,
    /// Each series' return since the previous close.
    pub returns: DayLevels,
    /// That of the headline series.
    #[serde(rename = "return")]
    pub day_return: f64,
    /// The part that is the day's interest.
    pub interest: f64,
    /// Each market or issuer that is held, with its contracts or bonds, from the largest gain to the largest loss.
    pub rows: Vec<AttributionRow>,
    /// The currency pairs that move the level.
    pub pairs: Vec<String>,
    /// Warnings about the quotes.
    pub notices: Vec<Notice>,
}

impl Run {
    /// The levels under `scenario`, with the part of each holding.
    pub fn stress(&self, scenario: &Scenario) -> Result<Stress, Error> {
        let (indication, previous) = (self.indicate(scenario)?, self.close_before(scenario.date)?);
        let moves = Moves::new(self).under(previous, &self.with_pairs_shocked(scenario, previous)?);
        let rows = AttributionRow::grouped(
            moves.iter().map(|held| (self.asset(held.asset).market, self.asset(held.asset).name, held.parts())),
        );
        let mut returns = DayLevels::default();
        for (series, levels) in self.levels.iter() {
            *returns.slot(series) = indication.levels.get(series).map(|level| *level / levels[previous] - Num::ONE);
        }
        let series = self.headline().0;
        let own = self.inputs.definition.currency;
        let day_return = returns.get(series).map_or(0.0, |change| change.to_f64());
        let currencies = BTreeSet::from_iter(moves.iter().map(|held| self.asset(held.asset).currency));
        let from_prices: f64 = rows.iter().map(|row| row.price + row.fx).sum();
        Ok(Stress {
            date: scenario.date,
            previous_date: self.dates[previous],
            series,
            levels: indication.levels,
            returns,
            day_return,
            interest: if series == SeriesName::TotalReturn { day_return - from_prices } else { 0.0 },
            rows,
            pairs: currencies
                .into_iter()
                .filter(|currency| *currency != own)
                .map(|currency| format!("{currency}{own}"))
                .collect(),
            notices: indication.notices,
        })
    }
}
