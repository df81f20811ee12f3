//! Baskets reset to constant weights at each month's end: markit-carbon-ucits, 2.2, 3.5 and 3.6.1.

use super::reviews::{ConstituentReview, LiquidityTest, NamedWeight, Reviews, WeightSource};
use super::traded::value_traded;
use super::{Basis, Baskets, Close, RebalancingKind, WeightingScheme, annual_roll_months, latest_numbered, window_to};
use crate::basics::{CASH, Code, Contract, Date, Month, Notice, Num, Percent, Period};
use crate::data::{Kind, Source};
use crate::definition::{ConstantWeighting, Liquidity, Topic};
use crate::futures::basket::Basket;
use crate::futures::universe::{InstrumentId, MarketId, Terms, Universe};
use crate::pricing::{Formulas, Pricer, Requirements, WeightRows};

#[derive(Clone)]
pub(super) struct Constant {
    rules: ConstantWeighting,
    /// Each constituent's market.
    markets: Vec<MarketId>,
    /// The month for which a year's weights are first struck.
    first_month: u32,
    decided: Vec<ConstituentReview>,
}

impl Constant {
    pub fn new(rules: &ConstantWeighting, universe: &Universe) -> Constant {
        Constant {
            rules: rules.clone(),
            markets: rules.constituents.iter().filter_map(|constituent| universe.market(&constituent.market)).collect(),
            first_month: annual_roll_months(universe).map_or(12, |months| months[0]),
            decided: Vec::new(),
        }
    }

    /// The year of the rebalancing whose weights hold in `month`.
    fn year_of(&self, month: Month) -> i32 {
        (latest_numbered(self.first_month, month) - 1).year()
    }

    /// The latest year up to `year` for which the weights table has a constituent's row.
    fn table_year(&self, pricer: &Pricer, year: i32) -> Option<i32> {
        let rows = self
            .rules
            .constituents
            .iter()
            .filter_map(|c| pricer.inputs.data.find(Kind::Weight, &c.id.to_ascii_uppercase()));
        rows.filter_map(|series| series.latest(Month::new(year, 1).first_day())).map(|point| point.date.year()).max()
    }

    fn decide(&self, close: &mut Close, month: Month) -> ConstituentReview {
        let year = self.year_of(month);
        let table_year = self.table_year(close.pricer, year);
        let percent = |constituent: &crate::definition::Constituent| match table_year {
            Some(year) => {
                Percent(close.pricer.yearly(Kind::Weight, &constituent.id, year).unwrap_or(Num::ZERO)).fraction()
            }
            None => constituent.percent.fraction(),
        };
        let mut weights: Vec<Num> = self.rules.constituents.iter().map(percent).collect();
        let total: Num = weights.iter().copied().sum();
        if let Some(year) = table_year {
            let names = self.rules.constituents.iter().map(|constituent| constituent.id.as_str());
            let rows = WeightRows::of(&close.pricer.inputs.data, names, year);
            if total > Num::ONE || weights.iter().any(|weight| *weight < Num::ZERO) || rows.are_fractions() {
                let message = format!(
                    "The weights of {year} sum to {}. Expected percentages of 0 or more that sum to over 1 and at most 100; cash is the rest.",
                    Percent::of(total)
                );
                close.pricer.log.add(rows.blame(Notice::error(Code::InvalidWeights, message).on(close.day)));
            }
        }

        let window = self.window(close.pricer, latest_numbered(self.first_month, month));
        let mut liquidity = Vec::new();
        for market in 0..close.universe.markets.len() {
            let weighted = self.markets.iter().zip(&weights).any(|(own, weight)| *own == market && !weight.is_zero());
            let Some((rules, window)) = self.rules.liquidity.as_ref().zip(window).filter(|_| weighted) else {
                continue;
            };
            let test = test_liquidity(close, rules, market, window);
            for (_, weight) in self.markets.iter().zip(&mut weights).filter(|(own, _)| **own == market && !test.held) {
                *weight = Num::ZERO;
            }
            liquidity.push(test);
        }

        let cash = Num::ONE - weights.iter().copied().sum();
        let names = self.rules.constituents.iter().map(|constituent| constituent.id.as_str()).chain([CASH]);
        let weights = names
            .zip(weights.into_iter().chain([cash]))
            .map(|(name, weight)| NamedWeight { name: name.into(), weight });
        let source = if table_year.is_some() { WeightSource::Table } else { WeightSource::Definition };
        ConstituentReview { year, source, weights: weights.collect(), window, liquidity }
    }

