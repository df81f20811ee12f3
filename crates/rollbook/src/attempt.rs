use crate::definition::Family;
use crate::desk::Desk;
use crate::report::{DayLevels, Levels};
use crate::setting::Setting;
use crate::{Code, Date, Notice, bonds, futures};
use std::sync::Arc;

/// The calculation of one family of indices.
#[derive(Debug)]
pub(crate) enum Engine {
    Futures(Box<futures::Engine>),
    Bonds(Box<bonds::Engine>),
}

impl Engine {
    fn levels(&self) -> &DayLevels {
        match self {
            Engine::Futures(engine) => &engine.levels,
            Engine::Bonds(engine) => &engine.levels,
        }
    }
}

/// A run from one start day, taken a day at a time until it ends or meets a problem.
#[derive(Debug)]
pub(crate) struct Attempt {
    pub desk: Desk,
    pub engine: Engine,
    /// The good days, and their levels.
    pub dates: Vec<Date>,
    pub levels: Levels,
    end: Date,
}

impl Attempt {
    pub fn start(setting: &Arc<Setting>, day: Date, end: Date) -> Attempt {
        let mut desk = Desk::new(setting);
        let engine = match &setting.definition.family {
            Family::Futures(rules) => {
                Engine::Futures(Box::new(futures::Engine::start(rules, &mut desk, day, day >= end)))
            }
            Family::Bonds(rules) => Engine::Bonds(Box::new(bonds::Engine::start(rules, &mut desk, day))),
        };
        let mut attempt = Attempt { desk, engine, dates: Vec::new(), levels: Levels::default(), end };
        attempt.record(day);
        attempt
    }

    pub fn is_over(&self) -> bool {
        self.desk.log.failed() || self.dates.last().is_none_or(|day| *day >= self.end)
    }

    pub fn advance(&mut self) {
        let Some(&previous) = self.dates.last() else { return };
        let day = self.desk.setting.next_level_day(previous);
        match &mut self.engine {
            Engine::Futures(engine) => engine.advance(&mut self.desk, previous, day, day >= self.end),
            Engine::Bonds(engine) => engine.advance(&mut self.desk, day),
        }
        self.record(day);
    }

    fn record(&mut self, day: Date) {
        let levels = self.engine.levels();
        if !self.desk.log.failed() && levels.iter().any(|(_, level)| !level.is_known()) {
            let message = format!(
                "The numbers of {day} are too large or too small to calculate with. Check that day's prices and rates."
            );
            self.desk.log.add(Notice::error(Code::Overflow, message).on(day));
        }
        if !self.desk.log.failed() {
            self.dates.push(day);
            for (name, level) in levels.iter() {
                self.levels.slot(name).get_or_insert_default().push(*level);
            }
        }
    }
}
