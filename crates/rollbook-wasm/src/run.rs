//! Calculating, and questions to a finished run.

use crate::json::{self, Reply};
use rollbook::report::Summary;
use rollbook::{Calculation, Date, Failure, Notice, Num, Weights};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Job(Calculation);

impl Job {
    pub fn new(calculation: Calculation) -> Job {
        Job(calculation)
    }
}

#[wasm_bindgen]
impl Job {
    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    pub fn finish(self) -> Run {
        match self.0.finish() {
            Ok(run) => Run { run: Some(Rc::new(run)), problems: Vec::new() },
            Err(Failure { problems, partial }) => Run { run: partial.map(Rc::from), problems },
        }
    }
}

/// A run, as far as it got.
#[wasm_bindgen]
pub struct Run {
    run: Option<Rc<rollbook::Run>>,
    problems: Vec<Notice>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Day {
    date: Date,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Search {
    #[serde(default)]
    text: String,
    date: Option<Date>,
    limit: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Notional {
    notional: Option<Num>,
}

#[derive(Deserialize)]
struct BondOnDay {
    id: String,
    date: Option<Date>,
}

#[wasm_bindgen]
impl Run {
    /// The summary, the problems, or both.
    pub fn outcome(&self) -> Reply {
        #[derive(Serialize)]
        struct Outcome<'a> {
            value: Option<Summary>,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            problems: &'a Vec<Notice>,
        }
        json::write(&Outcome { value: self.run.as_ref().map(|run| run.summary()), problems: &self.problems })
    }

    fn run(&self) -> Reply<&Rc<rollbook::Run>> {
        Ok(self.run.as_ref().ok_or_else(|| self.problems.clone())?)
    }

    pub fn ask(&self, name: &str, args: &str) -> Reply {
        let (run, day) = (self.run()?, || json::read::<Day>(args).map(|day| day.date));
        match name {
            "holdings" => json::write(&run.holdings(day()?)?),
            "explain" => json::write(&run.explain(day()?)?),
            "indicative" => json::write(&run.indicative(&json::read(args)?)?),
            "roll" => json::write(&run.roll(&json::read(args)?)?),
            "projection" => json::write(&run.projection(json::read::<Notional>(args)?.notional)?),
            "reviews" => json::write(&run.reviews()),
            "rebalancings" => json::write(&run.rebalancings()),
            "rebalancing" => json::write(&run.rebalancing(day()?)?),
            "bonds" => {
                let Search { text, date, limit } = json::read(args)?;
                json::write(&run.bonds(&text, date, limit.unwrap_or(50))?)
            }
            "bond" => {
                let BondOnDay { id, date } = json::read(args)?;
                json::write(&run.bond(&id, date)?)
            }
            _ => Err(json::unknown(name)),
        }
    }

    pub fn columns(&self, name: &str, args: &str) -> Reply<Columns> {
        let run = self.run()?.clone();
        match name {
            "weights" => Ok(Columns { pending: Some(Weights::new(&run, json::read(args)?)?), done: Vec::new(), run }),
            "rollProgress" => Ok(Columns { pending: None, done: run.roll_progress(), run }),
            _ => Err(json::unknown(name)),
        }
    }
}

/// Named columns of floats, one value a date. They cross as typed arrays.
#[wasm_bindgen]
pub struct Columns {
    run: Rc<rollbook::Run>,
    pending: Option<Weights>,
    done: Vec<(String, Vec<f64>)>,
}

#[wasm_bindgen]
impl Columns {
    pub fn step(&mut self) -> f64 {
        let done = self.pending.as_mut().map_or(1.0, |weights| weights.step(&self.run));
        if let Some(weights) = self.pending.take_if(|_| done == 1.0) {
            self.done = weights.finish(&self.run);
        }
        done
    }

    pub fn names(&self) -> Reply {
        json::write(&self.done.iter().map(|(name, _)| name.clone()).collect::<Vec<_>>())
    }

    pub fn take(&mut self, at: usize) -> Vec<f64> {
        self.done.get_mut(at).map(|(_, column)| std::mem::take(column)).unwrap_or_default()
    }
}
