//! The engine as a WebAssembly module: the server of `rollbook-protocol`. `../js/host.ts` is its only caller.

mod cache;
mod host;
mod job;
mod read;
mod serve;
mod session;

/// Faster than the standard allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// A panic reaches the caller as an `engine-failure` that says what and where.
#[wasm_bindgen::prelude::wasm_bindgen(start)]
fn keep_panic_messages() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}
