//! The views that show the methodology at work.

use crate::state::Context;
use crate::widgets::nothing;
use yew::prelude::*;

pub fn view(_id: &str, _cx: Context) -> Html {
    nothing()
}
