//! Calls of JavaScript methods as values that can be compared, and their answers as Rust types.

use super::reader::{Mismatch, Reader};
use js_sys::{Array, Object, Reflect};
use rollbook::{Code, Date, Notice};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

/// Why something failed.
pub type Problems = Vec<Notice>;

/// An argument. Unlike JavaScript's own objects and arrays, two that were built alike are equal.
#[derive(Clone, PartialEq)]
pub enum Arg {
    /// A string, number or boolean, or an object that JavaScript made.
    Value(JsValue),
    /// An array.
    List(Vec<Arg>),
    /// An object. Its `undefined` fields are left out.
    Object(Vec<(&'static str, Arg)>),
}

impl Arg {
    /// Builds the value.
    pub fn to_js(&self) -> JsValue {
        match self {
            Arg::Value(value) => value.clone(),
            Arg::List(items) => items.iter().map(Arg::to_js).collect::<Array>().into(),
            Arg::Object(fields) => {
                let object = Object::new();
                for (name, value) in fields.iter().map(|(name, field)| (name, field.to_js())) {
                    if !value.is_undefined() {
                        // Only a frozen object refuses, and this one is new.
                        let _ = Reflect::set(&object, &JsValue::from(*name), &value);
                    }
                }
                object.into()
            }
        }
    }
}

macro_rules! from_value {
    ($($type:ty),*) => {$(
        impl From<$type> for Arg {
            fn from(value: $type) -> Arg {
                Arg::Value(value.into())
            }
        }
    )*};
}
from_value!(JsValue, &JsValue, &str, &String, bool, u32, f64);

impl From<&super::Host> for Arg {
    fn from(host: &super::Host) -> Arg {
        Arg::Value(host.into())
    }
}

impl From<&yew::NodeRef> for Arg {
    fn from(node: &yew::NodeRef) -> Arg {
        node.get().map(JsValue::from).into()
    }
}

impl From<Date> for Arg {
    fn from(date: Date) -> Arg {
        Arg::from(&date.to_string())
    }
}

impl<T: Into<Arg>> From<Option<T>> for Arg {
    fn from(value: Option<T>) -> Arg {
        value.map_or(Arg::Value(JsValue::UNDEFINED), Into::into)
    }
}

/// A call of an async method of the engine, a result or the host.
#[derive(Clone, PartialEq)]
pub struct Call {
    pub(super) target: JsValue,
    method: &'static str,
    args: Vec<Arg>,
    subjects: Vec<Arg>,
}

impl Call {
    /// `target.method()`.
    pub fn new(target: &JsValue, method: &'static str) -> Call {
        Call { target: target.clone(), method, args: Vec::new(), subjects: Vec::new() }
    }

    /// Adds an argument.
    pub fn arg(mut self, arg: impl Into<Arg>) -> Call {
        self.args.push(arg.into());
        self
    }

    /// Names something that the answer depends on and that is no argument, so that the call differs when it does.
    pub fn about(mut self, subject: impl Into<Arg>) -> Call {
        self.subjects.push(subject.into());
        self
    }

    /// Adds an object as an argument.
    pub fn options(self, fields: Vec<(&'static str, Arg)>) -> Call {
        self.arg(Arg::Object(fields))
    }

    /// Makes the call. What it fails with always has `problems`.
    pub fn send(&self) -> JsFuture {
        super::invoke(&self.target, self.method, &self.args.iter().map(Arg::to_js).collect()).into()
    }
}

/// What lies under `value` at a path such as `family.futures.markets`, or `undefined`.
pub fn at(value: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(value.clone(), |within, key| field(&within, &key.into()))
}

/// `Reflect.get` throws at anything but an object, and exceptions are slow.
pub(super) fn field(of: &JsValue, key: &JsValue) -> JsValue {
    if of.is_object() { Reflect::get(of, key).unwrap_or_default() } else { JsValue::UNDEFINED }
}

/// Reads a value into a type.
pub fn read<T: DeserializeOwned>(value: &JsValue) -> Result<T, Problems> {
    T::deserialize(Reader(value)).map_err(unreadable)
}

#[inline(never)]
fn unreadable(Mismatch(field): Mismatch) -> Problems {
    let message = format!("The engine's answer could not be read at \"{field}\". Reload the page.");
    vec![Notice::error(Code::EngineFailure, message)]
}

/// Reads the array at `path`, which may be absent.
pub fn read_list<T: DeserializeOwned>(value: &JsValue, path: &str) -> Result<Vec<T>, Problems> {
    read(&at(value, path))
}

/// A value as plain JavaScript.
pub fn write(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default()
}

/// The name that the API gives to a variant, such as `carried-price`.
pub fn word(variant: &impl Serialize) -> String {
    write(variant).as_string().unwrap_or_default()
}
