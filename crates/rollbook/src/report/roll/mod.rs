//! A roll or a rebalancing day by day, and the next one as it would be today.

mod bonds;
mod futures;
mod types;

pub use types::*;

use crate::basics::{Code, Error, Notice, Num, Period};
use crate::bonds::ValuationCache;
use crate::pricing::{LotPosition, Position, Positions};
use crate::run::Run;
use rustc_hash::FxHashMap;

/// What is held `after`, and what was held `before` alone, with the trades between them.
pub(crate) fn lines(before: &[LotPosition], after: &[LotPosition]) -> Vec<Line> {
    let line = |lot_position: &LotPosition, weight, lots, trade| Line {
        contract: lot_position.contract.clone(),
        market: lot_position.market.clone(),
        weight,
        lots,
        trade,
    };
    let mut lines: Vec<Line> =
        before.iter().map(|lot_position| line(lot_position, Some(Num::ZERO), Num::ZERO, -lot_position.lots)).collect();
    let places: FxHashMap<&str, usize> =
        before.iter().map(|lot_position| lot_position.contract.as_str()).zip(0..).collect();
    for lot_position in after {
        match places.get(lot_position.contract.as_str()) {
            Some(&at) => {
                lines[at] =
                    line(lot_position, lot_position.weight, lot_position.lots, lot_position.lots - before[at].lots)
            }
            None => lines.push(line(lot_position, lot_position.weight, lot_position.lots, lot_position.lots)),
        }
    }
    lines
}

pub(crate) fn notional_of(given: Option<Num>) -> Result<Num, Error> {
    let notional = given.unwrap_or(Num::from(10_000_000));
    let wrong = || Notice::field(Code::InvalidOption, "notional", "expected an amount above 0");
    Ok(notional.is_positive().then_some(notional).ok_or_else(wrong)?)
}

impl Run {
    /// What a holding worth `worth` has after the close of day `at`.
    pub(crate) fn lot_positions(&self, at: usize, worth: Num) -> Vec<LotPosition> {
        let Positions { held, worth: whole, .. } =
            self.positions(&mut self.pricer(), &mut ValuationCache::default(), at);
        let lot_position = |position: &Position| {
            let lot = self.index.lot(position.asset, self.dates[at]);
            let asset = self.asset(position.asset);
            let lots = position.quantity * (worth / whole) / lot;
            LotPosition {
                contract: asset.name.to_owned(),
                market: asset.market.to_owned(),
                weight: Some(position.value() / whole),
                lots,
            }
        };
        held.iter().map(lot_position).collect()
    }

    /// A roll or a rebalancing day by day, with the lots of a notional amount.
    pub fn roll(&self, query: &RollQuery) -> Result<RollStory, Error> {
        let notional = notional_of(query.notional)?;
        let day = self.dates[self.place(query.date)?];
        let periods = self.family().changes(self);
        let none = || {
            Notice::error(Code::NotApplicable, "This run has no roll or rebalancing. Choose dates that take one in.")
        };
        let period: Period = *periods.iter().rfind(|period| period.from <= day).or(periods.first()).ok_or_else(none)?;
        let first = self.place(Some(period.from))?;
        let last = self.place(Some(period.to))?;
        let levels = self.headline().1;
        let lot_positions = |at: usize| self.lot_positions(at, notional * levels[at] / levels[first]);
        let mut before = lot_positions(first.saturating_sub(1));
        let mut days = Vec::new();
        for at in first..=last {
            let after = lot_positions(at);
            let sentence = String::new();
            let earned = Num::ZERO;
            let markets = Vec::new();
            let mut day = RollDay { date: self.dates[at], sentence, earned, lines: lines(&before, &after), markets };
            self.family().narrate(self, at, at == first, &mut day);
            before = after;
            days.push(day);
        }
        Ok(RollStory { period, notional, earned: days.iter().map(|day| day.earned).sum(), days })
    }

    /// The next rebalancing as it would be on the data through the run's last day.
    pub fn projection(&self, notional: Option<Num>) -> Result<Projection, Error> {
        let notional = notional_of(notional)?;
        let at = self.dates.len() - 1;
        let mut pricer = self.pricer();
        let as_of = self.dates[at];
        let mut projection = Projection {
            date: as_of,
            as_of,
            notional,
            lines: Vec::new(),
            reviews: Default::default(),
            rebalancing: None,
        };
        pricer.as_of = Some(as_of);
        let lot_positions = self.family().project(&mut pricer, at, &mut projection);
        projection.lines = lines(&self.lot_positions(at, notional), &lot_positions);
        if pricer.log.failed() { Err(pricer.log.problems.into()) } else { Ok(projection) }
    }
}
