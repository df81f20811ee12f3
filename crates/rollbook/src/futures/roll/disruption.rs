//! Why a market's roll stands still: ice-global-carbon, "Definitions", Market Disruption Event.

use crate::basics::{Code, Date, Notice};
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
    if !universe.is_open(market, day) {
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

/// The problem of a contract in `traded` that `market` cannot wait for: it has no price at all, or has had none for
/// longer than a price may be carried while the market has `waited` so many days. A projection waits for none.
pub(crate) fn never_comes(
    universe: &Universe,
    pricer: &mut Pricer,
    traded: &[InstrumentId],
    waited: u32,
    day: Date,
) -> Option<Notice> {
    let inputs = pricer.inputs.clone();
    let mut instruments = traded.iter().map(|id| &universe.instruments[*id]);
    let is_projected = pricer.as_of.is_some_and(|as_of| day > as_of);
    let limit = inputs.options.age_limit();
    instruments.find_map(|instrument| {
        let name = &instrument.name;
        let message = match instrument.prices.map(|id| pricer.peek(id, day)) {
            None => {
                format!("{name} has no prices, and the roll trades it from {day}. Add them, or end the run earlier.")
            }
            Some(last) if is_projected && last.is_none_or(|last| last.date < day) => {
                format!("{name} has no recent price, and the roll trades it on {day}. Add its price of the last close.")
            }
            Some(last) if waited > limit && last.is_none_or(|last| inputs.is_too_old(last.date, day)) => format!(
                "{name} has no price in the {waited} business days to {day}, for which its roll has waited. Add them, \
                 end the run earlier, or raise the age limit (maxAge)."
            ),
            Some(_) => return None,
        };
        Some(Notice::error(Code::MissingPrice, message).on(day).about(name))
    })
}
