//! Baskets struck by value towards target weights: ice-global-carbon, "Rolling & Rebalancing Mechanism". ice-eua is
//! the case of one market.

use super::reviews::{MarketTarget, Reviews, TargetReview, WeightSource};
use super::{
    Basis, Baskets, Close, RebalancingKind, WeightingScheme, annual_roll_months, known_part, latest_numbered, lots,
    volume,
};
use crate::basics::{Code, Month, Notice, Num, Percent, Period};
use crate::data::{Kind, Source};
use crate::definition::{Extraordinary, MarketWeight, TargetSource, TargetWeighting, Topic, sums_to_hundred};
use crate::futures::basket::Basket;
use crate::futures::universe::{InstrumentId, MarketId, Universe};
use crate::pricing::{Formulas, Pricer, Requirements, WeightRows};

#[derive(Clone)]
pub(super) struct Targets {
    rules: TargetWeighting,
    keeps_lots: bool,
    /// The months of the yearly rebalancing; none if every roll goes all the way.
    season: Option<Vec<u32>>,
    decided: Vec<TargetReview>,
}

impl Targets {
    pub fn new(rules: &TargetWeighting, keeps_lots: bool, universe: &Universe) -> Targets {
        let season = rules.rebalance_months.clone().or_else(|| annual_roll_months(universe));
        Targets { rules: rules.clone(), keeps_lots, season, decided: Vec::new() }
    }

    fn extraordinary(&self, month: Month) -> Option<&Extraordinary> {
        self.rules.extraordinary.iter().find(|event| event.month == month)
    }

    /// The month from which the targets in force in `month` have been.
    fn decided_in(&self, month: Month) -> Month {
        let regular = latest_numbered(self.season.as_ref().map_or(1, |months| months[0]), month);
        self.rules
            .extraordinary
            .iter()
            .map(|event| event.month)
            .filter(|event| *event <= month)
            .fold(regular, Month::max)
    }

    /// RF: the steps left to the targets, this month's included. None in a month that keeps the weights.
    fn steps_left(&self, month: Month) -> Option<usize> {
        match &self.season {
            Some(months) if self.extraordinary(month).is_none() => {
                months.iter().position(|number| *number == month.number()).map(|at| months.len() - at)
            }
            _ => Some(1),
        }
    }

    /// The targets decided in `month`, unless volumes must give them.
    fn given(&self, close: &mut Close, month: Month) -> Option<(WeightSource, Vec<MarketWeight>)> {
        if let Some(event) = self.extraordinary(month) {
            return Some((WeightSource::Extraordinary, event.weights.clone()));
        }
        let row = |market: String| {
            let percent = Percent(close.pricer.yearly(Kind::Weight, &market, month.year())?);
            Some(MarketWeight { market, percent })
        };
        let rows: Vec<MarketWeight> = self.constituents(close.universe).into_iter().filter_map(row).collect();
        let sole = |market: &String| vec![MarketWeight { market: market.clone(), percent: Percent(Num::HUNDRED) }];
        match &self.rules.from {
            _ if !rows.is_empty() => Some((WeightSource::Table, rows)),
            TargetSource::Fixed(weights) => Some((WeightSource::Definition, weights.clone())),
            TargetSource::Yearly(years) => {
                let given = years.iter().rfind(|given| given.year <= month.year()).or(years.first())?;
                Some((WeightSource::Definition, given.weights.clone()))
            }
            TargetSource::Volume(volume) => match volume.era(month.year())?.markets.as_slice() {
                [only] => Some((WeightSource::Definition, sole(&only.market))),
                _ => None,
            },
        }
    }

    fn decide(&self, close: &mut Close, month: Month) -> TargetReview {
        let (source, weights) = match (self.given(close, month), &self.rules.from) {
            (None, TargetSource::Volume(volume)) => {
                let window =
                    known_part(close.pricer, volume.window(&close.pricer.inputs.calendar, month), volume.window_months);
                let (markets, window) = (volume.targets(close, month, window), Some(window));
                return TargetReview { month, source: WeightSource::Volume, window, markets };
            }
            (given, _) => given.unwrap_or((WeightSource::Definition, Vec::new())),
        };
        let total: Num = weights.iter().map(|weight| weight.percent.0).sum();
        if !sums_to_hundred(total) || weights.iter().any(|weight| weight.percent.0 < Num::ZERO) {
            let listed: Vec<String> =
                weights.iter().map(|weight| format!("{} {}", weight.market, weight.percent.0)).collect();
            let message = format!(
                "The weights of {} ({}) sum to {total}. Expected percentages of 0 or more that sum to 100.",
                month.year(),
                listed.join(", ")
            );
            let problem = Notice::error(Code::InvalidWeights, message).on(close.day);
            let names = weights.iter().map(|weight| weight.market.as_str());
            close.pricer.log.add(WeightRows::of(&close.pricer.inputs.data, names, month.year()).blame(problem));
        }
        let target = |weight: MarketWeight| {
            let target = weight.percent.fraction();
            MarketTarget { market: weight.market, volume: None, raw_share: None, target, bound: None }
        };
        TargetReview { month, source, window: None, markets: weights.into_iter().map(target).collect() }
    }

