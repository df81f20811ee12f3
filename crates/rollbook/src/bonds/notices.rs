//! What a bond run has to tell of its rebalancings and its table.

use super::criteria::Criterion;
use super::eligibility::Screen;
use crate::basics::{Code, Notice, Num, Percent, counted, nearest};
use crate::data::{Bond, plain_name};
use crate::pricing::Pricer;
use std::collections::BTreeSet;

pub(crate) fn cap_not_met(screen: &Screen, issuers: usize) -> Notice {
    let message = format!(
        "On {} the index has only {}, so the cap of {} cannot be met: that takes {}. Each has an equal share, {}.",
        screen.date,
        counted(issuers, "issuer"),
        screen.rules.issuer_cap,
        screen.rules.issuers_needed(),
        Percent::of((Num::ONE / Num::from(issuers)).round(4)),
    );
    Notice::warning(Code::CapNotMet, message)
}

/// Warns of a sector or country that the rules name and no bond has, and of bonds that are out for want of one. A
/// bond with two stops the run.
pub(super) fn report_names(pricer: &mut Pricer, screen: &Screen) {
    let inputs = pricer.inputs.clone();
    for criterion in &screen.criteria {
        let (names, noun, of): (_, _, fn(&Bond) -> Option<&str>) = match criterion {
            Criterion::Sector(names) => (names, "sector", |bond| bond.sector.as_deref()),
            Criterion::Country(names) => (names, "country", |bond| bond.country.as_deref()),
            _ => continue,
        };
        for (_, problem) in inputs.data.disputed_classes.iter().filter(|(class, _)| *class == noun) {
            pricer.log.add(problem.clone());
        }
        let known: BTreeSet<&str> = inputs.data.every_bond().filter_map(of).collect();
        for name in names.taken.iter().chain(names.excluded) {
            let is_known = known.iter().any(|other| plain_name(other) == plain_name(name));
            if let Some(meant) = nearest(name, known.iter().copied()).filter(|_| !is_known) {
                let message = format!("The rules name the {noun} {name}, which no bond has. The nearest is {meant}.");
                pricer.log.add(Notice::warning(Code::UnknownName, message));
            }
        }
        let mut lacking = inputs.data.bonds.iter().filter(|(bond, _)| of(bond).is_none());
        if let Some((first, origin)) = lacking.next() {
            let bonds = counted(lacking.count() + 1, "bond");
            let message = format!("the rules go by {noun}, and leave out {bonds} with none, such as {}.", first.id);
            pricer.log.add(Notice::warning(Code::UnknownName, message).at(inputs.data.place(*origin)).about(&first.id));
        }
    }
}

/// Says which callable bonds have their yields worked out at a call price of 100, for want of their own.
pub(super) fn report_call_prices(pricer: &mut Pricer) {
    let inputs = pricer.inputs.clone();
    let mut lacking =
        inputs.data.bonds.iter().filter(|(bond, _)| bond.call_date.is_some() && bond.call_price.is_none());
    let Some((first, origin)) = lacking.next() else { return };
    let which = match lacking.count() {
        0 => format!("{} has", first.id),
        others => format!("{} and {} have", first.id, counted(others, "other bond")),
    };
    let message = format!("{which} a call date and no call_price. Yields take it as 100. No level depends on it.");
    pricer.log.add(Notice::info(Code::CallPriceAssumed, message).at(inputs.data.place(*origin)).about(&first.id));
}

/// Says why no bond qualifies. That stops a run at its start, or in a month without any price.
pub(super) fn report_empty(pricer: &mut Pricer, screen: &Screen, at_start: bool) {
    let inputs = pricer.inputs.clone();
    let day = screen.date;
    let universe = (0..inputs.data.bonds.len()).map(|number| inputs.data.bond(number));
    let notice = if inputs.data.bonds.is_empty() {
        let columns = "id,issuer,currency,coupon,issue_date,maturity,amount";
        Notice::error(
            Code::NoConstituents,
            format!("There is no bonds table ({columns}). Add one, with ratings and prices."),
        )
    } else if !universe.clone().any(|(_, series)| screen.is_priced(pricer, series)) {
        let message =
            format!("No bond has a price in {}. Add that month's prices, or choose other dates.", day.month());
        Notice::error(Code::MissingPrice, message)
    } else {
        // What is read only to explain must not add problems of its own.
        let mut scratch = Pricer::new(&inputs);
        let mut counts = Vec::<(&str, usize)>::new();
        for reason in universe.flat_map(|(bond, series)| screen.failures(&mut scratch, bond, series)) {
            match counts.iter_mut().find(|(known, _)| *known == reason) {
                Some((_, count)) => *count += 1,
                None => counts.push((reason, 1)),
            }
        }
        counts.sort_by_cached_key(|(_, count)| std::cmp::Reverse(*count));
        let reasons: Vec<_> = counts
            .iter()
            .take(3)
            .map(|(rule, count)| format!("{} ({})", rule.to_ascii_lowercase(), counted(*count, "bond")))
            .collect();
        let facts = format!("No bond qualifies on {day}. The rules failed most often: {}.", reasons.join(", "));
        match at_start {
            true => {
                Notice::error(Code::NoConstituents, format!("{facts} Check those tables, or start in another month."))
            }
            false => Notice::warning(Code::NoConstituents, format!("{facts} The level stands still for a month.")),
        }
    };
    pricer.log.add(notice.on(day));
}
