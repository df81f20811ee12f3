//! Statistics over the index and other series.

use crate::state::Context;
use crate::widgets::nothing;
use yew::prelude::*;

pub fn view(_cx: Context) -> Html {
    nothing()
}
