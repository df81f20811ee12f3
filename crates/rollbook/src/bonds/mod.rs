//! Bond indices: a basket chosen at each month's end and held, with its coupons, until the next.

mod accrual;
mod criteria;
mod eligibility;
mod held;
mod history;
mod index;
mod notices;
mod rule;
mod valuation;
mod weights;
mod yields;

pub(crate) use eligibility::Screen;
pub(crate) use held::ValuationCache;
pub(crate) use index::{BondComposition, BondIndex, LOT};
pub(crate) use notices::cap_not_met;
pub use rule::{Rule, RuleVerdict};
pub(crate) use weights::{Constituents, FxRates, Member};
