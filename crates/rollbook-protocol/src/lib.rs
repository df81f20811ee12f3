//! The requests and answers that pass between the engine and its callers, on one thread or across a worker's edge.
//!
//! A request carries all that is needed to answer it from nothing: the files, the definition and the options. The
//! engine keeps only a small cache. So memory stays flat without finalizers, and results outlive a crashed instance.

#![forbid(unsafe_code)]

mod answers;
mod call;
mod js;
mod json;
mod queries;
mod recipe;
pub mod request;
mod spaced;

pub use answers::*;
pub use call::{Answering, Call, Outcome, Refusal, Reply, Serve};
pub use js::{Bytes, Content, Floats, from_js, to_js};
pub use json::{Index, Json};
pub use queries::*;
pub use recipe::{DataRecipe, RunRecipe, StoredFile, VariantRecipe};
pub use request::Request;
pub use spaced::Spaced;

macro_rules_attribute::attribute_alias! {
    // What the engine or its callers write.
    #[apply(message!)] =
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase")];

    // What users write, where an unknown field is a mistake.
    #[apply(query!)] =
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)];
}
