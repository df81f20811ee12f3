//! A design is its rules and its overlay, and travels whole: into a file, or onto the whole page.

use crate::browser;
use crate::state::{Design, IndexWork, Rules, WrittenRules};
use crate::views::prelude::*;
use rollbook::report::Overlay;
use rollbook_analysis::saved;
use rollbook_protocol::Reply;
use serde_json::Value;

/// The rules of `design`, checked, and whether they would go under a publisher's name although it is not that index.
async fn rules_of(cx: &Context, design: &Design) -> Reply<(Value, bool)> {
    let index = design.rules.as_ref().map_or_else(|| cx.inputs().index(), WrittenRules::index);
    let Rules { mut document, typed, .. } = Rules::checked(&cx.engine, &index).await?;
    if !design.name.trim().is_empty() {
        document["name"] = design.name.trim().into();
    }
    let indices = cx.engine.ask(request::Indices {}).await?;
    let Some(namesake) =
        indices.iter().find(|index| index.name == document["name"].as_str().unwrap_or_default().trim())
    else {
        return Ok((document, false));
    };
    let is_changed = Rules::checked(&cx.engine, &Json::built_in(&namesake.id)).await?.typed != typed;
    if is_changed || !design.overlay.is_none() {
        document["name"] = "Custom index (changed rules)".into();
    }
    Ok((document, is_changed))
}

pub async fn download(cx: &Context, design: &Design) -> Reply<String> {
    let (mut rules, is_renamed) = rules_of(cx, design).await?;
    if is_renamed {
        rules["id"] = "custom-index".into();
    }
    let overlay: Overlay = design.overlay.json().read_as("overlay")?;
    let name = if design.overlay.is_none() { "index-definition.json" } else { "index-design.json" };
    Ok(browser::save(name, saved::Design::new(rules, overlay).text()))
}

/// Makes the draft an index of the user's own, which starts where this one does.
pub async fn adopt_draft(cx: &Context) -> Reply<String> {
    let draft = cx.own().typed_draft();
    let rules = Some(WrittenRules::of(&rules_of(cx, &draft).await?.0));
    let own = IndexWork { rules, overlay: draft.overlay, start: cx.own().start.clone(), ..IndexWork::default() };
    let clear = Action::edit("using the changed rules", |own| own.draft = None);
    cx.state.dispatch(Action::All(vec![clear, Action::AddIndex(Box::new(own))]));
    Ok(String::new())
}
