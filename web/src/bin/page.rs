//! The page. `web/js/page.ts` loads this and calls [`mount`].

use rollbook_web::js::Host;
use rollbook_web::shell::{App, AppProps};
use wasm_bindgen::prelude::*;

/// Draws the page inside `root`.
#[wasm_bindgen]
pub fn mount(root: web_sys::Element, host: Host) {
    // Yew's own hook would bring the formatting of panics into the download.
    yew::set_custom_panic_hook(Box::new(|_| rollbook_web::js::report_crash()));
    yew::Renderer::<App>::with_root_and_props(root, AppProps { host }).render();
}

fn main() {}
