//! Workspaces, in this browser and as files, and the link to the current view.

use super::offer;
use crate::js::{self, Call, use_answer};
use crate::state::{Context, ViewProps};
use crate::widgets::{
    Action, Task, block, button, card, failure, group, live_field, nothing, set_text, use_task, when, with_text,
};
use rollbook::counted;
use serde::Deserialize;
use yew::prelude::*;

/// `Listed` in `web/js/saved/keeper.ts`.
#[derive(Deserialize)]
struct Listed {
    key: String,
    title: String,
    about: String,
}

#[component]
pub fn Saved(ViewProps { cx }: &ViewProps) -> Html {
    let (name, doomed) = (use_state(String::new), use_state(String::new));
    let (browser, files) = (use_task(), use_task());
    let keeper = js::at(&cx.host, "keeper");
    let listed = use_answer::<Vec<Listed>>(Some(Call::new(&keeper, "list").about(browser.finished())));

    // Erasing takes two presses, since it cannot be undone.
    let erase = |label: &str, key: &str| {
        if *doomed != key {
            return button(label, "small", with_text(&set_text(&doomed), key));
        }
        let (task, call, doomed) = (browser.clone(), Call::new(&keeper, "erase").arg(key), doomed.setter());
        let confirmed = Action::from(move |_| {
            task.run(&call);
            doomed.set(String::new());
        });
        button("Press again to erase for good", "small danger", confirmed)
    };
    let entry = |each: &Listed| {
        let open = button("Open", "small", browser.action(Call::new(&keeper, "open").arg(&each.key)));
        offer(&each.title, &each.about, vec![open, erase("Erase", &each.key)])
    };
    let all = listed.value.unwrap_or_default();
    let is_taken = all.iter().any(|each| each.key == format!("named {}", name.trim()));
    let save = browser.action(Call::new(&keeper, "saveAs").arg(&*name));
    let naming = vec![
        live_field("Name", "text", &name, "", set_text(&name)),
        button(if is_taken { "Replace in this browser" } else { "Save in this browser" }, "primary", save),
    ];
    let body = group(vec![
        block("fields", naming),
        browser.report(),
        failure(&listed.problems),
        when(!all.is_empty(), block("list", all.iter().map(entry).collect())),
    ]);
    let note =
        "The page comes back as you left it. Give your work a name to keep a copy that later changes leave alone.";
    let stored = card("In this browser", note, erase("Erase everything stored", "everything"), body);
    group(vec![stored, to_send(cx, &files, &name)])
}

fn to_send(cx: &Context, task: &Task, name: &str) -> Html {
    let prices = match cx.settings.inputs.files.len() {
        0 => "It holds the invented sample.".to_owned(),
        count => format!("Your prices go with it ({}): check that your licence allows that.", counted(count, "file")),
    };
    let link = match cx.settings.inputs.files.len() {
        0 => "It carries the index, changed rules, dates and view, and opens on the invented sample.",
        _ => {
            "It carries the index, changed rules, dates and view, never your prices. Whoever opens it needs the same files."
        }
    };
    let act = |label, tool| vec![button(label, "small", task.action(js::tool(tool).arg(&cx.host).arg(name)))];
    let workspace = format!("Drop it on this page, on any machine, for the same digits. {prices}");
    let page = format!("One HTML file that opens with a double click, with this work inside. {prices}");
    let offers = vec![
        offer("A link", link, act("Copy the link", "copyLink")),
        offer("A workspace file", &workspace, act("Download the workspace", "saveWorkspace")),
        offer("The whole page", &page, act("Download the page", "savePage")),
    ];
    card("To send or to keep", "", nothing(), group(vec![block("list", offers), task.report()]))
}
