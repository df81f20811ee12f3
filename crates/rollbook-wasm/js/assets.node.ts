import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { loadWasm } from "./packed.ts";
import type { AssetLoader } from "./types.ts";

/** Reads WebAssembly from beside this module. Tools that trace a server's files see the two URLs. */
export const loadAsset: AssetLoader = (name) =>
  loadWasm(
    name,
    () =>
      readFile(
        name === "engine.wasm"
          ? new URL("./engine.wasm", import.meta.url)
          : new URL("./workbook.wasm", import.meta.url),
      ),
    (gzipped) => gunzipSync(Buffer.from(gzipped, "base64")),
  );
