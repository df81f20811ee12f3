//! Runs of the same data and dates under other readings.

use super::changed;
use crate::Result;
use rollbook::report::{Alternative, Levels, SeriesName};
use rollbook::{Code, Date, Notice, Num, Options, Pace, Run};

/// A run under some alternatives, or why there is none.
pub(crate) struct Rerun {
    pub alternatives: Vec<Alternative>,
    pub dates: Vec<Date>,
    levels: Levels,
    /// What stopped it, or else what it said of a series that it left out.
    problem: Option<Notice>,
}

impl Rerun {
    /// One rerun for each set of alternatives.
    pub async fn all(run: &Run, sets: Vec<Vec<Alternative>>, pace: &Pace) -> Vec<Rerun> {
        let count = sets.len();
        let mut reruns = Vec::new();
        for (at, alternatives) in sets.into_iter().enumerate() {
            reruns.push(match alternatives.iter().all(|each| each.changes.is_empty()) {
                true => Rerun::of(run, alternatives),
                false => match calculate(run, &alternatives, &pace.part(at, count)).await {
                    Ok(run) => Rerun::of(&run, alternatives),
                    Err(problems) => {
                        let problem = problems.into_iter().next();
                        Rerun { alternatives, dates: Vec::new(), levels: Levels::default(), problem }
                    }
                },
            });
        }
        reruns
    }

    fn of(run: &Run, alternatives: Vec<Alternative>) -> Rerun {
        let said = run.notices().iter().find(|each| matches!(each.code, Code::NoTotalReturn | Code::SeriesLeftOut));
        Rerun { alternatives, dates: run.dates().to_vec(), levels: run.levels().clone(), problem: said.cloned() }
    }

    /// The levels of `series`, or why the rerun lacks them.
    pub fn levels(&self, series: SeriesName) -> std::result::Result<&[Num], Box<Notice>> {
        let message = || format!("This reading has no {} series.", series.label().to_lowercase());
        let lack = || self.problem.clone().unwrap_or_else(|| Notice::error(Code::SeriesLeftOut, message()));
        self.levels.get(series).map(Vec::as_slice).ok_or_else(|| Box::new(lack()))
    }
}

async fn calculate(run: &Run, alternatives: &[Alternative], pace: &Pace) -> Result<Run> {
    let changes: Vec<_> = alternatives.iter().flat_map(|each| each.changes.clone()).collect();
    let start = run.dates().first().copied().filter(|_| run.options().anchor.is_none());
    let options = Options { start, end: run.dates().last().copied(), ..run.options().clone() };
    crate::calculate(&changed(run.definition(), &changes)?, run.data(), options, pace).await
}
