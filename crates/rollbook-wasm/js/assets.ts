import type { AssetName } from "./types.ts";

/** Fetches WebAssembly from beside this module. Bundlers see the two URLs and copy the files. */
export async function loadAsset(name: AssetName): Promise<BufferSource> {
  const url =
    name === "engine.wasm" ? new URL("./engine.wasm", import.meta.url) : new URL("./workbook.wasm", import.meta.url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.href} answered ${response.status}`);
  return response.arrayBuffer();
}
