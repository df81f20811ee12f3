//! A roll or a rebalancing day by day, and the next one as it would be today.

use crate::attempt::Engine;
use crate::bonds::Valued;
use crate::report::{Line, Period, Projection, RollDay, RollQuery, RollStory};
use crate::run::Positions;
use crate::{Code, Notice, Num, Run};
use rustc_hash::FxHashMap;

/// A contract's or bond's place in a holding of some notional amount.
pub(crate) struct Stake {
    pub contract: String,
    pub market: String,
    pub weight: Option<Num>,
    pub lots: Num,
}

/// What is held `after`, and what was held `before` alone, with the trades between them.
pub(crate) fn lines(before: &[Stake], after: &[Stake]) -> Vec<Line> {
    let line = |stake: &Stake, weight, lots, trade| Line {
        contract: stake.contract.clone(),
        market: stake.market.clone(),
        weight,
        lots,
        trade,
    };
    let mut lines: Vec<Line> =
        before.iter().map(|stake| line(stake, Some(Num::ZERO), Num::ZERO, -stake.lots)).collect();
    let places: FxHashMap<&str, usize> = before.iter().map(|stake| stake.contract.as_str()).zip(0..).collect();
    for stake in after {
        match places.get(stake.contract.as_str()) {
            Some(&at) => lines[at] = line(stake, stake.weight, stake.lots, stake.lots - before[at].lots),
            None => lines.push(line(stake, stake.weight, stake.lots, stake.lots)),
        }
    }
    lines
}

fn notional_of(given: Option<Num>) -> Result<Num, Vec<Notice>> {
    let notional = given.unwrap_or(Num::from(10_000_000));
    let wrong = || Notice::field(Code::InvalidOption, "notional", "expected an amount above 0");
    Ok(notional.is_positive().then_some(notional).ok_or_else(wrong)?)
}

impl Run {
    /// What a holding worth `worth` has after the close of day `at`.
    pub(crate) fn stakes(&self, at: usize, worth: Num) -> Vec<Stake> {
        let Positions { held, worth: whole, .. } = self.positions(&mut self.desk(), &mut Valued::default(), at);
        let stake = |position: &crate::run::Position| {
            let lot = match &self.engine {
                Engine::Futures(engine) => engine.lot(position.item),
                Engine::Bonds(_) => crate::bonds::LOT.into(),
            };
            let (item, lots) = (self.item(position.item), position.quantity * (worth / whole) / lot);
            Stake {
                contract: item.name.to_owned(),
                market: item.market.to_owned(),
                weight: Some(position.value() / whole),
                lots,
            }
        };
        held.iter().map(stake).collect()
    }

    /// A roll or a rebalancing day by day, with the lots of a notional amount.
    pub fn roll(&self, query: &RollQuery) -> Result<RollStory, Vec<Notice>> {
        let (notional, day) = (notional_of(query.notional)?, self.dates[self.place(query.date)?]);
        let periods = match &self.engine {
            Engine::Futures(engine) => engine.changes(&self.dates),
            Engine::Bonds(engine) => engine.changes(&self.setting, &self.dates),
        };
        let none = || {
            Notice::error(Code::NotApplicable, "This run has no roll or rebalancing. Choose dates that take one in.")
        };
        let period: Period = *periods.iter().rfind(|period| period.from <= day).or(periods.first()).ok_or_else(none)?;
        let (first, last, levels) = (self.place(Some(period.from))?, self.place(Some(period.to))?, self.headline().1);
        let stakes = |at: usize| self.stakes(at, notional * levels[at] / levels[first]);
        let (mut before, mut days) = (stakes(first.saturating_sub(1)), Vec::new());
        for at in first..=last {
            let after = stakes(at);
            let (sentence, earned, markets) = (String::new(), Num::ZERO, Vec::new());
            let mut day = RollDay { date: self.dates[at], sentence, earned, lines: lines(&before, &after), markets };
            match &self.engine {
                Engine::Futures(engine) => engine.narrate(self, at, &mut day),
                Engine::Bonds(engine) => engine.narrate(self, at, &mut day),
            }
            before = after;
            days.push(day);
        }
        Ok(RollStory { period, notional, earned: days.iter().map(|day| day.earned).sum(), days })
    }

    /// The next rebalancing as it would be on the data through the run's last day.
    pub fn projection(&self, notional: Option<Num>) -> Result<Projection, Vec<Notice>> {
        let (notional, at) = (notional_of(notional)?, self.dates.len() - 1);
        let (mut desk, as_of) = (self.desk(), self.dates[at]);
        let mut projection = Projection {
            date: as_of,
            as_of,
            notional,
            lines: Vec::new(),
            reviews: Default::default(),
            rebalancing: None,
        };
        desk.as_of = Some(as_of);
        let stakes = match &self.engine {
            Engine::Futures(engine) => engine.project(&mut desk, at, &mut projection),
            Engine::Bonds(engine) => engine.project(&mut desk, at, &mut projection),
        };
        projection.lines = lines(&self.stakes(at, notional), &stakes);
        if desk.log.failed() { Err(desk.log.problems) } else { Ok(projection) }
    }
}
