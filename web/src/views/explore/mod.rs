//! The views that show the methodology at work.

mod alternatives;
mod anchor;
mod calendar;
mod change;
mod check;
mod explain;
mod intraday;
mod projection;
mod replay;
mod roll;
mod rule_form;
mod sources;
mod stage;
mod waterfall;

use crate::state::Context;
use yew::prelude::*;

pub fn view(id: &str, cx: Context) -> Html {
    match id {
        "explain" => html! { <explain::Explain {cx} /> },
        "roll" => html! { <roll::Roll {cx} /> },
        "calendar" => html! { <calendar::Calendar {cx} /> },
        "change" => html! { <change::ChangeRule {cx} /> },
        "check" => check::view(cx),
        _ => html! { <intraday::Intraday {cx} /> },
    }
}