    /// The weights in force in `month`, laid on the contracts held after `contracts_of`'s roll.
    fn spread(&mut self, close: &mut Close, month: Month, contracts_of: Month) -> Vec<(InstrumentId, Num)> {
        let year = self.year_of(month);
        let at = self.decided.iter().position(|review| review.year == year).unwrap_or_else(|| {
            let review = self.decide(close, month);
            self.decided.push(review);
            self.decided.len() - 1
        });
        let mut spread = Vec::new();
        for ((constituent, &market), entry) in
            self.rules.constituents.iter().zip(&self.markets).zip(&self.decided[at].weights)
        {
            let source = close.universe.source(market, close.day);
            for (nearest, share) in close.universe.holds[market].after(contracts_of) {
                let listed = nearest + 12 * constituent.years_out as i32;
                // Appendix C: OPIS priced the later vintage at the nearest expiry.
                let month = if source == Source::Opis { nearest } else { listed };
                if !entry.weight.is_zero() {
                    spread.push((
                        close.intern(Terms { month, source, ..Universe::terms(market, listed) }),
                        entry.weight * share,
                    ));
                }
            }
        }
        spread
    }

    fn basket(&mut self, close: &mut Close, month: Month, contracts_of: Month, worth: Num) -> Basket {
        let mut basket = Basket::default();
        for (instrument, weight) in self.spread(close, month, contracts_of) {
            close.buy(&mut basket, instrument, worth * weight);
        }
        basket
    }
}

fn test_liquidity(close: &mut Close, rules: &Liquidity, market: MarketId, window: Period) -> LiquidityTest {
    let (inputs, id) = (close.pricer.inputs.clone(), close.universe.markets[market].id.clone());
    let root = close.universe.roots[market].0.clone();
    // The same trades may stand under both sources, so one alone counts: the one in use, if it has volumes.
    let with_volumes = |source: Source| {
        let series =
            inputs.data.all(Kind::Volume(source)).filter_map(|(_, s)| Some((s.name.parse::<Contract>().ok()?, s)));
        let own: Vec<_> = series.filter(|(contract, _)| contract.root == root).collect();
        let opening = inputs.calendar.shift(window.from - 1, 1);
        let reaches = |from: Date, to: Date| own.iter().any(|(_, series)| !series.between(from, to).is_empty());
        let spans = reaches(Date::FIRST, opening) && reaches(window.to, Date::LAST) && reaches(window.from, window.to);
        spans.then_some((source, own))
    };
    let found = with_volumes(close.universe.source(market, window.to)).or_else(|| with_volumes(Source::Exchange));
    let volume = found.map(|(source, mut contracts)| {
        contracts.sort_by(|a, b| a.0.cmp(&b.0));
        contracts.iter().map(|(contract, _)| value_traded(close, market, contract, source, window).0).sum::<Num>()
    });
    let required = rules.monthly_value * Num::from(rules.window_months);
    let days = format!("from {} to {}", window.from, window.to);
    let short = volume.filter(|volume| *volume < required);
    if let Some(volume) = short {
        let (currency, volume) = (inputs.definition.currency, volume.round(0));
        let message = format!(
            "{id} traded {currency} {volume} {days}, under the {required} needed. Its weight is held in cash for the year."
        );
        close.pricer.log.add(Notice::warning(Code::LiquidityFailed, message).on(window.to).about(&id));
    } else if volume.is_none() {
        let message = format!(
            "{id} is not tested for liquidity, since its volumes do not span the days {days}. It keeps its weight."
        );
        close.pricer.log.add(Notice::info(Code::LiquidityNotTested, message).on(window.to).about(&id));
    }
    LiquidityTest { market: id, volume, required, held: short.is_none() }
}

