//! Series that bear a market's name, where something else in the file says that they are not its futures.

use super::{FileSeries, NameClues};
use crate::diagnostics::{Diagnostics, quoted, some_of};
use crate::layout::Layout;
use crate::symbol::Aliases;
use rollbook::Code;

/// The market that a series would be taken for, and the words that say otherwise.
pub fn objection(series: &FileSeries, clues: &NameClues, aliases: &Aliases) -> Option<(String, String)> {
    let meanings = [Some(&series.meaning), clues.hinted.as_ref(), Some(&clues.said)];
    let root = meanings.into_iter().flatten().find_map(|meaning| meaning.root.as_ref())?;
    Some((root.clone(), quoted(aliases.contradiction(&series.meaning, root)?)))
}

/// Leaves them out with a warning, if the file has other series. Otherwise they stay, unnamed, and draw a question.
pub fn set_aside(
    series_list: &mut [FileSeries],
    clues: &NameClues,
    layout: &Layout,
    aliases: &Aliases,
    diagnostics: &mut Diagnostics,
) {
    // Where the cells tell the products apart, a title or a name only says that the others are there too.
    if !series_list.iter().any(|series| series.chosen && objection(series, clues, aliases).is_some()) {
        series_list.iter_mut().for_each(|series| clues.qualify(&mut series.meaning));
    }
    if series_list.iter().filter(|series| series.chosen).all(|series| objection(series, clues, aliases).is_some()) {
        return;
    }
    let mut labels = Vec::new();
    let mut first = None;
    for series in series_list.iter_mut().filter(|series| series.chosen) {
        if let Some(objection) = objection(series, clues, aliases) {
            series.chosen = false;
            labels.push(series.title(layout).to_owned());
            first = first.or(Some(objection));
        }
    }
    if let Some((root, words)) = first {
        let message = format!(
            "the values of {} are not used. Where the file says {words}, they are not those of the {root} future.",
            some_of(&labels)
        );
        diagnostics.warn(0, Code::UnusedRows, message);
    }
}
