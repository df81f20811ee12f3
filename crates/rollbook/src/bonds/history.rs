//! A bond's ratings, amount and coupon as they stood on a day.

use crate::basics::{Date, Num};
use crate::data::{Bond, BondSeries, Rating, SeriesId};
use crate::pricing::Pricer;

fn latest(pricer: &mut Pricer, series: Option<SeriesId>, day: Date) -> Option<Num> {
    pricer.read(series?, day).map(|(_, value)| value)
}

impl BondSeries {
    /// Each agency's latest rating on or before `day`, unless it was withdrawn.
    pub fn agency_ratings(&self, pricer: &mut Pricer, day: Date) -> [Option<Rating>; 3] {
        self.ratings.map(|series| Rating::from_score(latest(pricer, series, day)?.parts()?.0))
    }

    pub fn rating(&self, pricer: &mut Pricer, day: Date) -> Option<Rating> {
        Rating::composite(&self.agency_ratings(pricer, day).into_iter().flatten().collect::<Vec<_>>())
    }

    pub fn amount(&self, pricer: &mut Pricer, bond: &Bond, day: Date) -> Num {
        latest(pricer, self.amounts, day).unwrap_or(bond.amount)
    }

    /// The coupon rate of a period that begins on `day`.
    pub fn coupon(&self, pricer: &mut Pricer, bond: &Bond, day: Date) -> Num {
        latest(pricer, self.coupons, day).unwrap_or(bond.coupon)
    }

    /// The date of its latest price on or before `day`.
    pub fn priced(&self, pricer: &mut Pricer, day: Date) -> Option<Date> {
        pricer.peek(self.prices?, day).map(|point| point.date)
    }
}
