use crate::basics::{Currency, Num, Percent, input};
use crate::data::Rating;
use crate::data::{BondType, Feature};
use macro_rules_attribute::apply;

/// The rules of a bond index.
#[apply(input!)]
pub struct BondRules {
    /// The currencies that qualify, each with its least amount outstanding.
    pub currencies: Vec<MinimumAmount>,
    /// The composite rating that a bond must have had on its issue date. Without it, any or none.
    /// Form: `Rating at issue` `a test of the rating at issue`
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rating_at_issue: Option<RatingRange>,
    /// The composite rating that a bond must have on the lock-out day.
    /// Form: `Rating now` `a test of the rating`
    pub rating_now: RatingRange,
    /// The types that qualify.
    pub types: Vec<BondType>,
    /// The features that exclude.
    /// Form: `Excluded features` `The features that exclude a bond are #`
    pub excluded_features: Vec<Feature>,
    /// The least months from issue to maturity.
    /// Form: `Least months at issue` `A bond needs # months to run at issue`
    pub months_at_issue: u32,
    /// The least months from the rebalancing to maturity, and to a perpetual's or fixed-to-float's call.
    /// Form: `Least months remaining` `A bond needs # months left to run`
    pub months_remaining: u32,
    /// The lock-out is this many business days before the month's last.
    /// Form: `Lock-out days` `The lock-out is # days before the month's last business day`
    pub lock_out_days: u32,
    /// The most that an issuer may weigh, in percent. Too few issuers to fill the index at the cap weigh the same.
    /// Form: `Issuer cap, %` `An issuer is capped at #%`
    pub issuer_cap: Percent,
}

/// The least amount outstanding in one currency.
#[apply(input!)]
pub struct MinimumAmount {
    /// The currency.
    pub currency: Currency,
    /// The amount, in units of that currency.
    /// Form: `Least in @` `A bond in @ needs # outstanding`
    pub minimum: Num,
}

/// Ratings from one to another, both included.
#[apply(input!)]
pub struct RatingRange {
    /// The best.
    /// Form: `Best ~` `The best ~ is #`
    pub best: Rating,
    /// The worst.
    /// Form: `Worst ~` `The worst ~ is #`
    pub worst: Rating,
}

impl RatingRange {
    /// Whether there is a rating, and it is in the range.
    pub fn admits(&self, rating: Option<Rating>) -> bool {
        rating.is_some_and(|rating| (self.best..=self.worst).contains(&rating))
    }
}
