//! The HTML that puts the current view in another page.

use crate::state::Context;
use crate::widgets::nothing;
use yew::prelude::*;

pub fn view(_cx: Context) -> Html {
    nothing()
}
