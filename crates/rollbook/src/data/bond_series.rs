use super::{Agency, Bond, Kind, MarketData, SeriesId, Source};
use crate::basics::Date;

/// The series that belong to one bond.
#[derive(Clone, Debug)]
pub(crate) struct BondSeries {
    pub prices: Option<SeriesId>,
    pub ratings: [Option<SeriesId>; 3],
    pub amounts: Option<SeriesId>,
    pub coupons: Option<SeriesId>,
    pub calls: Option<SeriesId>,
    /// The dates of its first call and its first default.
    pub call: Option<Date>,
    pub default: Option<Date>,
}

impl MarketData {
    /// A bond of the universe, by its place in the data.
    pub(crate) fn bond(&self, number: usize) -> (&Bond, &BondSeries) {
        let bond_series =
            self.bond_series.get_or_init(|| self.bonds.iter().map(|(bond, _)| self.series_of(bond)).collect());
        (&self.bonds[number].0, &bond_series[number])
    }

    fn series_of(&self, bond: &Bond) -> BondSeries {
        let id = |kind| self.id(kind, &bond.id);
        let first = |id: Option<SeriesId>| Some(self.series[id?].points.first()?.date);
        let calls = id(Kind::Call);
        BondSeries {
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