impl WeightingScheme for Constant {
    fn duplicate(&self) -> Box<dyn WeightingScheme> {
        Box::new(self.clone())
    }

    fn rebalancing_in(&self, universe: &Universe, month: Month) -> RebalancingKind {
        if universe.rolls_in(month) { RebalancingKind::Roll } else { RebalancingKind::Reset }
    }

    fn contracts(&mut self, close: &mut Close, month: Month) -> Vec<InstrumentId> {
        self.spread(close, month, month).into_iter().map(|(instrument, _)| instrument).collect()
    }

    fn start(&mut self, close: &mut Close, month: Month, w: Num, worth: Num) -> Baskets {
        let new = self.basket(close, month, month, worth);
        (if w == Num::ONE { new.clone() } else { self.basket(close, month, month - 1, worth) }, new)
    }

    fn strike(&mut self, close: &mut Close, month: Month, _: Basket, worth: Num) -> Baskets {
        let w = if self.rebalancing_in(close.universe, month) == RebalancingKind::Roll { Num::ZERO } else { Num::ONE };
        self.start(close, month, w, worth)
    }

    fn basis(&mut self, _: &mut Close, _: Month) -> Basis {
        Basis::Level
    }

    fn explain(&self, _: &Universe, month: Month, _: &[Num], _: Num, formulas: &mut Formulas) {
        for review in self.decided.iter().filter(|review| review.year == self.year_of(month)) {
            for NamedWeight { name, weight } in &review.weights {
                let text = [&format!("Weight of {name}"), &format!("as set in {}", review.year), "#"];
                formulas.add(Topic::Weights, "roll-weights illiquid-to-cash", text, &[*weight]);
            }
        }
    }

    fn constituents(&self, _: &Universe) -> Vec<String> {
        self.rules.constituents.iter().map(|constituent| constituent.id.clone()).collect()
    }

    fn reviews(&self) -> Reviews {
        Reviews { constituents: self.decided.clone(), ..Reviews::default() }
    }

    fn requirements(&mut self, close: &mut Close, period: Period, requirements: &mut Requirements) {
        for month in latest_numbered(self.first_month, period.from.month()).through(period.to.month() + 1) {
            if let Some(year) = self.table_year(close.pricer, self.year_of(month)) {
                self.rules.constituents.iter().for_each(|constituent| requirements.table_weight(&constituent.id, year));
            }
            let Some(window) = self.window(close.pricer, month).filter(|window| window.to <= period.to) else {
                continue;
            };
            for market in 0..close.universe.markets.len() {
                let front = close.intern(Universe::terms(market, close.universe.holds[market].front_after(month - 1)));
                let purpose =
                    "The liquidity test, which also counts the market's other contracts; skipped without volumes";
                let source = close.universe.source(market, window.to);
                requirements.volume(&close.universe.instruments[front].name, source, window, false, purpose);
            }
        }
    }

    fn window(&self, pricer: &Pricer, month: Month) -> Option<Period> {
        let (rules, calendar) = (self.rules.liquidity.as_ref()?, &pricer.inputs.calendar);
        let cut_off = calendar.shift(calendar.last_in(month - 1), -(rules.lag_days as i32));
        // A projection tests the latest whole window, since the value needed is that of a whole one.
        let cut_off = pricer.as_of.map_or(cut_off, |day| day.min(cut_off));
        (month.number() == self.first_month).then(|| window_to(cut_off, rules.window_months))
    }
}
