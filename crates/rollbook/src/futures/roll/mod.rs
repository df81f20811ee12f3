//! When an index rolls, and into which contracts.

mod disruption;
mod schedule;

pub(crate) use disruption::disruption;
pub(crate) use schedule::RollSchedule;
