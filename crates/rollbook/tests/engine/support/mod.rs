//! Setting up a run, and reading its answers.

pub mod bonds;
pub mod cases;
pub mod files;

use files::File;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rollbook::data::MarketData;
use rollbook::definition::{Definition, Family, PriceRange};
use rollbook::report::{Grouping, Needs, Period, SeriesName, WeightsQuery};
use rollbook::{Code, Date, Error, Failure, Notice, Num, Options, Remedy, Run};
use rollbook_import::Detail;
use serde_json::Value;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

pub fn date(text: &str) -> Date {
    text.parse().unwrap()
}

pub fn period(from: &str, to: &str) -> Period {
    Period { from: date(from), to: date(to) }
}

pub fn built_in(id: &str) -> Definition {
    Definition::built_in(id).unwrap()
}

/// The document of a built-in index, with each value put at its JSON Pointer.
pub fn edited_document<'a>(id: &str, edits: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    let mut document = serde_json::to_value(built_in(id)).unwrap();
    for (pointer, value) in edits {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match document.pointer_mut(parent) {
            Some(Value::Array(items)) => items[key.parse::<usize>().unwrap()] = value,
            Some(Value::Object(fields)) => drop(fields.insert(key.to_owned(), value)),
            _ => panic!("{id} has no place {pointer}"),
        }
    }
    document
}

/// A built-in index with each value put at its JSON Pointer. It is not checked.
pub fn edited<'a>(id: &str, edits: impl IntoIterator<Item = (&'a str, Value)>) -> Definition {
    serde_json::from_value(edited_document(id, edits)).unwrap()
}

/// All that a run takes.
#[derive(Clone)]
pub struct Setup {
    pub definition: Definition,
    pub files: Vec<File>,
    pub options: Options,
}

impl Setup {
    pub fn new(index: &str, files: impl Into<Vec<File>>) -> Setup {
        Setup { definition: built_in(index), files: files.into(), options: Options::default() }
    }

    pub fn start(mut self, day: &str) -> Setup {
        self.options.start = Some(date(day));
        self
    }

    pub fn end(mut self, day: &str) -> Setup {
        self.options.end = Some(date(day));
        self
    }

    pub fn under(self, definition: Definition) -> Setup {
        Setup { definition, ..self }
    }

    /// The same with markets whose prices may be of any size.
    pub fn at_any_price(mut self) -> Setup {
        if let Family::Futures(rules) = &mut self.definition.family {
            let any = PriceRange { from: Num::ZERO, to: Num::from(1_000_000) };
            rules.markets.iter_mut().for_each(|market| market.plausible = Some(any));
        }
        self
    }

    /// The first problem, which must have remedies.
    #[track_caller]
    pub fn question(&self) -> Notice {
        let question = self.failure().problems.remove(0);
        assert!(!question.remedies.is_empty(), "{question:#?}");
        question
    }

    /// The same after the answer to its first question whose label has `words`.
    #[track_caller]
    pub fn answered(&self, words: &str) -> Setup {
        let remedies = self.question().remedies;
        let labels: Vec<&String> = remedies.iter().map(|remedy| &remedy.label).collect();
        self.given(remedies.iter().find(|remedy| remedy.label.contains(words)).unwrap_or_else(|| panic!("{labels:?}")))
    }

    pub fn given(&self, remedy: &Remedy) -> Setup {
        let mut setup = self.clone();
        let file = setup.files.iter_mut().find(|file| remedy.file.as_ref() == Some(&file.name)).unwrap();
        let mut hints = serde_json::to_value(&file.hints).unwrap();
        hints.as_object_mut().unwrap().extend(remedy.hints.clone());
        file.hints = serde_json::from_value(hints).unwrap();
        setup
    }

    pub fn data(&self) -> Result<Arc<MarketData>, Error> {
        let files = self.files.iter().map(|file| (file.name.as_str(), &file.text, file.hints.clone()));
        rollbook_import::read(files, Detail::Load).data.map(Arc::new)
    }

    pub fn calculate(&self) -> Result<Run, Failure> {
        let data = self.data().map_err(|problems| Failure { problems: problems.into(), partial: None })?;
        rollbook::calculate(self.definition.clone(), data, self.options.clone())
    }

