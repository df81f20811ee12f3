use super::index::Index;
use crate::basics::{Code, Date, Levels, Notice};
use crate::bonds::BondIndex;
use crate::data::Point;
use crate::futures::index::FuturesIndex;
use crate::methodology::{Disruptions, Family};
use crate::pricing::{Inputs, Pricer};
use std::sync::Arc;

/// A run from one start day, taken a day at a time until it ends or meets a problem.
#[derive(Debug)]
pub(crate) struct UnfinishedRun {
    pub pricer: Pricer,
    pub index: Index,
    /// The good days, and their levels.
    pub dates: Vec<Date>,
    pub levels: Levels,
    pub start: Date,
    /// The day that it must reach.
    pub end: Date,
}

impl UnfinishedRun {
    pub fn start(inputs: &Arc<Inputs>, day: Date, end: Date) -> UnfinishedRun {
        let mut pricer = Pricer::new(inputs);
        let index = match &inputs.definition.family {
            Family::Futures(rules) => {
                Index::Futures(Box::new(FuturesIndex::start(rules, &mut pricer, day, day >= end)))
            }
            Family::Bonds(rules) => Index::Bonds(Box::new(BondIndex::start(rules, &mut pricer, day))),
        };
        let mut run = UnfinishedRun { pricer, index, dates: Vec::new(), levels: Levels::default(), start: day, end };
        run.record(day);
        run
    }

    pub fn is_over(&self) -> bool {
        self.pricer.log.failed() || self.dates.last().is_none_or(|day| *day >= self.end && !self.can_go_on())
    }

    /// A default end is found from the schedule. A disrupted roll holds less than that, and so may get further.
    fn can_go_on(&self) -> bool {
        let catches_up = matches!(&self.index, Index::Futures(index) if index.schedule.rules.roll.disruptions == Disruptions::CatchUp);
        catches_up
            && self.pricer.inputs.options.end.is_none()
            && self.pricer.log.beyond_the_end.is_empty()
            && self.last_prices().iter().all(|(_, last)| self.is_later(last))
    }

    /// Whether a price is of a day after the run's last.
    pub fn is_later(&self, price: &Point) -> bool {
        self.dates.last().is_some_and(|day| price.date >= self.pricer.inputs.next_level_day(*day))
    }

    /// Each futures contract that is held after the last good day, with the last price that the data has of it.
    pub fn last_prices(&self) -> Vec<(&str, &Point)> {
        let (Index::Futures(index), Some(at)) = (&self.index, self.dates.len().checked_sub(1)) else {
            return Vec::new();
        };
        let held = index.held(at).0.into_iter().map(|(instrument, _)| index.asset(instrument));
        held.filter_map(|asset| Some((asset.name, self.pricer.inputs.data.series[asset.prices?].points.last()?)))
            .collect()
    }

    pub fn advance(&mut self) {
        let Some(&previous) = self.dates.last() else { return };
        let day = self.pricer.inputs.next_level_day(previous);
        match &mut self.index {
            Index::Futures(index) => index.advance(&mut self.pricer, previous, day, day >= self.end),
            Index::Bonds(index) => index.advance(&mut self.pricer, day),
        }
        self.record(day);
        if day > self.end {
            self.pricer.log.excuse();
        }
    }

    fn record(&mut self, day: Date) {
        let levels = self.index.levels();
        if !self.pricer.log.failed() && levels.iter().any(|(_, level)| !level.is_known()) {
            let message = format!(
                "The numbers of {day} are too large or too small to calculate with. Check that day's prices and rates."
            );
            self.pricer.log.add(Notice::error(Code::Overflow, message).on(day));
        }
        if !self.pricer.log.failed() {
            self.dates.push(day);
            for (name, level) in levels.iter() {
                self.levels.slot(name).get_or_insert_default().push(*level);
            }
        }
    }
}
