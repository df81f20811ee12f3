//! All that it takes to read data, or to calculate a run, from nothing.

use crate::{Content, Index, Json, message};
use macro_rules_attribute::apply;
use rollbook::Options;
use rollbook_import::Hints;

/// A file that nobody else can change.
#[apply(message!)]
#[derive(PartialEq)]
pub struct StoredFile {
    pub name: String,
    /// In bytes; for text, in characters.
    pub size: u64,
    pub content: Content,
    pub hints: Json<Hints>,
}

/// Files to read together.
#[apply(message!)]
#[derive(PartialEq)]
pub struct DataRecipe {
    /// Its key in the cache. Other files must have another.
    pub id: u32,
    pub files: Vec<StoredFile>,
    /// The id of the recipe whose files are the first of these, which need not be read again.
    pub extends: Option<u32>,
}

/// A run to calculate.
#[apply(message!)]
#[derive(PartialEq)]
pub struct RunRecipe {
    pub data: DataRecipe,
    pub index: Index,
    pub options: Json<Options>,
}

/// Another design of a run's index.
#[apply(message!)]
#[derive(PartialEq)]
pub struct VariantRecipe {
    pub name: String,
    pub index: Index,
    pub overlay: Json<rollbook::report::Overlay>,
    pub data: DataRecipe,
}
