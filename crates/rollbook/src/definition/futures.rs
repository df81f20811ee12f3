use super::Weighting;
use crate::basics::{Currency, Holidays, Num, Percent, choice, input};
use macro_rules_attribute::apply;

/// The rules of a futures index.
#[apply(input!)]
pub struct FuturesRules {
    /// What can be held.
    pub markets: Vec<Market>,
    /// Which contracts are held in each month. Markets name one of these.
    pub schedules: Vec<Schedule>,
    /// How the holdings move from the old basket to the new.
    pub roll: Roll,
    /// How the new basket is set.
    pub weighting: Weighting,
    /// What the spot series follows.
    pub spot: Spot,
    /// How the total return earns interest.
    pub interest: Interest,
    /// When levels are published during a day. Only the replay of a day's trades uses it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hours: Option<Hours>,
}

/// Hours of the day in New York.
#[apply(input!)]
pub struct Hours {
    /// The first, as `HH:MM`.
    pub from: String,
    /// The last, as `HH:MM`.
    pub to: String,
}

/// One product, such as EUA or a power hub.
#[apply(input!)]
pub struct Market {
    /// Its name in weights, loads and disruptions.
    pub id: String,
    /// The first part of its contracts' names, if that is not the id.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub root: Option<String>,
    /// The currency of its prices.
    pub currency: Currency,
    /// What a price is for, such as `t` or `MWh`.
    pub unit: String,
    /// Units in a lot; with `peakDays`, units in a lot for each peak hour.
    pub lot_size: Num,
    /// For peak power, the days a week that have peak hours: 5 or 6.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_days: Option<u32>,
    /// The id of its schedule.
    pub schedule: String,
    /// Holidays on which it does not roll, although the index has a level.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closed_on: Option<Holidays>,
    /// Further codes by which files name it, such as `CL` in `CLZ24`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub aliases: Vec<String>,
}

impl Market {
    /// The first part of its contracts' names.
    pub fn root(&self) -> &str {
        self.root.as_deref().unwrap_or(&self.id)
    }
}

/// A named choice of contracts for each month.
#[apply(input!)]
pub struct Schedule {
    /// The name that markets use.
    pub id: String,
    /// The contracts.
    pub holds: Holds,
}

/// The two kinds of schedule.
#[apply(input!)]
pub enum Holds {
    /// One contract a year, left for the next year's over one or more months.
    Annual(Annual),
    /// The nearest contracts of a cycle, rolled whenever one comes too near.
    Nearest(Nearest),
}

/// One contract a year.
#[apply(input!)]
pub struct Annual {
    /// The month of the contract, 1 to 12.
    pub contract_month: u32,
    /// The months in which a part moves to the next year's contract, in rising order.
    pub roll_months: Vec<u32>,
    /// The share in the next year's contract after each roll month, ending in 100. By default, equal steps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shares: Option<Vec<Percent>>,
}

/// The nearest contracts of a cycle.
#[apply(input!)]
pub struct Nearest {
    /// The months that have a contract, in rising order.
    pub contract_months: Vec<u32>,
    /// After a month's roll, the nearest contract held is at least this many months ahead.
    pub months_ahead: u32,
    /// How many contracts are held, in equal parts.
    pub count: u32,
}

/// How the holdings roll.
#[apply(input!)]
pub struct Roll {
    /// The business days over which a roll runs, from the month's first.
    pub days: u32,
    /// When a day's part of the roll takes effect.
    pub timing: Timing,
    /// What a market does on a day without its prices.
    pub disruptions: Disruptions,
}

/// When a day's part of the roll takes effect.
#[apply(choice!)]
pub enum Timing {
    /// After that day's close, so that it earns the next day's return.
    AfterClose,
    /// From the close before, so that it earns that day's return.
    SameDay,
}

/// What a disrupted market does.
#[apply(choice!)]
pub enum Disruptions {
    /// It stands still, and catches up on its next clean day.
    CatchUp,
    /// It rolls on schedule at carried prices.
    OnSchedule,
}

/// What the spot series follows.
#[apply(choice!)]
pub enum Spot {
    /// A basket of its own, which rolls one unit for one and so leaves out the cost of rolling.
    UnitForUnit,
    /// The value of the holdings.
    Holdings,
    /// There is no spot series.
    None,
}

/// How the total return earns interest.
#[apply(input!)]
pub struct Interest {
    /// The formula.
    pub method: InterestMethod,
    /// The name of the rate.
    pub series: String,
    /// For `cash-and-collateral`, the rate that collateral earns in each currency.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub collateral: Vec<CollateralRate>,
    /// For `cash-and-collateral`, holidays on which the rate does not count, even if a file repeats it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub holidays: Option<Holidays>,
}

/// The formulas for interest. r is the day's return, D its calendar days and i a 91-day bill's daily return.
#[apply(choice!)]
pub enum InterestMethod {
    /// (1 + r + i) × (1 + i)^(D − 1).
    BillDaily,
    /// r + (1 + i)^D.
    BillPeriod,
    /// 1 + r + rate × D / 360.
    Overnight,
    /// Overnight rates on the cash and on each contract's value. It goes with `constant` weighting.
    CashAndCollateral,
}

/// The overnight rate of one currency.
#[apply(input!)]
pub struct CollateralRate {
    /// The currency.
    pub currency: Currency,
    /// The name of the rate.
    pub series: String,
}
