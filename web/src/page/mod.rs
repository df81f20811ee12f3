//! The page around the views.

mod heading;
mod masthead;
mod picker;
mod tabs;

use crate::arrivals::use_drops;
use crate::browser::blob;
use crate::engine::{Connection, Engine};
use crate::saving::{Store, first_state, open_workspace, use_address, use_autosave};
use crate::state::{Action, Context, Progress, State, Tone, UserFile, use_calculation};
use crate::views::{LinkFiles, Messages, Player, Problems, Restated};
use js_sys::{Promise, Uint8Array};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

const DISCLAIMER: &str = "Rollbook is unofficial. It is not affiliated with, or endorsed by, ICE or S&P Global, whose \
    index names are used only to say which rules are followed. Its levels are its own calculation from the data given, \
    and are neither the publishers' levels nor advice. Your files never leave this browser. ";

#[wasm_bindgen]
extern "C" {
    /// `Site` in `web/js/site.ts`, which says what each member is.
    #[derive(Clone, PartialEq)]
    pub type Site;

    #[wasm_bindgen(method, getter)]
    fn element(this: &Site) -> Element;
    #[wasm_bindgen(method, getter)]
    fn manual(this: &Site) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn workspace(this: &Site) -> Option<Uint8Array>;
    #[wasm_bindgen(method, getter, js_name = isSingleFile)]
    pub fn is_single_file(this: &Site) -> bool;
    #[wasm_bindgen(method, getter, js_name = elementScript)]
    pub fn element_script(this: &Site) -> String;
    #[wasm_bindgen(method, js_name = elementFolder)]
    pub fn element_folder(this: &Site) -> Promise;
    #[wasm_bindgen(method, js_name = singlePage)]
    pub fn single_page(this: &Site, workspace: &Uint8Array) -> Promise;
    #[wasm_bindgen(method, js_name = onCalculated)]
    fn on_calculated(this: &Site);
}

/// Draws the page inside `root`, on the work that the browser, the site or the address has.
#[wasm_bindgen(js_name = mountPage)]
pub async fn mount_page(root: Element, connection: Connection, store: Store, site: Site) {
    let engine = Engine::new(connection);
    let built_in = match site.workspace() {
        Some(bytes) => Some(open_workspace(&engine, &UserFile::new("The work in this page", blob(bytes))).await),
        None => None,
    };
    let failure =
        built_in.as_ref().and_then(|opened| opened.as_ref().err()).map(|refusal| refusal.problems[0].message.clone());
    let (state, is_stored) = first_state(&store, built_in.and_then(Result::ok)).await;
    let first = Rc::new(state)
        .reduce(Action::All(failure.map(|text| Action::tell("file", Tone::Failure, text)).into_iter().collect()));
    yew::Renderer::<Page>::with_root_and_props(root, PageProps { engine, store, site, first, is_stored }).render();
}

#[derive(PartialEq, Properties)]
struct PageProps {
    engine: Engine,
    store: Store,
    site: Site,
    first: Rc<State>,
    is_stored: bool,
}

#[component]
fn Page(PageProps { engine, store, site, first, is_stored }: &PageProps) -> Html {
    let state = use_reducer_eq(|| State::clone(first));
    let (calculation, progress) = use_calculation(engine, &state.settings.inputs, state.attempt, None);
    let (has_begun, nothing) = (calculation.is_some(), use_memo((), |_| Default::default()));
    let cx = Context { engine: engine.clone(), state, calculation: calculation.unwrap_or(nothing), is_embedded: false };
    use_autosave(&cx, store, *is_stored);
    use_address(&cx, store);
    use_drops(&cx, Some(store.clone()), Some(site.element()));
    use_effect_with(has_begun.then(|| site.clone()), |site| site.iter().for_each(Site::on_calculated));
    let is_busy = progress.is_some() || !has_begun || cx.calculation.inputs != cx.settings().inputs;
    html! {
        <ContextProvider<Context> context={cx.clone()}>
        <ContextProvider<Store> context={store.clone()}>
        <ContextProvider<Site> context={site.clone()}>
            <div class="app">
                <masthead::Masthead />
                <Messages />
                <main class="column stack" aria-busy={is_busy.to_string()}>
                    if has_begun {
                        <heading::Heading /><LinkFiles /><Problems /><Restated /><tabs::Tabs />
                    } else {
                        <div class="card placeholder"><h1 class="muted">{"Calculating…"}</h1></div>
                    }
                    if cx.state.is_playing {
                        <Player />
                    }
                </main>
                <footer class="column">
                    {DISCLAIMER}
                    if let Some(href) = site.manual() {
                        <a {href}>{"Read the manual"}</a>
                    }
                    {progress.map(working)}
                </footer>
            </div>
        </ContextProvider<Site>>
        </ContextProvider<Store>>
        </ContextProvider<Context>>
    }
}

fn working(Progress { done, controller }: Progress) -> Html {
    html! {
        <div class="working row">
            <label class="row">{"Working"}<progress max="1" value={format!("{done:.2}")} /></label>
            <button class="small" onclick={move |_| controller.abort()}>{"Cancel"}</button>
        </div>
    }
}
