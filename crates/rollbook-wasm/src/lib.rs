//! The server of `rollbook-protocol`, for WebAssembly. `main.rs` makes `engine.wasm` of it, and the page `starter.wasm`.

mod cache;
mod host;
mod job;
mod read;
mod serve;
mod session;

pub use host::JsHost;
pub use job::Job;
pub use session::Session;

/// Faster than the standard allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// A panic reaches the caller as an `engine-failure` that says what and where.
pub fn keep_panic_messages() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}
