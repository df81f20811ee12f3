//! The engine as a WebAssembly module. The JavaScript API in `../js` is its only caller.
