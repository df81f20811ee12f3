//! The one-click answers to notices and problems: those that they bring with them, and the ways to the views that help.

use crate::browser::{blob, today};
use crate::state::{Files, Hint, UserFile};
use crate::views::prelude::*;
use indexmap::IndexSet;
use rollbook::{Code, Csv, Notice, Remedy};
use rollbook_import::TableKind;

/// A button's words, and what it does.
pub type Button = (String, Action);

const PUBLISHED_WEIGHTS: &str = "published-hub-weights.csv";
/// For how many files a kind of notice has buttons of their own.
const MOST_FILES: usize = 3;

fn give<'a>(list: Files, remedies: impl IntoIterator<Item = &'a Remedy>) -> Action {
    let hints =
        remedies.into_iter().filter_map(|remedy| Some((remedy.file.clone()?, Hint::Remedy(remedy.hints.clone()))));
    Action::Correct(list, hints.collect())
}

/// The remedies of `notice` that are for a file of `list`.
pub fn remedies(cx: &Context, list: Files, notice: &Notice) -> Vec<Button> {
    let is_listed =
        |remedy: &&Remedy| cx.work().files.list(list).iter().any(|file| Some(&file.name) == remedy.file.as_ref());
    notice.remedies.iter().filter(is_listed).map(|remedy| (remedy.label.clone(), give(list, [remedy]))).collect()
}

/// What answers several of `notices` at once: every proposal, or a remedy that is the same for several files.
pub fn shared_remedies(notices: &[&Notice]) -> Vec<Button> {
    let proposed = notices.iter().filter(|notice| notice.proposal.is_some());
    let proposals: Vec<&Remedy> = proposed.filter_map(|notice| notice.remedies.first()).collect();
    if proposals.len() > 1 {
        return vec![(format!("Accept all {} proposals", proposals.len()), give(Files::Inputs, proposals))];
    }
    let everywhere = |first: &Remedy| {
        let alike = notices.iter().flat_map(|notice| &notice.remedies).filter(|other| other.hints == first.hints);
        let count = alike.clone().map(|remedy| &remedy.file).collect::<IndexSet<_>>().len();
        (count > 1).then(|| (format!("{} in all {count} files", first.label), give(Files::Inputs, alike)))
    };
    notices[0].remedies.iter().filter_map(everywhere).collect()
}

/// Where the page can help with `notices`, which are all of one kind.
pub fn ways_on(cx: &Context, notices: &[&Notice]) -> Vec<Button> {
    let files: IndexSet<&String> = notices.iter().filter_map(|notice| notice.file.as_ref()).collect();
    let files: Vec<&String> = files.into_iter().filter(|file| cx.calculation.inputs.owner(file).is_some()).collect();
    let open = |label: &str, view| (label.to_owned(), Action::Open(view));
    match notices[0].code {
        Code::Aborted | Code::EngineFailure => vec![("Try again".to_owned(), Action::Retry)],
        Code::InvalidDefinition => vec![("Go back to the built-in index".to_owned(), Action::RemoveIndex)],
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

/// Opens the first few files concerned where they can be corrected.
fn previews(cx: &Context, files: &[&String]) -> Vec<Button> {
    let closed = files.iter().filter(|file| cx.viewing().picks.file.as_ref() != Some(**file)).take(MOST_FILES);
    closed
        .map(|file| {
            (
                format!("Correct {file}"),
                Action::All(vec![Action::Open(View::Files), Action::OpenFile(Some((*file).clone()))]),
            )
        })
        .collect()
}

/// Adds the hub weights that the publisher printed as a file of the user's, who can then see and remove it.
pub fn published_weights(cx: &Context) -> Option<Button> {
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

/// Whether the files are plainly of bonds, while the index holds futures.
pub fn needs_a_bond_index(cx: &Context) -> bool {
    let has_bonds =
        cx.calculation.reports.iter().any(|report| matches!(report.table, Some(TableKind::Bonds | TableKind::Ratings)));
    has_bonds && !cx.is_of_bonds() && cx.run().is_none()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_button_answers_only_the_files_that_have_that_remedy() {
        let asked = |file: &str, order: &str| {
            Notice::error(Code::AmbiguousDate, "").with([Remedy::hint("Day first", file, "dateOrder", order)])
        };
        let (a, b, c) = (asked("a.csv", "dmy"), asked("b.csv", "ymd"), asked("c.csv", "dmy"));
        let both = give(Files::Inputs, [&a.remedies[0], &c.remedies[0]]);
        assert_eq!(shared_remedies(&[&a, &b, &c]), [("Day first in all 2 files".to_owned(), both)]);
        assert_eq!(shared_remedies(&[&a, &b]), []);
    }
}
