//! The time in which the reporting agency OPIS prices some markets, and the move from its contracts to the exchange's.

use super::basket::RollLegs;
use super::index::{Composition, FuturesIndex};
use super::universe::{MarketId, Universe};
use super::weighting::Baskets;
use crate::basics::{Code, Date, Dated, Month, Notice, Num};
use crate::data::{Kind, Source};
use crate::pricing::{FuturesVersion, Inputs, Pricer};

/// The markets that OPIS prices, and the day after whose close it no longer does.
#[derive(Clone, Debug)]
pub(crate) struct Handover {
    markets: Vec<MarketId>,
    last: Date,
}

impl Handover {
    /// There is none unless both the rules and the data have OPIS prices.
    pub(super) fn of(versions: &Dated<Date, FuturesVersion>, inputs: &Inputs, universe: &Universe) -> Option<Handover> {
        let opis = versions.first().rules.opis()?;
        inputs.data.all(Kind::Price(Source::Opis)).next()?;
        let mut last = opis.through;
        for (effective, FuturesVersion { rules, .. }) in versions.changes() {
            if last >= *effective {
                let earliest = inputs.calendar.shift(*effective - 1, 1);
                last = rules.opis_through().map_or(earliest, |through| through.max(earliest));
            }
        }
        let markets = opis.markets.iter().filter_map(|id| universe.market(id)).collect();
        Some(Handover { markets, last: inputs.calendar.shift(last + 1, -1) })
    }
}

/// markit-carbon-ucits, Appendix C: OPIS priced a later vintage at the `nearest` expiry, and not at the `listed` one.
pub(super) fn expiry(source: Source, nearest: Month, listed: Month) -> Month {
    if source == Source::Opis { nearest } else { listed }
}

impl Universe {
    /// Who prices what `market` holds after the close of `day`.
    pub fn source(&self, market: MarketId, day: Date) -> Source {
        match &self.handover {
            Some(Handover { markets, last }) if day < *last && markets.contains(&market) => Source::Opis,
            _ => Source::Exchange,
        }
    }

    pub fn changes_source_on(&self, day: Date) -> bool {
        self.handover.as_ref().is_some_and(|handover| handover.last == day)
    }
}

impl FuturesIndex {
    pub(super) fn note_price_source(&self, pricer: &mut Pricer) {
        let Some(opis) = self.schedule.universe.history.first().rules.opis() else { return };
        let markets = opis.markets.join(" and ");
        let message = match &self.schedule.universe.handover {
            Some(Handover { last, .. }) => {
                format!("{markets} use only OPIS prices through {last}, and the exchange's after that day's close.")
            }
            None => format!(
                "There are no OPIS prices, so {markets} use the exchange's throughout. The publisher used OPIS through {}.",
                opis.through
            ),
        };
        pricer.log.add(Notice::info(Code::PriceSource, message));
    }

    /// markit-carbon-ucits, Appendix B: each OPIS holding moves to the exchange's contract of its vintage at equal value.
    pub(super) fn move_to_exchange(&mut self, pricer: &mut Pricer, day: Date) {
        let Some(composition) = self.compositions.last().map(|last| Composition::clone(last)) else { return };
        let progress = self.progress();
        let universe = &mut self.schedule.universe;
        let (mut old, mut new) = Baskets::default();
        for leg in &composition.held.0 {
            let terms = universe.instruments[leg.instrument].terms;
            let done = progress[terms.market] == Num::ONE;
            if done && leg.new.is_zero() {
                continue;
            }
            let mut instrument = leg.instrument;
            let mut ratio = Num::ONE;
            if terms.source == Source::Opis {
                instrument = universe.intern(&pricer.inputs, terms.on_exchange());
                let value = universe.unit_value(pricer, leg.instrument, day);
                ratio = universe.buy(pricer, instrument, value, day);
            }
            old.add(instrument, if done { leg.new } else { leg.old } * ratio);
            new.add(instrument, leg.new * ratio);
        }
        let held = RollLegs::new(universe, &old, &new);
        self.push(
            pricer,
            Composition { held, elapsed: self.elapsed, struck: false, steps_before: self.steps.clone(), ..composition },
        );
    }
}
