//! The engine as a WebAssembly module. The JavaScript API in `../js` is its only caller.
//!
//! Values cross as JSON text, and a refusal is a list of problems as JSON text. Long work is a handle with a `step`.

mod calls;
mod data;
mod json;
mod run;

/// Smaller and faster than the standard allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
