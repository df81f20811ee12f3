//! The facts of a bond rebalancing's days, and the next one ahead of time.

use super::{Projection, RollDay};
use crate::basics::{Date, Num, Percent, Period, counted};
use crate::bonds::{BondIndex, Constituents, LOT, Member, Screen};
use crate::pricing::{LotPosition, Pricer};
use crate::report::family::Narrate;
use crate::run::{Calculated, Run};

impl Narrate for BondIndex {
    /// Each rebalancing from its lock-out day, as far as those days are in the run.
    fn changes(&self, run: &Run) -> Vec<Period> {
        let period = |to: Date| Period {
            from: Screen::new(&self.rules, &run.inputs.calendar, to).lock_out.max(run.dates[0]),
            to,
        };
        self.rebalancings(&run.dates).into_iter().map(period).collect()
    }

    fn narrate(&self, run: &Run, at: usize, _: bool, day: &mut RollDay) {
        let screen = Screen::new(&self.rules, &run.inputs.calendar, day.date.month().last_day());
        day.sentence = if day.date == screen.date {
            let done = self.rebalancing(&mut run.pricer(), at);
            let capped = done.issuers.iter().filter(|issuer| issuer.capped).count();
            let cap = match done.equal_weights {
                true => "The issuers are too few for the cap, so each has an equal share.".to_owned(),
                false => format!("The cap of {} holds back {}.", Percent::of(done.cap), counted(capped, "issuer")),
            };
            let bonds = counted(done.constituents.len(), "bond");
            let entered = done.entered.len();
            let left = done.left.len();
            format!(
                "Rebalancing. The index now has {bonds}: {entered} in and {left} out. The month's cash is reinvested. {cap}"
            )
        } else if day.date == screen.lock_out {
            format!(
                "Lock-out day. Ratings, amounts and defaults count as they stand today, for the rebalancing on {}.",
                screen.date
            )
        } else {
            format!("The holdings stand still until {}. Today's ratings and amounts wait for next month.", screen.date)
        };
    }

    /// Chooses the next month's bonds on what is known at the close of day `at`.
    fn project(&self, pricer: &mut Pricer, at: usize, projection: &mut Projection) -> Vec<LotPosition> {
        let inputs = pricer.inputs.clone();
        projection.date = (projection.as_of + 1).month().last_day();
        let screen = Screen::new(&self.rules, &inputs.calendar, projection.date).known_by(projection.as_of);
        let chosen = Constituents::choose(pricer, &screen);
        let lot_position = |member: &Member| {
            let bond = inputs.data.bond(member.valuation.number).0;
            let lots = projection.notional * member.weight / member.unit_value / Num::from(LOT);
            LotPosition { contract: bond.id.clone(), market: bond.issuer.clone(), weight: Some(member.weight), lots }
        };
        let lot_positions = chosen.members.iter().map(lot_position).collect();
        projection.rebalancing = Some(self.describe(pricer, &screen, chosen, Some(self.composition_number(at))));
        lot_positions
    }
}
