//! The changes of an index's rules, each told by the statements that it brings and ends.

use super::RuleChange;
use crate::basics::{Calendar, Date, Month};
use crate::definition::{Definition, Family, Turn, Versions};
use std::ops::RangeBounds;

/// Why the built-in indices changed, as their publishers' documents tell it: the document's index, and the change.
fn reason(id: &str, turn: Turn) -> Option<&'static str> {
    Some(match (id, turn) {
        ("ice-global-carbon", Turn::OneOff(_)) => {
            "UK allowances join the index, by a rebalancing of its own in January 2022."
        }
        ("ice-global-carbon", Turn::Era(_)) => {
            "The yearly rebalancing of 2022 takes in UK allowances, with a lower cap on EUA and floor under RGGI."
        }
        ("ice-carbon-neutral-power" | "ice-us-carbon", Turn::MeanIntensity(_)) => {
            "From 2021 a hub's emissions are a mean of three years. Before 2018 they were published only every other year."
        }
        ("markit-carbon-ucits", Turn::OpisEnds(_)) => {
            "The exchange's prices of US allowances take the place of the reporting agency OPIS's."
        }
        _ => return None,
    })
}

impl Definition {
    /// Its amendments and what its dated fields change, oldest first.
    pub(super) fn history(&self, versions: &Versions) -> Vec<RuleChange> {
        let mut history = Vec::new();
        let mut rules = versions.first().clone();
        for (_, amendment) in self.amendments_by_date() {
            let Ok(amended) = amendment.applied_to(&rules, "") else { break };
            let texts = [&rules, &amended].map(|rules| rules.statements(&rules.family));
            history.push(RuleChange::between(amendment.effective, amendment.note.as_deref(), texts));
            rules = amended;
        }
        for (span, rules) in versions.spans() {
            for turn in rules.futures().into_iter().flat_map(|futures| futures.turns()) {
                let effective = rules.day_of(turn);
                if span.contains(&effective) {
                    let texts = [effective - 1, effective].map(|day| rules.statements(&rules.family_on(day)));
                    history.push(RuleChange::between(effective, rules.reason(turn, &texts), texts));
                }
            }
        }
        history.sort_by_cached_key(|change| change.effective);
        history
    }

    /// The last business day before a month, at whose close its basket is usually struck.
    fn eve_of(&self, month: Month) -> Date {
        Calendar::new(self.calendar.holidays, &self.calendar.closures).last_in(month - 1)
    }

    fn day_of(&self, turn: Turn) -> Date {
        match turn {
            Turn::Era(month) | Turn::OneOff(month) | Turn::MeanIntensity(month) => self.eve_of(month),
            Turn::OpisEnds(day) => day,
        }
    }

    /// What the dated fields leave of the rules at the close of `day`.
    pub(super) fn family_on(&self, day: Date) -> Family {
        let Some(rules) = self.futures() else { return self.family.clone() };
        let next = day.month() + 1;
        let month = if self.eve_of(next) <= day { next } else { day.month() };
        Family::Futures(Box::new(rules.after_close(day, month)))
    }

    fn statements(&self, family: &Family) -> Vec<String> {
        self.written(family).0.into_iter().flat_map(|section| section.statements).map(|each| each.text).collect()
    }

    /// A publisher's reason holds only for the change that the publisher made.
    fn reason(&self, turn: Turn, texts: &[Vec<String>; 2]) -> Option<&'static str> {
        let original = if self.is_built_in() { Some(self) } else { self.original() }?;
        let day = original.day_of(turn);
        let theirs = [day - 1, day].map(|day| original.statements(&original.family_on(day)));
        let is_theirs = original.futures()?.turns().contains(&turn)
            && RuleChange::between(day, None, theirs) == RuleChange::between(day, None, texts.clone());
        reason(&original.id, turn).filter(|_| is_theirs)
    }
}

impl RuleChange {
    fn between(effective: Date, reason: Option<&str>, [before, after]: [Vec<String>; 2]) -> RuleChange {
        let only =
            |own: &[String], other: &[String]| own.iter().filter(|text| !other.contains(text)).cloned().collect();
        RuleChange {
            effective,
            reason: reason.map(str::to_owned),
            before: only(&before, &after),
            after: only(&after, &before),
        }
    }
}
