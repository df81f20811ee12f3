use crate::attempt::Engine;
use crate::data::SeriesId;
use crate::desk::Desk;
use crate::report::*;
use crate::setting::Setting;
use crate::{Code, Currency, Date, Notice, Num, bonds};
use std::sync::Arc;

/// A calculated index. It keeps its working compactly, and rebuilds any day's details on request.
#[derive(Debug)]
pub struct Run {
    pub(crate) setting: Arc<Setting>,
    pub(crate) engine: Engine,
    pub(crate) dates: Vec<Date>,
    pub(crate) levels: Levels,
    pub(crate) notices: Vec<Notice>,
    pub(crate) unused_files: Vec<String>,
}

/// A contract or bond held after a close.
pub(crate) struct Position {
    /// What [`Run::item`] describes.
    pub item: usize,
    pub quantity: Num,
    pub price: Num,
    pub accrued: Option<Num>,
    pub fx: Num,
}

impl Position {
    pub fn value(&self) -> Num {
        self.quantity * self.accrued.map_or(self.price, |accrued| self.price + accrued) * self.fx
    }
}

/// All that is held after a close.
pub(crate) struct Positions {
    pub held: Vec<Position>,
    /// What the positions are worth together with any cash, at the scale of their quantities.
    pub worth: Num,
    pub has_cash: bool,
}

/// What does not change about a contract or bond.
pub(crate) struct Item<'a> {
    pub name: &'a str,
    pub market: &'a str,
    pub currency: Currency,
    pub unit: &'a str,
    pub prices: Option<SeriesId>,
}

impl Run {
    /// The days that have a level, oldest first.
    pub fn dates(&self) -> &[Date] {
        &self.dates
    }

    /// The levels, one a date.
    pub fn levels(&self) -> &Levels {
        &self.levels
    }

    /// What was assumed, carried or found odd.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// The series that quantities and explanations refer to, with its levels.
    pub fn headline(&self) -> (SeriesName, &[Num]) {
        self.levels.iter().last().map_or((SeriesName::TotalReturn, &[]), |(name, levels)| (name, levels))
    }

    /// The levels with all that a reader should see beside them.
    pub fn summary(&self) -> Summary {
        Summary {
            index: self.setting.definition.info(),
            dates: self.dates.clone(),
            levels: self.levels.clone(),
            headline: self.headline().0,
            notices: self.notices.clone(),
            readings: self.setting.definition.readings(),
            rolls: match &self.engine {
                Engine::Futures(engine) => engine.rolls(&self.dates),
                Engine::Bonds(_) => Vec::new(),
            },
            unused_files: self.unused_files.clone(),
        }
    }

    /// The place of `day`, or of the latest day before it that has a level. The last, if no day is given.
    pub(crate) fn place(&self, day: Option<Date>) -> Result<usize, Vec<Notice>> {
        let (first, last) = (self.dates[0], self.dates[self.dates.len() - 1]);
        let day = day.unwrap_or(last);
        // A run that was asked to end on a closed day covers that day too.
        let covered = self.setting.options.end.is_some_and(|end| day <= end && day < self.setting.next_level_day(last));
        if day < first || (day > last && !covered) {
            let message = format!("{day} is outside the run. Choose a day from {first} to {last}.");
            return Err(vec![Notice::error(Code::OutsideRun, message).on(day)]);
        }
        Ok(self.dates.partition_point(|date| *date <= day) - 1)
    }

    /// A desk for reading the data again. What it logs was already told.
    pub(crate) fn desk(&self) -> Desk {
        Desk::new(&self.setting)
    }

    pub(crate) fn positions(&self, desk: &mut Desk, valued: &mut bonds::Valued, at: usize) -> Positions {
        match &self.engine {
            Engine::Futures(engine) => engine.positions(desk, at, self.dates[at]),
            Engine::Bonds(engine) => engine.positions(desk, valued, at, self.dates[at]),
        }
    }

