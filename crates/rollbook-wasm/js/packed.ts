// Some bundlers move the package's scripts and leave its WebAssembly behind: esbuild, Rollup, the development server
// of Vite up to 7, and most builds for a server. So each file also comes packed in a module, which they all follow.

import type { AssetName, WasmBytes } from "./types.ts";

const MAGIC = [0x00, 0x61, 0x73, 0x6d];

/** The file that `read` gives. Where that is no WebAssembly, its packed copy, which `unpack` gets as gzip in base64. */
export async function loadWasm(
  name: AssetName,
  read: () => Promise<Uint8Array<ArrayBuffer>>,
  unpack: (gzipped: string) => WasmBytes | Promise<WasmBytes>,
): Promise<WasmBytes> {
  try {
    const bytes = await read();
    // A single-page site answers every unknown address with its HTML.
    if (MAGIC.some((byte, at) => bytes[at] !== byte)) throw new Error(`what was served as ${name} is not WebAssembly`);
    return bytes;
  } catch (failure) {
    const copy =
      name === "engine.wasm" ? import("../../../pkg/packed/engine.js") : import("../../../pkg/packed/workbook.js");
    return unpack((await copy.catch(() => Promise.reject(failure))).default);
  }
}
