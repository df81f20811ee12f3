use crate::basics::{ByName, Currency, Date, Notice, Num, choice, input, output};
use macro_rules_attribute::apply;

/// How much money tracks the index, and what it holds now.
#[apply(input!)]
#[derive(Default)]
#[serde(default)]
pub struct TradesQuery {
    /// Its worth at the last close, in the index currency; 10 million by default.
    pub notional: Option<Num>,
    /// All that it holds: whole lots by contract, or face amount by bond. By default, what the index calls for today.
    pub positions: Option<ByName>,
    /// Positions that are right although they are far from what the notional implies. A remedy writes this.
    pub accepted: Option<ByName>,
}

/// The trades that the next close would bring if prices, FX rates and the level stayed as they are.
#[apply(output!)]
#[non_exhaustive]
pub struct NextTrades {
    /// The index day after the run's last; for bonds, the next rebalancing.
    pub date: Date,
    /// The run's last day, whose prices count.
    pub as_of: Date,
    /// The worth of the holding on that day.
    pub notional: Num,
    /// The currency of the notional and of all values.
    pub currency: Currency,
    /// What `held`, `target` and `trade` count.
    pub unit: TradeUnit,
    /// Each contract or bond that is held or wanted.
    pub rows: Vec<TradeRow>,
    /// The sum of the rows' errors without their signs, as a share of the notional.
    pub rounding_error: f64,
    /// The later days of a roll that is under way, each trading from the targets of the day before.
    pub later: Vec<TradingDay>,
    /// What the trades rest on, and what keeps a market from rolling.
    pub notices: Vec<Notice>,
}

/// What trades are counted in.
#[apply(choice!)]
#[non_exhaustive]
pub enum TradeUnit {
    /// Whole lots.
    Lots,
    /// Face amount in the bond's own currency, with targets in whole thousands.
    Face,
}

/// One contract or bond.
#[apply(output!)]
#[non_exhaustive]
pub struct TradeRow {
    /// The contract, or a bond's id.
    pub contract: String,
    /// The market, or a bond's issuer.
    pub market: String,
    /// What is held before.
    pub held: i64,
    /// What is wanted after the close: `exact`, rounded with halves away from zero.
    pub target: i64,
    /// What to buy, or below zero to sell.
    pub trade: i64,
    /// What the index calls for, unrounded.
    pub exact: f64,
    /// The index's weight in it after the close, out of 1.
    pub weight: f64,
    /// The worth of `target` less that of `exact`.
    pub error: f64,
}

/// One later day of a roll.
#[apply(output!)]
#[non_exhaustive]
pub struct TradingDay {
    /// The day.
    pub date: Date,
    /// Its trades.
    pub rows: Vec<TradeRow>,
}
