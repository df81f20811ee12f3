//! The formulas of baskets that change between two strikes.

use super::steps::Quantities;
use super::{BasketFormulas, Pair};
use crate::basics::Num;
use crate::data::Source;
use crate::futures::basket::{Leg, RollLegs};
use crate::futures::universe::MarketId;

impl BasketFormulas<'_> {
    /// `pair` after an exception has taken the legs from those that `were` to those that `are`.
    pub(super) fn depart(
        &mut self,
        mut pair: Pair,
        [were, are]: [&RollLegs; 2],
        progress: &[Num],
        keeps_lots: bool,
    ) -> Pair {
        let held = self.blend(&pair, were, progress);
        for market in 0..progress.len() {
            let [before, after] = [were, are].map(|legs| self.legs_of(legs, market));
            if before == after {
                continue;
            }
            for side in &mut pair {
                side.0.retain(|(instrument, _)| self.steps.universe.market_of(*instrument) != market);
            }
            let Some(&(into, ..)) = after.first() else { continue };
            let own = held.of(&self.steps.universe, market);
            let formula = match keeps_lots {
                true => own.total(),
                false => format!("({})/{}", self.steps.value(&own), self.steps.price(into)),
            };
            let quantity = self.steps.add_for("Quantity, by an exception,", into, formula);
            pair.iter_mut().for_each(|side| side.0.push((into, quantity.clone())));
        }
        pair
    }

    /// `pair` after each holding of another source has moved to the exchange's contract at equal value.
    pub(super) fn move_to_exchange(&mut self, [old, new]: &Pair, legs: &RollLegs, progress: &[Num]) -> Pair {
        let still_old = |leg: &Leg| {
            let side = if progress[self.steps.universe.market_of(leg.instrument)] == Num::ONE { new } else { old };
            Some((leg.instrument, side.get(leg.instrument)?.to_owned()))
        };
        let old: Quantities = legs.0.iter().filter_map(still_old).collect();
        let moved = self.on_exchange("New quantity", new);
        let is_alike = old.0.iter().all(|(instrument, quantity)| new.get(*instrument) == Some(quantity))
            && old.0.len() == new.0.len();
        [if is_alike { moved.clone() } else { self.on_exchange("Old quantity", &old) }, moved]
    }

    fn on_exchange(&mut self, name: &str, basket: &Quantities) -> Quantities {
        let steps = &mut self.steps;
        let mut moved = Quantities::default();
        for (instrument, quantity) in &basket.0 {
            let terms = steps.universe.instruments[*instrument].terms;
            let mut into = *instrument;
            let mut formula = quantity.clone();
            if terms.source != Source::Exchange {
                into = steps.universe.intern(&steps.pricer.inputs, terms.on_exchange());
                formula = format!("{quantity}*{}/{}", steps.price(*instrument), steps.price(into));
            }
            match moved.0.iter_mut().find(|(known, _)| *known == into) {
                Some((_, earlier)) => *earlier += &format!("+{formula}"),
                None => moved.0.push((into, formula)),
            }
        }
        steps.name_each(name, moved)
    }

    fn legs_of(&self, legs: &RollLegs, market: MarketId) -> Vec<(usize, Num, Num)> {
        let own = legs.0.iter().filter(|leg| self.steps.universe.market_of(leg.instrument) == market);
        own.map(|leg| (leg.instrument, leg.old, leg.new)).collect()
    }
}
