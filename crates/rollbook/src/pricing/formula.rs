use crate::basics::{Num, output};
use crate::definition::{Definition, Topic};
use macro_rules_attribute::apply;

/// One step from prices to a level.
#[apply(output!)]
pub struct Formula {
    /// What it gives.
    pub title: String,
    /// The formula in symbols.
    pub formula: String,
    /// The same with the day's numbers, to ten decimals.
    pub working: String,
    /// The result.
    pub result: Num,
    /// The section of the publisher's document; empty if the definition names no document.
    pub section: String,
    /// The ids of the readings that it rests on.
    pub readings: Vec<String>,
}

impl Formula {
    /// "title: formula = working", where each `#` of the working is the next of `numbers`, and the last is the result.
    pub(crate) fn new([title, formula, working]: [&str; 3], numbers: &[Num]) -> Formula {
        let mut parts = working.split('#');
        let mut working = parts.next().unwrap_or_default().to_owned();
        for (part, number) in parts.zip(numbers) {
            working += &(shown(*number) + part);
        }
        let title = title.to_owned();
        let formula = formula.to_owned();
        let result = numbers.last().copied().unwrap_or(Num::ZERO);
        Formula { title, formula, working, result, section: String::new(), readings: Vec::new() }
    }
}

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

    /// Adds a formula as [`Formula::new`] takes it. `readings` are ids separated by spaces.
    pub fn add(&mut self, topic: Topic, readings: &str, text: [&str; 3], numbers: &[Num]) {
        self.list.push(Formula {
            section: self.definition.section(topic).to_owned(),
            readings: self
                .readings
                .iter()
                .filter(|id| readings.split(' ').any(|named| named == *id))
                .cloned()
                .collect(),
            ..Formula::new(text, numbers)
        });
    }
}
