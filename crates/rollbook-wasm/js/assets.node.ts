import { readFile } from "node:fs/promises";
import type { AssetName } from "./types.ts";

/** Reads WebAssembly from beside this module. */
export function loadAsset(name: AssetName): Promise<BufferSource> {
  return readFile(new URL(name, import.meta.url));
}
