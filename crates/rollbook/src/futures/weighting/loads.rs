//! Baskets set by count from each year's loads: ice-carbon-neutral-power, "Rolling Mechanism".

use super::hubs::hub_contracts;
use super::reviews::{LoadReview, Reviews};
use super::{Basis, Baskets, Close, RebalancingKind, WeightingScheme};
use crate::basics::{Code, Month, Notice, Num, Period};
use crate::data::Kind;
use crate::definition::{LoadWeighting, NewYear, Topic};
use crate::futures::basket::Basket;
use crate::futures::universe::{InstrumentId, Terms, Universe};
use crate::pricing::{Formulas, Requirements};

#[derive(Clone)]
pub(super) struct Loads {
    rules: LoadWeighting,
    /// What the year's quantities are multiplied by, from a month on. It changes only for January.
    scales: Vec<(Month, Num)>,
    decided: Vec<LoadReview>,
}

impl Loads {
    pub fn new(rules: &LoadWeighting) -> Loads {
        Loads { rules: rules.clone(), scales: Vec::new(), decided: Vec::new() }
    }

    fn scale(&self) -> Num {
        self.scales.last().map_or(Num::ONE, |(_, scale)| *scale)
    }

    /// The quantities of `year` times `scale`, on the contracts held after `month`'s roll.
    fn basket(&mut self, close: &mut Close, year: i32, month: Month, scale: Num) -> Basket {
        let at = self.decided.iter().position(|review| review.year == year).unwrap_or_else(|| {
            self.decided.push(self.rules.decide(close, year));
            self.note_changes(close, year);
            self.decided.len() - 1
        });
        let review = &self.decided[at];
        let hubs = review.hubs.iter().map(|hub| (hub.hub.as_str(), hub.root.as_str(), hub.load * scale));
        lay_out(
            close,
            hubs.chain(review.offsets.iter().map(|offset| (offset.market.as_str(), "", offset.tons * scale))),
            month,
        )
    }

    fn note_changes(&self, close: &mut Close, year: i32) {
        let [before, after] = [year - 1, year].map(|year| {
            let hub_contracts = hub_contracts(&self.rules, close.universe, &close.pricer.inputs.data, year).0;
            hub_contracts.iter().map(|(hub, root)| format!("{hub} {root}").trim().to_owned()).collect::<Vec<_>>()
        });
        if before != after {
            let message =
                format!("The review for {year} changes the hubs from {} to {}.", before.join(", "), after.join(", "));
            close.pricer.log.add(Notice::info(Code::ContractChanged, message).on(close.day));
        }
    }

    /// The scale at which the new year's quantities, on December's contracts, are worth `worth`.
    fn new_year_scale(&mut self, close: &mut Close, january: Month, worth: Num) -> Num {
        let x = self.basket(close, january.year(), january - 1, Num::ONE);
        worth / close.positive_value(&x)
    }

    fn baskets_at_once(&mut self, close: &mut Close, month: Month) -> Baskets {
        (
            self.basket(close, month.year(), month - 1, self.scale()),
            self.basket(close, month.year(), month, self.scale()),
        )
    }
}

/// Splits each market's quantity over the contracts that its schedule holds. An empty root is the market's own.
fn lay_out<'a>(close: &mut Close, quantities: impl Iterator<Item = (&'a str, &'a str, Num)>, month: Month) -> Basket {
    let mut basket = Basket(Vec::with_capacity(12 * close.universe.markets.len()));
    // Hubs share a schedule, whose contracts are then listed once.
    let (mut listed, mut deliveries) = (None, Vec::new());
    for (id, root, quantity) in quantities {
        let Some(market) = close.universe.market(id) else { continue };
        let root = close.universe.root(root).unwrap_or(market);
        let holds = &close.universe.holds;
        if listed.replace(market).is_none_or(|before| holds[before] != holds[market]) {
            deliveries = holds[market].after(month);
        }
        for alike in deliveries.chunk_by(|a, b| a.1 == b.1) {
            let part = quantity * alike[0].1;
            for (delivery, _) in alike {
                basket.add(close.intern(Terms { root, ..Universe::terms(market, *delivery) }), part);
            }
        }
    }
    basket
}

impl WeightingScheme for Loads {
    fn duplicate(&self) -> Box<dyn WeightingScheme> {
        Box::new(self.clone())
    }

    fn rebalancing_in(&self, _: &Universe, _: Month) -> RebalancingKind {
        RebalancingKind::Roll
    }

    fn strikes_by_value(&self) -> bool {
        false
    }

    fn contracts(&mut self, close: &mut Close, month: Month) -> Vec<InstrumentId> {
        let hub_contracts = hub_contracts(&self.rules, close.universe, &close.pricer.inputs.data, month.year()).0;
        let hubs = hub_contracts.iter().map(|(hub, root)| (hub.as_str(), root.as_str(), Num::ONE));
        let offsets = self.rules.offsets.iter().map(|offset| (offset.market.as_str(), "", Num::ONE));
        lay_out(close, hubs.chain(offsets), month).0.into_iter().map(|(instrument, _)| instrument).collect()
    }

