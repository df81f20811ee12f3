use super::index::Index;
use crate::basics::{Code, Date, Levels, Notice};
use crate::bonds::BondIndex;
use crate::futures::index::FuturesIndex;
use crate::methodology::Family;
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
    end: Date,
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
        let mut run = UnfinishedRun { pricer, index, dates: Vec::new(), levels: Levels::default(), end };
        run.record(day);
        run
    }

    pub fn is_over(&self) -> bool {
        self.pricer.log.failed() || self.dates.last().is_none_or(|day| *day >= self.end)
    }

    pub fn advance(&mut self) {
        let Some(&previous) = self.dates.last() else { return };
        let day = self.pricer.inputs.next_level_day(previous);
        match &mut self.index {
            Index::Futures(index) => index.advance(&mut self.pricer, previous, day, day >= self.end),
            Index::Bonds(index) => index.advance(&mut self.pricer, day),
        }
        self.record(day);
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
