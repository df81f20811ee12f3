//! The way to JavaScript: the engine's API, and the few things that `web/js/` does better than WebAssembly.

mod answer;
mod call;
mod reader;

pub use answer::{Answer, problems_of, use_answer};
pub use call::{Arg, Call, Problems, at, read, read_list, word, write};
pub use reader::Raw;

use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// What a page or an element is given to work with: `Host` in `web/js/host.ts`.
    #[derive(Clone, PartialEq)]
    pub type Host;

    /// The engine, whose methods are called through a [`Call`].
    #[wasm_bindgen(method, getter)]
    pub fn engine(this: &Host) -> JsValue;

    /// Names the function that receives what the user drops, pastes or picks; `None` stops listening.
    #[wasm_bindgen(method, js_name = onArrival)]
    pub fn on_arrival(this: &Host, listener: Option<&Function>);

    /// Opens the browser's dialogue for files, or for a folder.
    #[wasm_bindgen(method, js_name = pickFiles)]
    pub fn pick_files(this: &Host, folder: bool);

    /// The state that the modules and the scripts share.
    #[wasm_bindgen(method, getter)]
    pub fn store(this: &Host) -> Store;

    /// `Store` in `web/js/store.ts`.
    pub type Store;

    /// The settings, or `undefined`.
    #[wasm_bindgen(method, getter)]
    pub fn settings(this: &Store) -> JsValue;

    /// The outcome, or `undefined`.
    #[wasm_bindgen(method, getter)]
    pub fn outcome(this: &Store) -> JsValue;

    /// Refuses the change that is being asked for.
    #[wasm_bindgen(method, setter)]
    pub fn set_refusal(this: &Store, why: &str);

    /// Asks the owner to replace the settings.
    #[wasm_bindgen(method)]
    pub fn change(this: &Store, settings: &JsValue);

    /// Calls `listener` after each publication.
    #[wasm_bindgen(method)]
    pub fn subscribe(this: &Store, listener: &Function);

    /// Stops calling `listener`.
    #[wasm_bindgen(method)]
    pub fn unsubscribe(this: &Store, listener: &Function);

    /// Names the function that takes changed settings.
    #[wasm_bindgen(method)]
    pub fn own(this: &Store, owner: Option<&Function>);

    /// Tells the listeners how things stand.
    #[wasm_bindgen(method)]
    pub fn publish(this: &Store, settings: &JsValue, outcome: &JsValue);
}

#[wasm_bindgen(raw_module = "rollbook:bridge")]
extern "C" {
    /// Calls a method. Whether it throws or rejects, the promise rejects with an object that has `problems`.
    fn invoke(target: &JsValue, method: &str, args: &Array) -> Promise;

    /// Loads the view `id` into `container`, and gives the function that takes it away.
    #[wasm_bindgen(js_name = showView)]
    pub fn show_view(container: &web_sys::Node, host: &Host, id: &str) -> Function;

    /// Saves a string or a Blob as a file.
    pub fn download(name: &str, data: &JsValue);

    /// Saves a value as indented JSON.
    #[wasm_bindgen(js_name = downloadJson)]
    pub fn download_json(name: &str, value: &JsValue);

    /// The value of the field that an event came from.
    #[wasm_bindgen(js_name = fieldValue)]
    pub fn field_value(event: &web_sys::Event) -> String;

    /// A weights table, as `{ name, data }`, of the hub weights that a definition publishes; or `undefined`.
    #[wasm_bindgen(js_name = publishedWeights)]
    pub fn published_weights(definition: &JsValue) -> JsValue;

    /// The value of a JSON text; or the text itself where it is none, for the engine to refuse.
    #[wasm_bindgen(js_name = parsedOrText)]
    pub fn parsed_or_text(json: &str) -> JsValue;

    /// Today's date in UTC.
    pub fn today() -> String;

    /// Tells the user that the page's own code has failed.
    #[wasm_bindgen(js_name = reportCrash)]
    pub fn report_crash();

    /// A chart on a canvas: `web/js/chart/chart.ts`.
    #[wasm_bindgen(js_name = Chart)]
    pub type Canvas;

    /// Takes over `container`. `listener` is called with an event's name and its subject.
    #[wasm_bindgen(constructor, js_class = Chart)]
    pub fn new(container: &web_sys::Node, listener: &JsValue) -> Canvas;

    /// Draws a `ChartSpec`.
    #[wasm_bindgen(method, js_class = Chart)]
    pub fn update(this: &Canvas, spec: &JsValue);

    /// Lets go of the container and of every listener.
    #[wasm_bindgen(method, js_class = Chart)]
    pub fn destroy(this: &Canvas);
}

#[wasm_bindgen(raw_module = "rollbook:tools")]
extern "C" {
    fn tools() -> JsValue;
}

/// A call of one of the functions that `web/js/tools.ts` gathers for the views that load on demand.
pub fn tool(name: &'static str) -> Call {
    Call::new(&tools(), name)
}

/// A JavaScript function of up to two arguments. It works until it is dropped.
pub struct Listener(Closure<dyn Fn(JsValue, JsValue)>);

impl Listener {
    /// Wraps `listen`.
    pub fn new(listen: impl Fn(JsValue, JsValue) + 'static) -> Listener {
        Listener(Closure::wrap_aborting(Box::new(listen)))
    }

    /// The function, to hand to JavaScript.
    pub fn function(&self) -> &Function {
        self.0.as_ref().unchecked_ref()
    }
}
