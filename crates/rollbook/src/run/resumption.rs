//! Takes a finished run on into days that were added to its data, where that gives what calculating it again would.

use super::finished::Run;
use super::unfinished::{Plan, UnfinishedRun};
use crate::basics::Date;
use crate::pricing::{Inputs, NoticeLog, Pricer};
use std::sync::Arc;

/// What a run's pricer had told and read by its last close.
#[derive(Debug)]
pub(crate) struct LastClose {
    log: NoticeLog,
    used: Vec<bool>,
}

impl LastClose {
    /// There is none of a run that left something undone, as a last strike that lacked its data.
    pub(super) fn of(Pricer { log, used, .. }: Pricer) -> Option<LastClose> {
        log.beyond_the_end.is_empty().then_some(LastClose { log, used })
    }
}

impl Run {
    /// This run as it stood after its last close, but reading `inputs`, whose rules and options are its own.
    pub(super) fn resumed(&self, inputs: &Arc<Inputs>, end: Date) -> Option<UnfinishedRun> {
        let LastClose { log, used } = self.last_close.as_ref()?;
        let last = *self.dates.last()?;
        // A later value can put an earlier one in doubt.
        let is_in_doubt = |id: usize| used[id] && !inputs.doubts.of(id).is_empty();
        let continues = inputs.data.continues(&self.inputs.data, last) && !(0..used.len()).any(is_in_doubt);
        if !continues || self.plan.rates_lacking.is_some() || end < last {
            return None;
        }
        let index = self.index.resumed(inputs, last)?;
        let mut pricer = Pricer::gathering_doubts(inputs);
        pricer.log = log.clone();
        pricer.used[..used.len()].copy_from_slice(used);
        let (dates, levels) = (self.dates.clone(), self.levels.clone());
        Some(UnfinishedRun { pricer, index, dates, levels, plan: Plan::new(self.dates[0], end) })
    }
}
