//! A bond run's rebalancings and verdicts, rebuilt on request.

use super::{
    BondConstituent, BondMatch, BondMatches, BondMove, BondVerdict, IssuerWeight, Membership, RatingChange, Rebalancing,
};
use crate::basics::{Num, falling};
use crate::bonds::{BondComposition, BondIndex, Constituents, Screen, ValuationCache};
use crate::data::{Agency, Bond, Rating};
use crate::pricing::Pricer;

impl BondComposition {
    fn place(&self, number: usize) -> Option<usize> {
        self.held.binary_search_by_key(&number, |(number, _)| *number).ok()
    }
}

impl BondIndex {
    /// The rebalancing in force after the close of day `at`.
    pub fn rebalancing(&self, pricer: &mut Pricer, at: usize) -> Rebalancing {
        let inputs = pricer.inputs.clone();
        let number = self.composition_number(at);
        let composition = &self.compositions[number];
        let screen = Screen::new(&self.rules, &inputs.calendar, composition.date);
        let numbers: Vec<usize> = composition.held.iter().map(|(number, _)| *number).collect();
        let mut constitution = Constituents::weigh(pricer, &screen, &numbers);
        if number == 0 && inputs.options.anchor.as_ref().is_some_and(|anchor| anchor.weights.is_some()) {
            constitution.issuers.iter_mut().for_each(|issuer| (issuer.weight, issuer.capped) = (Num::ZERO, false));
            for (member, (_, quantity)) in constitution.members.iter_mut().zip(&composition.held) {
                member.weight = *quantity * member.unit_value / self.daily_levels[0];
                constitution.issuers[member.issuer].weight += member.weight;
            }
        }
        self.describe(pricer, &screen, constitution, number.checked_sub(1))
    }

    /// Describes a choice of bonds, and how it differs from those of the composition `before`.
    pub fn describe(
        &self,
        pricer: &mut Pricer,
        screen: &Screen,
        chosen: Constituents,
        before: Option<usize>,
    ) -> Rebalancing {
        let inputs = pricer.inputs.clone();
        let mut issuers: Vec<IssuerWeight> = (chosen.issuers.iter())
            .map(|i| IssuerWeight {
                issuer: String::new(),
                bonds: 0,
                uncapped_weight: i.uncapped,
                weight: i.weight,
                capped: i.capped,
            })
            .collect();
        let mut constituents = Vec::new();
        for member in &chosen.members {
            let (bond, series) = inputs.data.bond(member.valuation.number);
            issuers[member.issuer].issuer.clone_from(&bond.issuer);
            issuers[member.issuer].bonds += 1;
            constituents.push(BondConstituent {
                id: bond.id.clone(),
                issuer: bond.issuer.clone(),
                currency: bond.currency,
                rating: series.rating(pricer, screen.lock_out),
                amount: member.amount,
                price: member.value.price,
                accrued: member.value.accrued,
                uncapped_weight: member.uncapped,
                weight: member.weight,
                adjusted_face: if member.uncapped.is_zero() {
                    Num::ZERO
                } else {
                    member.amount * member.weight / member.uncapped
                },
            });
        }
        issuers.sort_by_cached_key(|each| falling(each.uncapped_weight));
        let mut rebalancing = Rebalancing {
            date: screen.date,
            lock_out: screen.lock_out,
            cap: screen.rules.issuer_cap.fraction(),
            equal_weights: chosen.equal && !constituents.is_empty(),
            constituents,
            issuers,
            entered: Vec::new(),
            left: Vec::new(),
            turnover: None,
        };
        if let Some(before) = before {
            self.compare(pricer, screen, &chosen, &self.compositions[before], &mut rebalancing);
        }
        rebalancing
    }

