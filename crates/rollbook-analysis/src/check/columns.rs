//! Which of a file's columns to check, and against which of a run's series.

use super::diagnosis::best_shift;
use super::fit::{Fit, Rounded};
use super::published::{Column, Published};
use super::{CheckRules, Ours};
use crate::Result;
use crate::dated::Dated;
use rollbook::{Code, Notice};

/// A column follows a series if their daily returns differ by less than this share of the series' own.
const FOLLOWS: f64 = 0.25;

/// How far published levels are from ours on a usual day, once any shift of their dates is undone.
pub(super) fn distance(published: &Rounded, ours: &Dated) -> f64 {
    let fit = Fit::new(published, ours);
    best_shift(published, ours, &fit).map_or(fit.mean_gap(), |(.., shifted)| shifted.mean_gap())
}

fn follows(column: &Column, ours: &[Ours]) -> bool {
    let Ok(levels) = &column.levels else { return false };
    let moves = levels.values.windows(2).map(|pair| (pair[1] / pair[0]).ln().abs());
    let usual_move = moves.sum::<f64>() / levels.values.len() as f64;
    ours.iter().any(|(_, ours)| distance(&Rounded::new(levels, None), ours) < FOLLOWS * usual_move)
}

/// The places of the columns to check. A column that the user chose is checked alone; otherwise every one that is named
/// as one of `ours` or follows one, and failing those the one that a run would take for the file's prices.
pub(super) fn to_check(published: &Published, ours: &[Ours], rules: &CheckRules) -> Result<Vec<usize>> {
    let all = &published.columns;
    let those = |test: &dyn Fn(&Column) -> bool| Vec::from_iter((0..all.len()).filter(|at| test(&all[*at])));
    let is_named = |column: &Column| ours.iter().any(|(series, _)| column.named == Some(*series));
    let is_ours = |column: &Column| is_named(column) || (column.named.is_none() && follows(column, ours));
    let hinted = those(&|column| column.is_hinted);
    let named = those(&is_named);
    let found = match (hinted.as_slice(), rules.series) {
        ([_], _) => hinted,
        ([_, ..], _) => those(&|column| column.is_hinted && is_ours(column)),
        (_, Some(_)) if !named.is_empty() => named,
        _ => those(&is_ours),
    };
    if !found.is_empty() {
        return Ok(found);
    }
    let chosen = those(&|column| column.is_chosen);
    let (code, reason) = match if chosen.is_empty() { those(&|_| true) } else { chosen }.as_slice() {
        [only] => return Ok(vec![*only]),
        [] => (Code::MissingColumn, "no levels were found. Expected a column of dates and one of levels.".to_owned()),
        several => {
            let names = several.iter().take(20).filter_map(|at| all[*at].name.as_ref()).map(|name| format!("{name:?}"));
            let names = names.collect::<Vec<_>>().join(", ");
            (
                Code::AmbiguousColumn,
                format!("it has several series ({names}), and none follows this index. Choose a column."),
            )
        }
    };
    Err(Notice::error(code, reason).in_file(&published.file).into())
}
