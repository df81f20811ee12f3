//! A day's return taken apart, and the levels during a day.

mod bonds;
mod futures;
mod scenario;
mod types;

pub use scenario::{Indication, Scenario};
pub use types::*;

use crate::basics::{Currency, Date, Error, Num};
use crate::definition::Topic;
use crate::pricing::{Asset, Formulas, Pricer, shown};
use crate::run::Run;

impl Pricer {
    /// The figures of something in `currency` on `day`, with their sources. `value` reads its price and income.
    pub(crate) fn mark(
        &mut self,
        currency: Currency,
        day: Date,
        value: impl FnOnce(&mut Pricer) -> (Num, Num),
    ) -> Mark {
        let (((price, income), fx), sources) = self.traced(|pricer| (value(pricer), pricer.fx(currency, day)));
        Mark { price, income, fx, sources }
    }
}

impl Explanation {
    /// Adds the part of `quantity` of an item, held through the day by a holding worth the previous level.
    pub(crate) fn contribute(&mut self, asset: Asset, quantity: Num, before: Mark, after: Mark) {
        let share = quantity / self.previous_level;
        self.contributions.push(Contribution {
            contract: asset.name.to_owned(),
            market: asset.market.to_owned(),
            currency: asset.currency,
            quantity,
            price: share * (after.price - before.price) * before.fx,
            fx: share * (after.price + after.income) * (after.fx - before.fx),
            interest: share * (after.income - before.income) * before.fx,
            before,
            after,
        });
    }

    /// The worth of the contributions at the previous close and at this one, with the first terms of each sum.
    pub(crate) fn worth(&self, formulas: &mut Formulas, readings: &str, formula: &str) -> [Num; 2] {
        [("Worth at the previous close", "V(p)", false), ("Worth at this close", "V(t)", true)].map(
            |(title, symbol, after)| {
                let mut terms = Vec::new();
                let mut total = Num::ZERO;
                for part in &self.contributions {
                    let mark = if after { &part.after } else { &part.before };
                    total += part.quantity * (mark.price + mark.income) * mark.fx;
                    if terms.len() < 8 {
                        let fx = if mark.fx == Num::ONE { String::new() } else { format!(" × {}", shown(mark.fx)) };
                        terms.push(format!("{} × {}{fx}", shown(part.quantity), shown(mark.price + mark.income)));
                    }
                }
                if self.contributions.len() > terms.len() {
                    terms.push(format!("{} more, as listed", self.contributions.len() - terms.len()));
                }
                let working = if terms.is_empty() { "nothing is held".to_owned() } else { terms.join(" + ") };
                formulas.add(Topic::Levels, readings, [title, &format!("{symbol} = {formula}"), &working], &[total]);
                total
            },
        )
    }
}

impl Run {
    /// How the previous level became that of `day`.
    pub fn explain(&self, day: Date) -> Result<Explanation, Error> {
        let at = self.place(Some(day))?;
        let (series, levels) = self.headline();
        let previous_level = levels[at.saturating_sub(1)];
        let mut explanation = Explanation {
            date: self.dates[at],
            previous_date: at.checked_sub(1).map(|previous| self.dates[previous]),
            series,
            previous_level,
            level: levels[at],
            day_return: levels[at] / previous_level - Num::ONE,
            interest: Num::ZERO,
            contributions: Vec::new(),
            rates: Vec::new(),
            formulas: Vec::new(),
            spot_basket: Vec::new(),
            strike: None,
        };
        self.family().explain(self, at, &mut explanation);
        Ok(explanation)
    }
}
