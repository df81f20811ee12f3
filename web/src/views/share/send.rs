//! The work as a link, a page or a workspace, each with a list of what goes with it.

use super::ticks::use_ticks;
use crate::browser::{self, settled};
use crate::page::Site;
use crate::saving::{self, Fingerprint, Item, link, save_workspace};
use crate::state::{Files, Saved};
use crate::views::prelude::*;

const LICENCE: &str = "Your prices go with it: check that your licence allows that.";

#[derive(PartialEq, Properties)]
pub struct SendProps {
    pub site: Site,
    /// What the user calls the work, if anything.
    pub name: String,
}

fn the_view(saved: &Saved) -> Vec<String> {
    vec![format!("The view: “{}”, with its period and day", saved.viewing.view.title())]
}

#[component]
pub fn Send(SendProps { site, name }: &SendProps) -> Html {
    let cx = use_page();
    let own_name = name.clone();
    let workspace = cx.task(async move |cx| {
        let file = save_workspace(&cx.engine, &cx.state.as_seen(), &own_name).await?;
        Ok(browser::save(&file.name, file.data.0))
    });
    let whole = format!(
        "For yourself, on any machine. It holds all of your work on every index: files, rules, variants, positions, \
         notionals and documents. {}",
        if cx.inputs().is_invented() { "" } else { LICENCE }
    );
    html! {
        <Card title="Send what you see" note="Only what is ticked goes with each.">
            <div class="list">
                // Its address is a place on the user's disk.
                if !site.is_single_file() {
                    <SendLink />
                }
                <SendPage site={site.clone()} name={name.clone()} />
                <Offer title="A workspace file" about={whole}><Button onclick={workspace}>{"Download the workspace"}</Button></Offer>
            </div>
        </Card>
    }
}

#[component]
fn SendLink() -> Html {
    let cx = use_page();
    let (saved, files) = (cx.state.as_seen(), &cx.work().files.inputs);
    let offered = Item::all_in(&saved).into_iter().filter(|item| !matches!(item, Item::Files(_))).collect();
    let mut fixed = the_view(&saved);
    fixed.extend((!files.is_empty()).then(|| "A short hash of your files".to_owned()));
    let is_shown = |item: &Item| item.is_shown_by(saved.viewing.view, &saved);
    let (items, list) = use_ticks("What goes with the link", &saved, fixed, offered, &is_shown);
    let question = Some(files.clone()).filter(|files| !files.is_empty());
    let hash = use_work(&cx.engine, question, |engine, files| async move {
        Ok(Rc::new(Fingerprint::of(&engine, &files).await?.text()))
    });
    let fragment = link::of_work(&saved.sent(&items), hash.value.as_deref().map(String::as_str));
    let problems = link::read(&fragment).err().unwrap_or(hash.problems);
    let about = match files.is_empty() {
        true => "It opens on the invented sample.",
        false => "It never carries your prices: whoever opens it needs the same files, and is told whether theirs are.",
    };
    html! {
        <div class="stack">
            <Offer title="A link" {about}>
                <button class="small" disabled={hash.is_pending || !problems.is_empty()}
                    onclick={cx.copy(format!("{}#{fragment}", saving::page_address()))}>{"Copy the link"}</button>
            </Offer>
            {list}
            <Failure {problems} />
        </div>
    }
}

#[component]
fn SendPage(SendProps { site, name }: &SendProps) -> Html {
    let cx = use_page();
    let saved = cx.state.as_seen();
    let is_shown = |item: &Item| item.is_shown_by(saved.viewing.view, &saved);
    let (items, list) = use_ticks("What goes with the page", &saved, the_view(&saved), Item::all_in(&saved), &is_shown);
    let prices = if items.contains(&Item::Files(Files::Inputs)) { LICENCE } else { "It holds the invented sample." };
    let (sent, site, name) = (saved.sent(&items), site.clone(), name.clone());
    let onclick = cx.task(async move |cx| {
        let file = save_workspace(&cx.engine, &sent, &name).await?;
        Ok(browser::save(&file.name.replace(".rollbook", ".html"), settled(site.single_page(&file.data.0)).await?))
    });
    html! {
        <div class="stack">
            <Offer title="The whole page" about={format!("One HTML file that opens with a double click. {prices}")}>
                <Button {onclick}>{"Download the page"}</Button>
            </Offer>
            {list}
        </div>
    }
}
