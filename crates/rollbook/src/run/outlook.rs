//! A run taken on past its last day, with prices, FX rates and the level staying as they are.

use super::finished::Run;
use super::unfinished::{Plan, UnfinishedRun};
use crate::basics::{Date, Notice, Pace};
use crate::pricing::{Inputs, Options, Pricer};
use std::sync::Arc;

impl Run {
    /// This run with so many more days, as far as it gets; and what stopped it, if anything did.
    ///
    /// It is calculated again from its start, so that whatever the rules do, the future days do too.
    pub(crate) async fn outlook(&self, days: usize, pace: &Pace) -> (Run, Vec<Notice>) {
        let known = &self.inputs;
        let as_of = self.dates[self.dates.len() - 1];
        let later: Vec<Date> =
            std::iter::successors(Some(self.next_day()), |day| Some(known.next_level_day(*day))).take(days).collect();
        let end = later.last().copied().unwrap_or(as_of);
        let inputs = Arc::new(Inputs {
            data: Arc::new(known.data.frozen(as_of, &later, |date| !known.is_too_old(date, as_of))),
            options: Options { end: Some(end), ..known.options.clone() },
            as_of: Some(as_of),
            ..Inputs::clone(known)
        });
        let mut run = UnfinishedRun::start(Pricer::new(&inputs), Plan { end, ..self.plan.clone() });
        while !run.is_over() {
            run.advance();
            if run.dates.len().is_multiple_of(32) {
                pace.pause(run.dates.len() as f64 / (self.dates.len() + days) as f64).await;
            }
        }
        let UnfinishedRun { pricer, index, dates, levels, plan } = run;
        let (notices, problems) = (pricer.log.notices, pricer.log.problems);
        (
            Run {
                inputs,
                index,
                dates,
                levels,
                plan,
                notices,
                unused_files: Vec::new(),
                passed_over: None,
                last_close: None,
            },
            problems,
        )
    }
}
