use crate::basics::{Currency, Date, Num, output};
use crate::bonds::RuleVerdict;
use crate::data::Rating;
use macro_rules_attribute::apply;

/// One rebalancing of a bond index.
#[apply(output!)]
pub struct Rebalancing {
    /// The month's last calendar day.
    pub date: Date,
    /// The day as of which ratings, amounts and defaults count.
    pub lock_out: Date,
    /// The issuer cap, out of 1.
    pub cap: Num,
    /// Whether there were so few issuers that each has an equal share.
    pub equal_weights: bool,
    /// The bonds held from this close, by id.
    pub constituents: Vec<BondConstituent>,
    /// Their issuers, the largest first.
    pub issuers: Vec<IssuerWeight>,
    /// The bonds that were not held before. Empty at a run's start.
    pub entered: Vec<BondMove>,
    /// The bonds that are held no longer.
    pub left: Vec<BondMove>,
    /// Half the sum of all changes of weight, cash included, out of 1. None at a run's start.
    pub turnover: Option<Num>,
}

/// A bond at a rebalancing.
#[apply(output!)]
pub struct BondConstituent {
    /// The id.
    pub id: String,
    /// The issuer.
    pub issuer: String,
    /// The currency.
    pub currency: Currency,
    /// The composite rating on the lock-out day.
    pub rating: Option<Rating>,
    /// The amount outstanding on the lock-out day.
    pub amount: Num,
    /// The clean price per 100.
    pub price: Num,
    /// Accrued interest per 100.
    pub accrued: Num,
    /// The share of market value, out of 1.
    pub uncapped_weight: Num,
    /// The weight in the index, out of 1.
    pub weight: Num,
    /// The amount × weight / uncapped weight.
    pub adjusted_face: Num,
}

/// An issuer before and after the cap.
#[apply(output!)]
pub struct IssuerWeight {
    /// The issuer.
    pub issuer: String,
    /// How many bonds it has in the index.
    pub bonds: usize,
    /// The share of market value, out of 1.
    pub uncapped_weight: Num,
    /// The weight in the index, out of 1.
    pub weight: Num,
    /// Whether it is held at the cap.
    pub capped: bool,
}

/// A bond that entered or left.
#[apply(output!)]
pub struct BondMove {
    /// The id.
    pub id: String,
    /// The issuer.
    pub issuer: String,
    /// The rules that it failed: now, if it left; a month before, if it entered.
    pub reasons: Vec<String>,
}

/// Bonds of the universe that match a search.
#[apply(output!)]
pub struct BondMatches {
    /// How many match.
    pub total: usize,
    /// The first of them, by id.
    pub bonds: Vec<BondMatch>,
}

/// A bond of the universe.
#[apply(output!)]
pub struct BondMatch {
    /// The id.
    pub id: String,
    /// The issuer.
    pub issuer: String,
    /// Its terms in a line, such as `USD 5.25% 2031-05-15`.
    pub description: String,
    /// Whether it was chosen at the rebalancing.
    pub held: bool,
}

/// Why a bond is in or out.
#[apply(output!)]
pub struct BondVerdict {
    /// The bond.
    pub bond: BondMatch,
    /// The rebalancing: the latest on or before the day asked about.
    pub date: Date,
    /// Its lock-out day.
    pub lock_out: Date,
    /// Every rule.
    pub rules: Vec<RuleVerdict>,
    /// Every rating, oldest first.
    pub ratings: Vec<RatingChange>,
    /// Its weight at each rebalancing of the run, 0 where it was out.
    pub membership: Vec<Membership>,
}

/// One agency's rating of a bond.
#[apply(output!)]
pub struct RatingChange {
    /// The day.
    pub date: Date,
    /// The agency.
    pub agency: String,
    /// The rating on the agency's scale, or `NR`.
    pub rating: String,
    /// The composite from that day.
    pub composite: Option<Rating>,
    /// The file.
    pub file: String,
    /// The line, from 1.
    pub line: u32,
}

/// A bond's place in the index at one rebalancing.
#[apply(output!)]
pub struct Membership {
    /// The rebalancing.
    pub date: Date,
    /// The weight, out of 1.
    pub weight: Num,
}
