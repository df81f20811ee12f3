//! The formulas of spot's baskets.

use super::steps::Quantities;
use super::{BasketFormulas, Pair};
use crate::futures::index::Composition;

impl BasketFormulas<'_> {
    /// Spot's own pair: it rolls from `old` into as much of `new` as is worth the same at the outgoing contracts' prices.
    pub(super) fn spot_baskets(&mut self, composition: &Composition, old: Quantities, new: &Quantities) -> Pair {
        if old.0 == new.0 {
            return [old, new.clone()];
        }
        let [before, after] = [&old, new].map(|basket| {
            let steps = &mut self.steps;
            let outgoing = |(instrument, quantity): &(usize, String)| {
                let terms = steps.universe.outgoing(*instrument, composition.month, steps.day);
                (steps.universe.intern(&steps.pricer.inputs, terms), quantity.clone())
            };
            let basket = basket.0.iter().map(outgoing).collect();
            steps.value(&basket)
        });
        let scale = self.steps.add("Scale of spot", format!("({before})/({after})"));
        let new = new.0.iter().map(|(instrument, quantity)| (*instrument, format!("{quantity}*{scale}"))).collect();
        [old, self.steps.name_each("New spot quantity", new)]
    }

    /// What spot holds under composition `at`, once each market has `done` so many steps.
    pub(super) fn spot_basket(&self, at: usize, done: &[u32]) -> Quantities {
        let (composition, (held, spot)) = (&self.index.compositions[at], &self.written[&at]);
        let (pair, legs) = spot.as_ref().zip(composition.spot.as_ref()).unwrap_or((held, &composition.held));
        self.blend(pair, legs, &composition.progress(done))
    }
}
