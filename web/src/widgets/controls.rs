//! Buttons and fields.

use super::{tag, text, words};
use crate::js::field_value;
use rollbook::Date;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// What a control does. A field passes its text, and a button nothing. One type for all keeps the download small.
pub type Action = Callback<String>;

/// An action that sets a component's own text state.
pub fn set_text(state: &UseStateHandle<String>) -> Action {
    let state = state.setter();
    Action::from(move |text| state.set(text))
}

/// An action that passes `text` to `action`, whatever it is given.
pub fn with_text(action: &Action, text: &str) -> Action {
    let text = text.to_owned();
    action.reform(move |_| text.clone())
}

/// An action as a click's listener.
pub fn on_click(action: Action) -> Callback<MouseEvent> {
    action.reform(|_| String::new())
}

/// A button. Its class may be empty, or any of `primary`, `small` and `link`.
pub fn button(label: &str, class: &'static str, action: Action) -> Html {
    html! { <button {class} onclick={on_click(action)}>{label}</button> }
}

/// A small button that shows a sign or a word, has a fuller label, and is disabled without an action.
pub fn sign_button(sign: &str, label: &str, action: Option<Action>) -> Html {
    let label = AttrValue::from(label.to_owned());
    html! {
        <button class="small" aria-label={&label} title={&label} disabled={action.is_none()} onclick={action.map(on_click)}>
            {sign}
        </button>
    }
}

/// A few choices, as values and labels, of which one is pressed.
pub fn segments(label: &'static str, choices: &[(&str, &str)], chosen: &str, action: &Action) -> Html {
    html! {
        <div class="segments" role="group" aria-label={label}>
            for &(value, text) in choices {
                <button aria-pressed={flag(value == chosen)} onclick={on_click(with_text(action, value))}>{text}</button>
            }
        </div>
    }
}

/// A check box. Its action is given `on` or nothing.
pub fn check(label: &str, checked: bool, action: &Action) -> Html {
    let onclick = on_click(with_text(action, if checked { "" } else { "on" }));
    tag("label", "check", vec![html! { <input type="checkbox" {checked} {onclick} /> }, words(label)])
}

fn labelled(label: &str, control: Html) -> Html {
    tag("label", "field", vec![text("span", "", label), control])
}

/// A field of the HTML type `kind` that acts at every key.
pub fn live_field(label: &str, kind: &'static str, value: &str, placeholder: &'static str, action: Action) -> Html {
    let oninput = action.reform(|event: InputEvent| field_value(&event));
    let step = (kind == "number").then_some("any");
    labelled(label, html! { <input type={kind} value={value.to_owned()} {placeholder} {step} {oninput} /> })
}

/// A field of the HTML type `kind` that acts once its text is complete.
pub fn field(label: &str, kind: &'static str, value: &str, placeholder: &str, action: Action) -> Html {
    let onchange = action.reform(|event: Event| field_value(&event));
    let mut input = html! { <input type={kind} placeholder={placeholder.to_owned()} {onchange} /> };
    // Yew would put its own `value` back at every redraw, over a half-typed text. A property is set only when it changes.
    if let Html::VTag(input) = &mut input {
        std::rc::Rc::make_mut(input).add_property("value", value);
    }
    labelled(label, input)
}

/// A date field. The dates that it passes through while a year is typed, such as 0002-01-31, are not acted on.
pub fn date_field(label: &str, value: Option<Date>, action: Action) -> Html {
    let complete = action.filter_reform(|text: String| text.parse().is_ok_and(Date::is_in_range).then_some(text));
    field(
        label,
        "date",
        &value.map(|date| date.to_string()).unwrap_or_default(),
        "",
        Action::from(move |text| {
            complete.emit(text);
        }),
    )
}

/// A drop-down list of values and labels.
pub fn select(label: &str, choices: &[(String, String)], chosen: &str, action: Action) -> Html {
    let onchange = action.reform(|event: Event| field_value(&event));
    // An option that the user has touched ignores its `selected` attribute, so the key makes it anew when that changes.
    let options = choices.iter().enumerate().map(|(at, (value, text))| {
        let selected = value == chosen;
        html! { <option key={2 * at + usize::from(selected)} value={value.clone()} {selected}>{text}</option> }
    });
    labelled(label, html! { <select {onchange}>{options.collect::<Html>()}</select> })
}

/// A slider from `range.0` to `range.1` in whole steps, with its value in `words`.
pub fn slider(label: &str, range: (i32, i32), value: i32, words: &str, action: Action) -> Html {
    let oninput = action.reform(|event: InputEvent| field_value(&event));
    let [min, max, value] = [range.0, range.1, value].map(|number| number.to_string());
    labelled(label, html! { <input type="range" {min} {max} {value} aria-valuetext={words.to_owned()} {oninput} /> })
}

/// A box of code. Without an action it can only be read.
pub fn code_area(label: &str, value: &str, action: Option<Action>) -> Html {
    let readonly = action.is_none();
    let oninput = action.map(|action| action.reform(|event: InputEvent| field_value(&event)));
    let (label, value) = (label.to_owned(), value.to_owned());
    html! { <textarea class="code" aria-label={label} spellcheck="false" wrap="off" {readonly} {value} {oninput} /> }
}

/// A place to drop or pick files that are for one view, and not for the index. `take` is given the field.
pub fn file_field(label: &str, hint: &str, take: Callback<JsValue>) -> Html {
    let onchange = take.reform(|event: Event| crate::js::at(&event, "target"));
    let input = html! { <input type="file" multiple=true aria-label={label.to_owned()} {onchange} /> };
    tag("div", "file-field", vec![text("b", "", label), text("span", "muted", hint), input])
}

/// The text of an ARIA state.
pub fn flag(state: bool) -> &'static str {
    if state { "true" } else { "false" }
}
