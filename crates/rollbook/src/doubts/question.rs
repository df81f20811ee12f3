//! Doubts that a run has met, as problems with their remedies. All of one kind are one question.

use super::{Doubt, conflicts};
use crate::basics::words::listed;
use crate::basics::{Code, Notice, Num, Remedy, Severity, counted};
use crate::data::{Answer, MarketData, Subject, Verdict};

/// The further doubts of a kind whose places a question gives.
const MOST_PLACED: usize = 3;

/// In the order in which their first doubts come.
pub(crate) fn questions(data: &MarketData, doubts: &[&Doubt]) -> Vec<Notice> {
    let mut kinds: Vec<Vec<&Doubt>> = Vec::new();
    for doubt in doubts {
        let kind = |doubt: &Doubt| (doubt.notice.code, doubt.subject(data));
        match kinds.iter_mut().find(|alike| kind(alike[0]) == kind(doubt)) {
            Some(alike) => alike.push(doubt),
            None => kinds.push(vec![doubt]),
        }
    }
    kinds.iter().map(|alike| question(data, alike)).collect()
}

fn question(data: &MarketData, doubts: &[&Doubt]) -> Notice {
    let mut notice = Notice { severity: Severity::Error, ..doubts[0].notice.clone() };
    if let [_, others @ ..] = doubts
        && !others.is_empty()
    {
        let place = |doubt: &&Doubt| {
            let Notice { contract, file, line, .. } = &doubt.notice;
            let line = line.map_or(String::new(), |line| format!(", line {line}"));
            format!("{} ({}{line})", contract.as_deref().unwrap_or("a row"), file.as_deref().unwrap_or_default())
        };
        let among = if others.len() > MOST_PLACED { ", among them" } else { ":" };
        let places = listed(others.iter().take(MOST_PLACED).map(place), "and");
        notice.message += &format!(" The like is so in {}{among} {places}.", counted(others.len(), "more place"));
    }
    notice.remedies = match notice.code {
        Code::ConflictingValues => conflicts::remedies(data, doubts),
        _ => shared_remedies(data, doubts),
    };
    notice.message += " Correct the file, or answer with one of the remedies.";
    notice
}

/// One for each kind of verdict that all the doubts allow.
fn shared_remedies(data: &MarketData, doubts: &[&Doubt]) -> Vec<Remedy> {
    let count = doubts.iter().map(|doubt| doubt.count()).sum();
    let offer = |first: &Verdict| {
        let own = |doubt: &&Doubt| doubt.verdicts.iter().find(|own| own.kind() == first.kind()).cloned();
        let verdicts: Vec<Verdict> = doubts.iter().map(own).collect::<Option<_>>()?;
        let label = label(first, verdicts.iter().all(|own| own == first), doubts[0].subject(data), count);
        let answers = doubts.iter().zip(&verdicts).flat_map(|(doubt, verdict)| doubt.answers(data, verdict));
        Some(remedy(data, label, &doubts[0].notice, answers.collect()))
    };
    doubts[0].verdicts.iter().filter_map(offer).collect()
}

/// The remedy of adding `answers` to those of the file that `about` names.
pub(crate) fn remedy(data: &MarketData, label: String, about: &Notice, answers: Vec<Answer>) -> Remedy {
    let (file, earlier) = data.answers_of(about.file.as_deref().unwrap_or_default());
    Remedy::hint(label, file, "answers", [earlier, &answers].concat())
}

fn label(verdict: &Verdict, is_shared: bool, what: Subject, count: usize) -> String {
    let them = if count == 1 { format!("the {}", what.noun()) } else { format!("all {count}") };
    match verdict {
        Verdict::Accept => format!("Accept {them}"),
        Verdict::LeaveOut => format!("Leave {them} out"),
        Verdict::Invert => format!("Turn {them} the other way up"),
        Verdict::Rename(name) if is_shared => format!("Take {them} for {name}"),
        Verdict::Rename(_) => format!("Take {them} for the nearest names"),
        Verdict::Multiply(_) if !is_shared => format!("Move the decimal marks of {them}"),
        Verdict::Multiply(factor) => match what {
            Subject::Price if *factor == Num::new(1, 2) => format!("Take {them} as cents"),
            Subject::Rate | Subject::Coupon | Subject::Weight if *factor == Num::HUNDRED && count > 1 => {
                format!("Take {them} as fractions")
            }
            _ if *factor < Num::ONE => format!("Divide {them} by {}", Num::ONE / *factor),
            _ => format!("Multiply {them} by {factor}"),
        },
    }
}
