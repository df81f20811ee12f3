//! One or two rules over a range of values.

use super::design::{levels_under, on_dates, run_beside};
use super::{NOISE, ReturnAndRisk, Variant, narrow};
use crate::rules::with_field;
use crate::wire::{document, input, output};
use crate::{Result, invalid};
use macro_rules_attribute::apply;
use rollbook::definition::Definition;
use rollbook::report::{Overlay, Period};
use rollbook::{Date, Notice, Num, Pace, Run, Work, read_value};
use serde_json::Value;

const MOST_POINTS: usize = 441;
const OVERLAY: &str = "/overlay/";
const CAUTION: &str = "This is a backtest. The best value is the one that happened to suit these past prices, and it says little of \
                       which will do best from here.";

/// A rule, and the range over which it is tried.
#[apply(input!)]
pub struct Parameter {
    /// A JSON Pointer into the definition, or `/overlay/` and one of `leverage`, `volatility`, `cap` and `fee`.
    pub field: String,
    /// Its first value.
    pub from: Num,
    /// The most that it reaches.
    pub to: Num,
    /// From one value to the next.
    pub step: Num,
}

/// The outcome of each value, over the days that all have.
#[apply(output!)]
pub struct Sweep {
    /// The first and last of those days.
    pub period: Period,
    /// Each parameter's values.
    pub values: Vec<Vec<Num>>,
    /// Each combination. The last parameter changes fastest.
    pub points: Vec<SweepPoint>,
    /// The original's figures.
    pub original: ReturnAndRisk,
    /// That this is a backtest, and why the period is shorter than was asked, if it is.
    pub notes: Vec<String>,
}

/// One combination of a sweep.
#[apply(output!)]
pub struct SweepPoint {
    /// The value of each parameter.
    pub values: Vec<Num>,
    /// Its figures; null if it could not be calculated.
    pub figures: Option<ReturnAndRisk>,
    /// Why not.
    pub problem: Option<Notice>,
}

impl Sweep {
    /// The first point with the highest `score`; none if no two differ in it by more than a float's last digits.
    pub fn best(&self, score: impl Fn(&ReturnAndRisk) -> Option<f64>) -> Option<&SweepPoint> {
        let scored = || self.points.iter().filter_map(|point| Some((point, score(point.figures.as_ref()?)?)));
        let highest = scored().map(|(_, score)| score).reduce(f64::max)?;
        let is_highest = |score: f64| highest - score <= NOISE * highest.abs().max(1.0);
        let best = scored().find(|(_, score)| is_highest(*score))?.0;
        scored().any(|(_, score)| !is_highest(score)).then_some(best)
    }
}

impl Parameter {
    /// `field` at `from`, and then every `step` as far as `to`.
    pub fn new(field: &str, from: Num, to: Num, step: Num) -> Parameter {
        Parameter { field: field.to_owned(), from, to, step }
    }

    fn values(&self, at: usize, rules: &Value) -> Result<Vec<Num>> {
        let Parameter { field, from, to, step } = self;
        let has_place =
            field.rsplit_once('/').is_some_and(|(parent, _)| rules.pointer(parent).is_some_and(Value::is_object));
        if !has_place && !field.starts_with(OVERLAY) {
            return Err(invalid(
                &format!("parameters[{at}].field"),
                format!("found \"{field}\", expected a place in the definition"),
            ));
        } else if !step.is_positive() || to < from {
            return Err(invalid(
                &format!("parameters[{at}]"),
                "expected a range from a lower value to a higher, in steps above 0",
            ));
        }
        Ok(std::iter::successors(Some(*from), |value| Some(*value + *step))
            .take_while(|value| value <= to)
            .take(MOST_POINTS + 1)
            .collect())
    }
}