    fn start(&mut self, close: &mut Close, month: Month, w: Num, worth: Num) -> Baskets {
        let (year, rolling) = (month.year(), w < Num::ONE);
        let phased = rolling && month.number() == 1 && self.rules.new_year == NewYear::Phased;
        let old_year = year - i32::from(phased);
        let new = self.basket(close, year, month, Num::ONE);
        let old = if rolling { self.basket(close, old_year, month - 1, Num::ONE) } else { Basket::default() };
        let old_value = close.value(&old);
        let step_up = if phased { self.new_year_scale(close, month, old_value) } else { Num::ONE };
        let blend = (Num::ONE - w) * old_value + w * step_up * close.value(&new);
        let old_scale = worth / close.pricer.above_zero(blend, "The basket", close.day);
        let scale = old_scale * step_up;
        self.scales.push((month, scale));
        let new = self.basket(close, year, month, self.scale());
        (if rolling { self.basket(close, old_year, month - 1, old_scale) } else { new.clone() }, new)
    }

    fn adopt(&mut self, close: &mut Close, month: Month, worth: Num) {
        let basket = self.basket(close, month.year(), month, Num::ONE);
        let scale = worth / close.positive_value(&basket);
        self.scales.push((month, scale));
    }

    fn strike(&mut self, close: &mut Close, month: Month, held: Basket, _: Num) -> Baskets {
        if month.number() == 1 {
            let worth = close.positive_value(&held);
            let scale = self.new_year_scale(close, month, worth);
            self.scales.push((month, scale));
            if self.rules.new_year == NewYear::AtOnce {
                return self.baskets_at_once(close, month);
            }
        }
        (held, self.basket(close, month.year(), month, self.scale()))
    }

    fn basis(&mut self, close: &mut Close, month: Month) -> Basis {
        Basis::Counts {
            counts: self.basket(close, month.year(), month, Num::ONE),
            scale: self.scales.iter().rfind(|(from, _)| *from <= month).map_or(Num::ONE, |(_, scale)| *scale),
            on_december: (month.number() == 1).then(|| self.basket(close, month.year(), month - 1, Num::ONE)),
            at_once: self.rules.new_year == NewYear::AtOnce,
        }
    }

    fn explain(&self, _: &Universe, month: Month, _: &[Num], scale: Num, formulas: &mut Formulas) {
        let Some(review) = self.decided.iter().find(|review| review.year == month.year()) else { return };
        let Some((_, own)) = self.scales.iter().rfind(|(from, _)| *from <= month) else { return };
        // The scale is tiny, so it is shown for a billion units, where ten decimals still say something.
        let (billion, readings) =
            (Num::from(1_000_000_000), "load-years new-year tons intensity-years early-intensity carbon-by-count");
        let scale = scale * billion * *own;
        let hubs = review.hubs.iter().filter(|hub| !hub.root.is_empty()).map(|hub| (&hub.hub, hub.load));
        for (market, quantity) in hubs.chain(review.offsets.iter().map(|offset| (&offset.market, offset.tons))) {
            let text = [
                &format!("Quantity of {market}"),
                "the year's MWh or tons × scale, which changes only for January",
                "# × # / 10^9",
            ];
            formulas.add(Topic::Weights, readings, text, &[quantity, scale, quantity * scale / billion]);
        }
    }

    fn constituents(&self, universe: &Universe) -> Vec<String> {
        self.rules.hubs.iter().chain(universe.markets.iter().map(|market| &market.id)).cloned().collect()
    }

    fn reviews(&self) -> Reviews {
        let mut loads = self.decided.clone();
        loads.sort_by_key(|review| review.year);
        Reviews { loads, ..Reviews::default() }
    }

    fn requirements(&mut self, close: &mut Close, period: Period, requirements: &mut Requirements) {
        let inputs = close.pricer.inputs.clone();
        // A start inside January's roll still holds last year's quantities.
        for year in (period.from.month() - 1).year()..=period.to.year() {
            let (hub_contracts, years) =
                (hub_contracts(&self.rules, close.universe, &inputs.data, year).0, self.rules.years(year));
            let weighted = hub_contracts.iter().any(|(hub, _)| close.pricer.yearly(Kind::Weight, hub, year).is_some());
            for (hub, root) in &hub_contracts {
                if weighted {
                    requirements.table_weight(hub, year);
                } else {
                    requirements.load(hub, years.clone());
                }
                if !self.rules.offsets.is_empty() {
                    requirements.intensity(hub, self.rules.intensity_years(year));
                }
                // A contract that a review brings in is valued on December's strip, at the strike before January.
                let strike = inputs.calendar.last_in(Month::new(year - 1, 12));
                if strike >= period.from {
                    let strip = lay_out(close, [(hub.as_str(), root.as_str(), Num::ONE)].into_iter(), strike.month());
                    for (instrument, _) in strip.0 {
                        let instrument = &close.universe.instruments[instrument];
                        requirements.price(
                            &instrument.name,
                            instrument.terms.source,
                            Period { from: strike, to: strike },
                        );
                    }
                }
            }
        }
    }
}
