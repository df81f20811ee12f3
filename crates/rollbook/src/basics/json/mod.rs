//! JSON for the engine's types, with errors that give the path of the field and say in plain words what was expected.
//!
//! `serde_json` with `serde_path_to_error` would do, but made a quarter of the engine's WebAssembly, and reads numbers
//! through floats. The tests hold this module to `serde_json`'s results.

mod read;
mod tree;
mod write;

pub use read::from_json;
pub(crate) use tree::Tree;
pub use write::to_json;
