use super::index::Index;
use super::resumption::LastClose;
use super::span::PassedOver;
use super::unfinished::Plan;
use crate::basics::{Code, Date, Error, Levels, Notice, Num, SeriesName};
use crate::bonds::ValuationCache;
use crate::data::{Answered, MarketData};
use crate::definition::Definition;
use crate::pricing::Options;
use crate::pricing::{Asset, Inputs, Positions, Pricer};
use std::sync::Arc;

/// A calculated index. It keeps its working compactly, and rebuilds any day's details on request.
#[derive(Debug)]
pub struct Run {
    pub(crate) inputs: Arc<Inputs>,
    pub(crate) index: Index,
    pub(crate) dates: Vec<Date>,
    pub(crate) levels: Levels,
    pub(crate) plan: Plan,
    pub(crate) notices: Vec<Notice>,
    pub(crate) unused_files: Vec<String>,
    pub(crate) passed_over: Option<PassedOver>,
    pub(crate) last_close: Option<LastClose>,
}

impl Run {
    /// The rules that were calculated.
    pub fn definition(&self) -> &Definition {
        &self.inputs.definition
    }

    /// The same as the amendments through `day` have left them.
    pub fn definition_on(&self, day: Date) -> &Definition {
        self.inputs.versions.at(day)
    }

    /// The data that was read.
    pub fn data(&self) -> &Arc<MarketData> {
        &self.inputs.data
    }

    /// The options as they were given.
    pub fn options(&self) -> &Options {
        &self.inputs.options
    }

    /// The days that have a level, oldest first.
    pub fn dates(&self) -> &[Date] {
        &self.dates
    }

    /// The first day after the run that would have a level.
    pub fn next_day(&self) -> Date {
        self.inputs.next_level_day(self.dates[self.dates.len() - 1])
    }

    /// The levels, one a date.
    pub fn levels(&self) -> &Levels {
        &self.levels
    }

    /// What was assumed, carried or found odd.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// The answers that its data was read with, by kind.
    pub fn answers(&self) -> &[Answered] {
        &self.inputs.data.answered
    }

    /// The series that quantities and explanations refer to, with its levels.
    pub fn headline(&self) -> (SeriesName, &[Num]) {
        self.levels.iter().last().map_or((SeriesName::TotalReturn, &[]), |(name, levels)| (name, levels))
    }

    /// The place among [`Run::dates`] of `day`, or of the latest day before it that has a level. The last, if no day is
    /// given. A day outside the run is an error.
    pub fn place(&self, day: Option<Date>) -> Result<usize, Error> {
        let first = self.dates[0];
        let last = self.dates[self.dates.len() - 1];
        let day = day.unwrap_or(last);
        // A run that was asked to end on a closed day covers that day too.
        let covered = self.inputs.options.end.is_some_and(|end| day <= end && day < self.inputs.next_level_day(last));
        if day < first || (day > last && !covered) {
            let message = format!("{day} is outside the run. Choose a day from {first} to {last}.");
            return Err(Notice::error(Code::OutsideRun, message).on(day).into());
        }
        Ok(self.dates.partition_point(|date| *date <= day) - 1)
    }

    /// A pricer for reading the data again. What it logs was already told.
    pub(crate) fn pricer(&self) -> Pricer {
        Pricer::new(&self.inputs)
    }

    pub(crate) fn positions(&self, pricer: &mut Pricer, cache: &mut ValuationCache, at: usize) -> Positions {
        self.index.positions(pricer, cache, at, self.dates[at])
    }

    pub(crate) fn asset(&self, asset: usize) -> Asset<'_> {
        self.index.asset(&self.inputs, asset)
    }
}
