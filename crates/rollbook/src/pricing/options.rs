use crate::basics::{ByName, Code, Date, DayLevels, Error, Notice, Num, input};
use macro_rules_attribute::apply;

/// What a run takes besides its definition and data. Everything has a default.
#[apply(input!)]
#[derive(Default)]
#[serde(default)]
pub struct Options {
    /// The first day. By default the base date, or the earliest later day from which the data reaches the end.
    pub start: Option<Date>,
    /// The last day. By default the last on which everything held has a price.
    pub end: Option<Date>,
    /// The level of every series on the first day; 100 by default.
    pub base_level: Option<Num>,
    /// For how many business days a futures price or an FX rate may be carried; 10 by default.
    pub max_age: Option<u32>,
    /// Further closed days.
    pub closures: Vec<Date>,
    /// Published levels to continue from, in place of `start` and `baseLevel`.
    pub anchor: Option<Anchor>,
}

/// A start at known levels.
#[apply(input!)]
pub struct Anchor {
    /// The day of the levels.
    pub date: Date,
    /// Each series' level. A series without one is left out.
    pub levels: DayLevels,
    /// The share of each contract really held, out of 1, with `CASH` for cash. Only outside a roll.
    #[serde(default)]
    pub weights: Option<ByName>,
}

impl Options {
    /// What is wrong with the options by themselves.
    pub fn problems(&self) -> Vec<Notice> {
        let mut problems = Vec::new();
        let mut demand = |holds: bool, path: &str, reason: &str| {
            if !holds {
                problems.push(Notice::field(Code::InvalidOption, path, reason));
            }
        };
        let anchor = self.anchor.as_ref();
        let dates = [("start", self.start), ("end", self.end), ("anchor.date", anchor.map(|anchor| anchor.date))];
        for (path, date) in dates.into_iter().chain(self.closures.iter().map(|day| ("closures", Some(*day)))) {
            demand(date.is_none_or(Date::is_in_range), path, "expected a date in the years 1900 to 2199");
        }
        if let Some((start, end)) = self.first_day().zip(self.end) {
            demand(start <= end, "end", &format!("{end} is before the start, {start}"));
        }
        // Beyond these bounds, 28 digits would not keep the promised precision.
        let is_level = |level: &Num| *level >= Num::new(1, 6) && *level <= Num::new(1_000_000_000_000, 0);
        let level_range = "expected a level from 0.000001 to 1000000000000";
        demand(self.base_level.as_ref().is_none_or(is_level), "baseLevel", level_range);
        if let Some(anchor) = anchor {
            demand(
                self.start.is_none() && self.base_level.is_none(),
                "anchor",
                "leave out the start and the base level, which it replaces",
            );
            demand(anchor.levels.iter().next().is_some(), "anchor.levels", "expected the level of at least one series");
            for (name, level) in anchor.levels.iter() {
                demand(is_level(level), &format!("anchor.levels.{}", name.key()), level_range);
            }
        }
        problems
    }

    pub(crate) fn first_day(&self) -> Option<Date> {
        self.anchor.as_ref().map(|anchor| anchor.date).or(self.start)
    }

    pub(crate) fn age_limit(&self) -> u32 {
        self.max_age.unwrap_or(10)
    }
}

/// Names with shares that sum to 1.
type Shares<'a> = Vec<(&'a str, Num)>;

impl Anchor {
    /// The weights scaled to sum to 1, if they are within 0.1% of that.
    pub(crate) fn shares(&self) -> Result<Option<Shares<'_>>, Error> {
        let Some(weights) = &self.weights else { return Ok(None) };
        let total: Num = weights.iter().map(|(_, weight)| weight).sum();
        if (total - Num::ONE).abs() <= Num::new(1, 3) {
            let held = weights.iter().filter(|(_, weight)| !weight.is_zero());
            return Ok(Some(held.map(|(name, weight)| (name, weight / total)).collect()));
        }
        Err(Anchor::wrong("weights", &format!("they sum to {total}, expected shares that sum to 1 with any CASH"))
            .into())
    }

    pub(crate) fn wrong(field: &str, reason: &str) -> Notice {
        Notice::field(Code::InvalidAnchor, &format!("anchor.{field}"), reason)
    }
}
