//! The daily valuation of a glide, which is where a long run spends its time.

use super::basket::{Glide, Leg};
use super::bulk::{Bulk, LEAST_TRANCHES};
use super::universe::{InstrumentId, MarketId, Universe};
use crate::data::SeriesId;
use crate::desk::Desk;
use crate::{Date, Num};

/// Contracts of one market with the same quantities, such as the middle of a strip. Their prices are added and
/// multiplied once, since a multiplication at 28 digits costs ten additions of prices.
#[derive(Debug)]
struct Tranche {
    market: MarketId,
    instruments: Vec<InstrumentId>,
    series: Vec<Option<SeriesId>>,
    leg: Leg,
    /// The quantity, and the w that it is for.
    quantity: Option<(Num, Num)>,
    /// The sum of the prices of one day.
    prices: Option<(Date, Num)>,
    /// Those prices × the quantity, until either changes.
    value: Option<Num>,
}

#[derive(Debug, Default)]
pub(crate) struct Book {
    tranches: Vec<Tranche>,
    progress: Vec<Num>,
    /// The w of every market, if they are all alike.
    shared: Option<Num>,
    bulk: Option<Bulk>,
    /// Each market's worth in the index currency, at the last valuation, unless that was in bulk.
    pub market_values: Vec<Num>,
}

impl Book {
    pub fn new(universe: &Universe, glide: &Glide, progress: &[Num]) -> Book {
        let market = |leg: &Leg| universe.market_of(leg.instrument);
        let alike = glide.0.chunk_by(|a, b| market(a) == market(b) && a.old == b.old && a.new == b.new);
        let tranches = alike.map(|legs| Tranche {
            market: market(&legs[0]),
            instruments: legs.iter().map(|leg| leg.instrument).collect(),
            series: legs.iter().map(|leg| universe.instruments[leg.instrument].prices).collect(),
            leg: legs[0],
            quantity: None,
            prices: None,
            value: None,
        });
        Book {
            tranches: tranches.collect(),
            progress: progress.to_vec(),
            shared: shared(progress),
            bulk: None,
            market_values: vec![Num::ZERO; progress.len()],
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tranches.is_empty()
    }

    /// Lets a large book be valued as a whole, which gives no `market_values`.
    pub fn value_in_bulk(&mut self) {
        let tranches: Vec<_> = self.tranches.iter().map(|tranche| (tranche.leg, tranche.series.as_slice())).collect();
        self.bulk = if tranches.len() < LEAST_TRANCHES { None } else { Bulk::new(&tranches) };
    }

    /// Whether every contract is known to have a price dated `day`.
    pub fn is_priced(&mut self, desk: &mut Desk, day: Date) -> bool {
        self.bulk.as_mut().is_some_and(|bulk| bulk.is_priced(desk, day))
    }

    /// Moves the quantities to where each market's roll now is.
    pub fn roll_to(&mut self, progress: &[Num]) {
        self.progress.copy_from_slice(progress);
        self.shared = shared(progress);
    }

    /// V_t. Only what has a quantity needs a price.
    pub fn value(&mut self, universe: &Universe, desk: &mut Desk, day: Date) -> Num {
        if let (Some(bulk), Some(w)) = (&mut self.bulk, self.shared)
            && let Some(value) = bulk.value(desk, day, w)
        {
            return value;
        }
        let mut total = Num::ZERO;
        for tranches in self.tranches.chunk_by_mut(|a, b| a.market == b.market) {
            let market = tranches[0].market;
            let w = self.progress[market];
            let local =
                tranches.iter_mut().filter_map(|tranche| tranche.value(universe, desk, day, w)).reduce(|a, b| a + b);
            let currency = universe.markets[market].currency;
            self.market_values[market] = match local {
                Some(value) if currency != desk.setting.definition.currency => value * desk.fx(currency, day),
                value => value.unwrap_or(Num::ZERO),
            };
            total += self.market_values[market];
        }
        total
    }
}

fn shared(progress: &[Num]) -> Option<Num> {
    progress.first().copied().filter(|w| progress.iter().all(|other| other.is_copy_of(*w)))
}

impl Tranche {
    /// None while it has no quantity.
    fn value(&mut self, universe: &Universe, desk: &mut Desk, day: Date, w: Num) -> Option<Num> {
        if self.quantity.is_none_or(|(_, known)| !known.is_copy_of(w)) {
            (self.quantity, self.value) = (Some((self.leg.at(w), w)), None);
        }
        let (quantity, _) = self.quantity.filter(|(quantity, _)| !quantity.is_zero())?;
        let prices = match self.prices {
            Some((date, prices)) if date == day => prices,
            _ => {
                let each = |desk: &mut Desk| self.instruments.iter().map(|id| universe.price(desk, *id, day)).sum();
                let prices = desk.plain_sum(&self.series, day).unwrap_or_else(|| each(desk));
                (self.prices, self.value) = (Some((day, prices)), None);
                prices
            }
        };
        Some(*self.value.get_or_insert_with(|| quantity * prices))
    }
}
