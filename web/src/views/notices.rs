//! Notices and problems, grouped so that two hundred of one kind are one line that opens.

use super::remedies::remedies;
use crate::state::Context;
use crate::widgets::{badge, block, card, group, muted, nothing, tag, text, when, words};
use crate::{format, js};
use rollbook::{Code, Notice, Severity, counted};
use yew::prelude::*;

/// The most messages of one kind that are drawn.
const MOST_SHOWN: usize = 250;

/// Notices by kind, the most serious kinds first.
fn by_kind<'a>(notices: &[&'a Notice]) -> Vec<Vec<&'a Notice>> {
    let mut groups: Vec<Vec<&Notice>> = Vec::new();
    for severity in [Severity::Error, Severity::Warning, Severity::Info] {
        for &notice in notices.iter().filter(|notice| notice.severity == severity) {
            match groups.iter_mut().find(|group| (group[0].code, group[0].severity) == (notice.code, severity)) {
                Some(group) => group.push(notice),
                None => groups.push(vec![notice]),
            }
        }
    }
    groups
}

fn severity_badge(severity: Severity) -> Html {
    match severity {
        Severity::Error => badge("Error", "bad"),
        Severity::Warning => badge("Warning", "warn"),
        Severity::Info => badge("Note", ""),
    }
}

/// Notices of one kind under one line, with what can be done about them.
fn one_kind(cx: &Context, notices: &[&Notice]) -> Html {
    let (first, count) = (notices[0], notices.len());
    let mut line = vec![severity_badge(first.severity), text("b", "", &format::heading(&js::word(&first.code)))];
    let messages = if count == 1 {
        line.push(words(&first.message));
        tag("p", "", line)
    } else {
        line.push(text("span", "muted", &format!("× {count}")));
        let mut all: Vec<Html> =
            notices.iter().take(MOST_SHOWN).map(|notice| text("li", "", &notice.message)).collect();
        if count > MOST_SHOWN {
            all.push(text("li", "", &format!("…and {} more.", count - MOST_SHOWN)));
        }
        html! { <details open={first.is_error() && count <= 3}>{tag("summary", "", line)}{tag("ul", "", all)}</details> }
    };
    let offers = remedies(cx, notices);
    block("notice", vec![messages, when(!offers.is_empty(), block("row", offers))])
}

/// A list of notices, grouped by kind.
pub(super) fn grouped(cx: &Context, notices: &[&Notice]) -> Vec<Html> {
    by_kind(notices).iter().map(|notices| one_kind(cx, notices)).collect()
}

/// What stopped the work, if anything did, and what to do next. `actions` go under it.
pub fn problems(cx: &Context, actions: Html) -> Html {
    let outcome = &cx.outcome;
    if outcome.problems.is_empty() {
        return nothing();
    }
    let only_unnamed = outcome.problems.iter().all(|problem| problem.code == Code::UnknownSymbol);
    let (title, class) = match cx.run() {
        Some(run) => (format!("The calculation stopped after {}", run.period.to), "callout bad"),
        None if outcome.problems[0].code == Code::Aborted => ("Cancelled".to_owned(), "callout warn"),
        // This is the usual first step with a vendor's files, and no mistake.
        None if only_unnamed => {
            (format!("Confirm what is in {}", counted(outcome.problems.len(), "file")), "callout warn")
        }
        None => (format!("No levels yet: {} to settle", counted(outcome.problems.len(), "thing")), "callout bad"),
    };
    let list = group(grouped(cx, &outcome.problems.iter().collect::<Vec<_>>()));
    html! { <section {class} role="alert">{group(vec![text("h2", "", &title), list, actions])}</section> }
}

pub(super) fn view(cx: Context) -> Html {
    let groups = grouped(&cx, &cx.outcome.notices());
    let body = if groups.is_empty() { muted("There is nothing to report.") } else { block("list", groups) };
    card("Notices", "What was assumed, carried forward or found odd.", nothing(), body)
}
