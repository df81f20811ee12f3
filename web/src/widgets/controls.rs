//! Fields and other controls.

use rollbook::Date;
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Values, each with its words.
pub type Choices = Vec<(String, String)>;

pub fn choices<V: ToString, W: ToString>(all: impl IntoIterator<Item = (V, W)>) -> Choices {
    all.into_iter().map(|(value, words)| (value.to_string(), words.to_string())).collect()
}

/// The text of the field, list or box in which something happened.
pub fn value_of(event: impl AsRef<Event>) -> String {
    event.as_ref().target().map(|field| field.unchecked_into::<HtmlInputElement>().value()).unwrap_or_default()
}

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub on: Callback<String>,
    /// Its HTML type.
    #[prop_or("text")]
    pub kind: &'static str,
    #[prop_or_default]
    pub placeholder: AttrValue,
    /// Whether it acts at every key, and not only once its text is complete.
    #[prop_or_default]
    pub live: bool,
    /// What is wrong with its text.
    #[prop_or_default]
    pub error: Option<AttrValue>,
}

#[component]
pub fn Field(FieldProps { label, value, on, kind, placeholder, live, error }: &FieldProps) -> Html {
    let (input, sent) = (use_node_ref(), use_mut_ref(|| None::<String>));
    // The text is set only when the value changes for another reason than typing. Yew's own `value` would be put back
    // at every redraw, over a half-typed text, and a tidied value would change it under the user's fingers.
    use_effect_with(value.clone(), {
        let (input, sent) = (input.clone(), sent.clone());
        move |value| {
            let field = input.cast::<HtmlInputElement>().expect("the field is drawn");
            if !(sent.take().is_some() && field.matches(":focus").unwrap_or(false)) && field.value() != **value {
                field.set_value(value);
            }
        }
    });
    // A date that was left empty shows what holds in its place.
    let onblur = (*kind == "date").then(|| {
        let value = value.clone();
        move |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().set_value(&value)
    });
    let send = on.reform(move |text: String| sent.borrow_mut().insert(text).clone());
    let (oninput, onchange) =
        if *live { (Some(send.reform(value_of)), None) } else { (None, Some(send.reform(value_of))) };
    html! {
        <div class="field">
            <label>
                <span>{label}</span>
                <input ref={input} type={*kind} {placeholder} step={(*kind == "number").then_some("any")}
                    aria-invalid={error.is_some().then_some("true")} {oninput} {onchange} {onblur} />
            </label>
            if let Some(error) = error {
                <p class="bad" role="alert">{error}</p>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct DateProps {
    pub label: AttrValue,
    pub value: Option<Date>,
    /// Is given none when the field is cleared.
    pub on: Callback<Option<Date>>,
}

/// The dates that it passes through while a year is typed, such as 0002-01-31, are not acted on.
#[component]
pub fn DateField(DateProps { label, value, on }: &DateProps) -> Html {
    let on = on.filter_reform(|text: String| match text.parse() {
        Ok(day) => Date::is_in_range(day).then_some(Some(day)),
        Err(_) => text.is_empty().then_some(None),
    });
    html! { <Field {label} kind="date" value={value.map(|day| day.to_string()).unwrap_or_default()} on={move |text| _ = on.emit(text)} /> }
}

#[derive(PartialEq, Properties)]
pub struct ChoiceProps {
    pub label: AttrValue,
    pub choices: Choices,
    pub chosen: AttrValue,
    pub on: Callback<String>,
}

#[component]
pub fn Select(ChoiceProps { label, choices, chosen, on }: &ChoiceProps) -> Html {
    html! {
        <div class="field">
            <label>
                <span>{label}</span>
                <select onchange={on.reform(value_of)}>
                    // An option that was touched ignores its `selected`, so the key makes it anew when that changes.
                    for (at, (value, words)) in choices.iter().enumerate() {
                        <option key={2 * at + usize::from(chosen == value)} value={value.clone()} selected={chosen == value}>
                            {words}
                        </option>
                    }
                </select>
            </label>
        </div>
    }
}

/// A few choices, of which one is pressed.
#[component]
pub fn Segments(ChoiceProps { label, choices, chosen, on }: &ChoiceProps) -> Html {
    let segment = |(value, words): (String, String)| {
        let is_pressed = (*chosen == value).to_string();
        html! { <button aria-pressed={is_pressed} onclick={on.reform(move |_| value.clone())}>{words}</button> }
    };
    html! { <div class="segments" role="group" aria-label={label}>{for choices.iter().cloned().map(segment)}</div> }
}

#[derive(PartialEq, Properties)]
pub struct CheckProps {
    pub label: AttrValue,
    pub checked: bool,
    pub on: Callback<bool>,
}

#[component]
pub fn Check(&CheckProps { ref label, checked, ref on }: &CheckProps) -> Html {
    html! { <label class="check"><input type="checkbox" {checked} onclick={on.reform(move |_| !checked)} />{label}</label> }
}

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub label: AttrValue,
    pub min: i32,
    pub max: i32,
    pub value: i32,
    /// The value as it is read out.
    pub words: AttrValue,
    pub on: Callback<i32>,
}

#[component]
pub fn Slider(SliderProps { label, min, max, value, words, on }: &SliderProps) -> Html {
    let oninput = on.reform(|event: InputEvent| value_of(event).parse().unwrap_or_default());
    html! {
        <div class="field slider">
            <label>
                <span>{label}</span>
                <input type="range" min={min.to_string()} max={max.to_string()} value={value.to_string()}
                    aria-valuetext={words} {oninput} />
            </label>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct SteppersProps {
    /// What is stepped through, such as "day".
    pub noun: &'static str,
    pub previous: Option<Callback<MouseEvent>>,
    pub next: Option<Callback<MouseEvent>>,
}

/// The buttons for the previous and the next of something.
#[component]
pub fn Steppers(SteppersProps { noun, previous, next }: &SteppersProps) -> Html {
    html! {
        for (sign, way, onclick) in [("‹", "Previous", previous.clone()), ("›", "Next", next.clone())] {
            <button class="small" aria-label={format!("{way} {noun}")} disabled={onclick.is_none()} {onclick}>{sign}</button>
        }
    }
}
