//! Baskets set by count from each year's loads: ice-carbon-neutral-power, "Rolling Mechanism".

use super::decided::Decided;
use super::hubs::hub_contracts;
use super::reviews::{LoadReview, Reviews};
use super::{Basis, Baskets, Close, RebalancingKind, WeightingScheme, lots};
use crate::basics::{Code, Dated, Month, Notice, Num, Period};
use crate::data::Kind;
use crate::definition::{LoadWeighting, NewYear, Topic, Weighting};
use crate::futures::basket::Basket;
use crate::futures::in_force::InForce;
use crate::futures::universe::{InstrumentId, MarketId, Terms, Universe};
use crate::pricing::{Formulas, Requirements};
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Loads {
    rules: Dated<Month, LoadRules>,
    /// What the counts are multiplied by, from a month on. It changes only when they do.
    scales: Vec<(Month, Num)>,
    decided: Decided<i32, LoadReview>,
    /// The counts that the other markets' shares came to, from a month on.
    others: Vec<(Month, Vec<Count>)>,
}

#[derive(Clone)]
struct LoadRules {
    in_force: Arc<InForce>,
    rules: LoadWeighting,
}

/// A market, the place of its contracts' root, and its MWh or tons.
type Count = (MarketId, usize, Num);

/// The count of a market of the run. An empty `root` is its own.
fn count(universe: &Universe, id: &str, root: &str, count: Num) -> Option<Count> {
    let market = universe.market(id)?;
    Some((market, universe.root(root).unwrap_or(market), count))
}

impl LoadRules {
    fn new(in_force: &Arc<InForce>) -> Option<LoadRules> {
        let Weighting::Loads(rules) = &in_force.rules.weighting else { return None };
        Some(LoadRules { in_force: in_force.clone(), rules: rules.clone() })
    }

    fn decide(&self, close: &mut Close, year: i32) -> LoadReview {
        let review = self.rules.decide(close, &self.in_force, year);
        let [before, after] = [year - 1, year].map(|year| {
            let hub_contracts = hub_contracts(&self.rules, &self.in_force, &close.pricer.inputs.data, year).0;
            hub_contracts.iter().map(|(hub, root)| format!("{hub} {root}").trim().to_owned()).collect::<Vec<_>>()
        });
        if before != after {
            let message =
                format!("The review for {year} changes the hubs from {} to {}.", before.join(", "), after.join(", "));
            close.pricer.log.add(Notice::info(Code::ContractChanged, message).on(close.day));
        }
        review
    }

    /// One of each market that `year` holds.
    fn markets(&self, close: &Close, year: i32) -> Vec<Count> {
        let hubs = hub_contracts(&self.rules, &self.in_force, &close.pricer.inputs.data, year).0;
        let hubs = hubs.iter().filter(|(hub, _)| self.in_force.own(hub).is_some());
        let offsets = self.rules.offsets.iter().map(|offset| (&offset.market, ""));
        let others = self.rules.others.iter().filter(|other| other.percent.0.is_positive());
        let named = hubs.map(|(hub, root)| (hub, root.as_str())).chain(offsets);
        let named = named.chain(others.map(|other| (&other.market, "")));
        named.filter_map(|(id, root)| count(close.universe, id, root, Num::ONE)).collect()
    }
}

impl Loads {
    pub fn new(universe: &Universe) -> Option<Loads> {
        let rules = universe.history.part(LoadRules::new)?;
        Some(Loads { rules, scales: Vec::new(), decided: Decided::new(), others: Vec::new() })
    }

    fn scale(&self) -> Num {
        self.scales.last().map_or(Num::ONE, |(_, scale)| *scale)
    }

    /// What the rules of `month` give for its year.
    fn counts(&mut self, close: &mut Close, month: Month) -> Vec<Count> {
        let own = self.rules.at(month);
        let review = self.decided.get_or_decide(month.year(), own.in_force.from, || own.decide(close, month.year()));
        let hubs = review.hubs.iter().filter(|hub| !hub.root.is_empty());
        let offsets = review.offsets.iter().map(|offset| count(close.universe, &offset.market, "", offset.tons));
        hubs.map(|hub| count(close.universe, &hub.hub, &hub.root, hub.load)).chain(offsets).flatten().collect()
    }

