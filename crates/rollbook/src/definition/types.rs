//! The types that differ from a methodology's. They never gain a field or a variant.

use super::{
    Annual, BondRules, ConstantWeighting, Disruptions, Document, Extraordinary, Hours, Interest, LoadWeighting,
    MarketWeight, Spot, Timing, VolumeTargets,
};
use crate::basics::{Currency, Date, Holidays, Num, input};
use macro_rules_attribute::apply;

/// The rules of an index.
#[apply(input!)]
pub struct Definition {
    /// Where an editor finds the JSON Schema. It has no effect.
    #[serde(rename = "$schema", default, skip_serializing_if = "Option::is_none")]
    pub schema: Option<String>,
    /// The format of this document: 1.
    pub format_version: u32,
    /// A short name for programs and file names.
    pub id: String,
    /// The name for people.
    pub name: String,
    /// The currency of the levels.
    pub currency: Currency,
    /// The first day of the index's history, and the default start.
    pub base_date: Date,
    /// The days that have a level.
    pub calendar: CalendarRules,
    /// The publisher's document, which readings and explanations cite.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub document: Option<Document>,
    /// What the index holds, and how.
    pub family: Family,
}

/// An index's business days.
#[apply(input!)]
pub struct CalendarRules {
    /// The regular holidays.
    pub holidays: Holidays,
    /// Further closed days.
    #[serde(default)]
    pub closures: Vec<Date>,
}

/// The two kinds of index.
#[apply(input!)]
pub enum Family {
    /// Futures contracts that roll from an old basket to a new one.
    Futures(Box<FuturesRules>),
    /// Bonds chosen and weighted at each month's end.
    Bonds(Box<BondRules>),
}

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

/// How a futures index sets its new basket.
#[apply(input!)]
pub enum Weighting {
    /// By value, moving each market to a target weight as it rolls.
    Targets(TargetWeighting),
    /// By count, from the loads of power hubs and the carbon that they emit.
    Loads(LoadWeighting),
    /// By value, reset to the same weights at each month's end, with the rest in cash.
    Constant(ConstantWeighting),
}

/// Weighting by targets. A weights table overrides the targets of its years.
#[apply(input!)]
pub struct TargetWeighting {
    /// Where each year's targets come from.
    pub from: TargetSource,
    /// The months, in rising order, over which weights move to the targets in equal steps. By default, the roll months
    /// of the first annual schedule; with none, every roll goes all the way.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rebalance_months: Option<Vec<u32>>,
    /// One-off rebalancings.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub extraordinary: Vec<Extraordinary>,
}

/// Where targets come from.
#[apply(input!)]
pub enum TargetSource {
    /// The same every year, summing to 100.
    Fixed(Vec<MarketWeight>),
    /// The value traded before the year's first rebalancing month.
    Volume(VolumeTargets),
}
