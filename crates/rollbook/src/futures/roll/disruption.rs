//! Why a market's roll stands still: ice-global-carbon, "Definitions", Market Disruption Event.

use crate::basics::Date;
use crate::data::Kind;
use crate::futures::universe::{InstrumentId, MarketId, Universe};
use crate::pricing::Pricer;

/// The reason why `market` cannot roll on `day`, as the end of a sentence that begins "it stands still, since".
/// `traded` are its contracts whose quantities change, and that may lack a price.
pub(crate) fn disruption(
    universe: &Universe,
    pricer: &mut Pricer,
    traded: &[InstrumentId],
    market: MarketId,
    day: Date,
) -> Option<String> {
    let rules = &universe.markets[market];
    if !rules.is_open(day) {
        return Some("its exchange is closed".to_owned());
    }
    let listed = pricer.inputs.data.has_disruptions;
    for name in [rules.id.as_str(), rules.root()].into_iter().filter(|_| listed) {
        if pricer
            .inputs
            .data
            .id(Kind::Disruption, &name.to_ascii_uppercase())
            .and_then(|id| pricer.exact(id, day))
            .is_some()
        {
            return Some("it is listed as disrupted".to_owned());
        }
    }
    for instrument in traded.iter().map(|instrument| &universe.instruments[*instrument]) {
        if instrument.prices.and_then(|id| pricer.peek(id, day)).is_none_or(|point| point.date != day) {
            return Some(format!("{} has no price that day", instrument.name));
        }
    }
    None
}
