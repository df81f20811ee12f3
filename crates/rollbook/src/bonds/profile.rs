use crate::data::{Agency, Bond, Kind, Rating, SeriesId, Source};
use crate::desk::Desk;
use crate::setting::Setting;
use crate::{Date, Num};

/// The series that belong to one bond.
#[derive(Debug)]
pub(crate) struct Profile {
    pub prices: Option<SeriesId>,
    pub ratings: [Option<SeriesId>; 3],
    amounts: Option<SeriesId>,
    coupons: Option<SeriesId>,
    pub calls: Option<SeriesId>,
    /// The dates of its first call and its first default.
    pub call: Option<Date>,
    pub default: Option<Date>,
}

impl Setting {
    /// A bond of the universe, by its place in the data.
    pub(crate) fn bond(&self, number: usize) -> (&Bond, &Profile) {
        let profiles =
            self.profiles.get_or_init(|| self.data.bonds.iter().map(|(bond, _)| self.profile(bond)).collect());
        (&self.data.bonds[number].0, &profiles[number])
    }

    fn profile(&self, bond: &Bond) -> Profile {
        let id = |kind| self.data.id(kind, &bond.id);
        let first = |id: Option<SeriesId>| Some(self.data.series[id?].points.first()?.date);
        let calls = id(Kind::Call);
        Profile {
            prices: id(Kind::Price(Source::Exchange)),
            ratings: Agency::ALL.map(|agency| id(Kind::Rating(agency))),
            amounts: id(Kind::Amount),
            coupons: id(Kind::Coupon),
            calls,
            call: first(calls),
            default: first(id(Kind::Default)),
        }
    }
}

fn latest(desk: &mut Desk, series: Option<SeriesId>, day: Date) -> Option<Num> {
    desk.read(series?, day).map(|(_, value)| value)
}

impl Profile {
    /// Each agency's latest rating on or before `day`, unless it was withdrawn.
    pub fn agency_ratings(&self, desk: &mut Desk, day: Date) -> [Option<Rating>; 3] {
        self.ratings.map(|series| Rating::from_score(latest(desk, series, day)?.parts()?.0))
    }

    pub fn rating(&self, desk: &mut Desk, day: Date) -> Option<Rating> {
        Rating::composite(&self.agency_ratings(desk, day).into_iter().flatten().collect::<Vec<_>>())
    }

    pub fn amount(&self, desk: &mut Desk, bond: &Bond, day: Date) -> Num {
        latest(desk, self.amounts, day).unwrap_or(bond.amount)
    }

    /// The coupon rate of a period that begins on `day`.
    pub fn coupon(&self, desk: &mut Desk, bond: &Bond, day: Date) -> Num {
        latest(desk, self.coupons, day).unwrap_or(bond.coupon)
    }

    /// The date of its latest price on or before `day`.
    pub fn priced(&self, desk: &mut Desk, day: Date) -> Option<Date> {
        desk.peek(self.prices?, day).map(|point| point.date)
    }
}