    #[track_caller]
    pub fn run(&self) -> Run {
        self.calculate().map_err(|failure| failure.problems).expect("the run should reach its end")
    }

    #[track_caller]
    pub fn failure(&self) -> Failure {
        self.calculate().map(drop).expect_err("the run should fail")
    }

    #[track_caller]
    pub fn needs(&self) -> Needs {
        rollbook::needs(self.definition.clone(), self.data().unwrap(), self.options.clone(), &Default::default())
            .unwrap()
    }
}

/// A run's answers, by days written as text.
pub trait Answers {
    /// The place of a day among the run's dates.
    fn index_of(&self, day: &str) -> usize;
    /// The first and last days.
    fn span(&self) -> Period;
    fn series(&self, name: SeriesName) -> &[Num];
    fn level(&self, name: SeriesName, day: &str) -> f64;
    /// The weight of each holding after a day's close.
    fn held(&self, day: &str) -> BTreeMap<String, f64>;
    /// The weight of each group, one a date.
    fn weights_by(&self, by: Grouping) -> BTreeMap<String, Vec<f64>>;
    /// How far a market's roll has gone, one share a date.
    fn progress_of(&self, market: &str) -> Vec<f64>;
    fn notices_of(&self, code: Code) -> Vec<&Notice>;
}

impl Answers for Run {
    fn index_of(&self, day: &str) -> usize {
        self.dates().binary_search(&date(day)).unwrap_or_else(|_| panic!("{day} has no level"))
    }

    fn span(&self) -> Period {
        Period { from: self.dates()[0], to: *self.dates().last().unwrap() }
    }

    fn series(&self, name: SeriesName) -> &[Num] {
        self.levels().get(name).unwrap_or_else(|| panic!("the run has no {name:?}"))
    }

    fn level(&self, name: SeriesName, day: &str) -> f64 {
        self.series(name)[self.index_of(day)].to_f64()
    }

    fn held(&self, day: &str) -> BTreeMap<String, f64> {
        self.holdings(date(day)).unwrap().into_iter().map(|each| (each.contract, each.weight.to_f64())).collect()
    }

    fn weights_by(&self, by: Grouping) -> BTreeMap<String, Vec<f64>> {
        let columns = self.weights(WeightsQuery { by, ..WeightsQuery::default() }).finish().unwrap().into_iter();
        columns.map(|(name, shares)| (name, (0..self.dates().len()).map(|at| shares.on(at)).collect())).collect()
    }

    fn progress_of(&self, market: &str) -> Vec<f64> {
        self.roll_progress().into_iter().find(|(name, _)| name == market).unwrap().1
    }

    fn notices_of(&self, code: Code) -> Vec<&Notice> {
        self.notices().iter().filter(|notice| notice.code == code).collect()
    }
}

/// Weights to compare with [`Answers::held`].
pub fn shares<const N: usize>(weights: [(&str, f64); N]) -> BTreeMap<String, f64> {
    weights.into_iter().map(|(name, weight)| (name.to_owned(), weight)).collect()
}

/// A number of either kind.
pub trait Figure: Copy + Display {
    fn float(self) -> f64;
}

impl Figure for f64 {
    fn float(self) -> f64 {
        self
    }
}

impl Figure for Num {
    fn float(self) -> f64 {
        self.to_f64()
    }
}

/// The tolerance is relative above 1, and absolute below.
#[track_caller]
pub fn assert_within(tolerance: f64, actual: impl Figure, expected: impl Figure, about: impl Display) {
    let gap = (actual.float() - expected.float()).abs();
    assert!(gap <= tolerance * expected.float().abs().max(1.0), "{about}: {actual} is not {expected}");
}

#[track_caller]
pub fn assert_near(actual: impl Figure, expected: impl Figure) {
    assert_within(1e-12, actual, expected, "to 12 digits");
}

#[track_caller]
pub fn assert_weights_sum_to_one(run: &Run, by: Grouping) {
    let columns = run.weights_by(by);
    for (at, day) in run.dates().iter().enumerate() {
        assert_within(1e-12, columns.values().map(|column| column[at]).sum::<f64>(), 1.0, day);
    }
}

/// Checks a property on so many inputs. The seed is fixed, so a failure repeats.
#[track_caller]
pub fn for_any<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    let config = Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        property(input);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
