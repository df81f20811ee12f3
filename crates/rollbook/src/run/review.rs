//! What a run that is over has to ask and to warn of.

use super::guards::{self, Suspicion};
use super::unfinished::UnfinishedRun;
use crate::basics::{Code, Date, Notice, Severity};
use crate::doubts::{Doubt, questions};
use rustc_hash::FxHashMap;

/// Warnings of one code that are listed. One more counts the rest.
const MOST_OF_A_KIND: usize = 200;

#[derive(Debug)]
pub(crate) struct Review {
    /// The questions, and what else stopped the run.
    pub problems: Vec<Notice>,
    /// What looks wrong and moves no level.
    pub warnings: Vec<Notice>,
    /// The first day whose level rests on a doubt.
    pub doubtful_from: Option<Date>,
    /// The doubts that are asked about, as warnings.
    asked: Vec<Notice>,
}

impl UnfinishedRun {
    /// Whether its failure may come of a value in doubt. That is for the user to settle, and no reason to start later.
    pub(super) fn may_fail_of_a_doubt(&self) -> bool {
        self.pricer.met.as_ref().is_some_and(|met| !met.is_empty()) && !self.pricer.log.problems.iter().any(is_lack)
    }
}

/// Whether a problem is about what the data lacks, and not about what it says.
fn is_lack(problem: &Notice) -> bool {
    use Code::{MissingFx, MissingLoad, MissingPrice, MissingRate, MissingWeights};
    [MissingPrice, MissingFx, MissingRate, MissingWeights, MissingLoad].contains(&problem.code)
}

impl Review {
    pub(super) fn of(run: &UnfinishedRun) -> Review {
        let pricer = &run.pricer;
        let suspicions = guards::suspicions(run);
        let (data, doubts) = (&pricer.inputs.data, &pricer.inputs.doubts);
        let mut asked: Vec<(Date, &Doubt)> = Vec::new();
        let mut warnings: Vec<Notice> = Vec::new();
        for (id, is_used) in pricer.used.iter().enumerate() {
            if !is_used {
                warnings.extend(doubts.conflicts_of(id).into_iter().map(|doubt| doubt.notice));
                continue;
            }
            for (at, doubt) in doubts.of(id).iter().enumerate() {
                match pricer.met.as_ref().and_then(|met| met.get(&(id, at))) {
                    Some(day) => asked.push((*day, doubt)),
                    None => warnings.push(doubt.notice.clone()),
                }
            }
        }

        let mut failures = pricer.log.problems.clone();
        failures.sort_by_cached_key(|problem| problem.date);
        let mut causes = Vec::new();
        for Suspicion { notice, doubt, explains } in &suspicions {
            match (failures.first().filter(|first| explains.contains(&first.code)), doubt) {
                (Some(first), _) => {
                    let answerable = doubt.iter().flat_map(|(_, doubt)| questions(data, &[doubt])).next();
                    let cause = answerable.unwrap_or_else(|| notice.clone());
                    causes.push(Notice { code: first.code, severity: Severity::Error, date: first.date, ..cause });
                }
                (None, Some((day, doubt))) => asked.push((*day, doubt)),
                (None, None) => warnings.push(notice.clone()),
            }
        }
        asked.sort_by_cached_key(|(day, doubt)| (*day, doubt.notice.date));
        failures.retain(|problem| asked.is_empty() || is_lack(problem));
        let doubts: Vec<&Doubt> = asked.iter().map(|(_, doubt)| *doubt).collect();
        Review {
            problems: [questions(data, &doubts), causes, failures].concat(),
            warnings: at_most(warnings),
            doubtful_from: asked.first().map(|(day, _)| *day),
            asked: doubts.iter().map(|doubt| doubt.notice.clone()).collect(),
        }
    }

    /// Whether a warning from reading the files has become a question.
    pub(super) fn has_asked(&self, warning: &Notice) -> bool {
        self.asked.iter().any(|asked| asked.message == warning.message)
    }
}

fn at_most(mut warnings: Vec<Notice>) -> Vec<Notice> {
    let all = warnings.len();
    let mut counts = FxHashMap::<Code, usize>::default();
    warnings.retain(|warning| {
        let count = counts.entry(warning.code).or_default();
        *count += 1;
        *count <= MOST_OF_A_KIND
    });
    if warnings.len() < all {
        let message =
            format!("{} more rows that look wrong are not listed. No level rests on them.", all - warnings.len());
        warnings.push(Notice::warning(Code::MoreNotices, message));
    }
    warnings
}
