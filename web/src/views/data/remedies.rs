//! The one-click answers to notices and problems.

use crate::browser::{blob, today};
use crate::state::{Files, Hint, UserFile};
use crate::views::prelude::*;
use indexmap::IndexSet;
use rollbook::{Code, Csv, Notice};
use rollbook_import::{DateOrder, DecimalMark, TableKind};

/// A button's words, and what it does.
pub type Remedy = (String, Action);

const PUBLISHED_WEIGHTS: &str = "published-hub-weights.csv";
/// For how many files a kind of notice has buttons of their own.
const MOST_FILES: usize = 3;

/// What answers `notices`, which are all of one kind.
pub fn remedies(cx: &Context, notices: &[&Notice]) -> Vec<Remedy> {
    let files: IndexSet<&String> = notices.iter().filter_map(|notice| notice.file.as_ref()).collect();
    let files: Vec<&String> = files.into_iter().filter(|file| cx.calculation.inputs.owner(file).is_some()).collect();
    let open = |label: &str, view| (label.to_owned(), Action::Open(view));
    match notices[0].code {
        Code::Aborted | Code::EngineFailure => vec![("Try again".to_owned(), Action::Retry)],
        Code::InvalidDefinition => vec![("Go back to the built-in index".to_owned(), Action::UseDefinition(None))],
        Code::UnknownSymbol => {
            accept_proposals(cx, notices).into_iter().chain(previews(cx, &files[..files.len().min(1)])).collect()
        }
        code @ (Code::AmbiguousDate | Code::AmbiguousNumber) => answers(code, Files::Inputs, &files),
        Code::ConflictingValues => preferences(cx, notices),
        Code::SeriesReplaced => each_file(&files, "Prefer {} on its own days only", Hint::PreferDays(true)),
        Code::DatesMoved => each_file(&files, "Keep the dates of {} as written", Hint::KeepDates),
        Code::HistoryPassedOver | Code::EndsEarly if !cx.is_embedded => {
            vec![open("See what data is missing", View::Needs)]
        }
        Code::UnreadableFile => {
            let owners = files.iter().filter_map(|file| cx.calculation.inputs.owner(file)).take(MOST_FILES);
            owners
                .map(|file| {
                    (format!("Remove {}", file.name), Action::RemoveFiles(Files::Inputs, vec![file.name.clone()]))
                })
                .collect()
        }
        Code::MissingLoad => {
            [open("See what data is missing", View::Needs)].into_iter().chain(published_weights(cx)).collect()
        }
        Code::MissingPrice | Code::MissingFx | Code::MissingRate | Code::MissingWeights | Code::NoTotalReturn => {
            vec![open("See what data is missing", View::Needs)]
        }
        Code::InvalidOption | Code::OutsideRun if files.is_empty() && !cx.is_embedded => {
            vec![open("See where the index starts", View::Start)]
        }
        _ if notices[0].is_error() => previews(cx, &files),
        _ => Vec::new(),
    }
}

/// A button for each of the first few files, whose name takes the place of the braces in `label`.
fn each_file(files: &[&String], label: &str, hint: Hint) -> Vec<Remedy> {
    let remedy = |file: &&String| {
        (label.replace("{}", file), Action::Correct(Files::Inputs, vec![((*file).clone(), hint.clone())]))
    };
    files.iter().take(MOST_FILES).map(remedy).collect()
}

/// The two answers to a question about dates or decimals. Each goes only to the files that its button names.
pub fn answers(question: Code, list: Files, files: &[&String]) -> Vec<Remedy> {
    let ways = match question {
        Code::AmbiguousDate => [("The day comes first", DateOrder::Dmy), ("The month comes first", DateOrder::Mdy)]
            .map(|(words, order)| (words, Hint::DateOrder(Some(order)))),
        Code::AmbiguousNumber => {
            [("The decimal mark is a point", DecimalMark::Point), ("The decimal mark is a comma", DecimalMark::Comma)]
                .map(|(words, mark)| (words, Hint::Decimal(Some(mark))))
        }
        _ => return Vec::new(),
    };
    let pair = |files: &[&String], place: String| {
        ways.clone().map(|(words, hint)| {
            (
                format!("{words}{place}"),
                Action::Correct(list, files.iter().map(|file| ((*file).clone(), hint.clone())).collect()),
            )
        })
    };
    match files {
        [_] => pair(files, String::new()).to_vec(),
        [first, ..] => {
            [pair(&files[..1], format!(" in {first}")), pair(files, format!(" in all {} files", files.len()))].concat()
        }
        [] => Vec::new(),
    }
}

/// Opens the first few files concerned where they can be corrected.
fn previews(cx: &Context, files: &[&String]) -> Vec<Remedy> {
    let closed = files.iter().filter(|file| cx.settings().file.as_ref() != Some(**file)).take(MOST_FILES);
    closed
        .map(|file| {
            (
                format!("Correct {file}"),
                Action::All(vec![Action::Open(View::Files), Action::OpenFile(Some((*file).clone()))]),
            )
        })
        .collect()
}

