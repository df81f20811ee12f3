use super::options::Options;
use crate::basics::{Calendar, Date, Notice};
use crate::data::MarketData;
use crate::definition::{Definition, Family, SpecialClosures};
use crate::doubts::Doubts;
use std::sync::Arc;

/// What stays the same throughout a run.
#[derive(Debug)]
pub(crate) struct Inputs {
    pub definition: Definition,
    pub data: Arc<MarketData>,
    pub doubts: Arc<Doubts>,
    pub options: Options,
    pub calendar: Calendar,
    /// The days that a roll counts.
    pub roll_calendar: Arc<Calendar>,
    /// For a run into the future, the last day whose data is known.
    pub as_of: Option<Date>,
}

impl Inputs {
    pub fn new(definition: Definition, data: Arc<MarketData>, options: Options) -> Result<Arc<Inputs>, Vec<Notice>> {
        let mut problems = definition.check().err().unwrap_or_default();
        problems.extend(options.problems());
        if !problems.is_empty() {
            return Err(problems);
        }
        let closures: Vec<Date> = definition.calendar.closures.iter().chain(&options.closures).copied().collect();
        let (holidays, special) = (definition.calendar.holidays, definition.calendar.special_closures);
        let calendar = match special {
            Some(SpecialClosures::Open) => Calendar::regular(holidays, &closures),
            _ => Calendar::new(holidays, &closures),
        };
        let roll_calendar = Arc::new(match special {
            Some(SpecialClosures::Counted) => Calendar::regular(holidays, &[]),
            _ => calendar.clone(),
        });
        let doubts = Arc::new(Doubts::new(&definition, data.clone()));
        Ok(Arc::new(Inputs { definition, data, doubts, options, calendar, roll_calendar, as_of: None }))
    }

    pub fn is_bonds(&self) -> bool {
        matches!(self.definition.family, Family::Bonds(_))
    }

    /// Business days have a level, and so has a bond index's last calendar day of a month.
    pub fn has_level(&self, day: Date) -> bool {
        self.calendar.is_open(day) || (self.is_bonds() && day.is_month_end())
    }

    pub fn next_level_day(&self, day: Date) -> Date {
        let next = self.calendar.shift(day, 1);
        if self.is_bonds() { next.min((day + 1).month().last_day()) } else { next }
    }

    /// The latest day with a level on or before `day`.
    pub fn level_day_by(&self, day: Date) -> Date {
        let open = self.calendar.shift(day + 1, -1);
        if self.is_bonds() { open.max((day + 1).month().first_day() - 1) } else { open }
    }

    /// The first day on or after `day` on which a run may start.
    pub fn start_day_from(&self, day: Date) -> Date {
        if self.is_bonds() { day.month().last_day() } else { self.calendar.shift(day - 1, 1) }
    }

    /// Whether a value dated `date` is too old to be carried to `day`.
    pub fn is_too_old(&self, date: Date, day: Date) -> bool {
        let limit = self.options.age_limit() as usize;
        (day - date) as usize > limit && self.calendar.days(date + 1, day).nth(limit).is_some()
    }
}