    pub(crate) fn item(&self, item: usize) -> Item<'_> {
        match &self.engine {
            Engine::Futures(engine) => engine.item(item),
            Engine::Bonds(_) => bonds::Engine::item(&self.setting, item),
        }
    }

    /// What is held after the close of `day`. A day without a level gives the previous day's.
    pub fn holdings(&self, day: Date) -> Result<Vec<Holding>, Vec<Notice>> {
        let (at, mut desk) = (self.place(Some(day))?, self.desk());
        let (day, level) = (self.dates[at], self.headline().1[at]);
        let Positions { held, worth, has_cash } = self.positions(&mut desk, &mut Default::default(), at);
        let holding = |position: &Position| {
            let item = self.item(position.item);
            let source = item.prices.and_then(|id| desk.sourced(id, day));
            Holding {
                contract: item.name.to_owned(),
                market: item.market.to_owned(),
                currency: item.currency,
                weight: position.value() / worth,
                quantity: position.quantity * (level / worth),
                unit: item.unit.to_owned(),
                price: position.price,
                accrued: position.accrued,
                fx: position.fx,
                carried: source.as_ref().is_some_and(|source| source.carried),
                source,
            }
        };
        let mut holdings: Vec<Holding> = held.iter().map(holding).collect();
        if has_cash {
            let (weight, currency) =
                (Num::ONE - holdings.iter().map(|holding| holding.weight).sum(), self.setting.definition.currency);
            holdings.push(Holding {
                contract: CASH.to_owned(),
                market: CASH.to_owned(),
                currency,
                weight,
                quantity: weight * level,
                unit: currency.to_string(),
                price: Num::ONE,
                accrued: None,
                fx: Num::ONE,
                carried: false,
                source: None,
            });
        }
        Ok(holdings)
    }

    /// How far each market's roll has gone after each close, from 0 to 1. A bond index has no markets.
    pub fn roll_progress(&self) -> Vec<(String, Vec<f64>)> {
        let Engine::Futures(engine) = &self.engine else { return Vec::new() };
        let mut columns: Vec<_> = engine.market_names().into_iter().map(|name| (name, Vec::new())).collect();
        for at in 0..self.dates.len() {
            columns.iter_mut().zip(engine.progress_on(at)).for_each(|((_, column), w)| column.push(w.to_f64()));
        }
        columns
    }

    /// The yearly decisions behind a futures index.
    pub fn reviews(&self) -> Reviews {
        match &self.engine {
            Engine::Futures(engine) => engine.reviews(),
            Engine::Bonds(_) => Reviews::default(),
        }
    }

    /// The days on which a bond index rebalanced, or a futures index struck a new basket.
    pub fn rebalancings(&self) -> Vec<Date> {
        match &self.engine {
            Engine::Futures(engine) => engine.strike_days(&self.dates),
            Engine::Bonds(engine) => engine.rebalancing_days(self.dates.len()),
        }
    }

    fn bond_engine(&self) -> Result<&bonds::Engine, Vec<Notice>> {
        match &self.engine {
            Engine::Bonds(engine) => Ok(engine),
            Engine::Futures(_) => Err(vec![Notice::error(
                Code::NotApplicable,
                "Only a bond index has this. For futures, see holdings and reviews.",
            )]),
        }
    }

    /// A bond index's latest rebalancing on or before `day`.
    pub fn rebalancing(&self, day: Date) -> Result<Rebalancing, Vec<Notice>> {
        Ok(self.bond_engine()?.rebalancing(&mut self.desk(), self.place(Some(day))?))
    }

    /// The first `limit` bonds whose id, issuer or terms have every word of `text`.
    pub fn bonds(&self, text: &str, day: Option<Date>, limit: usize) -> Result<BondMatches, Vec<Notice>> {
        Ok(self.bond_engine()?.search(&self.desk(), text, self.place(day)?, limit))
    }

    /// Why a bond is in or out at the latest rebalancing on or before `day`, by default the run's last.
    pub fn bond(&self, id: &str, day: Option<Date>) -> Result<BondVerdict, Vec<Notice>> {
        let engine = self.bond_engine()?;
        let unknown = || Notice::error(Code::UnknownBond, format!("{id} is not among the bonds.")).about(id);
        let number = self.setting.data.bond_number(id).ok_or_else(unknown)?;
        Ok(engine.verdict(&mut self.desk(), number, self.place(day)?, self.dates.len()))
    }
}
