//! Every view but the first screen. `web/js/views.ts` loads this when one is first opened.

use rollbook_web::js::Host;
use rollbook_web::slot::Slot;
use rollbook_web::state::use_borrowed_context;
use rollbook_web::views::deferred_view;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
struct GuestProps {
    host: Host,
    id: String,
}

#[component]
fn Guest(GuestProps { host, id }: &GuestProps) -> Html {
    deferred_view(id, use_borrowed_context(host))
}

/// A view that is being shown.
#[wasm_bindgen]
pub struct View(Slot);

#[wasm_bindgen]
impl View {
    /// Takes it away.
    pub fn close(self) {
        self.0.close();
    }
}

/// Draws the view `id` inside `root`.
#[wasm_bindgen(js_name = mountView)]
pub fn mount_view(root: web_sys::Element, host: Host, id: String) -> Option<View> {
    let mut slot = Slot::open(&root)?;
    slot.show(html! { <Guest {host} {id} /> });
    Some(View(slot))
}

fn main() {}
