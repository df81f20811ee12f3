//! Changing a rule.

use super::compared::use_compared;
use super::effect::Effect;
use super::markets::Markets;
use super::overlay::OverlayForm;
use super::rule_form::RuleForm;
use super::timing::Timing;
use super::whole::{adopt_draft, download};
use crate::arrivals::PickFiles;
use crate::state::{Design, WrittenRules};
use crate::views::prelude::*;
use rollbook_analysis::rules::{changes_in_words, dated_change, with_edit};
use serde_json::Value;

/// The draft as the user has it, or else the original. Text that is no JSON is null.
pub fn draft_of(cx: &Context, original: &Rc<Value>) -> Rc<Value> {
    cx.own().typed_draft().rules.map_or_else(|| original.clone(), |rules| Rc::new(rules.document()))
}

/// The action that makes a form's `rules` the draft's, from its date if it has one. The `original` is no change.
pub fn set_rules(label: &'static str, rules: &Value, original: &Value) -> Action {
    let (edited, original) = (rules.clone(), original.clone());
    Action::edit(label, move |own| {
        let rules = with_edit(&own.typed_draft().rules.map(|draft| draft.document()).unwrap_or_default(), &edited);
        own.draft_mut().rules = (rules != original).then(|| WrittenRules::of(&rules));
    })
}

#[component]
pub fn ChangeRule() -> Html {
    let cx = use_page();
    // Where an author lets readers change some rules, a sound draft becomes the index, and there is nothing to compare.
    let only = cx.allowed_rules.to_string();
    let present = Rc::new(cx.rules().map(|rules| rules.document.clone()).unwrap_or_default());
    let first = use_memo((), |_| present.clone());
    let original = if only.is_empty() { present } else { (*first).clone() };
    let readings = use_answer(&cx.engine, Some(request::Readings { index: Json::from_text(original.to_string()) }));
    let (typed, is_changed) = (cx.own().typed_draft(), cx.own().changed_draft().is_some());
    let checked =
        use_answer(&cx.engine, typed.rules.as_ref().map(|rules| request::Definition { index: rules.index() }));
    let sound = typed.rules.clone().filter(|_| checked.value.is_some() && !checked.is_pending);
    let design = Design { name: cx.own().draft_name(), ..typed.clone() };
    // Its name bears on no figure.
    let unnamed = Design { name: "Changed rules".to_owned(), ..typed.clone() };
    let compared = use_compared(&cx, if only.is_empty() { vec![unnamed] } else { Vec::new() });
    let is_back = typed.rules.is_none() && cx.rules().is_some_and(|rules| rules.document != *original);
    use_effect_with(sound.or(is_back.then(|| WrittenRules::of(&original))).filter(|_| !only.is_empty()), {
        let adopt = cx.edit("the changed rule", |own, rules| own.rules = Some(rules));
        move |rules| rules.iter().for_each(|rules| adopt.emit(rules.clone()))
    });

    let draft = draft_of(&cx, &original);
    // Of a dated change, the form shows the rules of its day, and names the field of any problem in them.
    let dated = dated_change(&draft, &original);
    let asked = dated.as_ref().map(|dated| request::Definition { index: Json::from_text(dated.after.to_string()) });
    let of_the_day = use_answer(&cx.engine, asked).problems;
    let problems = [of_the_day, checked.problems.clone(), compared.problems].into_iter().find(|all| !all.is_empty());
    let problems = problems.unwrap_or_default();
    let (shown, before) = match dated {
        Some(dated) => (Rc::new(dated.after), Rc::new(dated.before)),
        None => (draft.clone(), original.clone()),
    };
    let form = html! {
        <RuleForm draft={shown.clone()} original={before.clone()} readings={readings.value.unwrap_or_default()} only={only.clone()}
            problems={problems.clone()} />
    };
    if !only.is_empty() {
        return html! { <Card title="Change a rule">{form}</Card> };
    }
    let found = compared.value.filter(|found| !found.comparison.variants.is_empty() && problems.is_empty());
    let is_overlay_sound =
        typed.overlay.is_none() || found.as_ref().is_some_and(|found| found.comparison.variants[0].measures.is_some());
    let tools = html! {
        if is_changed {
            <button class="small" onclick={cx.on(Action::edit("undoing all changes", |own| own.draft = None))}>{"Undo all changes"}</button>
            if checked.problems.is_empty() && is_overlay_sound {
                <Button onclick={cx.task(adopt_draft)}>{"Use these rules on the whole page"}</Button>
            }
        }
    };
    let changes = if draft.is_object() { changes_in_words(&original, &draft) } else { Vec::new() };
    let refusals = found.iter().flat_map(|found| &found.comparison.variants[0].notices).chain(&problems).cloned();
    let is_taken = !typed.name.trim().is_empty() && typed.name.trim() != design.name;
    let keep =
        Action::All(vec![Action::edit("keeping the variant", |own| own.keep_draft()), Action::Open(View::Variants)]);
    html! {
        <div class="workbench">
            <div class="stack">
                <Card>
                    <OverlayForm problems={refusals.collect::<Vec<_>>()} />
                    <Markets draft={shown} original={before} />
                    {form}
                </Card>
                <Fold title="The whole definition, as JSON"><Source draft={draft.clone()} /></Fold>
            </div>
            <div class="beside">
                <Card title="What it changes" {tools}>
                    {changes_list(&changes)}
                    if typed.rules.is_some() && draft.is_object() {
                        <Timing {draft} {original} />
                    }
                    if !is_changed {
                        <p class="muted">{"Nothing is changed yet."}</p>
                    } else if problems.is_empty() {
                        <div class="fields">
                            <Field label="Its name" placeholder={design.name.clone()} value={typed.name.clone()}
                                note={is_taken.then(|| AttrValue::from(format!("That name is taken, so it is kept as “{}”.", design.name)))}
                                on={cx.edit("the variant's name", |own, name| own.draft_mut().name = name)} />
                            <Button class="primary" onclick={cx.on(keep)}>{"Keep as a variant"}</Button>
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
    let design = cx.own().typed_draft();
    let own = design.rules.as_ref().map(WrittenRules::text).filter(|own| **own != draft.to_string());
    let text = own.map_or_else(|| format!("{draft:#}"), String::from);
    let set = cx.edit("the changed rule", |own, text: String| own.draft_mut().rules = Some(text.into()));
    html! {
        <Card note="Every rule is here, also those that the form leaves out. Its file has any overlay too, and when dropped on the page is an index of your own.">
            <textarea class="code" aria-label="The definition as JSON" spellcheck="false" wrap="off" value={text}
                oninput={set.reform(value_of)} />
            <div class="row">
                <Button onclick={cx.task(async move |cx| download(cx, &design).await)}>{"Download the definition"}</Button>
                <PickFiles label="Load a definition" class="small" />
            </div>
        </Card>
    }
}
