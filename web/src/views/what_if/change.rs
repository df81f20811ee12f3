//! Changing a rule.

use super::compared::use_compared;
use super::effect::Effect;
use super::markets::Markets;
use super::overlay::OverlayForm;
use super::rule_form::RuleForm;
use crate::arrivals::PickFiles;
use crate::browser;
use crate::state::{DRAFT, DRAFT_NAME, Design, Rules};
use crate::views::prelude::*;
use rollbook_analysis::rules::changes_in_words;
use rollbook_protocol::Reply;
use serde_json::Value;

/// The draft as the user has it, or else the original. Text that is no JSON is null.
pub fn draft_of(cx: &Context, original: &Rc<Value>) -> Rc<Value> {
    if cx.choice(DRAFT).is_empty() {
        original.clone()
    } else {
        Rc::new(serde_json::from_str(cx.choice(DRAFT)).unwrap_or_default())
    }
}

#[component]
pub fn ChangeRule() -> Html {
    let cx = use_page();
    // Where an author lets readers change some rules, a sound draft becomes the index, and there is nothing to compare.
    let only = cx.choice("change.only").to_owned();
    let present = Rc::new(cx.rules().map(|rules| rules.document.clone()).unwrap_or_default());
    let first = use_memo((), |_| present.clone());
    let original = if only.is_empty() { present } else { (*first).clone() };
    let readings = use_answer(&cx.engine, Some(request::Readings { index: Json::from_text(original.to_string()) }));
    let text = Some(cx.choice(DRAFT).to_owned()).filter(|text| !text.is_empty());
    let checked = use_answer(
        &cx.engine,
        text.clone().map(|text| request::Definition { index: Json::from_text(text.trim().to_owned()) }),
    );
    let sound = text.clone().filter(|_| checked.value.is_some() && !checked.is_pending);
    let design = cx.settings().draft();
    let compared = use_compared(&cx, if only.is_empty() { vec![design.clone()] } else { Vec::new() });
    let back =
        (text.is_none() && cx.rules().is_some_and(|rules| rules.document != *original)).then(|| original.to_string());
    use_effect_with(sound.clone().or(back).filter(|_| !only.is_empty()), {
        let adopt = cx.with(|json| Action::UseDefinition(Some(json)));
        move |json| json.iter().for_each(|json| adopt.emit(json.clone()))
    });

    let (draft, problems) =
        (draft_of(&cx, &original), if checked.problems.is_empty() { compared.problems } else { checked.problems });
    let form = html! {
        <RuleForm draft={draft.clone()} original={original.clone()} readings={readings.value.unwrap_or_default()} only={only.clone()}
            problems={problems.clone()} />
    };
    if !only.is_empty() {
        return html! { <Card title="Change a rule">{form}</Card> };
    }
    let tools = html! {
        <>
            if !design.is_original() {
                <button class="small" onclick={cx.on(Action::set_draft(&Design::default()))}>{"Undo all changes"}</button>
            }
            if let Some(json) = sound {
                <button class="small" onclick={cx.on(Action::All(vec![Action::UseDefinition(Some(json)), Action::choose(DRAFT, "")]))}>
                    {"Use these rules on the whole page"}
                </button>
            }
        </>
    };
    let changes = if draft.is_object() { changes_in_words(&original, &draft) } else { Vec::new() };
    let found = compared.value.filter(|found| !found.comparison.variants.is_empty() && problems.is_empty());
    let refusals = found.iter().flat_map(|found| &found.comparison.variants[0].notices).chain(&problems).cloned();
    let keep = [
        Action::set_kept(&cx.settings().designs()),
        Action::set_draft(&Design::default()),
        Action::Open(View::Variants),
    ];
    html! {
        <div class="workbench">
            <div class="stack">
                <Card>
                    <OverlayForm problems={refusals.collect::<Vec<_>>()} />
                    <Markets draft={draft.clone()} original={original.clone()} />
                    {form}
                </Card>
                <Fold title="The whole definition, as JSON"><Source {draft} /></Fold>
            </div>
            <div class="beside">
                <Card title="What it changes" {tools}>
                    {changes_list(&changes)}
                    if design.is_original() {
                        <p class="muted">{"Nothing is changed yet."}</p>
                    } else if problems.is_empty() {
                        <div class="fields">
                            <Field label="Its name" live=true placeholder={design.name} value={cx.choice(DRAFT_NAME).to_owned()} on={cx.choose(DRAFT_NAME)} />
                            <button class="primary" onclick={cx.on(Action::All(keep.to_vec()))}>{"Keep as a variant"}</button>
                        </div>
                    }
                    <Failure {problems} />
                    if let Some(found) = found {
                        <Effect {found} />
                    }
                </Card>
            </div>
        </div>
    }
}

/// Changed rules in words. A long list, as an added market makes, is folded after its first few.
pub fn changes_list(changes: &[String]) -> Html {
    let (first, rest) = changes.split_at(if changes.len() > 6 { 4 } else { changes.len() });
    let list = |label: &'static str, changes: &[String]| html! { <ul class="changes" aria-label={label}>{for changes.iter().map(|change| html! { <li>{change}</li> })}</ul> };
    html! {
        <>
            {list("What was changed", first)}
            if !rest.is_empty() {
                <Fold title={counted(rest.len(), "more change")}>{list("More changes", rest)}</Fold>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct SourceProps {
    draft: Rc<Value>,
}

#[component]
fn Source(SourceProps { draft }: &SourceProps) -> Html {
    let cx = use_page();
    // What was typed here stays as it was typed. The form's own drafts are on one line.
    let own = cx.choice(DRAFT);
    let text = if own.is_empty() || *own == draft.to_string() { format!("{draft:#}") } else { own.to_owned() };
    let json = text.clone();
    html! {
        <Card note="Every rule is here, also those that the form leaves out. A file of it, dropped on the page, is an index of your own.">
            <textarea class="code" aria-label="The definition as JSON" spellcheck="false" wrap="off" value={text}
                oninput={cx.choose(DRAFT).reform(value_of)} />
            <div class="row">
                <button class="small" onclick={cx.task(async move |cx| download(cx, &json).await)}>{"Download the definition"}</button>
                <PickFiles label="Load a definition" class="small" />
            </div>
        </Card>
    }
}

/// Changed rules do not go under a publisher's name, so such a name is replaced.
async fn download(cx: &Context, json: &str) -> Reply<String> {
    let mut rules = Rules::checked(&cx.engine, &Json::from_text(json.trim().to_owned())).await?.document;
    let namesake = cx
        .engine
        .ask(request::Indices {})
        .await?
        .into_iter()
        .find(|index| rules["name"].as_str().map(str::trim) == Some(&index.name));
    if let Some(index) = namesake
        && Rules::checked(&cx.engine, &Json::built_in(&index.id)).await?.document != rules
    {
        (rules["id"], rules["name"]) = ("custom-index".into(), "Custom index (changed rules)".into());
    }
    Ok(browser::save("index-definition.json", format!("{rules:#}\n")))
}
