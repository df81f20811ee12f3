//! The first screen.

use super::{Holdings, Weights, deferred, headline, levels_chart};
use crate::state::Context;
use crate::widgets::group;
use yew::prelude::*;

/// The last levels, both charts and the chosen day's holdings.
pub fn view(cx: Context) -> Html {
    // Without levels, the files are what there is to work on.
    if cx.run().is_none() {
        return deferred("files", &cx);
    }
    group(vec![headline(&cx), levels_chart(&cx), html! { <Weights cx={cx.clone()} /> }, html! { <Holdings {cx} /> }])
}
