//! What `<rollbook-chart>` first downloads. `web/js/element/showing.ts` loads this and calls [`mount`].

use rollbook_web::element::{Embedded, EmbeddedProps};
use rollbook_web::js::{self, Host};
use rollbook_web::state::Settings;
use wasm_bindgen::prelude::*;

/// An element's content.
#[wasm_bindgen]
pub struct Mounted(yew::AppHandle<Embedded>, Host);

#[wasm_bindgen]
impl Mounted {
    /// Shows another `Layout`.
    pub fn arrange(&mut self, layout: JsValue) {
        self.0.update(EmbeddedProps { host: self.1.clone(), layout });
    }

    /// Takes the content away.
    pub fn close(self) {
        self.0.destroy();
    }
}

/// Draws the settings of the host's store inside `root`.
#[wasm_bindgen]
pub fn mount(root: web_sys::Element, host: Host, layout: JsValue) -> Mounted {
    yew::set_custom_panic_hook(Box::new(|_| js::report_crash()));
    Mounted(yew::Renderer::with_root_and_props(root, EmbeddedProps { host: host.clone(), layout }).render(), host)
}

/// The settings as the components would publish them, or `undefined` if they are not of the right shape.
#[wasm_bindgen]
pub fn normalised(settings: &JsValue) -> JsValue {
    js::read::<Settings>(settings).map(|settings| js::write(&settings)).unwrap_or_default()
}

fn main() {}
