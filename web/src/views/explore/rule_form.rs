//! The form over a definition. `web/js/explore/rules.ts` says what its fields are.

use crate::js;
use crate::widgets::{Action, block, check, group, live_field, muted, select, tag, text};
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "rollbook:explore/rules")]
extern "C" {
    #[wasm_bindgen(js_name = ruleFields)]
    fn rule_fields(draft: &str, original: &JsValue, readings: &JsValue, only: &str) -> JsValue;

    #[wasm_bindgen(js_name = withField)]
    fn with_field(draft: &str, original: &JsValue, readings: &JsValue, id: &str, typed: &str) -> String;

    /// A definition as JSON for people.
    pub fn indented(definition: &JsValue) -> String;
}

#[derive(Deserialize)]
struct Field {
    id: String,
    group: String,
    label: String,
    kind: String,
    value: String,
    choices: Vec<(String, String)>,
    changed: bool,
}

pub struct Form<'a> {
    /// The JSON text that is being edited.
    pub draft: &'a str,
    pub original: &'a JsValue,
    /// The original's readings.
    pub readings: JsValue,
    /// The paths of the only fields to offer, if any are named.
    pub only: &'a str,
    /// The id and text of the field last typed in, which must not be tidied under the user's fingers.
    pub typed: &'a UseStateHandle<(String, String)>,
    /// Is given the new draft.
    pub on_change: Action,
}

impl Form<'_> {
    pub fn html(&self) -> Html {
        let fields = rule_fields(self.draft, self.original, &self.readings, self.only);
        let fields: Vec<Field> = js::read(&fields).unwrap_or_default();
        if fields.is_empty() {
            return muted("There are no rules to show. The form comes back once the JSON is a definition.");
        }
        let part = |fields: &[Field]| {
            let controls = block("rule-fields", fields.iter().map(|field| self.control(field)).collect());
            tag("fieldset", "", vec![text("legend", "", &fields[0].group), controls])
        };
        group(fields.chunk_by(|a, b| a.group == b.group).map(part).collect())
    }

    fn control(&self, field: &Field) -> Html {
        let (draft, original, readings) = (self.draft.to_owned(), self.original.clone(), self.readings.clone());
        let (id, typed) = (field.id.clone(), self.typed.setter());
        let action = self.on_change.reform(move |text: String| {
            let changed = with_field(&draft, &original, &readings, &id, &text);
            typed.set((id.clone(), text));
            changed
        });
        let value = if self.typed.0 == field.id { &self.typed.1 } else { &field.value };
        let (control, is_wide) = match field.kind.as_str() {
            "reading" => (check(&field.label, !field.value.is_empty(), &action), true),
            "choice" => (select(&field.label, &field.choices, &field.value, action), false),
            kind => (live_field(&field.label, "text", value, "None", action), kind == "words"),
        };
        let class = ["", "changed", "whole", "whole changed"][2 * usize::from(is_wide) + usize::from(field.changed)];
        block(class, vec![control])
    }
}
