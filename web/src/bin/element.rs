//! What `<rollbook-chart>` first downloads. `web/js/element/showing.ts` loads this and calls [`mount`].

use rollbook_web::element::Embedded;
use rollbook_web::js::{self, Host};
use rollbook_web::slot::Slot;
use rollbook_web::state::Settings;
use wasm_bindgen::prelude::*;

/// An element's content.
#[wasm_bindgen]
pub struct Mounted(Slot, Host);

#[wasm_bindgen]
impl Mounted {
    /// Shows another `Layout`.
    pub fn arrange(&mut self, layout: JsValue) {
        self.0.show(yew::html! { <Embedded host={self.1.clone()} {layout} /> });
    }

    /// Takes the content away.
    pub fn close(self) {
        self.0.close();
    }
}

/// Draws the settings of the host's store inside `root`.
#[wasm_bindgen]
pub fn mount(root: web_sys::Element, host: Host, layout: JsValue) -> Option<Mounted> {
    let mut mounted = Mounted(Slot::open(&root)?, host);
    mounted.arrange(layout);
    Some(mounted)
}

/// The settings as the components would publish them, or `undefined` if they are not of the right shape.
#[wasm_bindgen]
pub fn normalised(settings: &JsValue) -> JsValue {
    js::read::<Settings>(settings).map(|settings| js::write(&settings)).unwrap_or_default()
}

fn main() {}
