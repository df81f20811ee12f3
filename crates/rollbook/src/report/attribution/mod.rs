//! A period's return taken apart. Each day's parts are weighted by the level before them, so nothing is left over.

mod commentary;
mod ledger;
mod rows;
mod types;

pub use types::*;

use crate::basics::{Code, Date, Error, Notice, Period, SeriesName, Work, falling};
use crate::run::Run;
use ledger::Ledger;

/// The days that are listed as best, and as worst.
const DAYS_LISTED: usize = 5;

impl Run {
    /// The places of the levels that a period starts from and ends on. By default it is the whole run.
    pub fn window(&self, from: Option<Date>, to: Option<Date>) -> Result<(usize, usize), Error> {
        if let Some((from, to)) = from.zip(to).filter(|(from, to)| to < from) {
            return Err(Notice::field(
                Code::InvalidOption,
                "to",
                &format!("{to} is before the period's start, {from}"),
            )
            .into());
        }
        Ok((self.place(from.or(Some(self.dates[0])))?, self.place(to)?))
    }

    fn has_roll_yield(&self) -> bool {
        self.levels.spot.is_some() && self.levels.excess_return.is_some()
    }

    /// The return of a period in parts.
    pub fn attribution(&self, query: &AttributionQuery) -> Work<'_, Result<PeriodAttribution, Error>> {
        let AttributionQuery { from, to, by } = *query;
        Work::new(async move |pace| {
            self.check_grouping(by)?;
            if self.headline().0 == SeriesName::Spot {
                let message = "This run has a spot series alone, which is not the return of any holdings. Anchor another series too.";
                return Err(Notice::error(Code::NotApplicable, message).into());
            }
            let (first, last) = self.window(from, to)?;
            let mut ledger = Ledger::new(self, by, first);
            for at in first + 1..=last {
                ledger.add_day(at);
                pace.pause((at - first) as f64 / (last - first) as f64).await;
            }
            let (series, levels) = self.headline();
            let growth = |from: usize, to: usize| (levels[to] / levels[from]).to_f64() - 1.0;
            let mut days: Vec<DayReturn> = (first + 1..=last)
                .map(|at| DayReturn { date: self.dates[at], day_return: growth(at - 1, at) })
                .collect();
            days.sort_by_cached_key(|each| falling(each.day_return));
            let rows = ledger.rows();
            let (waterfall, months) = ledger.bars();
            let total = ledger.total();
            let mut attribution = PeriodAttribution {
                period: Period { from: self.dates[first], to: self.dates[last] },
                series,
                period_return: growth(first, last),
                interest: total.interest,
                fx: total.fx,
                roll: self.has_roll_yield().then_some(total.roll),
                rows,
                waterfall,
                months,
                best_days: days.iter().take(DAYS_LISTED).cloned().collect(),
                worst_days: days.iter().rev().take(DAYS_LISTED).cloned().collect(),
                commentary: String::new(),
            };
            attribution.commentary = commentary::write(&attribution);
            Ok(attribution)
        })
    }
}
