//! What a bond index yields, and what it is made of.

mod traits;
mod types;
mod watchlist;

pub use types::*;

use crate::basics::{Date, Error, Num, Work, YEAR_DAYS, falling};
use crate::bonds::ValuationCache;
use crate::data::Rating;
use crate::pricing::{Position, Pricer};
use crate::run::Run;
use traits::{Trait, groups};

impl Run {
    /// A bond index's yields, durations and make-up after the close of `day`, which is its last by default.
    pub fn characteristics(&self, day: Option<Date>) -> Result<Characteristics, Error> {
        let index = self.bond_index()?;
        let at = self.place(day)?;
        let mut pricer = self.pricer();
        let (date, bonds) = (self.dates[at], self.bond_figures(&mut pricer, at));
        Ok(Characteristics {
            date,
            figures: BondIndexFigures::of(&bonds),
            issuers: groups(&bonds, Trait::Issuer),
            weights: WeightsByTrait::of(&bonds),
            watchlist: watchlist::watchlist(&index.rules, &mut pricer, date, &bonds),
            bonds,
        })
    }

    /// The same figures and weights after each rebalancing, and on the last day.
    pub fn characteristics_history(&self) -> Work<'_, Result<CharacteristicsHistory, Error>> {
        Work::new(async |pace| {
            self.bond_index()?;
            let mut dates = self.rebalancings();
            let mut pricer = self.pricer();
            dates.extend(self.dates.last().filter(|last| !last.is_month_end()));
            let (mut figures, mut weights) = (Vec::new(), Vec::new());
            for day in &dates {
                let bonds = self.bond_figures(&mut pricer, self.place(Some(*day))?);
                figures.push(BondIndexFigures::of(&bonds));
                weights.push(WeightsByTrait::of(&bonds));
                pace.pause(figures.len() as f64 / dates.len() as f64).await;
            }
            Ok(CharacteristicsHistory { dates, figures, weights: HistoryByTrait::of(&weights) })
        })
    }

    fn bond_figures(&self, pricer: &mut Pricer, at: usize) -> Vec<BondFigures> {
        let data = &self.inputs.data;
        let day = self.dates[at];
        let positions = self.positions(pricer, &mut ValuationCache::default(), at);
        let figures = |position: &Position| {
            let (bond, series) = data.bond(position.asset);
            let accrued = position.accrued.unwrap_or(Num::ZERO);
            let defaulted = series.default.is_some_and(|default| default <= day);
            let measures = (!defaulted).then(|| bond.worst(pricer, series, day, position.price + accrued)).flatten();
            let period = bond.period(day + 1, |_| Num::ZERO);
            let coupon = period.map_or(Num::ZERO, |period| series.coupon(pricer, bond, period.from.date));
            BondFigures {
                id: bond.id.clone(),
                name: bond.name.clone(),
                issuer: bond.issuer.clone(),
                sector: bond.sector.clone(),
                country: bond.country.clone(),
                currency: bond.currency,
                rating: series.rating(pricer, day),
                weight: (position.value() / positions.worth).to_f64(),
                price: position.price,
                accrued,
                coupon: coupon.to_f64() / 100.0,
                repayment: bond.repayment(),
                maturity: bond.repayment().map(|repayment| f64::from(repayment - (day + 1)) / YEAR_DAYS),
                bond_yield: measures.map(|worst| worst.rate),
                duration: measures.map(|worst| worst.duration),
                worst_date: measures.and_then(|worst| worst.end),
                defaulted,
            }
        };
        let mut bonds: Vec<BondFigures> = positions.held.iter().map(figures).collect();
        bonds.sort_by_cached_key(|each| falling(each.weight));
        bonds
    }
}

impl BondIndexFigures {
    fn of(bonds: &[BondFigures]) -> BondIndexFigures {
        let mean = |figure: fn(&BondFigures) -> Option<f64>| {
            let known =
                bonds.iter().filter(|bond| !bond.defaulted).filter_map(|bond| Some((bond.weight, figure(bond)?)));
            let (weight, sum) =
                known.fold((0.0, 0.0), |sums, (weight, figure)| (sums.0 + weight, sums.1 + weight * figure));
            (weight > 0.0).then(|| sum / weight)
        };
        let duration = mean(|bond| bond.duration);
        let timed_yield = mean(|bond| Some(bond.bond_yield? * bond.duration?));
        let rating_score = mean(|bond| bond.rating.map(|rating| rating.score().into()));
        let invested: f64 = bonds.iter().map(|bond| bond.weight).sum();
        BondIndexFigures {
            bond_yield: timed_yield.zip(duration).map(|(timed, duration)| timed / duration),
            duration,
            coupon: mean(|bond| Some(bond.coupon)),
            maturity: mean(|bond| bond.maturity),
            rating_score,
            rating: rating_score.and_then(|score| Rating::from_score(score.round() as i64)),
            bond_count: bonds.len(),
            issuer_count: groups(bonds, Trait::Issuer).len(),
            // What is left in the last digits of floats is no cash.
            cash: Some(1.0 - invested).filter(|cash| *cash > 1e-12).unwrap_or(0.0),
        }
    }
}
