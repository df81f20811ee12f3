//! The daily valuation of a glide, which is where a long run spends its time.

use super::basket::{Glide, Leg};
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
    /// Whether the old and the new quantity differ at all.
    moves: bool,
    quantity: Num,
    /// The sum of the prices of one day.
    prices: Option<(Date, Num)>,
    /// Those prices × the quantity, until either changes.
    value: Option<Num>,
}

#[derive(Debug, Default)]
pub(crate) struct Book {
    tranches: Vec<Tranche>,
    progress: Vec<Num>,
    /// Each market's worth in the index currency, at the last valuation.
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
            moves: legs[0].old != legs[0].new,
            quantity: legs[0].at(progress[market(&legs[0])]),
            prices: None,
            value: None,
        });
        Book {
            tranches: tranches.collect(),
            progress: progress.to_vec(),
            market_values: vec![Num::ZERO; progress.len()],
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tranches.is_empty()
    }

    /// Moves the quantities to where each market's roll now is.
    pub fn roll_to(&mut self, progress: &[Num]) {
        for tranche in &mut self.tranches {
            if tranche.moves && progress[tranche.market] != self.progress[tranche.market] {
                (tranche.quantity, tranche.value) = (tranche.leg.at(progress[tranche.market]), None);
            }
        }
        self.progress.copy_from_slice(progress);
    }

    /// V_t. Only what has a quantity needs a price.
    pub fn value(&mut self, universe: &Universe, desk: &mut Desk, day: Date) -> Num {
        let mut total = Num::ZERO;
        for tranches in self.tranches.chunk_by_mut(|a, b| a.market == b.market) {
            let market = tranches[0].market;
            let held = tranches.iter_mut().filter(|tranche| !tranche.quantity.is_zero());
            let local = held.map(|tranche| tranche.value(universe, desk, day)).reduce(|a, b| a + b);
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

impl Tranche {
    fn value(&mut self, universe: &Universe, desk: &mut Desk, day: Date) -> Num {
        let prices = match self.prices {
            Some((date, prices)) if date == day => prices,
            _ => {
                let each = |desk: &mut Desk| self.instruments.iter().map(|id| universe.price(desk, *id, day)).sum();
                let prices = desk.plain_sum(&self.series, day).unwrap_or_else(|| each(desk));
                (self.prices, self.value) = (Some((day, prices)), None);
                prices
            }
        };
        *self.value.get_or_insert_with(|| self.quantity * prices)
    }
}
