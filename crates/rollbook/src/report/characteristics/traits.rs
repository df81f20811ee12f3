//! Bonds' weights, summed by what they have in common.

use super::{BondFigures, GroupHistory, GroupWeight, HistoryByTrait, WeightsByTrait};
use crate::basics::rising;
use crate::data::Rating;
use crate::report::NOT_GIVEN;
use std::collections::BTreeMap;

/// Each band of years to repayment, with the number that it ends before.
const BANDS: [(&str, f64); 5] = [
    ("Under 3 years", 3.0),
    ("3 to 5 years", 5.0),
    ("5 to 7 years", 7.0),
    ("7 to 10 years", 10.0),
    ("10 years or more", f64::INFINITY),
];

#[derive(Clone, Copy)]
pub(super) enum Trait {
    Issuer,
    Rating,
    Sector,
    Country,
    Currency,
    Maturity,
}

impl Trait {
    fn of(self, bond: &BondFigures) -> String {
        let name = match self {
            Trait::Issuer => Some(bond.issuer.clone()),
            Trait::Rating => Some(bond.rating.map_or("NR".to_owned(), |rating| rating.to_string())),
            Trait::Sector => bond.sector.clone(),
            Trait::Country => bond.country.clone(),
            Trait::Currency => Some(bond.currency.to_string()),
            Trait::Maturity => BANDS
                .iter()
                .find(|(_, end)| bond.maturity.is_some_and(|years| years < *end))
                .map(|(band, _)| (*band).to_owned()),
        };
        name.unwrap_or_else(|| NOT_GIVEN.to_owned())
    }

    /// A number that puts groups in order: along their own scale if they have one, and else by falling weight.
    fn rank(self, name: &str, weight: f64) -> f64 {
        match self {
            Trait::Rating => name.parse::<Rating>().map_or(f64::INFINITY, |rating| rating.score().into()),
            Trait::Maturity => BANDS.iter().position(|(band, _)| *band == name).unwrap_or(BANDS.len()) as f64,
            _ => -weight,
        }
    }
}

pub(super) fn groups(bonds: &[BondFigures], by: Trait) -> Vec<GroupWeight> {
    let mut sums: BTreeMap<String, (f64, usize)> = BTreeMap::new();
    for bond in bonds {
        let (weight, count) = sums.entry(by.of(bond)).or_default();
        *weight += bond.weight;
        *count += 1;
    }
    let mut groups: Vec<_> =
        sums.into_iter().map(|(name, (weight, bonds))| GroupWeight { name, weight, bonds }).collect();
    groups.sort_by_cached_key(|each| rising(by.rank(&each.name, each.weight)));
    groups
}

impl WeightsByTrait {
    pub(super) fn of(bonds: &[BondFigures]) -> WeightsByTrait {
        WeightsByTrait {
            rating: groups(bonds, Trait::Rating),
            sector: groups(bonds, Trait::Sector),
            country: groups(bonds, Trait::Country),
            currency: groups(bonds, Trait::Currency),
            maturity: groups(bonds, Trait::Maturity),
        }
    }
}

impl HistoryByTrait {
    pub(super) fn of(days: &[WeightsByTrait]) -> HistoryByTrait {
        let history = |by: Trait, of_day: fn(&WeightsByTrait) -> &[GroupWeight]| {
            let mut columns: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
            for (at, day) in days.iter().enumerate() {
                for group in of_day(day) {
                    columns.entry(&group.name).or_insert_with(|| vec![0.0; days.len()])[at] = group.weight;
                }
            }
            let mut groups: Vec<_> =
                columns.into_iter().map(|(name, weights)| GroupHistory { name: name.to_owned(), weights }).collect();
            let rank = |group: &GroupHistory| by.rank(&group.name, group.weights.iter().sum());
            groups.sort_by_cached_key(|each| rising(rank(each)));
            groups
        };
        HistoryByTrait {
            rating: history(Trait::Rating, |day| &day.rating),
            sector: history(Trait::Sector, |day| &day.sector),
            country: history(Trait::Country, |day| &day.country),
            currency: history(Trait::Currency, |day| &day.currency),
            maturity: history(Trait::Maturity, |day| &day.maturity),
        }
    }
}
