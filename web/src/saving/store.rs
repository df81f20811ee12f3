//! The browser's store. Each piece of work has a record of its own, which is saved as it changes.

use super::version_1;
use crate::browser::{plain, settled};
use crate::state::{Action, Context, FileLists, Saved, Subject, Tone, View, Viewing};
use js_sys::Promise;
use rollbook::{Code, Notice, read_json};
use rollbook_protocol::{Reply, from_js};
use serde::{Deserialize, Serialize};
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
    #[wasm_bindgen(method, js_name = keepApart)]
    pub fn keep_apart(this: &Store, hash: &str);
    #[wasm_bindgen(method, js_name = restore)]
    fn restore_js(this: &Store) -> Promise;
    #[wasm_bindgen(method, js_name = save)]
    fn save_js(this: &Store, contents: JsValue, is_large: bool, is_blank: bool) -> Promise;
    #[wasm_bindgen(method, js_name = moveOn)]
    pub fn move_on(this: &Store, keep: bool, to: Option<String>) -> Promise;
    #[wasm_bindgen(method, js_name = read)]
    fn read_js(this: &Store, key: &str) -> Promise;
    #[wasm_bindgen(method, js_name = list)]
    fn list_js(this: &Store) -> Promise;
    #[wasm_bindgen(method, js_name = saveAs)]
    fn save_as_js(this: &Store, name: &str, contents: JsValue) -> Promise;
    #[wasm_bindgen(method)]
    pub fn erase(this: &Store, key: Option<String>) -> Promise;
    #[wasm_bindgen(method, js_name = isPersistent)]
    pub fn is_persistent(this: &Store) -> Promise;
}

/// `Contents` in `web/js/store/records.ts`.
#[derive(Serialize, Deserialize)]
struct Contents {
    /// A [`Saved`] as JSON; or, in a record of version 1, its settings.
    text: String,
    #[serde(default, skip_serializing)]
    version: u32,
    /// The built-in index that it is open on, for the list.
    index: Option<String>,
    lists: FileLists,
}

/// What a tab finds when it opens.
#[derive(Default)]
pub struct Restored {
    pub saved: Option<Saved>,
    /// Whether it is this very tab's, from before a reload.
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

fn unreadable(why: impl std::fmt::Display) -> Notice {
    Notice::error(Code::InvalidWorkspace, format!("The stored work cannot be read ({why}), and is left as it is."))
}

fn read<T: serde::de::DeserializeOwned>(value: JsValue) -> Reply<T> {
    Ok(from_js(value).map_err(unreadable)?)
}

impl Contents {
    fn of(saved: &Saved) -> JsValue {
        plain(&Contents {
            text: serde_json::to_string(saved).unwrap_or_default(),
            version: 0,
            index: saved.viewing.index.built_in().map(String::from),
            lists: saved.work.files.clone(),
        })
    }

    fn saved(self) -> Reply<Saved> {
        if self.version == 1 {
            let settings: version_1::Settings = read_json(&self.text).map_err(unreadable)?;
            return Ok(settings.with_files(self.lists.inputs, self.lists.levels));
        }
        let mut saved: Saved = read_json(&self.text).map_err(unreadable)?;
        saved.work.files = self.lists;
        Ok(saved)
    }
}

impl Store {
    pub async fn restore(&self) -> Reply<Restored> {
        #[derive(Deserialize)]
        #[serde(rename_all = "camelCase")]
        struct Found {
            contents: Option<Contents>,
            is_own: bool,
            warning: Option<String>,
        }
        let found: Found = read(settled(self.restore_js()).await?)?;
        let saved = found.contents.map(Contents::saved).transpose();
        if saved.is_err() {
            // What follows must not be saved over it.
            settled(self.move_on(true, None)).await?;
        }
        Ok(Restored { saved: saved?, is_own: found.is_own, warning: found.warning })
    }

    pub async fn read(&self, key: &str) -> Reply<Saved> {
        read::<Contents>(settled(self.read_js(key)).await?)?.saved()
    }

    /// Every record but this tab's, the latest first.
    pub async fn list(&self) -> Reply<Vec<Listed>> {
        read(settled(self.list_js()).await?)
    }

    pub async fn save_as(&self, name: &str, saved: &Saved) -> Reply<()> {
        settled(self.save_as_js(name, Contents::of(saved))).await.map(drop)
    }

    fn save(&self, saved: &Saved, is_large: bool) -> Promise {
        let is_blank =
            saved.work.is_blank() && Viewing { view: View::Overview, ..saved.viewing.clone() } == Viewing::default();
        self.save_js(Contents::of(saved), is_large, is_blank)
    }
}

/// Opens other work in a new record. What the user had made stays in the store, and they are told where.
pub async fn open_work(cx: &Context, store: Option<&Store>, saved: Saved) {
    match store {
        Some(store) => open_record(cx, store, saved, None).await,
        None => cx.state.dispatch(Action::OpenWork(Rc::new(saved))),
    }
}

/// The same in the record `key`. If the present work cannot be stored, the other waits for the user's word.
pub(super) async fn open_record(cx: &Context, store: &Store, saved: Saved, key: Option<String>) {
    let (keeps, saved) = (!cx.work().is_blank(), Rc::new(saved));
    if keeps && settled(store.save(&cx.state.saved(), false)).await.is_err() {
        return cx.state.dispatch(Action::Hold(Some(saved)));
    }
    let is_new = key.is_none();
    // It fails only to erase a record that has no work in it.
    let _ = settled(store.move_on(keeps, key)).await;
    cx.state.dispatch(Action::All(vec![
        Action::OpenWork(saved),
        match keeps && is_new {
            true => {
                Action::tell(Subject::Aside, Tone::Plain, "The work that was open is kept, and is listed under Share.")
            }
            false => Action::Dismiss(Subject::Aside),
        },
    ]));
}

/// Saves each change of the work or the view, and at once whatever `is_new` to the store.
#[hook]
pub fn use_autosave(cx: &Context, store: &Store, is_new: bool) {
    let now = (cx.state.work.clone(), cx.state.viewing.clone(), store.key());
    let last = use_mut_ref(|| (!is_new).then(|| now.clone()));
    let (store, state) = (store.clone(), cx.state.clone());
    use_effect_with(now, move |now| {
        let before = last.replace(Some(now.clone()));
        if before.as_ref() == Some(now) {
            return;
        }
        let saving = store.save(&state.saved(), before.is_none_or(|(work, ..)| work != now.0));
        wasm_bindgen_futures::spawn_local(async move {
            state.dispatch(match settled(saving).await {
                Ok(_) => Action::Dismiss(Subject::Saving),
                Err(refusal) => {
                    let text = format!(
                        "Your latest changes were not saved. {} What was saved before is still there. \
                         To keep this work, download its workspace under Share.",
                        refusal.problems[0].message
                    );
                    Action::tell(Subject::Saving, Tone::Failure, text)
                }
            });
        });
    });
}
