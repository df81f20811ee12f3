//! The files: how to add them, and what each was understood to hold.

mod corrections;
mod preview;

use super::notices::grouped;
use crate::js::{self, Call};
use crate::state::{Context, ViewProps};
use crate::widgets::{
    Action, badge, block, button, card, flag, group, muted, nothing, on_click, set_text, sign_button, tag, text, when,
    with_text,
};
use rollbook::{Severity, counted};
use rollbook_import::FileReport;
use yew::prelude::*;

/// How many files are listed until the user asks for all.
const FIRST_LISTED: usize = 60;

pub fn view(cx: Context) -> Html {
    html! { <Files {cx} /> }
}

#[component]
fn Files(ViewProps { cx }: &ViewProps) -> Html {
    let (list_all, whole_layout) = (use_state(String::new), use_state(|| "on".to_owned()));
    let (opened, opened_node) = (&cx.settings.file, use_node_ref());
    // A preview can be opened from an error at the top of the page, far from where it appears.
    use_effect_with((opened.clone(), opened_node.clone()), |(_, node)| {
        if let Some(node) = node.get() {
            drop(Call::new(&node, "scrollIntoView").options(vec![("block", "nearest".into())]).send());
        }
    });
    let (outcome, inputs) = (&cx.outcome, &cx.outcome.inputs);
    // A file that never reached the reader has no report, but the user must still be able to remove it.
    let reported: Vec<_> = outcome.reports.iter().map(|report| inputs.owner(&report.name)).collect();
    let unread = inputs.files.iter().enumerate().filter(|(at, _)| !reported.contains(&Some(*at)));
    let unread: Vec<_> =
        unread.map(|(_, file)| FileReport { name: file.name.clone(), ..FileReport::default() }).collect();
    let all: Vec<&FileReport> = unread.iter().chain(outcome.reports.iter()).collect();
    let beyond = all.iter().skip(FIRST_LISTED).any(|report| opened.as_ref() == Some(&report.name));
    let listed = if list_all.is_empty() && !beyond { FIRST_LISTED } else { all.len() };

    let open_file = cx.setter(|settings, name| settings.file = Some(name).filter(|name| !name.is_empty()));
    let entry = |report: &&FileReport| {
        let open = opened.as_ref() == Some(&report.name);
        let toggle = with_text(&open_file, if open { "" } else { &report.name });
        let body = || {
            let notices = group(grouped(cx, &report.notices.iter().collect::<Vec<_>>()));
            let form = corrections::form(cx, report, !whole_layout.is_empty(), &set_text(&whole_layout));
            let parts = group(vec![notices, form, preview::details(report)]);
            html! { <div class="file-body stack" ref={opened_node.clone()}>{parts}</div> }
        };
        block("", vec![head(cx, report, open, toggle), if open { body() } else { nothing() }])
    };
    let mut entries: Vec<Html> = all.iter().take(listed).map(entry).collect();
    if all.len() > listed {
        entries.push(block(
            "row",
            vec![button(&format!("List all {}", all.len()), "small", with_text(&set_text(&list_all), "on"))],
        ));
    }
    let list = block("list", entries);
    let list = if all.is_empty() {
        nothing()
    } else if outcome.is_invented() {
        let note =
            "None of these figures is real. Each file is also a template: put your own figures in the same columns.";
        card("Invented sample files", note, nothing(), list)
    } else {
        let clear = button("Remove all", "small", cx.action(|settings| settings.inputs.files.clear()));
        card(&format!("Your {}", counted(inputs.files.len(), "file")), "", clear, list)
    };
    group(vec![list, drop_zone(cx)])
}

fn drop_zone(cx: &Context) -> Html {
    let pick = |folder: bool| {
        let host = cx.host.clone();
        Action::from(move |_| host.pick_files(folder))
    };
    let kinds = "Downloads from an exchange, a data vendor or a central bank, as they came: CSV, Excel, OpenDocument, \
                 zip or gzip. Or an index's definition, as JSON. They are read in this browser, and never leave it.";
    let invitation = "Or paste cells from a spreadsheet here";
    let parts = vec![
        text("h2", "", "Drop files or folders anywhere on the page"),
        muted(kinds),
        block("row", vec![button("Choose files", "primary", pick(false)), button("Choose a folder", "", pick(true))]),
        html! { <textarea class="paste" rows="1" aria-label={invitation} placeholder={invitation} /> },
    ];
    tag("section", "dropzone", parts)
}

fn head(cx: &Context, report: &FileReport, open: bool, toggle: Action) -> Html {
    let has = |severity| report.notices.iter().any(|notice| notice.severity == severity);
    let unused = cx.run().is_some_and(|run| run.summary.unused_files.contains(&report.name));
    let inputs = &cx.outcome.inputs;
    let owner = inputs.owner(&report.name).map(|at| &inputs.files[at]);
    let name = report.name.clone();
    let action = match owner {
        Some(file) => {
            let (label, name) = (format!("Remove {}", file.name), file.name.clone());
            let remove = cx.action(move |settings| settings.inputs.files.retain(|file| file.name != name));
            sign_button("Remove", &label, Some(remove))
        }
        None => {
            let at = cx.outcome.reports.iter().position(|known| known.name == name).unwrap_or_default();
            let data = js::at(&cx.outcome.sample, &format!("{at}.data"));
            button("Download", "small", Action::from(move |_| js::download(&name, &data)))
        }
    };
    let state = match &report.proposal {
        Some(symbol) => badge(&format!("Proposed: {symbol}"), "warn"),
        None if has(Severity::Error) => badge("Needs your attention", "bad"),
        None => when(has(Severity::Warning), badge("Warning", "warn")),
    };
    let preferred = when(owner.is_some_and(|file| file.hints.prefer == Some(true)), badge("Preferred", "good"));
    let title = vec![text("h3", "", &report.name), state, when(unused, badge("Not used by this index", "")), preferred];
    let label = format!("Preview {}", report.name);
    let toggle = html! {
        <button class="small" aria-expanded={flag(open)} aria-label={label} onclick={on_click(toggle)}>{"Preview"}</button>
    };
    let about = block("", vec![block("row", title), muted(&preview::in_brief(report))]);
    block("file-head", vec![about, block("", vec![preview::sparkline(report)]), block("row", vec![toggle, action])])
}
