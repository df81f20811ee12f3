//! The form over a definition.

use super::change::set_rules;
use crate::views::prelude::*;
use rollbook::Notice;
use rollbook::report::Reading;
use rollbook_analysis::rules::{FieldKind, RuleField, fields, plain_message, with_field};
use serde_json::Value;

/// The page's one control of a currency of the levels is the overlay's.
const CURRENCY: &str = "/currency";

/// The action that sets one field of `draft` to some text. A draft that equals the original is none.
pub fn editor(
    draft: Rc<Value>,
    original: Rc<Value>,
    readings: Rc<Vec<Reading>>,
) -> impl Fn(&str, &str) -> Action + Clone + 'static {
    move |id, text| set_rules("the changed rule", &with_field(&draft, &original, &readings, id, text), &original)
}

#[derive(PartialEq, Properties)]
pub struct FormProps {
    pub draft: Rc<Value>,
    pub original: Rc<Value>,
    /// The original's.
    pub readings: Rc<Vec<Reading>>,
    /// The paths of the only rules to offer, if any are named.
    pub only: String,
    pub problems: Vec<Notice>,
}

#[component]
pub fn RuleForm(FormProps { draft, original, readings, only, problems }: &FormProps) -> Html {
    let (cx, edit) = (use_page(), editor(draft.clone(), original.clone(), readings.clone()));
    let mut all = fields(draft, original, readings);
    // On the page, readings have their own table.
    all.retain(|field| {
        if only.is_empty() { field.kind != FieldKind::Switch && field.id != CURRENCY } else { field.is_allowed(only) }
    });
    if all.is_empty() {
        return html! { <p class="muted">{"There are no rules to show. The form comes back once the text is a definition."}</p> };
    }
    controls(&cx, &all, problems, edit)
}

/// `all` under their headings, with each problem at its field.
pub fn controls(
    cx: &Context,
    all: &[RuleField],
    problems: &[Notice],
    edit: impl Fn(&str, &str) -> Action + Clone + 'static,
) -> Html {
    let control = |field: &RuleField| {
        let (edit, id) = (edit.clone(), field.id.clone());
        let (on, label, value) =
            (cx.with(move |text: String| edit(&id, &text)), field.label.clone(), field.value.clone());
        let pointer = |problem: &Notice| {
            format!("/{}", problem.path.as_deref().unwrap_or_default().replace(['.', '['], "/").replace(']', ""))
        };
        let error = problems
            .iter()
            .find(|problem| pointer(problem) == field.id)
            .map(|problem| AttrValue::from(plain_message(problem)));
        let is_wide = matches!(field.kind, FieldKind::Switch | FieldKind::List)
            || error.is_some()
            || field.choices.iter().any(|(_, words)| words.len() > 14);
        html! {
            <div key={field.id.clone()} class={classes!(is_wide.then_some("whole"), field.changed.then_some("changed"))}>
                if field.kind == FieldKind::Switch {
                    <Check {label} checked={!value.is_empty()} on={on.reform(|is_on| if is_on { "on".to_owned() } else { String::new() })} />
                } else if field.kind == FieldKind::Choice {
                    <Select {label} choices={field.choices.clone()} chosen={value} {on} />
                } else {
                    <Field {label} {value} {on} {error} placeholder="None" />
                }
            </div>
        }
    };
    html! {
        for group in all.chunk_by(|a, b| a.group == b.group) {
            <fieldset><legend>{&group[0].group}</legend><div class="rule-fields">{for group.iter().map(control)}</div></fieldset>
        }
    }
}
