//! A day's return taken apart, and the levels during a day.

use crate::attempt::Engine;
use crate::definition::{Definition, Topic};
use crate::desk::Desk;
use crate::report::{Contribution, DayLevels, Explanation, Formula, Mark, Quotes};
use crate::run::Item;
use crate::{Code, Currency, Date, Notice, Num, Run};

/// A number as a formula's working shows it.
pub(crate) fn shown(number: Num) -> String {
    if number < Num::ZERO { format!("({})", number.round(10)) } else { number.round(10).to_string() }
}

/// Gathers formulas, each with its section and those of its readings that the index has.
pub(crate) struct Formulas<'a> {
    definition: &'a Definition,
    readings: Vec<String>,
    pub list: Vec<Formula>,
}

impl<'a> Formulas<'a> {
    pub fn new(definition: &'a Definition) -> Formulas<'a> {
        Formulas {
            definition,
            readings: definition.readings().into_iter().map(|reading| reading.id).collect(),
            list: Vec::new(),
        }
    }

    /// Adds "title: formula = working", where each `#` of the working is the next of `numbers`, and the last of them
    /// is the result. `readings` are ids separated by spaces.
    #[inline(never)]
    pub fn add(&mut self, topic: Topic, readings: &str, [title, formula, working]: [&str; 3], numbers: &[Num]) {
        let mut parts = working.split('#');
        let mut working = parts.next().unwrap_or_default().to_owned();
        for (part, number) in parts.zip(numbers) {
            working += &(shown(*number) + part);
        }
        self.list.push(Formula {
            title: title.to_owned(),
            formula: formula.to_owned(),
            working,
            result: numbers.last().copied().unwrap_or(Num::ZERO),
            section: self.definition.section(topic).to_owned(),
            readings: self
                .readings
                .iter()
                .filter(|id| readings.split(' ').any(|named| named == *id))
                .cloned()
                .collect(),
        });
    }
}

impl Desk {
    /// The figures of something in `currency` on `day`, with their sources. `value` reads its price and income.
    pub(crate) fn mark(
        &mut self,
        currency: Currency,
        day: Date,
        value: &mut dyn FnMut(&mut Desk) -> (Num, Num),
    ) -> Mark {
        let (((price, income), fx), sources) = self.traced(|desk| (value(desk), desk.fx(currency, day)));
        Mark { price, income, fx, sources }
    }
}

impl Explanation {
    /// Adds the part of `quantity` of an item, held through the day by a holding worth the previous level.
    pub(crate) fn contribute(&mut self, item: Item, quantity: Num, before: Mark, after: Mark) {
        let share = quantity / self.previous_level;
        self.contributions.push(Contribution {
            contract: item.name.to_owned(),
            market: item.market.to_owned(),
            currency: item.currency,
            quantity,
            price: share * (after.price - before.price) * before.fx,
            fx: share * (after.price + after.income) * (after.fx - before.fx),
            interest: share * (after.income - before.income) * before.fx,
            before,
            after,
        });
    }

    /// The worth of the contributions at the previous close and at this one, with the first terms of each sum.
    pub(crate) fn worth(&self, formulas: &mut Formulas, readings: &str, formula: &str) -> [Num; 2] {
        [("Worth at the previous close", "V(p)", false), ("Worth at this close", "V(t)", true)].map(
            |(title, symbol, after)| {
                let (mut terms, mut total) = (Vec::new(), Num::ZERO);
                for part in &self.contributions {
                    let mark = if after { &part.after } else { &part.before };
                    total += part.quantity * (mark.price + mark.income) * mark.fx;
                    if terms.len() < 8 {
                        let fx = if mark.fx == Num::ONE { String::new() } else { format!(" × {}", shown(mark.fx)) };
                        terms.push(format!("{} × {}{fx}", shown(part.quantity), shown(mark.price + mark.income)));
                    }
                }
                if self.contributions.len() > terms.len() {
                    terms.push(format!("{} more, as listed", self.contributions.len() - terms.len()));
                }
                let working = if terms.is_empty() { "nothing is held".to_owned() } else { terms.join(" + ") };
                formulas.add(Topic::Levels, readings, [title, &format!("{symbol} = {formula}"), &working], &[total]);
                total
            },
        )
    }
}

impl Run {
    /// How the previous level became that of `day`.
    pub fn explain(&self, day: Date) -> Result<Explanation, Vec<Notice>> {
        let (at, (series, levels)) = (self.place(Some(day))?, self.headline());
        let previous_level = levels[at.saturating_sub(1)];
        let mut explanation = Explanation {
            date: self.dates[at],
            previous_date: at.checked_sub(1).map(|previous| self.dates[previous]),
            series,
            previous_level,
            level: levels[at],
            day_return: levels[at] / previous_level - Num::ONE,
            interest: Num::ZERO,
            contributions: Vec::new(),
            rates: Vec::new(),
            formulas: Vec::new(),
            spot_basket: Vec::new(),
            strike: None,
        };
        match &self.engine {
            Engine::Futures(engine) => engine.explain(self, at, &mut explanation),
            Engine::Bonds(engine) => engine.explain(self, at, &mut explanation),
        }
        Ok(explanation)
    }

    /// The levels during a day, from the previous close's holdings and `quotes`.
    pub fn indicative(&self, quotes: &Quotes) -> Result<DayLevels, Vec<Notice>> {
        let (day, setting) = (quotes.date, &self.setting);
        let (first, last) =
            (setting.next_level_day(self.dates[0]), setting.next_level_day(self.dates[self.dates.len() - 1]));
        if day < first || day > last || !setting.has_level(day) {
            let message =
                format!("This run has no close that {day} follows. Choose a day with a level from {first} to {last}.");
            return Err(vec![Notice::error(Code::OutsideRun, message).on(day)]);
        }
        let mut desk = self.desk();
        for (pair, _) in quotes.fx.iter().filter(|(pair, rate)| Currency::pair(pair).is_none() || !rate.is_positive()) {
            desk.log.add(Notice::field(
                Code::InvalidOption,
                &format!("fx.{pair}"),
                "expected a pair such as EURUSD, with a rate above 0",
            ));
        }
        let previous = self.dates.partition_point(|date| *date < day) - 1;
        let levels = match &self.engine {
            Engine::Futures(engine) => engine.indicative(self, &mut desk, previous, quotes),
            Engine::Bonds(engine) => engine.indicative(&mut desk, previous, self.dates[previous], quotes),
        };
        if desk.log.failed() { Err(desk.log.problems) } else { Ok(levels) }
    }
}
