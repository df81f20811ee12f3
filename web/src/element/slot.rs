//! Places to draw in, which are used again and again. Yew never lets go of an element that it was once mounted on, so
//! a new one for each `<rollbook-chart>` would be a leak.

use std::cell::{Cell, RefCell};
use web_sys::Element;
use yew::prelude::*;

#[derive(Default, PartialEq, Properties)]
struct ContentProps {
    content: Html,
}

#[component]
fn Content(ContentProps { content }: &ContentProps) -> Html {
    content.clone()
}

thread_local! {
    static SPARE: RefCell<Vec<Slot>> = const { RefCell::new(Vec::new()) };
    static USES: Cell<u32> = const { Cell::new(0) };
}

/// An element that takes no room of its own, with Yew mounted on it.
pub struct Slot {
    element: Element,
    app: yew::AppHandle<Content>,
    /// Differs with each use, so that no component's state passes from one to the next.
    key: u32,
}

impl Slot {
    /// An empty slot at the end of `parent`.
    pub fn open(parent: &Element) -> Option<Slot> {
        let new = || {
            let element = parent.owner_document()?.create_element("div").ok()?;
            element.set_class_name("slot");
            Some(Slot { app: yew::Renderer::with_root(element.clone()).render(), element, key: 0 })
        };
        let slot = SPARE.with_borrow_mut(Vec::pop).or_else(new)?;
        parent.append_child(&slot.element).ok()?;
        Some(Slot { key: USES.replace(USES.get() + 1), ..slot })
    }

    /// Draws `content`.
    pub fn show(&mut self, content: Html) {
        self.app.update(ContentProps { content: html! { <><key={self.key}>{content}</></> } });
    }

    /// Takes the content away.
    pub fn close(mut self) {
        self.app.update(ContentProps::default());
        self.element.remove();
        SPARE.with_borrow_mut(|spare| spare.push(self));
    }
}
