//! The one-click answers to notices and problems.

use crate::js;
use crate::state::{Context, UserFile};
use crate::widgets::{button, with_text};
use rollbook::{Code, Notice};
use rollbook_import::{DateOrder, DecimalMark, Hints};
use yew::prelude::*;

/// The buttons that answer `notices`, which are all of one kind.
pub fn remedies(cx: &Context, notices: &[&Notice]) -> Vec<Html> {
    let answer = |label: &str, change: fn(&mut Hints)| {
        let files: Vec<String> = notices.iter().filter_map(|notice| notice.file.clone()).collect();
        let action = cx.action(move |settings| files.iter().for_each(|file| settings.inputs.correct(file, &change)));
        button(label, "small", action)
    };
    let see_needs = || button("See what data is missing", "small", cx.open("needs"));
    match notices[0].code {
        Code::UnknownSymbol => {
            accept_proposals(cx, notices).map_or_else(|| previews(cx, notices), |accept| vec![accept])
        }
        Code::AmbiguousDate => vec![
            answer("The day comes first", |hints| hints.date_order = Some(DateOrder::Dmy)),
            answer("The month comes first", |hints| hints.date_order = Some(DateOrder::Mdy)),
        ],
        Code::AmbiguousNumber => vec![
            answer("The decimal mark is a point", |hints| hints.decimal = Some(DecimalMark::Point)),
            answer("The decimal mark is a comma", |hints| hints.decimal = Some(DecimalMark::Comma)),
        ],
        Code::ConflictingValues => preferences(cx, notices),
        Code::MissingLoad => std::iter::once(see_needs()).chain(use_published_weights(cx)).collect(),
        Code::MissingPrice | Code::MissingFx | Code::MissingRate | Code::MissingWeights | Code::NoTotalReturn => {
            vec![see_needs()]
        }
        _ if notices[0].is_error() => previews(cx, notices),
        _ => Vec::new(),
    }
}

/// Buttons that open the first few files concerned where they can be corrected, which is where hints are given.
fn previews(cx: &Context, notices: &[&Notice]) -> Vec<Html> {
    let mut files: Vec<&String> = notices.iter().filter_map(|notice| notice.file.as_ref()).collect();
    files.dedup();
    files.retain(|&file| cx.outcome.inputs.owner(file).is_some() && cx.settings.file.as_ref() != Some(file));
    let open = cx.setter(|settings, file| (settings.view, settings.file) = ("files".to_owned(), Some(file)));
    files.iter().take(3).map(|file| button(&format!("Correct {file}"), "small", with_text(&open, file))).collect()
}

/// Gives the files that do not say what they hold the symbols that the reader proposes.
fn accept_proposals(cx: &Context, notices: &[&Notice]) -> Option<Html> {
    let concerned =
        cx.outcome.reports.iter().filter(|report| notices.len() > 1 || notices[0].file.as_ref() == Some(&report.name));
    let proposed = concerned.filter_map(|report| Some((report.name.clone(), report.proposal.clone()?)));
    let proposed: Vec<(String, String)> = proposed.collect();
    let label = match proposed.as_slice() {
        [] => return None,
        [(_, symbol)] => format!("Accept the proposal, {symbol}"),
        all => format!("Accept all {} proposals", all.len()),
    };
    let accept = cx.action(move |settings| {
        for (file, symbol) in &proposed {
            settings.inputs.correct(file, &|hints| hints.symbol = Some(symbol.clone()));
        }
    });
    Some(button(&label, "primary", accept))
}

/// A button for each of the files that disagree, which makes it win over the others.
fn preferences(cx: &Context, notices: &[&Notice]) -> Vec<Html> {
    let files = cx.outcome.inputs.files.iter().map(|file| &file.name);
    let rivals: Vec<String> =
        files.filter(|name| notices.iter().any(|notice| names(&notice.message, name))).cloned().collect();
    let prefer = |winner: &String| {
        let (label, winner, rivals) = (format!("Prefer {winner}"), winner.clone(), rivals.clone());
        let action = cx.action(move |settings| {
            for file in &rivals {
                settings.inputs.correct(file, &|hints| hints.prefer = (*file == winner).then_some(true));
            }
        });
        button(&label, "small", action)
    };
    // Two values within one file are not settled by preferring it.
    if rivals.len() < 2 { Vec::new() } else { rivals.iter().take(8).map(prefer).collect() }
}

/// Whether `message` names `file`, and not just a file whose name ends like it.
fn names(message: &str, file: &str) -> bool {
    message.match_indices(file).any(|(at, _)| at == 0 || message[..at].ends_with([' ', '(', '"']))
}

/// Adds the hub weights that the publisher printed as a file of the user's, who can then see and remove it.
pub fn use_published_weights(cx: &Context) -> Option<Html> {
    let file: UserFile = js::read(&js::published_weights(&cx.outcome.definition)).ok()?;
    let files = &cx.outcome.inputs.files;
    if files.is_empty() || files.iter().any(|known| known.name == file.name) {
        return None;
    }
    let add = cx.action(move |settings| settings.inputs.add(file.clone()));
    Some(button("Use the publisher's Table 1 hub weights in place of loads", "small", add))
}

#[cfg(test)]
mod tests {
    use super::names;

    #[test]
    fn a_file_is_not_named_by_a_longer_name() {
        assert!(names("data.csv, line 2 and a.csv, line 9 differ", "a.csv"));
        assert!(!names("data.csv, line 2 and b.csv, line 9 differ", "a.csv"));
    }
}
