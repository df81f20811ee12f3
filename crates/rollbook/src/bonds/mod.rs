//! Bond indices: a basket chosen at each month's end and held, with its coupons, until the next.

mod accrual;
mod criteria;
mod eligibility;
mod history;
mod index;
mod month_prices;
mod notices;
mod rule;
mod valuation;
mod weights;
mod yields;

pub(crate) use eligibility::Screen;
pub(crate) use index::{BondComposition, BondIndex, LOT, ValuationCache};
pub(crate) use notices::cap_not_met;
pub use rule::{Rule, RuleVerdict};
pub(crate) use weights::{Constituents, FxRates, Member};
