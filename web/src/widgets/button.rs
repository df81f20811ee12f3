//! The button for whatever takes an answer away, or acts on one.

use crate::pending::is_any_pending;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

const MILLISECONDS_BETWEEN_LOOKS: u32 = 30;

#[derive(PartialEq, Properties)]
pub struct ButtonProps {
    #[prop_or("small")]
    pub class: &'static str,
    #[prop_or_default]
    pub disabled: bool,
    pub onclick: Callback<MouseEvent>,
    pub children: Html,
}

/// A press straight after typing waits until every answer is of what was typed, and then does what the button has come
/// to do. If the button has gone or is disabled by then, it does nothing.
#[component]
pub fn Button(&ButtonProps { class, disabled, ref onclick, ref children }: &ButtonProps) -> Html {
    let (press, look_again) = (use_state(|| None::<MouseEvent>), use_force_update());
    use_effect({
        let (press, onclick) = (press.clone(), onclick.clone());
        move || {
            let mut timer = None;
            if press.is_some() && is_any_pending() {
                timer = Some(Timeout::new(MILLISECONDS_BETWEEN_LOOKS, move || look_again.force_update()));
            } else if let Some(event) = (*press).clone() {
                press.set(None);
                if !disabled {
                    onclick.emit(event);
                }
            }
            move || drop(timer)
        }
    });
    let is_waiting = press.is_some().then_some("true");
    html! {
        <button {class} {disabled} aria-busy={is_waiting} onclick={move |event| press.set(Some(event))}>{children.clone()}</button>
    }
}
