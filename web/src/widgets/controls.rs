//! Lists, switches, sliders and steppers.

use super::value_of;
use yew::prelude::*;

/// Values, each with its words.
pub type Choices = Vec<(String, String)>;

pub fn choices<V: ToString, W: ToString>(all: impl IntoIterator<Item = (V, W)>) -> Choices {
    all.into_iter().map(|(value, words)| (value.to_string(), words.to_string())).collect()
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
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Check(&CheckProps { ref label, checked, ref on, disabled }: &CheckProps) -> Html {
    html! { <label class="check"><input type="checkbox" {checked} {disabled} onclick={on.reform(move |_| !checked)} />{label}</label> }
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
