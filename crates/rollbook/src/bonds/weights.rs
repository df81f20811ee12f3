//! Market-value weights under the issuer cap: ice-fallen-angel, second paragraph.

use super::eligibility::Screen;
use super::valuation::{Valuation, Value};
use crate::basics::{Currency, Date, Num};
use crate::pricing::Pricer;
use rustc_hash::FxHashMap;

/// A bond chosen at a rebalancing.
pub(crate) struct Member {
    pub valuation: Valuation,
    pub amount: Num,
    pub value: Value,
    /// The worth of 100 of face in the index currency.
    pub unit_value: Num,
    /// Its issuer's place in [`Constituents::issuers`].
    pub issuer: usize,
    pub uncapped: Num,
    pub weight: Num,
}

pub(crate) struct Issuer {
    pub uncapped: Num,
    pub weight: Num,
    pub capped: bool,
}

/// The bonds chosen at a rebalancing, with their weights.
pub(crate) struct Constituents {
    pub members: Vec<Member>,
    pub issuers: Vec<Issuer>,
    pub equal: bool,
}

/// One day's FX rates, each read once.
#[derive(Default)]
pub(crate) struct FxRates(Vec<(Currency, Num)>);

impl FxRates {
    pub fn of(&mut self, pricer: &mut Pricer, currency: Currency, day: Date) -> Num {
        if let Some((_, rate)) = self.0.iter().find(|(known, _)| *known == currency) {
            return *rate;
        }
        self.0.push((currency, pricer.fx(currency, day)));
        self.0[self.0.len() - 1].1
    }
}

impl Constituents {
    /// Weighs the bonds that qualify.
    pub fn choose(pricer: &mut Pricer, screen: &Screen) -> Constituents {
        let inputs = pricer.inputs.clone();
        let qualifies =
            |number: &usize| screen.qualifies(pricer, inputs.data.bond(*number).0, inputs.data.bond(*number).1);
        let chosen: Vec<usize> = (0..inputs.data.bonds.len()).filter(qualifies).collect();
        Constituents::weigh(pricer, screen, &chosen)
    }

    pub fn weigh(pricer: &mut Pricer, screen: &Screen, numbers: &[usize]) -> Constituents {
        let inputs = pricer.inputs.clone();
        let day = screen.priced_on;
        let mut rates = FxRates::default();
        let settlement = (day + 1).into();
        let mut places = FxHashMap::<&str, usize>::default();
        let mut values = Vec::new();
        let mut members = Vec::with_capacity(numbers.len());
        for &number in numbers {
            let (bond, series) = inputs.data.bond(number);
            let valuation = Valuation::new(&inputs, pricer, number, day);
            let value = valuation.value(&inputs, pricer, day, settlement);
            let unit_value = value.total() * rates.of(pricer, bond.currency, day);
            let unit_value = pricer.above_zero(unit_value, &bond.id, day);
            let amount = series.amount(pricer, bond, screen.lock_out);
            let issuer = *places.entry(&bond.issuer).or_insert(values.len());
            values.resize(places.len(), Num::ZERO);
            let market_value = amount * unit_value;
            values[issuer] += market_value;
            members.push(Member {
                valuation,
                amount,
                value,
                unit_value,
                issuer,
                uncapped: market_value,
                weight: Num::ZERO,
            });
        }
        let total: Num = values.iter().copied().sum();
        let shares: Vec<Num> = values.iter().map(|value| *value / total).collect();
        let cap = screen.rules.issuer_cap.fraction();
        let equal = cap * Num::from(shares.len()) < Num::ONE;
        let even =
            |uncapped: &Num| Issuer { uncapped: *uncapped, weight: Num::ONE / Num::from(shares.len()), capped: false };
        let issuers = if equal { shares.iter().map(even).collect() } else { capped(&shares, cap) };
        for member in &mut members {
            member.weight = member.uncapped / values[member.issuer] * issuers[member.issuer].weight;
            member.uncapped = member.uncapped / total;
        }
        Constituents { members, issuers, equal }
    }
}

/// Holds issuers at the cap and scales the others up, until none is above it. Each one held lifts the rest, so going
/// from the largest down ends where repeated rounds would.
fn capped(shares: &[Num], cap: Num) -> Vec<Issuer> {
    let mut issuers: Vec<Issuer> =
        shares.iter().map(|share| Issuer { uncapped: *share, weight: cap, capped: true }).collect();
    let mut largest_first: Vec<usize> = (0..shares.len()).collect();
    largest_first.sort_by(|a, b| shares[*b].total_cmp(&shares[*a]));
    let mut room = Num::ONE;
    let mut rest = shares.iter().copied().sum::<Num>();
    let mut held = 0;
    while let Some(share) = largest_first.get(held).map(|at| shares[*at]).filter(|share| *share * room > cap * rest) {
        room = room - cap;
        rest = rest - share;
        held += 1;
    }
    let scale = room / rest;
    for at in &largest_first[held..] {
        issuers[*at] = Issuer { uncapped: shares[*at], weight: shares[*at] * scale, capped: false };
    }
    issuers
}