/// Tries every combination of `parameters` on `base`, beside `original`, from `from` to `to`.
pub fn sweep<'a>(
    original: &'a Run,
    base: &'a Variant,
    parameters: &'a [Parameter],
    from: Option<Date>,
    to: Option<Date>,
) -> Work<'a, Result<Sweep>> {
    Work::new(async move |pace| {
        let rules = document(base.rules.as_ref().unwrap_or(original.definition()));
        let values =
            parameters.iter().enumerate().map(|(at, each)| each.values(at, &rules)).collect::<Result<Vec<_>>>()?;
        let combinations: Vec<Vec<Num>> = match &values[..] {
            [only] => only.iter().map(|value| vec![*value]).collect(),
            [rows, columns] => rows.iter().flat_map(|row| columns.iter().map(|column| vec![*row, *column])).collect(),
            _ => return Err(invalid("parameters", "expected one or two")),
        };
        if combinations.len() > MOST_POINTS {
            return Err(invalid(
                "parameters",
                format!("expected at most {MOST_POINTS} combinations, so take larger steps"),
            ));
        } else if parameters.windows(2).any(|pair| pair[0].field == pair[1].field) {
            return Err(invalid("parameters", "expected two different rules"));
        }
        let (first, last) = original.window(from, to)?;
        let mut trials =
            Trials { original, base, rules, dates: original.dates()[first..=last].to_vec(), note: None, last: None };
        let mut outcomes = Vec::new();
        for (at, values) in combinations.iter().enumerate() {
            let pace = pace.part(at, combinations.len());
            outcomes.push(trials.levels(parameters, values, &pace).await);
            pace.pause(1.0).await;
        }
        if outcomes.iter().all(Result::is_err) {
            return Err(outcomes.swap_remove(0).err().unwrap_or_default());
        }
        let Trials { dates, note, .. } = trials;
        let point = |(values, outcome): (Vec<Num>, Result<Levels>)| {
            let shared = |levels: &Levels| {
                Vec::from_iter(
                    levels.iter().filter(|(day, _)| dates.binary_search(day).is_ok()).map(|(_, level)| *level),
                )
            };
            let figures = outcome.as_ref().ok().map(|levels| ReturnAndRisk::of(&dates, &shared(levels)));
            SweepPoint { values, figures, problem: outcome.err().and_then(|problems| problems.into_iter().next()) }
        };
        Ok(Sweep {
            period: Period { from: dates[0], to: dates[dates.len() - 1] },
            values,
            points: combinations.into_iter().zip(outcomes).map(point).collect(),
            original: ReturnAndRisk::of(
                &dates,
                &on_dates(original, &levels_under(original, &Overlay::default())?.0, &dates),
            ),
            notes: [CAUTION.to_owned()].into_iter().chain(note).collect(),
        })
    })
}

type Levels = Vec<(Date, f64)>;

struct Trials<'a> {
    original: &'a Run,
    base: &'a Variant,
    rules: Value,
    /// The days that all have had so far, and why they are fewer than at first.
    dates: Vec<Date>,
    note: Option<String>,
    /// The latest run, which serves again while only the overlay changes.
    last: Option<Run>,
}

impl Trials<'_> {
    async fn levels(&mut self, parameters: &[Parameter], values: &[Num], pace: &Pace) -> Result<Levels> {
        let mut draft = self.rules.clone();
        let mut overlay = document(&self.base.overlay);
        for (Parameter { field, .. }, value) in parameters.iter().zip(values) {
            match field.strip_prefix(OVERLAY) {
                Some(name) => overlay[name] = value.to_string().into(),
                None => draft = with_field(&draft, &self.rules, &[], field, &value.to_string()),
            }
        }
        let overlay: Overlay = read_value(&overlay).map_err(|why| invalid("parameters", why.to_string()))?;
        let rules = Definition::from_json(&draft.to_string())?;
        let run = match self.last.take().filter(|run| *run.definition() == rules) {
            Some(run) => run,
            None => {
                run_beside(self.original, &rules, self.base.data.as_ref().unwrap_or(self.original.data()), pace).await?
            }
        };
        let run = self.last.insert(run);
        let levels = levels_under(run, &overlay)?.0;
        let name = values.iter().map(Num::to_string).collect::<Vec<_>>().join(", ");
        self.note = narrow(&mut self.dates, run, &name)?.or(self.note.take());
        Ok(run.dates().iter().copied().zip(levels).collect())
    }
}
