//! A roll or a rebalancing day by day, and the next one as it would be today.

mod bonds;
mod futures;
mod types;

pub use types::*;

use crate::basics::{Code, Notice, Num, Period};
use crate::bonds::{LOT, ValuationCache};
use crate::pricing::{LotPosition, Position, Positions};
use crate::run::{Index, Run};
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

pub(crate) fn notional_of(given: Option<Num>) -> Result<Num, Vec<Notice>> {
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
            let lot = match &self.index {
                Index::Futures(index) => index.lot(position.asset, self.dates[at]),
                Index::Bonds(_) => LOT.into(),
            };
            let (asset, lots) = (self.asset(position.asset), position.quantity * (worth / whole) / lot);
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
    pub fn roll(&self, query: &RollQuery) -> Result<RollStory, Vec<Notice>> {
        let (notional, day) = (notional_of(query.notional)?, self.dates[self.place(query.date)?]);
        let periods = match &self.index {
            Index::Futures(index) => index.changes(&self.dates),
            Index::Bonds(index) => index.changes(&self.inputs, &self.dates),
        };
        let none = || {
            Notice::error(Code::NotApplicable, "This run has no roll or rebalancing. Choose dates that take one in.")
        };
        let period: Period = *periods.iter().rfind(|period| period.from <= day).or(periods.first()).ok_or_else(none)?;
        let (first, last, levels) = (self.place(Some(period.from))?, self.place(Some(period.to))?, self.headline().1);
        let lot_positions = |at: usize| self.lot_positions(at, notional * levels[at] / levels[first]);
        let (mut before, mut days) = (lot_positions(first.saturating_sub(1)), Vec::new());
        for at in first..=last {
            let after = lot_positions(at);
            let (sentence, earned, markets) = (String::new(), Num::ZERO, Vec::new());
            let mut day = RollDay { date: self.dates[at], sentence, earned, lines: lines(&before, &after), markets };
            match &self.index {
                Index::Futures(index) => index.narrate(self, at, at == first, &mut day),
                Index::Bonds(index) => index.narrate(self, at, &mut day),
            }
            before = after;
            days.push(day);
        }
        Ok(RollStory { period, notional, earned: days.iter().map(|day| day.earned).sum(), days })
    }

    /// The next rebalancing as it would be on the data through the run's last day.
    pub fn projection(&self, notional: Option<Num>) -> Result<Projection, Vec<Notice>> {
        let (notional, at) = (notional_of(notional)?, self.dates.len() - 1);
        let (mut pricer, as_of) = (self.pricer(), self.dates[at]);
        let mut projection = Projection {
            date: as_of,
            as_of,
            notional,
            lines: Vec::new(),
            reviews: Default::default(),
            rebalancing: None,
        };
        pricer.as_of = Some(as_of);
        let lot_positions = match &self.index {
            Index::Futures(index) => index.project(&mut pricer, at, &mut projection),
            Index::Bonds(index) => index.project(&mut pricer, at, &mut projection),
        };
        projection.lines = lines(&self.lot_positions(at, notional), &lot_positions);
        if pricer.log.failed() { Err(pricer.log.problems) } else { Ok(projection) }
    }
}
