//! The days that the data spans, and why a run with no start given begins after the first.

use super::unfinished::UnfinishedRun;
use crate::basics::{Code, Date, Notice, Period, output};
use crate::data::{Kind, Series};
use crate::futures::roll::RollSchedule;
use crate::pricing::{Inputs, Rules};
use macro_rules_attribute::apply;

/// How many causes are kept, and how many of them a message spells out.
const MOST_CAUSES: usize = 100;
const CAUSES_TOLD: usize = 3;

/// History before the default start, from which no run reaches the end.
#[apply(output!)]
#[non_exhaustive]
pub struct PassedOver {
    /// The first day that was tried. With this as its `start`, `needs` lists all that is missing.
    pub from: Date,
    /// What stopped the runs that could start; or if none could, what the last that was tried lacked.
    pub problems: Vec<Notice>,
    /// Whether any of them could start.
    pub started: bool,
}

impl PassedOver {
    pub(super) fn new(from: Date) -> PassedOver {
        PassedOver { from, problems: Vec::new(), started: false }
    }

    /// Learns of one more start that failed.
    pub(super) fn add(&mut self, run: &UnfinishedRun) {
        if !self.started {
            // Until a run has started, only the latest attempt counts.
            self.problems = Vec::new();
            self.started = !run.dates.is_empty();
        } else if run.dates.is_empty() {
            return;
        }
        for problem in &run.pricer.log.problems {
            if self.problems.len() < MOST_CAUSES && !self.problems.contains(problem) {
                self.problems.push(problem.clone());
            }
        }
    }

    /// The warning for `run`, which is the one that reached the end.
    pub(super) fn notice(&self, run: &UnfinishedRun) -> Notice {
        // The months whose trading sets the first targets are not lost history.
        let first_window = run.index.reviews().targets.first().and_then(|review| review.window);
        if !self.started && first_window.is_some_and(|window| window.from.add_months(-1) <= self.from) {
            let message = format!(
                "The index starts on {}. The prices from {} until then serve only to set its first targets.",
                run.plan.start, self.from
            );
            return Notice::info(Code::HistoryPassedOver, message).on(run.plan.start);
        }
        let mut causes: Vec<_> = self.problems.iter().take(CAUSES_TOLD).map(|cause| cause.message.clone()).collect();
        if self.problems.len() > CAUSES_TOLD {
            causes.push(format!("There are more such gaps: see what is needed from {}.", self.from));
        }
        let message = format!(
            "The index starts on {}, although there are prices from {}, since no earlier start reaches the end. {}",
            run.plan.start,
            self.from,
            causes.join(" ")
        );
        let mut notice = Notice::warning(Code::HistoryPassedOver, message).on(run.plan.start);
        if let Some(cause) = self.problems.first().cloned() {
            notice.file = cause.file;
            notice.line = cause.line;
            notice.contract = cause.contract;
        }
        notice
    }
}

impl Inputs {
    /// The days from the first price of anything that the index could hold through the last.
    pub fn priced_span(&self) -> Option<Period> {
        let schedule = match &self.rules {
            Rules::Futures(rules) => Some(RollSchedule::new(rules, self)),
            Rules::Bonds(_) => None,
        };
        let own = |series: &&Series| {
            matches!(series.kind, Kind::Price(_))
                && schedule.as_ref().map_or_else(
                    || self.data.bond_number(&series.name).is_some(),
                    |schedule| schedule.owns(&series.name),
                )
        };
        let spans =
            self.data.every_series().filter(own).filter_map(|s| Some((s.points.first()?.date, s.points.last()?.date)));
        spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).map(|(from, to)| Period { from, to })
    }
}
