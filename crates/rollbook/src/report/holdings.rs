use crate::basics::{CASH, Currency, Date, Error, Num, output};
use crate::data::Sourced;
use crate::pricing::{Position, Positions};
use crate::run::Run;
use macro_rules_attribute::apply;

/// Something held after a day's close.
#[apply(output!)]
pub struct Holding {
    /// The contract, a bond's id, or `CASH`.
    pub contract: String,
    /// The market, a bond's issuer, or `CASH`.
    pub market: String,
    /// The currency of the price.
    pub currency: Currency,
    /// The share of the index's value, out of 1.
    pub weight: Num,
    /// How much a holding worth the headline level has, in `unit`.
    pub quantity: Num,
    /// What a price is for: `t`, `MWh`, `100 face`.
    pub unit: String,
    /// The day's price; a bond's is clean.
    pub price: Num,
    /// A bond's accrued interest per 100.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub accrued: Option<Num>,
    /// The index currency's units for one of `currency`.
    pub fx: Num,
    /// Whether the price is of an earlier day.
    pub carried: bool,
    /// Where the price came from. Cash has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<Sourced>,
}

impl Run {
    /// What is held after the close of `day`. A day without a level gives the previous day's.
    pub fn holdings(&self, day: Date) -> Result<Vec<Holding>, Error> {
        let at = self.place(Some(day))?;
        let mut pricer = self.pricer();
        let (day, level) = (self.dates[at], self.headline().1[at]);
        let Positions { held, worth, has_cash } = self.positions(&mut pricer, &mut Default::default(), at);
        let holding = |position: &Position| {
            let asset = self.asset(position.asset);
            let source = asset.prices.and_then(|id| pricer.sourced(id, day));
            Holding {
                contract: asset.name.to_owned(),
                market: asset.market.to_owned(),
                currency: asset.currency,
                weight: position.value() / worth,
                quantity: position.quantity * (level / worth),
                unit: asset.unit.to_owned(),
                price: position.price,
                accrued: position.accrued,
                fx: position.fx,
                carried: source.as_ref().is_some_and(|source| source.carried),
                source,
            }
        };
        let mut holdings: Vec<Holding> = held.iter().map(holding).collect();
        if has_cash {
            let weight = Num::ONE - holdings.iter().map(|holding| holding.weight).sum();
            let currency = self.inputs.definition.currency;
            holdings.push(Holding {
                contract: CASH.to_owned(),
                market: CASH.to_owned(),
                currency,
                weight,
                quantity: weight * level,
                unit: currency.to_string(),
                price: Num::ONE,
                accrued: None,
                fx: Num::ONE,
                carried: false,
                source: None,
            });
        }
        Ok(holdings)
    }

    /// How far each market's roll has gone after each close, from 0 to 1. A bond index has no markets.
    pub fn roll_progress(&self) -> Vec<(String, Vec<f64>)> {
        let Some(index) = self.index.futures() else { return Vec::new() };
        let mut columns: Vec<_> = index.market_names().into_iter().map(|name| (name, Vec::new())).collect();
        for at in 0..self.dates.len() {
            columns.iter_mut().zip(index.progress_on(at)).for_each(|((_, column), w)| column.push(w.to_f64()));
        }
        columns
    }
}
