//! How values become JavaScript's, and the few that cross as something other than plain data.

use crate::{Outcome, Reply};
use js_sys::{Float64Array, Uint8Array};
use rollbook::Notice;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::{Error, Serializer, preserve};
use wasm_bindgen::JsValue;

pub use serde_wasm_bindgen::from_value as from_js;

/// A value as JavaScript takes it. A map becomes a `Map`, since its keys are users' names, and assigning one such as
/// `__proto__` to an object would lose it.
pub fn to_js(value: &impl Serialize) -> Result<JsValue, Error> {
    value.serialize(&Serializer::new().serialize_missing_as_null(true))
}

/// An answer with a number that has overflowed cannot be written.
pub(crate) fn outcome<T: Serialize>(reply: Reply<T>) -> JsValue {
    let overflow = |_| to_js(&Outcome::<()>::Refusal(Notice::overflow().into()));
    to_js(&Outcome::from(reply)).or_else(overflow).expect("a notice can be written")
}

/// Declares a wrapper of a JavaScript value, which crosses as it is.
macro_rules! preserved {
    ($(#[$doc:meta])* $name:ident($inner:ty) as $typescript:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(#[serde(with = "preserve")] pub $inner);

        #[cfg(feature = "schema")]
        impl schemars::JsonSchema for $name {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({ "tsType": $typescript })
            }
        }
    };
}

preserved! {
    /// A file's content. It stays in JavaScript's memory, and is read only when the cache lacks it.
    #[derive(PartialEq)]
    Content(JsValue) as "string | Uint8Array | Blob"
}
preserved! {
    /// Bytes in JavaScript's memory.
    Bytes(Uint8Array) as "Uint8Array<ArrayBuffer>"
}
preserved! {
    /// A column of floats in JavaScript's memory.
    Floats(Float64Array) as "Float64Array"
}

impl Bytes {
    /// A copy of `bytes`.
    pub fn of(bytes: impl AsRef<[u8]>) -> Bytes {
        Bytes(bytes.as_ref().into())
    }
}
