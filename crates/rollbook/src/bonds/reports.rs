//! A bond run's rebalancings and verdicts, rebuilt on request.

use super::weights::Constitution;
use super::{Engine, Screen, Stage, Valued};
use crate::data::{Agency, Bond, Rating};
use crate::desk::Desk;
use crate::report::*;
use crate::text::lower;
use crate::{Date, Num, order};

impl Stage {
    fn place(&self, number: usize) -> Option<usize> {
        self.held.binary_search_by_key(&number, |(number, _)| *number).ok()
    }
}

impl Engine {
    pub fn rebalancing_days(&self, days: usize) -> Vec<Date> {
        self.stages.iter().filter(|stage| stage.from < days).map(|stage| stage.date).collect()
    }

    /// The rebalancing in force after the close of day `at`.
    pub fn rebalancing(&self, desk: &mut Desk, at: usize) -> Rebalancing {
        let (setting, number) = (desk.setting.clone(), self.stage_number(at));
        let stage = &self.stages[number];
        let screen = Screen::new(&self.rules, &setting.calendar, stage.date);
        let numbers: Vec<usize> = stage.held.iter().map(|(number, _)| *number).collect();
        let mut constitution = Constitution::weigh(desk, &screen, &numbers);
        if number == 0 && setting.options.anchor.as_ref().is_some_and(|anchor| anchor.weights.is_some()) {
            constitution.issuers.iter_mut().for_each(|issuer| (issuer.weight, issuer.capped) = (Num::ZERO, false));
            for (member, (_, quantity)) in constitution.members.iter_mut().zip(&stage.held) {
                member.weight = *quantity * member.unit_value / self.daily_levels[0];
                constitution.issuers[member.issuer].weight += member.weight;
            }
        }
        self.describe(desk, &screen, constitution, number.checked_sub(1))
    }

    /// Describes a choice of bonds, and how it differs from those of the stage `before`.
    pub(super) fn describe(
        &self,
        desk: &mut Desk,
        screen: &Screen,
        chosen: Constitution,
        before: Option<usize>,
    ) -> Rebalancing {
        let setting = desk.setting.clone();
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
            let (bond, profile) = setting.bond(member.valuation.number);
            issuers[member.issuer].issuer.clone_from(&bond.issuer);
            issuers[member.issuer].bonds += 1;
            constituents.push(BondConstituent {
                id: bond.id.clone(),
                issuer: bond.issuer.clone(),
                currency: bond.currency,
                rating: profile.rating(desk, screen.lock_out),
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
        order::sort_by(&mut issuers, |a, b| b.uncapped_weight.partial_cmp(&a.uncapped_weight));
        let mut rebalancing = Rebalancing {
            date: screen.date,
            lock_out: screen.lock_out,
            cap: self.rules.issuer_cap.fraction(),
            equal_weights: chosen.equal && !constituents.is_empty(),
            constituents,
            issuers,
            entered: Vec::new(),
            left: Vec::new(),
            turnover: None,
        };
        if let Some(before) = before {
            self.compare(desk, screen, &chosen, &self.stages[before], &mut rebalancing);
        }
        rebalancing
    }

    fn compare(
        &self,
        desk: &mut Desk,
        screen: &Screen,
        chosen: &Constitution,
        before: &Stage,
        rebalancing: &mut Rebalancing,
    ) {
        let setting = desk.setting.clone();
        let earlier = Screen::new(&self.rules, &setting.calendar, before.date);
        let moved = |desk: &mut Desk, screen: &Screen, number: usize| {
            let (bond, profile) = setting.bond(number);
            let failed = screen.verdicts(desk, bond, profile).into_iter().filter(|verdict| !verdict.passed);
            let reasons = failed.map(|verdict| format!("{}: {}", verdict.title, verdict.detail)).collect();
            BondMove { id: bond.id.clone(), issuer: bond.issuer.clone(), reasons }
        };

        // Each old bond's worth at this close, and in the end the change of its weight.
        let (mut worth, mut changes) = (before.cash, Vec::new());
        for (valuation, (number, quantity)) in before.valuations(desk, &mut Valued::default()).iter().zip(&before.held)
        {
            let value = valuation.value(&setting, desk, screen.priced_on, (screen.priced_on + 1).into());
            let held = *quantity * desk.fx(setting.bond(*number).0.currency, screen.priced_on);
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
                    rebalancing.entered.push(moved(desk, &earlier, member.valuation.number));
                }
            }
        }
        let left = before.held.iter().zip(stays).filter(|(_, stays)| !stays);
        rebalancing.left = left.map(|((number, _), _)| moved(desk, screen, *number)).collect();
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
            held: self.stages[self.stage_number(at)].place(number).is_some(),
        }
    }

    pub fn search(&self, desk: &Desk, text: &str, at: usize, limit: usize) -> BondMatches {
        let text = lower(text);
        let all = desk.setting.data.bonds.iter().enumerate().map(|(number, (bond, _))| self.matched(bond, number, at));
        let mut matches = all.filter(|bond| {
            let terms = lower(&format!("{} {} {}", bond.id, bond.issuer, bond.description));
            text.split_whitespace().all(|word| terms.contains(word))
        });
        let bonds: Vec<BondMatch> = matches.by_ref().take(limit).collect();
        BondMatches { total: bonds.len() + matches.count(), bonds }
    }

    /// Why a bond is in or out after the close of day `at`, in a run of `days` days.
    pub fn verdict(&self, desk: &mut Desk, number: usize, at: usize, days: usize) -> BondVerdict {
        let setting = desk.setting.clone();
        let (bond, profile) = setting.bond(number);
        let screen = Screen::new(&self.rules, &setting.calendar, self.stages[self.stage_number(at)].date);
        let mut ratings = Vec::new();
        for (agency, id) in Agency::ALL.into_iter().zip(profile.ratings) {
            let Some(series) = id.map(|id| &setting.data.series[id]) else { continue };
            for point in &series.points {
                let rating = series.value(point).parts().and_then(|(score, _)| Rating::from_score(score));
                let (file, line) = setting.data.place(point.origin);
                ratings.push(RatingChange {
                    date: point.date,
                    agency: agency.name().to_owned(),
                    rating: rating.map_or("NR", |rating| rating.written_by(agency)).to_owned(),
                    composite: profile.rating(desk, point.date),
                    file: file.to_owned(),
                    line,
                });
            }
        }
        order::sort_by(&mut ratings, |a, b| a.date.partial_cmp(&b.date));
        let membership = self.stages.iter().filter(|stage| stage.from < days).map(|stage| {
            let weight = stage.place(number).map_or(Num::ZERO, |at| {
                let screen = Screen::new(&self.rules, &setting.calendar, stage.date);
                let unit_value: Num =
                    Constitution::weigh(desk, &screen, &[number]).members.iter().map(|m| m.unit_value).sum();
                stage.held[at].1 * unit_value / self.daily_levels[stage.from]
            });
            Membership { date: stage.date, weight }
        });
        let membership = membership.collect();
        let rules = screen.verdicts(desk, bond, profile);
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