    /// Each market's target in `month`.
    fn targets(&mut self, close: &mut Close, month: Month) -> Vec<Num> {
        let month = self.decided_in(month);
        let at = self.decided.iter().position(|review| review.month == month).unwrap_or_else(|| {
            let review = self.decide(close, month);
            self.decided.push(review);
            self.decided.len() - 1
        });
        let of = |id: &String| self.decided[at].markets.iter().find(|target| target.market == *id);
        close.universe.markets.iter().map(|market| of(&market.id).map_or(Num::ZERO, |target| target.target)).collect()
    }

    /// The markets with a target in `month`, as far as that is known without volumes.
    fn members(&self, close: &mut Close, month: Month) -> Vec<MarketId> {
        let month = self.decided_in(month);
        let names: Vec<String> = match (self.given(close, month), &self.rules.from) {
            (Some((_, weights)), _) => {
                weights.into_iter().filter(|w| !w.percent.0.is_zero()).map(|w| w.market).collect()
            }
            (None, TargetSource::Volume(volume)) => volume
                .era(month.year())
                .iter()
                .flat_map(|era| &era.markets)
                .map(|bounds| bounds.market.clone())
                .collect(),
            (None, _) => Vec::new(),
        };
        names.iter().filter_map(|name| close.universe.market(name)).collect()
    }
}

/// new(contract) = worth · weight · share / (price · FX), with the shares after `month`'s roll.
fn basket(close: &mut Close, weights: &[Num], month: Month, worth: Num) -> Basket {
    let mut basket = Basket::default();
    for (market, weight) in weights.iter().enumerate() {
        for (delivery, share) in close.universe.wanted(market, month, close.day) {
            let instrument = close.intern(Universe::terms(market, delivery));
            close.buy(&mut basket, instrument, if weight.is_zero() { Num::ZERO } else { worth * *weight * share });
        }
    }
    basket
}

impl WeightingScheme for Targets {
    fn duplicate(&self) -> Box<dyn WeightingScheme> {
        Box::new(self.clone())
    }

    fn rebalancing_in(&self, universe: &Universe, month: Month) -> RebalancingKind {
        let rebalances = self.season.as_ref().is_some_and(|months| months.contains(&month.number()));
        let rolls = rebalances || self.extraordinary(month).is_some() || universe.rolls_in(month);
        if rolls { RebalancingKind::Roll } else { RebalancingKind::None }
    }

    fn strikes_by_value(&self) -> bool {
        // A market that comes in is bought by value even where lots are kept.
        !self.keeps_lots || !matches!(self.rules.from, TargetSource::Fixed(_)) || !self.rules.extraordinary.is_empty()
    }

    fn contracts(&mut self, close: &mut Close, month: Month) -> Vec<InstrumentId> {
        let mut markets = self.members(close, month);
        if self.steps_left(month).is_some_and(|steps| steps > 1) {
            markets.extend(self.members(close, self.decided_in(month) - 1));
        }
        let mut contracts = Vec::new();
        for market in markets {
            for (delivery, _) in close.universe.wanted(market, month, close.day) {
                contracts.push(close.intern(Universe::terms(market, delivery)));
            }
        }
        contracts
    }

    fn start(&mut self, close: &mut Close, month: Month, w: Num, worth: Num) -> Baskets {
        let targets = self.targets(close, month);
        if self.keeps_lots {
            return lots::start(close, &targets, month, w, worth);
        }
        let new = basket(close, &targets, month, worth);
        if w == Num::ONE {
            return (new.clone(), new);
        }
        let targets = if self.extraordinary(month).is_some() { self.targets(close, month - 1) } else { targets };
        (basket(close, &targets, month - 1, worth), new)
    }