    /// Counts the other markets so that each has its share, `w` of the way through `month`'s roll.
    fn count_others(&mut self, close: &mut Close, month: Month, w: Num) {
        let LoadRules { in_force, rules } = self.rules.at(month).clone();
        let mut others = Vec::new();
        if !rules.others.is_empty() {
            let counts = self.counts(close, month);
            let sides = [(month - 1, Num::ONE - w), (month, w)]
                .map(|(of, part)| lay_out(close, &in_force, &counts, of, part).0);
            let rest = Num::ONE - rules.others.iter().map(|other| other.percent.fraction()).sum();
            let whole = close.positive_value(&Basket(sides.concat())) / rest;
            for other in rules.others.iter().filter(|other| other.percent.0.is_positive()) {
                let Some(market) = close.universe.market(&other.market) else { continue };
                others.push((
                    market,
                    market,
                    lots::units_worth(close, market, month, w, whole * other.percent.fraction()),
                ));
            }
        }
        self.others.push((month, others));
    }

    /// The counts of `month` times `scale`, on the contracts held after the roll of `contracts_of`.
    fn basket(&mut self, close: &mut Close, month: Month, contracts_of: Month, scale: Num) -> Basket {
        let mut counts = self.counts(close, month);
        let others = self.others.iter().rfind(|(from, _)| *from <= month).or(self.others.first());
        counts.extend(others.into_iter().flat_map(|(_, others)| others));
        lay_out(close, &self.rules.at(month).in_force, &counts, contracts_of, scale)
    }

    /// Whether `month` brings other counts: a new year's, or an amendment's.
    fn renews(&mut self, close: &mut Close, month: Month) -> bool {
        let is_amended = self.rules.at(month).in_force.from == month;
        let has_other_shares = self.rules.at(month).rules.others != self.rules.at(month - 1).rules.others;
        month.number() == 1
            || (is_amended && (has_other_shares || self.counts(close, month) != self.counts(close, month - 1)))
    }

    fn is_at_once(&self, month: Month) -> bool {
        month.number() == 1 && self.rules.at(month).rules.new_year == NewYear::AtOnce
    }

    /// The scale at which `month`'s counts, on the contracts of the month before, are worth `worth`.
    fn renewed_scale(&mut self, close: &mut Close, month: Month, worth: Num) -> Num {
        let x = self.basket(close, month, month - 1, Num::ONE);
        worth / close.positive_value(&x)
    }
}

