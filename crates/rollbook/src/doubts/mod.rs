//! Values that could be read, and are probably wrong. A run that reads one stops and asks. `docs/guards.md` gives each
//! test, and what none of them can catch.

mod conflicts;
mod doubt;
mod jumps;
mod proportions;
mod question;
mod ranges;
mod scan;

pub(crate) use doubt::{Doubt, Doubted};
pub(crate) use jumps::{FX_JUMP, JUMP};
pub(crate) use proportions::{amount_slip, coupon_slip};
pub(crate) use question::{questions, remedy};

use crate::basics::Currency;
use crate::data::{Kind, MarketData, SeriesId, Source};
use crate::definition::{Definition, Family, PriceRange, Weighting};
use scan::Scan;
use std::sync::{Arc, OnceLock};

/// What a market's prices can be.
#[derive(Clone, Copy, Debug)]
struct Market {
    plausible: Option<PriceRange>,
    is_power: bool,
}

/// What one index has reason to doubt in some data. A series is looked into when it is first read.
#[derive(Debug)]
pub(crate) struct Doubts {
    pub data: Arc<MarketData>,
    /// By root.
    markets: Vec<(String, Market)>,
    is_of_bonds: bool,
    /// Whether weights leave the rest in cash, so that no sum refuses a slip.
    has_free_weights: bool,
    usual_amounts: OnceLock<Vec<(Currency, f64)>>,
    found: Vec<OnceLock<Vec<Doubt>>>,
}

impl Doubts {
    pub fn new(definition: &Definition, data: Arc<MarketData>) -> Doubts {
        let markets = definition.all_markets().into_iter().map(|market| {
            (market.root().to_owned(), Market { plausible: market.plausible_prices(), is_power: market.is_power() })
        });
        Doubts {
            markets: markets.collect(),
            is_of_bonds: matches!(definition.family, Family::Bonds(_)),
            has_free_weights: matches!(
                &definition.family,
                Family::Futures(rules) if matches!(rules.weighting, Weighting::Constant(_))
            ),
            usual_amounts: OnceLock::new(),
            found: vec![OnceLock::new(); data.series.len()],
            data,
        }
    }

    /// Those about one series that no answer has settled.
    #[inline]
    pub fn of(&self, id: SeriesId) -> &[Doubt] {
        // An outlook has series of its own besides, which are in no doubt.
        self.found.get(id).map_or(&[], |found| found.get_or_init(|| self.find(id)))
    }

    /// Where its files disagree, which can be told of a series that the index never reads.
    pub fn conflicts_of(&self, id: SeriesId) -> Vec<Doubt> {
        let mut scan = Scan::new(&self.data, id);
        scan.conflicts();
        scan.found
    }

    #[cold]
    fn find(&self, id: SeriesId) -> Vec<Doubt> {
        let mut scan = Scan::new(&self.data, id);
        scan.conflicts();
        self.data.suspects.iter().for_each(|suspect| scan.suspect(suspect));
        match scan.series.kind {
            Kind::Price(Source::Exchange) if self.is_of_bonds => scan.bond_prices(),
            Kind::Price(_) => scan.futures_prices(self.market(id)),
            Kind::Fx => scan.exchange_rates(),
            Kind::Rate | Kind::StandInRate => scan.interest_rates(),
            Kind::Volume(_) => scan.volumes(),
            Kind::Load | Kind::Intensity => scan.hub_figures(),
            Kind::Weight if self.has_free_weights => scan.free_weights(),
            Kind::Amount => scan.amounts(self.data.bond_number(&scan.series.name).and_then(|at| self.usual_amount(at))),
            Kind::Coupon => scan.coupons(),
            Kind::Call => scan.call_prices(),
            _ => {}
        }
        scan.found
    }

    /// Only an annual review of hubs brings in a root that the definition lacks, and it is held like the others.
    fn market(&self, id: SeriesId) -> Market {
        let root = self.data.contract(id).map(|contract| &contract.root);
        let own = self.markets.iter().find(|(known, _)| Some(known) == root);
        let market = own.or_else(|| self.markets.iter().find(|(_, market)| market.is_power));
        market.map_or(Market { plausible: None, is_power: false }, |(_, market)| *market)
    }

    /// The middle amount of the bonds in the currency of the bond at a place, or of all if those are too few to go by.
    pub fn usual_amount(&self, bond: usize) -> Option<f64> {
        let usual = self.usual_amounts.get_or_init(|| proportions::usual_amounts(&self.data));
        usual.iter().find(|(currency, _)| *currency == self.data.bonds[bond].0.currency).map(|(_, amount)| *amount)
    }
}

/// The middle one of some values, or the upper of the two in the middle.
fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The larger of two numbers above zero, over the smaller.
fn apart(a: f64, b: f64) -> f64 {
    if a > b { a / b } else { b / a }
}

/// "about 10 times" or "about 1/1000 of", to two digits.
fn times(value: f64, usual: f64) -> String {
    let factor: f64 = format!("{:.1e}", apart(value, usual)).parse().unwrap_or_default();
    if value > usual { format!("about {factor} times") } else { format!("about 1/{factor} of") }
}
