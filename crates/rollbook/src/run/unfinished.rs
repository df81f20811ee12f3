use super::index::Index;
use crate::basics::{Code, Date, Levels, Notice};
use crate::bonds::BondIndex;
use crate::futures::index::FuturesIndex;
use crate::futures::interest::Accrual;
use crate::pricing::{Pricer, Rules};

/// What a run is to cover.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub start: Date,
    /// The day that it must reach.
    pub end: Date,
    /// Why it has no total return although it starts with a rate.
    pub rates_lacking: Option<Notice>,
    /// Why it ends before the last day that has its prices.
    pub cut_short: Option<Notice>,
}

impl Plan {
    pub fn new(start: Date, end: Date) -> Plan {
        Plan { start, end, rates_lacking: None, cut_short: None }
    }
}

/// A run from one start day, taken a day at a time until it ends or meets a problem.
#[derive(Debug)]
pub(crate) struct UnfinishedRun {
    pub pricer: Pricer,
    pub index: Index,
    /// The good days, and their levels.
    pub dates: Vec<Date>,
    pub levels: Levels,
    pub plan: Plan,
}

impl UnfinishedRun {
    pub fn start(mut pricer: Pricer, plan: Plan) -> UnfinishedRun {
        let inputs = pricer.inputs.clone();
        let day = plan.start;
        pricer.today = day;
        let index = match &inputs.rules {
            Rules::Futures(rules) => {
                let accrual = match &plan.rates_lacking {
                    Some(_) => Accrual::none(rules),
                    None => Accrual::new(rules, &mut pricer, day),
                };
                Index::Futures(Box::new(FuturesIndex::start(rules, accrual, &mut pricer, day, day >= plan.end)))
            }
            Rules::Bonds(rules) => Index::Bonds(Box::new(BondIndex::start(rules, &mut pricer, day))),
        };
        let mut run = UnfinishedRun { pricer, index, dates: Vec::new(), levels: Levels::default(), plan };
        run.record(day);
        run
    }

    pub fn is_over(&self) -> bool {
        self.pricer.log.failed() || self.dates.last().is_none_or(|day| *day >= self.plan.end)
    }

    pub fn advance(&mut self) {
        let Some(&previous) = self.dates.last() else { return };
        let day = self.pricer.inputs.next_level_day(previous);
        self.pricer.today = day;
        self.index.advance(&mut self.pricer, previous, day, day >= self.plan.end);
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
