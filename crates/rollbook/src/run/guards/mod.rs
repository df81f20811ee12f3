//! Inputs that could be read and calculated with, and are probably wrong. `docs/guards.md` gives each test, and what
//! none of them can catch.

mod bonds;
mod jumps;
mod names;
mod rules;
mod yearly;

pub(crate) use jumps::{FX_JUMP, JUMP};
pub(super) use names::check_hubs;

use super::index::Index;
use super::unfinished::UnfinishedRun;
use crate::basics::{Code, Notice, Severity};
use crate::data::{MarketData, Origin};
use rustc_hash::FxHashMap;

/// Warnings of one code that are listed. One more counts the rest.
const MOST_OF_A_KIND: usize = 200;

/// A warning, and the failures of a run of which it may be the cause.
pub(super) struct Suspicion {
    pub notice: Notice,
    explains: &'static [Code],
}

/// The suspicions about one run.
struct Findings<'a> {
    data: &'a MarketData,
    list: Vec<Suspicion>,
    counts: FxHashMap<Code, usize>,
}

impl Findings<'_> {
    /// Warns of the row at `origin`, which is of the series, bond or hub `name`.
    fn warn(&mut self, code: Code, name: &str, origin: Origin, message: String) {
        self.warn_of_cause(code, name, origin, message, &[]);
    }

    fn warn_of_cause(&mut self, code: Code, name: &str, origin: Origin, message: String, explains: &'static [Code]) {
        self.add(Notice::warning(code, message).at(self.data.place(origin)).about(name), explains);
    }

    fn add(&mut self, notice: Notice, explains: &'static [Code]) {
        let count = self.counts.entry(notice.code).or_default();
        *count += 1;
        if *count <= MOST_OF_A_KIND {
            self.list.push(Suspicion { notice, explains });
        }
    }
}

/// What looks wrong in the inputs of a run that is over, whether or not it reached its end.
pub(super) fn suspicions(run: &UnfinishedRun) -> Vec<Suspicion> {
    let mut found = Findings { data: &run.pricer.inputs.data, list: Vec::new(), counts: FxHashMap::default() };
    names::stray_rows(run, &mut found);
    jumps::jumps(run, &mut found);
    match &run.index {
        Index::Futures(index) => {
            let reviews = index.reviews();
            names::unknown_constituents(index, &run.pricer, &mut found);
            yearly::loads(&run.pricer, &mut found);
            yearly::weights(&reviews, &mut found);
            rules::dropped_hubs(index, &reviews, &mut found);
            rules::unfinished_roll(index, &run.dates, &mut found);
        }
        Index::Bonds(index) => {
            names::unknown_bonds(&mut found);
            bonds::terms(&index.rules, &mut found);
        }
    }
    let unlisted: usize = found.counts.values().map(|count| count.saturating_sub(MOST_OF_A_KIND)).sum();
    if unlisted > 0 {
        let message = format!("{unlisted} more rows that look wrong are not listed. Correct these, and look again.");
        found.list.push(Suspicion { notice: Notice::warning(Code::MoreNotices, message), explains: &[] });
    }
    found.list
}

/// A run's problems, after those suspicions that may be their cause. Each takes the code and day of the first problem.
pub(super) fn with_causes(problems: Vec<Notice>, suspicions: &[Suspicion]) -> Vec<Notice> {
    let Some(first) = problems.first() else { return problems };
    let causes = suspicions.iter().filter(|suspicion| suspicion.explains.contains(&first.code));
    let cause = |suspicion: &Suspicion| Notice {
        code: first.code,
        severity: Severity::Error,
        date: first.date,
        ..suspicion.notice.clone()
    };
    [causes.map(cause).collect(), problems].concat()
}

/// The middle one of some values, or the upper of the two in the middle.
fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The larger of two numbers above zero, over the smaller.
fn apart(a: f64, b: f64) -> f64 {
    if a > b { a / b } else { b / a }
}

/// "about 10 times" or "about 1/1000 of", to two digits.
fn times(value: f64, usual: f64) -> String {
    let factor: f64 = format!("{:.1e}", apart(value, usual)).parse().unwrap_or_default();
    if value > usual { format!("about {factor} times") } else { format!("about 1/{factor} of") }
}
