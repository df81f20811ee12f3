//! Rollbook's page and `<rollbook-chart>`: one Yew application, which calculates nothing.
//!
//! `state` holds the user's work and view, and one reducer changes them. `views` read them and ask the `engine`. `page` and
//! `element` are the two frames around them, and `saving` writes the state as a link, a workspace or a stored record.

mod arrivals;
mod browser;
mod element;
mod engine;
mod format;
mod page;
mod pending;
mod saving;
mod state;
mod typed;
mod views;
mod widgets;

/// The scripts then call `mountPage`, or make an `Embedded`.
fn main() {
    yew::set_custom_panic_hook(Box::new(|panic| browser::report_crash(&panic.to_string())));
}
