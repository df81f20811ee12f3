//! Takes a finished run on into days that were added to its data, where that gives what calculating it again would.

use super::finished::Run;
use super::index::Index;
use super::unfinished::{Plan, UnfinishedRun};
use crate::basics::Date;
use crate::data::Kind;
use crate::futures::index::FuturesIndex;
use crate::futures::universe::Instrument;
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
        let (LastClose { log, used }, last) = (self.last_close.as_ref()?, *self.dates.last()?);
        // A later value can put an earlier one in doubt.
        let is_in_doubt = |id: usize| used[id] && !inputs.doubts.of(id).is_empty();
        let index = match &self.index {
            _ if !inputs.data.continues(&self.inputs.data, last) || (0..used.len()).any(is_in_doubt) => return None,
            _ if self.plan.rates_lacking.is_some() || end < last => return None,
            Index::Futures(index) if has_looked_ahead(index, inputs, last) => return None,
            Index::Futures(index) => Index::Futures(Box::new(index.reopened())),
            Index::Bonds(index) => Index::Bonds(index.clone()),
        };
        let mut pricer = Pricer::gathering_doubts(inputs);
        pricer.log = log.clone();
        pricer.used[..used.len()].copy_from_slice(used);
        let (dates, levels) = (self.dates.clone(), self.levels.clone());
        Some(UnfinishedRun { pricer, index, dates, levels, plan: Plan::new(self.dates[0], end) })
    }
}

/// Whether values dated after `last` could have changed something that the index did by then.
fn has_looked_ahead(index: &FuturesIndex, inputs: &Inputs, last: Date) -> bool {
    let gains_prices = |Instrument { prices, terms, name, .. }: &Instrument| {
        prices.is_none() && inputs.data.id(Kind::Price(terms.source), name).is_some()
    };
    let reviews = index.reviews();
    index.schedule.universe.instruments.iter().any(gains_prices)
        || reviews.targets.iter().any(|review| review.window.is_some_and(|window| window.to > last))
        // A market is tested only if its volumes go on to the window's end or past it.
        || reviews.constituents.iter().any(|review| !review.liquidity.is_empty())
}