    fn strike(&mut self, close: &mut Close, month: Month, held: Basket, _: Num) -> Baskets {
        let mut weights = vec![Num::ZERO; close.universe.markets.len()];
        let worth = close.positive_value(&held);
        for (instrument, quantity) in &held.0 {
            let value = *quantity * close.universe.unit_value(close.pricer, *instrument, close.day);
            weights[close.universe.market_of(*instrument)] += value / worth;
        }
        let current = weights.clone();
        if let Some(steps) = self.steps_left(month) {
            for (weight, target) in weights.iter_mut().zip(self.targets(close, month)) {
                *weight = if steps == 1 { target } else { *weight + (target - *weight) / Num::from(steps) };
            }
        }
        let new = if self.keeps_lots {
            let values = current.iter().zip(&weights).map(|(from, to)| (*from * worth, *to * worth));
            let rebalances = weights.len() > 1 && self.steps_left(month).is_some();
            lots::strike(close, &held, month, rebalances.then(|| values.collect()))
        } else {
            basket(close, &weights, month, worth)
        };
        (held, new)
    }

    fn basis(&mut self, close: &mut Close, month: Month) -> Basis {
        let targets = self.steps_left(month).map(|steps| (self.targets(close, month), steps));
        Basis::Holdings { targets, keeps_lots: self.keeps_lots }
    }

    fn explain(&self, universe: &Universe, month: Month, weights: &[Num], _: Num, formulas: &mut Formulas) {
        let review = self.decided.iter().find(|review| review.month == self.decided_in(month));
        let Some((review, steps)) = review.zip(self.steps_left(month).map(Num::from)) else { return };
        for (id, (market, current)) in universe.markets.iter().zip(weights).enumerate() {
            let target = review
                .markets
                .iter()
                .find(|target| target.market == market.id)
                .map_or(Num::ZERO, |target| target.target);
            let weight = *current + (target - *current) / steps;
            if weight.is_zero() && current.is_zero() {
                continue;
            }
            let text =
                [&format!("Weight of {}", market.id), "weight = current + (target − current) / RF", "# + (# − #) / #"];
            formulas.add(Topic::Roll, "target-bounds", text, &[*current, target, *current, steps, weight]);
            let [_, incoming] = universe.roll_in(id, month);
            for (delivery, share) in incoming.into_iter().filter(|_| !self.keeps_lots) {
                let text = [&format!("Weight of {}-{delivery}", market.root()), "weight × share", "# × #"];
                formulas.add(Topic::Roll, "roll-shares", text, &[weight, share, weight * share]);
            }
        }
    }

    fn constituents(&self, universe: &Universe) -> Vec<String> {
        // One market has all the weight, whatever a table made for a wider index says of it.
        universe.markets.iter().filter(|_| universe.markets.len() > 1).map(|market| market.id.clone()).collect()
    }

    fn reviews(&self) -> Reviews {
        let mut targets = self.decided.clone();
        targets.sort_by_key(|review| review.month);
        Reviews { targets, ..Reviews::default() }
    }

    fn requirements(&mut self, close: &mut Close, period: Period, requirements: &mut Requirements) {
        let TargetSource::Volume(volume) = &self.rules.from else { return };
        let first = period.from.month() - i32::from(self.extraordinary(period.from.month()).is_some());
        let mut months: Vec<Month> = first.through(period.to.month()).map(|month| self.decided_in(month)).collect();
        months.dedup();
        for month in months {
            if let Some((source, weights)) = self.given(close, month) {
                for weight in weights.iter().filter(|_| source == WeightSource::Table) {
                    requirements.table_weight(&weight.market, month.year());
                }
                continue;
            }
            let window = volume.window(&close.pricer.inputs.calendar, month);
            for market in self.members(close, month) {
                let rules = &close.universe.markets[market];
                let purpose = format!("The targets of {}, unless a weights table gives them", month.year());
                for (contract, period) in volume::measured(close.universe, market, month, window) {
                    requirements.volume(&contract.to_string(), Source::Exchange, period, true, &purpose);
                }
                requirements.fx(rules.currency, window);
                requirements.weight_row(&rules.id, month.year());
            }
        }
    }

    fn window(&self, pricer: &Pricer, month: Month) -> Option<Period> {
        let TargetSource::Volume(volume) = &self.rules.from else { return None };
        let begins = self.decided_in(month) == month && self.extraordinary(month).is_none();
        begins.then(|| volume.window(&pricer.inputs.calendar, month))
    }
}
