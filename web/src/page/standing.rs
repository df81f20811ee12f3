//! What is so of the open work as a whole, for as long as it is so.

use crate::browser::settled;
use crate::engine::use_work;
use crate::saving::{Store, is_same_work, open_work};
use crate::state::{Action, Saved, use_page};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HeldProps {
    pub store: Store,
}

/// Other work waits, since opening it would lose the present work.
#[component]
pub fn Held(HeldProps { store }: &HeldProps) -> Html {
    let (cx, store) = (use_page(), store.clone());
    let Some(held) = cx.state.held.clone() else { return html! {} };
    let open = cx.task(async move |cx| {
        settled(store.move_on(true, None)).await?;
        cx.state.dispatch(Action::OpenWork(held.clone()));
        Ok(String::new())
    });
    html! {
        <section class="callout bad" role="alert">
            <p>{"The other work is not opened, since this browser cannot store the work that is open. To keep it, download \
                 its workspace under Share."}</p>
            <div class="row">
                <button class="small danger" onclick={open}>{"Open it, and lose what is not saved"}</button>
                <button class="small" onclick={cx.on(Action::Hold(None))}>{"Stay here"}</button>
            </div>
        </section>
    }
}

#[derive(PartialEq, Properties)]
pub struct ChangedProps {
    pub store: Store,
    /// The work that was downloaded with the page.
    pub built_in: Rc<Saved>,
}

/// That a downloaded page no longer shows what its sender saw.
#[component]
pub fn ChangedPage(ChangedProps { store, built_in }: &ChangedProps) -> Html {
    let (cx, sent) = (use_page(), built_in.clone());
    let is_same = use_work(&cx.engine, Some(cx.state.work.clone()), move |engine, work| async move {
        is_same_work(&engine, &work, &sent.work).await.map(Rc::new)
    });
    let (store, built_in) = (store.clone(), built_in.clone());
    let back = cx.task(async move |cx| {
        open_work(cx, Some(&store), Saved::clone(&built_in)).await;
        Ok(String::new())
    });
    html! {
        if is_same.value.as_deref() == Some(&false) {
            <section class="callout warn row spread" role="status">
                <p>{"This page has been changed in this browser since it was sent."}</p>
                <button class="small" onclick={back}>{"Back to the page as it was sent"}</button>
            </section>
        }
    }
}
