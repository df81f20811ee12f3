// wasm-bindgen's glue holds one instance for good. Inside a function, a crashed instance can be replaced.

/**
 * The globals that the glue must not see. Every handle is freed by hand, and finalizers would call into a crashed
 * instance. It is always given a compiled module, and Node takes 30 ms to load `fetch` once its classes are looked at.
 */
const HIDDEN = "FinalizationRegistry, document, Request, Response";

/** A module that exports `createBindings`. @param {string} glue What wasm-bindgen writes for `no-modules`. */
export const asFactory = (glue) => `export function createBindings(${HIDDEN}) {\n${glue}\nreturn wasm_bindgen;\n}\n`;
