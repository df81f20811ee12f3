//! Saved work, links, exports and the HTML to embed.

mod embed;
mod export;
mod factsheet;
mod saved;

use crate::js::{self, Raw};
use crate::state::Context;
use crate::widgets::{Chart, Task, block, button, muted, text};
use yew::prelude::*;

pub fn view(id: &str, cx: Context) -> Html {
    match id {
        "saved" => html! { <saved::Saved {cx} /> },
        "export" => html! { <export::Export {cx} /> },
        "factsheet" => html! { <factsheet::Factsheet {cx} /> },
        _ => html! { <embed::Embed {cx} /> },
    }
}

/// A button that saves a chart as a picture. `statistics` is the answer that it is of, if it is not of the run alone.
pub fn picture_button(cx: &Context, task: &Task, chart: &Chart, label: &str, statistics: Option<&Raw>) -> Html {
    let call = js::tool("savePicture").arg(&cx.host).arg(chart.spec()).arg(statistics.map(|whole| &whole.0));
    button(label, "small", task.action(call))
}

/// A line of a list: something that can be had, and the controls that give it.
fn offer(title: &str, about: &str, controls: Vec<Html>) -> Html {
    let parts = vec![block("", vec![text("h3", "", title), muted(about)]), block("row", controls)];
    html! { <div class="offer" role="group" aria-label={title.to_owned()}>{parts}</div> }
}