    fn compare(
        &self,
        pricer: &mut Pricer,
        screen: &Screen,
        chosen: &Constituents,
        before: &BondComposition,
        rebalancing: &mut Rebalancing,
    ) {
        let inputs = pricer.inputs.clone();
        let earlier = Screen::new(&self.rules, &inputs.calendar, before.date);
        let moved = |pricer: &mut Pricer, screen: &Screen, number: usize| {
            let (bond, series) = inputs.data.bond(number);
            let failed = screen.verdicts(pricer, bond, series).into_iter().filter(|verdict| !verdict.passed);
            let reasons = failed.map(|verdict| format!("{}: {}", verdict.title, verdict.detail)).collect();
            BondMove { id: bond.id.clone(), issuer: bond.issuer.clone(), reasons }
        };

        // Each old bond's worth at this close, and in the end the change of its weight.
        let mut worth = before.cash;
        let mut changes = Vec::new();
        for (valuation, (number, quantity)) in
            before.valuations(pricer, &mut ValuationCache::default()).iter().zip(&before.held)
        {
            let value = valuation.value(&inputs, pricer, screen.priced_on, (screen.priced_on + 1).into());
            let held = *quantity * pricer.fx(inputs.data.bond(*number).0.currency, screen.priced_on);
            worth += held * value.total();
            changes.push(if value.called { Num::ZERO } else { held * (value.price + value.accrued) });
        }
        changes.iter_mut().for_each(|change| *change = -*change / worth);
        let mut stays = vec![false; changes.len()];
        for member in &chosen.members {
            match before.place(member.valuation.number) {
                Some(at) => (changes[at], stays[at]) = (changes[at] + member.weight, true),
                None => {
                    changes.push(member.weight);
                    rebalancing.entered.push(moved(pricer, &earlier, member.valuation.number));
                }
            }
        }
        let left = before.held.iter().zip(stays).filter(|(_, stays)| !stays);
        rebalancing.left = left.map(|((number, _), _)| moved(pricer, screen, *number)).collect();
        let cash_change: Num = changes.iter().copied().sum();
        rebalancing.turnover =
            Some((changes.into_iter().map(Num::abs).sum::<Num>() + cash_change.abs()) / Num::from(2));
    }

    fn matched(&self, bond: &Bond, number: usize, at: usize) -> BondMatch {
        let ends = bond.maturity.map_or("perpetual".to_owned(), |maturity| maturity.to_string());
        BondMatch {
            id: bond.id.clone(),
            issuer: bond.issuer.clone(),
            description: format!("{} {}% {ends}", bond.currency, bond.coupon),
            held: self.compositions[self.composition_number(at)].place(number).is_some(),
        }
    }

    pub fn search(&self, pricer: &Pricer, text: &str, at: usize, limit: usize) -> BondMatches {
        let text = text.to_lowercase();
        let all = pricer.inputs.data.bonds.iter().enumerate().map(|(number, (bond, _))| self.matched(bond, number, at));
        let mut matches = all.filter(|bond| {
            let terms = format!("{} {} {}", bond.id, bond.issuer, bond.description).to_lowercase();
            text.split_whitespace().all(|word| terms.contains(word))
        });
        let bonds: Vec<BondMatch> = matches.by_ref().take(limit).collect();
        BondMatches { total: bonds.len() + matches.count(), bonds }
    }

    /// Why a bond is in or out after the close of day `at`, in a run of `days` days.
    pub fn verdict(&self, pricer: &mut Pricer, number: usize, at: usize, days: usize) -> BondVerdict {
        let inputs = pricer.inputs.clone();
        let (bond, series) = inputs.data.bond(number);
        let screen = Screen::new(&self.rules, &inputs.calendar, self.compositions[self.composition_number(at)].date);
        let mut ratings = Vec::new();
        for (agency, id) in Agency::ALL.into_iter().zip(series.ratings) {
            let Some(history) = id.map(|id| &inputs.data.series[id]) else { continue };
            for point in &history.points {
                let rating = history.value(point).parts().and_then(|(score, _)| Rating::from_score(score));
                let (file, line) = inputs.data.place(point.origin);
                ratings.push(RatingChange {
                    date: point.date,
                    agency: agency.name().to_owned(),
                    rating: rating.map_or("NR", |rating| rating.written_by(agency)).to_owned(),
                    composite: series.rating(pricer, point.date),
                    file: file.to_owned(),
                    line,
                });
            }
        }
        ratings.sort_by_cached_key(|change| change.date);
        let membership = self.compositions.iter().filter(|composition| composition.from < days).map(|composition| {
            let weight = composition.place(number).map_or(Num::ZERO, |at| {
                let screen = Screen::new(&self.rules, &inputs.calendar, composition.date);
                let unit_value: Num =
                    Constituents::weigh(pricer, &screen, &[number]).members.iter().map(|m| m.unit_value).sum();
                composition.held[at].1 * unit_value / self.daily_levels[composition.from]
            });
            Membership { date: composition.date, weight }
        });
        let membership = membership.collect();
        let rules = screen.verdicts(pricer, bond, series);
        BondVerdict {
            bond: self.matched(bond, number, at),
            date: screen.date,
            lock_out: screen.lock_out,
            rules,
            ratings,
            membership,
        }
    }
}
