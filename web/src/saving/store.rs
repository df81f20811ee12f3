//! The browser's store. Each piece of work has a record of its own, which is saved as it changes.

use crate::browser::{plain, settled};
use crate::state::{Action, Context, Settings, Tone};
use js_sys::Promise;
use rollbook::{Code, Notice};
use rollbook_protocol::{Reply, from_js};
use serde::Deserialize;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// `Store` in `web/js/store/index.ts`, which says what each method does.
    #[derive(Clone, PartialEq)]
    pub type Store;

    #[wasm_bindgen(method, getter)]
    pub fn key(this: &Store) -> String;
    #[wasm_bindgen(method, js_name = restore)]
    fn restore_js(this: &Store) -> Promise;
    #[wasm_bindgen(method)]
    fn save(this: &Store, settings: JsValue, is_large: bool) -> Promise;
    #[wasm_bindgen(method, js_name = moveOn)]
    pub fn move_on(this: &Store, keep: bool, to: Option<String>) -> Promise;
    #[wasm_bindgen(method, js_name = read)]
    fn read_js(this: &Store, key: &str) -> Promise;
    #[wasm_bindgen(method, js_name = list)]
    fn list_js(this: &Store) -> Promise;
    #[wasm_bindgen(method, js_name = saveAs)]
    pub fn save_as(this: &Store, name: &str, settings: JsValue) -> Promise;
    #[wasm_bindgen(method)]
    pub fn erase(this: &Store, key: Option<String>) -> Promise;
    #[wasm_bindgen(method)]
    pub fn persist(this: &Store) -> Promise;
}

/// What a tab finds when it opens.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Restored {
    pub settings: Option<Settings>,
    /// Whether they are this very tab's, from before a reload.
    pub is_own: bool,
    pub warning: Option<String>,
}

/// A stored piece of work.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Listed {
    pub key: String,
    /// What the user called it, if anything.
    pub name: Option<String>,
    pub is_open_elsewhere: bool,
    /// When it was saved, in words.
    pub time: String,
    /// The built-in index, unless it has rules of its own.
    pub index: Option<String>,
    pub files: Vec<String>,
}

fn read<T: serde::de::DeserializeOwned>(value: JsValue) -> Reply<T> {
    let message = |why| format!("The stored work cannot be read ({why}), and is left as it is.");
    Ok(from_js(value).map_err(|why| Notice::error(Code::InvalidWorkspace, message(why)))?)
}

impl Store {
    pub async fn restore(&self) -> Reply<Restored> {
        let restored: Restored = read(settled(self.restore_js()).await?)?;
        Ok(Restored { settings: restored.settings.map(Settings::upgraded), ..restored })
    }

    pub async fn read(&self, key: &str) -> Reply<Settings> {
        read(settled(self.read_js(key)).await?).map(Settings::upgraded)
    }

    /// Every record but this tab's, the latest first.
    pub async fn list(&self) -> Reply<Vec<Listed>> {
        read(settled(self.list_js()).await?)
    }
}

/// Opens other work in a record of its own. What the user had made stays in the store, and they are told where.
pub async fn open_work(cx: &Context, store: Option<&Store>, settings: Settings, link_files: Option<String>) {
    let keeps = cx.settings().is_users_work();
    let mut actions = vec![Action::OpenWork(Rc::new(settings), link_files), Action::Dismiss("aside")];
    if let Some(store) = store
        && settled(store.move_on(keeps, None)).await.is_ok()
        && keeps
    {
        actions.push(Action::tell("aside", Tone::Plain, "The work that was open is kept, and is listed under Share."));
    }
    cx.state.dispatch(Action::All(actions));
}

/// Saves each change of the settings.
#[hook]
pub fn use_autosave(cx: &Context, store: &Store, is_stored: bool) {
    let saved = use_mut_ref(|| (cx.state.settings.clone(), is_stored || !cx.settings().is_users_work()));
    let (store, dispatcher) = (store.clone(), cx.state.dispatcher());
    use_effect_with(cx.state.settings.clone(), move |settings| {
        let (before, is_stored) = saved.replace((settings.clone(), true));
        if before == *settings && is_stored {
            return;
        }
        let (was, is) = (&before.inputs, &settings.inputs);
        let saving = store.save(plain(&**settings), (&was.files, &was.definition) != (&is.files, &is.definition));
        wasm_bindgen_futures::spawn_local(async move {
            dispatcher.dispatch(match settled(saving).await {
                Ok(_) => Action::Dismiss("saving"),
                Err(refusal) => {
                    let text = format!(
                        "Your latest changes were not saved. {} What was saved before is still there. \
                         To keep this work, download its workspace under Share.",
                        refusal.problems[0].message
                    );
                    Action::tell("saving", Tone::Failure, text)
                }
            });
        });
    });
}