/// Gives the files that do not say what they hold the symbols that the importer proposes.
fn accept_proposals(cx: &Context, notices: &[&Notice]) -> Option<Remedy> {
    let concerned = cx
        .calculation
        .reports
        .iter()
        .filter(|report| notices.len() > 1 || notices[0].file.as_ref() == Some(&report.name));
    let proposed: Vec<(&String, &String)> =
        concerned.filter_map(|report| Some((&report.name, report.proposal.as_ref()?))).collect();
    let label = match proposed[..] {
        [] => return None,
        [(_, symbol)] => format!("Accept the proposal, {symbol}"),
        _ => format!("Accept all {} proposals", proposed.len()),
    };
    Some((
        label,
        Action::Correct(
            Files::Inputs,
            proposed.iter().map(|&(file, symbol)| (file.clone(), Hint::Symbol(Some(symbol.clone())))).collect(),
        ),
    ))
}

/// For each of the files that disagree, makes it win over the others.
fn preferences(cx: &Context, notices: &[&Notice]) -> Vec<Remedy> {
    let files = cx.calculation.inputs.files.iter().map(|file| &file.name);
    let rivals: Vec<&String> = files.filter(|name| notices.iter().any(|notice| names(&notice.message, name))).collect();
    let is_of_rates = notices.iter().any(|notice| notice.message.contains("on its own days only"));
    let prefer = |winner: &&String| {
        let offer = |scope: &str, hint: fn(bool) -> Hint| {
            let hints = rivals.iter().map(|file| ((*file).clone(), hint(file == winner)));
            (format!("Prefer {winner}{scope}"), Action::Correct(Files::Inputs, hints.collect()))
        };
        match is_of_rates {
            true => {
                vec![offer(" on its own days only", Hint::PreferDays), offer(" for the whole series", Hint::Prefer)]
            }
            false => vec![offer("", Hint::Prefer)],
        }
    };
    // Two values within one file are not settled by preferring it.
    if rivals.len() < 2 { Vec::new() } else { rivals.iter().take(8).flat_map(prefer).collect() }
}

/// Whether `message` names `file`, and not just a file whose name ends like it.
fn names(message: &str, file: &str) -> bool {
    message.match_indices(file).any(|(at, _)| at == 0 || message[..at].ends_with([' ', '(', '"']))
}

/// Adds the hub weights that the publisher printed as a file of the user's, who can then see and remove it.
pub fn published_weights(cx: &Context) -> Option<Remedy> {
    let (rules, inputs) = (cx.rules()?, &cx.calculation.inputs);
    let weights = rules.published_weights();
    let first_days = cx.calculation.reports.iter().flat_map(|report| &report.series).filter_map(|series| series.first);
    let base = rules.document["baseDate"].as_str().and_then(|day| day.parse().ok());
    let base: Date = base.or(first_days.min())?;
    if weights.is_empty() || inputs.is_invented() || inputs.owner(PUBLISHED_WEIGHTS).is_some() {
        return None;
    }
    let mut csv = Csv::new();
    csv.row(["year", "constituent", "percent"]);
    for year in base.year() - 1..=today().year() + 1 {
        weights.iter().for_each(|(hub, percent)| csv.row([&year.to_string(), *hub, &percent.to_string()]));
    }
    let add = Action::AddFiles(Files::Inputs, vec![UserFile::new(PUBLISHED_WEIGHTS, blob(csv.finish()))]);
    Some(("Use the publisher's Table 1 hub weights in place of loads".to_owned(), add))
}

/// Where the files are plainly for another kind of index: that in words, the offer, and the index.
pub fn right_index(cx: &Context) -> Option<(&'static str, &'static str, &'static str)> {
    let has_bonds =
        cx.calculation.reports.iter().any(|report| matches!(report.table, Some(TableKind::Bonds | TableKind::Ratings)));
    (has_bonds && !cx.is_of_bonds() && cx.run().is_none()).then_some((
        "These files are of bonds, and this index holds futures",
        "Calculate the bond index",
        "ice-fallen-angel",
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_not_named_by_a_longer_name() {
        assert!(names("data.csv, line 2 and a.csv, line 9 differ", "a.csv"));
        assert!(!names("data.csv, line 2 and b.csv, line 9 differ", "a.csv"));
    }

    #[test]
    fn an_answer_goes_only_to_the_files_that_its_button_names() {
        let (a, b) = ("a.csv".to_owned(), "b.csv".to_owned());
        let (label, action) = answers(Code::AmbiguousDate, Files::Inputs, &[&a, &b]).remove(0);
        assert_eq!(label, "The day comes first in a.csv");
        assert_eq!(action, Action::Correct(Files::Inputs, vec![(a, Hint::DateOrder(Some(DateOrder::Dmy)))]));
    }
}
