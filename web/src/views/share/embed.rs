//! Embedding: which parts, on which data, and the HTML and file to take away.

use super::snippet::snippet;
use crate::browser::{self, settled};
use crate::element::Part;
use crate::page::Site;
use crate::saving::save_workspace;
use crate::state::{POSITIONS, Settings};
use crate::views::how::roll::use_roll;
use crate::views::overview::{use_weights, usual_grouping};
use crate::views::prelude::*;
use rollbook_protocol::{Reply, SnapshotOptions};
use yew::use_context;

const PARTS: &str = "embed.view";
const DATA: &str = "embed.data";
const KINDS: [(&str, &str); 3] = [
    ("sample", "The invented sample"),
    ("snapshot", "A snapshot, without prices"),
    ("workspace", "The workspace, with prices"),
];

/// What is published as a workspace: the settings without the files that the index and these parts do not use.
fn published(cx: &Context, parts: &[Part]) -> Settings {
    let mut settings = cx.state.as_seen();
    let (reports, unused) =
        (&cx.calculation.reports, cx.run().map(|run| &run.summary.unused_files[..]).unwrap_or_default());
    let used: Vec<_> = reports
        .iter()
        .filter(|report| !unused.contains(&report.name))
        .filter_map(|report| cx.calculation.inputs.owner(&report.name))
        .collect();
    // A variant may read what the index does not.
    settings
        .inputs
        .files
        .retain(|file| parts.contains(&Part::View(View::Variants)) || used.iter().any(|other| other.name == file.name));
    settings.comparisons.retain(|_| parts.contains(&Part::View(View::Statistics)));
    settings.choices.retain(|(name, _)| !name.starts_with(POSITIONS) || parts.contains(&Part::View(View::Trades)));
    settings
}

#[component]
pub fn Embed() -> Html {
    let (cx, site) = (use_page(), use_context::<Site>());
    let (weights, roll) = (use_weights(&cx, usual_grouping(&cx), None).value.unwrap_or_default(), use_roll(&cx).name);
    let Some(site) = site else { return html! {} };
    let chosen: Vec<Part> = cx.choice(PARTS).split_whitespace().filter_map(Part::named).collect();
    let mut parts = if chosen.is_empty() { Part::showing(cx.state.seen) } else { chosen };
    let inputs = &cx.settings().inputs;
    let is_plain_sample = inputs.is_invented()
        && (&inputs.definition, &inputs.anchor, inputs.sample_slope, inputs.max_age) == (&None, &None, None, None);
    let data = match cx.choice(DATA) {
        "snapshot" => "snapshot",
        "workspace" => "workspace",
        _ if is_plain_sample && cx.settings().comparisons.is_empty() => "sample",
        _ if parts.iter().all(|part| part.is_in_snapshots() && !part.is_of_roll()) => "snapshot",
        _ => "workspace",
    };
    let is_offered = |part: &Part| match part {
        _ if data == "snapshot" && !part.is_in_snapshots() => false,
        Part::View(View::Variants) => !cx.settings().designs().is_empty(),
        Part::View(view) => cx.offers(*view),
        _ => true,
    };
    parts.retain(is_offered);
    if parts.is_empty() {
        parts = Part::showing(View::Overview);
    }
    let names = |parts: &[Part]| {
        Part::all().filter(|(part, ..)| parts.contains(part)).map(|(_, name, _)| name).collect::<Vec<_>>().join(" ")
    };
    let toggle = |(part, _, label): (Part, &str, &'static str)| {
        let toggled: Vec<Part> =
            Part::all().map(|(other, ..)| other).filter(|other| parts.contains(other) != (*other == part)).collect();
        html! { <Check {label} checked={parts.contains(&part)} on={cx.on(Action::choose(PARTS, names(&toggled)))} /> }
    };
    let (public, roll) = (published(&cx, &parts), roll.filter(|_| parts.iter().any(Part::is_of_roll)));
    let listed: Vec<&str> =
        public.inputs.files.iter().chain(&public.comparisons).map(|file| file.name.as_str()).collect();
    let (file, about) = match data {
        "sample" => (None, "The element makes the sample itself, so there is no file to publish.".to_owned()),
        "snapshot" => (Some(cx.file_name("snapshot", "json")), match roll {
            Some(_) => "Levels, weights and one roll. That roll's prices become public: check that your licence allows it.".to_owned(),
            None => "Levels and weights alone. Most prices are licensed and may not be published, and a snapshot has none.".to_owned(),
        }),
        _ if listed.is_empty() => (Some(cx.file_name("workspace", "rollbook")), "It holds the invented sample.".to_owned()),
        _ => (
            Some(cx.file_name("workspace", "rollbook")),
            format!("These become public, so check that your licence allows it: {}.{}", listed.join(", "), if listed.len() < inputs.files.len() { " Files that the index does not use are left out." } else { "" }),
        ),
    };
    let html = snippet(&cx, &site.element_script(), &names(&parts), file.as_deref(), &weights).unwrap_or_default();
    let copied = html.clone();
    let save = |name: String| {
        cx.task(async move |cx| save_data(cx, &name, Some(&public).filter(|_| data == "workspace"), roll).await)
    };
    let folder = site.is_single_file().then(|| {
        cx.task(async move |_| Ok(browser::save("rollbook-embed.zip", settled(site.element_folder()).await?)))
    });
    html! {
        <>
            <Card title="What to show">
                <div class="row switches">{for Part::all().filter(|(part, ..)| is_offered(part)).map(toggle)}</div>
                <div class="row">
                    <Segments label="Data" choices={choices(KINDS.into_iter().skip(usize::from(!is_plain_sample)))} chosen={data} on={cx.choose(DATA)} />
                </div>
                <p class="muted">{about}</p>
            </Card>
            <Card title="The HTML" note="Paste this into any page. The picture in it shows at once, and to readers without scripts.">
                <textarea class="code short" aria-label="The HTML to embed" spellcheck="false" wrap="off" readonly=true value={html} />
                <div class="row">
                    <button class="primary" onclick={cx.task(async move |_| Ok(browser::copy(&copied).await))}>{"Copy the HTML"}</button>
                    if let Some(name) = file {
                        <button onclick={save(name.clone())}>{format!("Download {name}")}</button>
                        <p class="muted">{"Put the file beside your page."}</p>
                    }
                </div>
                if let Some(onclick) = folder {
                    <div class="row">
                        <button {onclick}>{"Download the element"}</button>
                        <p class="muted">{"Unpack it beside your page, where it makes the folder that the HTML names."}</p>
                    </div>
                } else {
                    <p class="card-note">{"A page on another site can load the script only if this server sends the header Access-Control-Allow-Origin."}</p>
                }
            </Card>
        </>
    }
}

/// Downloads `workspace`, or with none a snapshot.
async fn save_data(cx: &Context, name: &str, workspace: Option<&Settings>, roll: Option<Date>) -> Reply<String> {
    Ok(match (workspace, cx.recipe()) {
        (None, Some(run)) => {
            let query = Json::of(&SnapshotOptions {
                sample: Some(cx.calculation.is_invented),
                roll,
                ..SnapshotOptions::default()
            });
            browser::save(name, cx.engine.ask(request::SaveSnapshot { run, query }).await?.data)
        }
        (settings, _) => {
            browser::save(name, save_workspace(&cx.engine, settings.unwrap_or(cx.settings()), "").await?.data.0)
        }
    })
}