/// Splits each market's count, times `scale`, over the contracts that its schedule holds.
fn lay_out(close: &mut Close, rules: &InForce, counts: &[Count], month: Month, scale: Num) -> Basket {
    let mut basket = Basket(Vec::with_capacity(12 * close.universe.markets.len()));
    // Hubs share a schedule, whose contracts are then listed once.
    let mut listed = None;
    let mut deliveries = Vec::new();
    for &(market, root, count) in counts {
        let holds = &rules.holds;
        let quantity = count * scale;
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
        let own = self.rules.at(month);
        let basket = lay_out(close, &own.in_force, &own.markets(close, month.year()), month, Num::ONE);
        basket.0.into_iter().map(|(instrument, _)| instrument).collect()
    }

    fn start(&mut self, close: &mut Close, month: Month, w: Num, worth: Num) -> Baskets {
        self.count_others(close, month, w);
        let rolling = w < Num::ONE;
        let phased = rolling && month.number() == 1 && !self.is_at_once(month);
        let old_counts = month - i32::from(phased);
        let new = self.basket(close, month, month, Num::ONE);
        let old = if rolling { self.basket(close, old_counts, month - 1, Num::ONE) } else { Basket::default() };
        let old_value = close.value(&old);
        let step_up = if phased { self.renewed_scale(close, month, old_value) } else { Num::ONE };
        let blend = (Num::ONE - w) * old_value + w * step_up * close.value(&new);
        let old_scale = worth / close.pricer.above_zero(blend, "The basket", close.day);
        let scale = old_scale * step_up;
        self.scales.push((month, scale));
        let new = self.basket(close, month, month, self.scale());
        (if rolling { self.basket(close, old_counts, month - 1, old_scale) } else { new.clone() }, new)
    }

    fn adopt(&mut self, close: &mut Close, month: Month, worth: Num) {
        self.count_others(close, month, Num::ONE);
        let basket = self.basket(close, month, month, Num::ONE);
        let scale = worth / close.positive_value(&basket);
        self.scales.push((month, scale));
    }

    fn strike(&mut self, close: &mut Close, month: Month, held: Basket, _: Num) -> Baskets {
        if self.renews(close, month) {
            self.count_others(close, month, Num::ZERO);
            let worth = close.positive_value(&held);
            let scale = self.renewed_scale(close, month, worth);
            self.scales.push((month, scale));
        }
        let old = if self.is_at_once(month) { self.basket(close, month, month - 1, self.scale()) } else { held };
        (old, self.basket(close, month, month, self.scale()))
    }

    fn basis(&mut self, close: &mut Close, month: Month, _: &Basket) -> Basis {
        Basis::Counts {
            counts: self.basket(close, month, month, Num::ONE),
            scale: self.scales.iter().rfind(|(from, _)| *from <= month).map_or(Num::ONE, |(_, scale)| *scale),
            renewed: self.renews(close, month).then(|| self.basket(close, month, month - 1, Num::ONE)),
            at_once: self.is_at_once(month),
        }
    }

    fn explain(&self, _: &mut Close, month: Month, _: &[Num], scale: Num, formulas: &mut Formulas) {
        let Some(review) = self.decided.get(month.year(), self.rules.at(month).in_force.from) else { return };
        let Some((_, own)) = self.scales.iter().rfind(|(from, _)| *from <= month) else { return };
        // The scale is tiny, so it is shown for a billion units, where ten decimals still say something.
        let billion = Num::from(1_000_000_000);
        let readings = "load-years new-year tons intensity-years early-intensity carbon-by-count";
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

    fn constituents(&self) -> Vec<String> {
        self.rules.values().flat_map(|own| &own.rules.hubs).cloned().collect()
    }

    fn reviews(&self) -> Reviews {
        Reviews { loads: self.decided.listed().into_iter().map(|(_, review)| review).collect(), ..Reviews::default() }
    }

    fn requirements(&mut self, close: &mut Close, period: Period, requirements: &mut Requirements) {
        let inputs = close.pricer.inputs.clone();
        // A start inside January's roll still holds last year's quantities.
        let first = period.from.month() - 1;
        for month in first.through(period.to.month()) {
            let own @ LoadRules { in_force, rules } = self.rules.at(month);
            let year = month.year();
            let is_new = month.number() == 1 || month == in_force.from;
            if !is_new && month != first {
                continue;
            }
            let hub_contracts = hub_contracts(rules, in_force, &inputs.data, year).0;
            let weighted = hub_contracts.iter().any(|(hub, _)| close.pricer.yearly(Kind::Weight, hub, year).is_some());
            for (hub, _) in &hub_contracts {
                if weighted {
                    requirements.table_weight(hub, year);
                } else {
                    requirements.load(hub, rules.years(year));
                }
                if !rules.offsets.is_empty() {
                    requirements.intensity(hub, rules.intensity_years(year));
                }
            }
            // A contract that comes in is valued on the strip of the month before, at the strike.
            let strike = inputs.calendar.last_in(month - 1);
            if is_new && strike >= period.from {
                for (instrument, _) in lay_out(close, in_force, &own.markets(close, year), month - 1, Num::ONE).0 {
                    let instrument = &close.universe.instruments[instrument];
                    requirements.price(&instrument.name, instrument.terms.source, Period { from: strike, to: strike });
                }
            }
        }
    }
}
