use crate::basics::{Currency, Date, Num, choice, output};
use crate::data::Rating;
use macro_rules_attribute::apply;

/// What a bond index holds after one close.
#[apply(output!)]
#[non_exhaustive]
pub struct Characteristics {
    /// The day: the latest with a level on or before the one asked about.
    pub date: Date,
    /// The index's figures.
    #[serde(flatten)]
    pub figures: BondIndexFigures,
    /// Each bond, the largest first.
    pub bonds: Vec<BondFigures>,
    /// The issuers, the largest first.
    pub issuers: Vec<GroupWeight>,
    /// The weights by each trait.
    pub weights: WeightsByTrait,
    /// The bonds that are near to entering or leaving.
    pub watchlist: Vec<WatchedBond>,
}

/// Means over a bond index's holdings by weight, without cash and defaulted bonds. They are null if that leaves none.
#[apply(output!)]
#[non_exhaustive]
pub struct BondIndexFigures {
    /// The yield to worst, as a fraction, compounded twice a year. This mean is by weight times duration.
    #[serde(rename = "yield")]
    pub bond_yield: Option<f64>,
    /// The modified duration, in years.
    pub duration: Option<f64>,
    /// The coupon rate, as a fraction.
    pub coupon: Option<f64>,
    /// The years to repayment.
    pub maturity: Option<f64>,
    /// The composite rating's score, from 1 for AAA to 22 for default.
    pub rating_score: Option<f64>,
    /// The rating nearest to that score.
    pub rating: Option<Rating>,
    /// How many bonds are held, with any that have defaulted.
    pub bond_count: usize,
    /// How many issuers they have.
    pub issuer_count: usize,
    /// The share of the index that is cash.
    pub cash: f64,
}

/// One bond after one close.
#[apply(output!)]
#[non_exhaustive]
pub struct BondFigures {
    /// The id.
    pub id: String,
    /// Its name, if the table gives one.
    pub name: Option<String>,
    /// The issuer.
    pub issuer: String,
    /// Its sector, if the table gives one.
    pub sector: Option<String>,
    /// Its country, if the table gives one.
    pub country: Option<String>,
    /// The currency.
    pub currency: Currency,
    /// The composite rating on the day.
    pub rating: Option<Rating>,
    /// Its share of the index, out of 1.
    pub weight: f64,
    /// The clean price per 100.
    pub price: Num,
    /// Accrued interest per 100.
    pub accrued: Num,
    /// The current period's coupon rate, as a fraction.
    pub coupon: f64,
    /// The day on which it is taken to be repaid: its maturity, a perpetual's call or a fixed-to-float's float date.
    pub repayment: Option<Date>,
    /// The years from settlement to that day.
    pub maturity: Option<f64>,
    /// The yield to worst, as a fraction, compounded twice a year. Null for a defaulted bond.
    #[serde(rename = "yield")]
    pub bond_yield: Option<f64>,
    /// The modified duration, in years. Null for a defaulted bond.
    pub duration: Option<f64>,
    /// The day of the ending that has the worst yield. Null for a perpetual that is worst never called.
    pub worst_date: Option<Date>,
    /// Whether it has defaulted.
    pub defaulted: bool,
}

/// Some bonds' share of the index.
#[apply(output!)]
#[non_exhaustive]
pub struct GroupWeight {
    /// What they have in common.
    pub name: String,
    /// Their share, out of 1.
    pub weight: f64,
    /// How many they are.
    pub bonds: usize,
}

macro_rules! by_trait {
    ($(#[$doc:meta])* $name:ident($group:ty)) => {
        $(#[$doc])*
        #[apply(output!)]
        #[non_exhaustive]
        pub struct $name {
            /// By composite rating on the day, the best first.
            pub rating: Vec<$group>,
            /// By sector, the largest first.
            pub sector: Vec<$group>,
            /// By country, the largest first.
            pub country: Vec<$group>,
            /// By currency, the largest first.
            pub currency: Vec<$group>,
            /// By years to repayment, the shortest first.
            pub maturity: Vec<$group>,
        }
    };
}

by_trait! {
    /// A bond index's weights. Each list sums to 1 with the cash.
    WeightsByTrait(GroupWeight)
}

by_trait! {
    /// A bond index's weights through time.
    HistoryByTrait(GroupHistory)
}

/// Some bonds' share of the index through time.
#[apply(output!)]
#[non_exhaustive]
pub struct GroupHistory {
    /// What they have in common.
    pub name: String,
    /// Their share, one a date.
    pub weights: Vec<f64>,
}

/// A bond index after each rebalancing, and on its last day.
#[apply(output!)]
#[non_exhaustive]
pub struct CharacteristicsHistory {
    /// The days.
    pub dates: Vec<Date>,
    /// The index's figures, one a date.
    pub figures: Vec<BondIndexFigures>,
    /// The weights by each trait.
    pub weights: HistoryByTrait,
}

/// A bond that is near to entering or leaving.
#[apply(output!)]
#[non_exhaustive]
pub struct WatchedBond {
    /// The id.
    pub id: String,
    /// The issuer.
    pub issuer: String,
    /// Why it is listed.
    pub reason: WatchReason,
    /// The same in a sentence.
    pub text: String,
    /// The composite rating on the day.
    pub rating: Option<Rating>,
    /// Its share of the index, out of 1; 0 if it is not held.
    pub weight: f64,
    /// The rebalancing at which it enters or leaves, if that is foreseen.
    pub date: Option<Date>,
}

/// Why a bond is on the watchlist.
#[apply(choice!)]
#[non_exhaustive]
pub enum WatchReason {
    /// As things stand, it enters at the next rebalancing.
    Entering,
    /// As things stand, it leaves at the next rebalancing, for another reason than its term.
    Leaving,
    /// Its term becomes too short within three rebalancings.
    Maturing,
    /// One notch of its composite rating would bring it in.
    NotchFromEntering,
    /// One notch would take it out.
    NotchFromLeaving,
}
