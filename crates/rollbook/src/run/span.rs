use crate::basics::Period;
use crate::data::{Kind, Series};
use crate::futures::roll::RollSchedule;
use crate::methodology::Family;
use crate::pricing::Inputs;

impl Inputs {
    /// The days from the first price of anything that the index could hold through the last.
    pub fn priced_span(&self) -> Option<Period> {
        let schedule = match &self.definition.family {
            Family::Futures(rules) => Some(RollSchedule::new(rules, self)),
            Family::Bonds(_) => None,
        };
        let own = |series: &&Series| {
            matches!(series.kind, Kind::Price(_))
                && schedule.as_ref().map_or_else(
                    || self.data.bond_number(&series.name).is_some(),
                    |schedule| schedule.owns(&series.name),
                )
        };
        let spans =
            self.data.series.iter().filter(own).filter_map(|s| Some((s.points.first()?.date, s.points.last()?.date)));
        spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).map(|(from, to)| Period { from, to })
    }
}
