//! The positions that a user says they hold.

use super::{Held, MOST_HELD};
use crate::basics::words::listed;
use crate::basics::{ByName, Code, Contract, Notice, counted, nearest};
use crate::run::{Index, Run};

/// The contracts that a warning names.
const MOST_NAMED: usize = 8;

impl Run {
    /// The `given` positions, checked; and a warning if they leave out something that the index holds `today`.
    pub(super) fn own_positions(
        &self,
        given: &ByName,
        today: &[Held],
    ) -> Result<(Vec<Held>, Vec<Notice>), Vec<Notice>> {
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
            return Err(problems);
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
        match &self.index {
            Index::Bonds(_) => Some(self.asset(self.inputs.data.bond_number(name)?).market.to_owned()),
            Index::Futures(index) => {
                let universe = &index.schedule.universe;
                let contract = name.parse::<Contract>().ok().filter(|contract| contract.to_string() == name)?;
                Some(universe.markets[universe.terms_of(&contract, self.dates[0])?.market].id.clone())
            }
        }
    }
}
