//! The positions that a user says they hold.

use super::{Held, MOST_HELD};
use crate::basics::words::listed;
use crate::basics::{ByName, Code, Error, Notice, Num, Remedy, counted, nearest};
use crate::run::Run;

/// The contracts that a warning names.
const MOST_NAMED: usize = 8;
/// One position may be this many times all that the index calls for in its market, and all together so many times less
/// than all that it calls for.
const MOST_ABOVE: i64 = 8;
const MOST_BELOW: i64 = 20;
/// Lots that rounding can explain.
const FEW: i64 = 5;

impl Run {
    /// The `given` positions, checked; and a warning if they leave out something that the index holds `today`.
    pub(super) fn own_positions(
        &self,
        given: &ByName,
        accepted: Option<&ByName>,
        today: &[Held],
    ) -> Result<(Vec<Held>, Vec<Notice>), Error> {
        let (mut held, mut problems) = (Vec::new(), Vec::new());
        for (name, amount) in given.iter() {
            let wrong =
                |reason: &str| Notice::field(Code::InvalidOption, &format!("positions.{name}"), reason).about(name);
            match self.market_of(name) {
                None => {
                    let what = if self.inputs.is_bonds() {
                        "the id of a bond in the bonds table"
                    } else {
                        "a contract of this index's markets"
                    };
                    let meant = nearest(name, today.iter().map(|each| each.contract.as_str()));
                    problems.push(wrong(&format!(
                        "expected {what}{}",
                        meant.map_or(String::new(), |meant| format!(", such as {meant}"))
                    )));
                }
                Some(_) if amount != amount.round(0) || amount.to_f64().abs() > MOST_HELD as f64 => {
                    problems.push(wrong(&format!("found {amount}, expected a whole number")));
                }
                Some(market) => held.push(Held { contract: name.to_owned(), market, amount: amount.to_f64() as i64 }),
            }
        }
        if !problems.is_empty() {
            return Err(problems.into());
        }
        if let Some(question) = far_from(today, &held, accepted) {
            return Err(question.into());
        }
        let absent = today.iter().filter(|each| each.amount != 0 && given.get(&each.contract).is_none());
        let mut absent: Vec<String> = absent.map(|each| each.contract.clone()).collect();
        if absent.len() > MOST_NAMED {
            let more = counted(absent.split_off(MOST_NAMED).len(), "other");
            absent.push(more);
        }
        let warning = (!absent.is_empty()).then(|| {
            let message =
                format!("Your positions do not list {}, so none of that is taken to be held.", listed(absent, "or"));
            Notice::warning(Code::PositionsLeftOut, message)
        });
        Ok((held, Vec::from_iter(warning)))
    }

    /// The market of a contract, or the issuer of a bond, written as `holdings` writes it.
    pub(crate) fn market_of(&self, name: &str) -> Option<String> {
        self.index.market_of(&self.inputs, name, self.dates[0]).map(String::from)
    }
}

/// The question about positions that a slip in them or in the notional would explain.
fn far_from(today: &[Held], held: &[Held], accepted: Option<&ByName>) -> Option<Notice> {
    let total = |all: &[Held], market: Option<&str>| {
        let own = all.iter().filter(|each| market.is_none_or(|market| each.market == market));
        own.fold(0, |sum: i64, each| sum.saturating_add(each.amount.abs()))
    };
    let (implied, own) = (total(today, None), total(held, None));
    let largest = today.iter().map(|each| each.amount.abs()).max().unwrap_or(0);
    // A bond or a market that has left the index is held to the largest that has not.
    let usual = |each: &Held| total(today, Some(&each.market)).max(largest).max(FEW);
    let is_too_little = own > 0 && own.saturating_mul(MOST_BELOW) < implied;
    let is_far = |each: &&Held| is_too_little || each.amount.abs() > usual(each).saturating_mul(MOST_ABOVE);
    let amount = |each: &Held| Num::new(each.amount, 0);
    let far: Vec<&Held> = held.iter().filter(is_far).collect();
    let first = far.iter().find(|each| accepted.and_then(|known| known.get(&each.contract)) != Some(amount(each)))?;
    let reason = format!(
        "found {}, where the notional implies {} in all of {}. Check the positions and the notional, or accept them",
        first.amount,
        total(today, Some(&first.market)),
        first.market,
    );
    let all: ByName = far.iter().map(|each| (each.contract.clone(), amount(each))).collect();
    let question = Notice::field(Code::DoubtfulPositions, &format!("positions.{}", first.contract), &reason);
    Some(question.about(&first.contract).with([Remedy::option("Accept the positions", "accepted", all)]))
}
