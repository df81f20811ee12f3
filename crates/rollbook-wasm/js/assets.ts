import { loadWasm } from "./packed.ts";
import type { AssetLoader } from "./types.ts";

async function download(url: URL): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.href} answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Fetches WebAssembly from beside this module. Bundlers see the two URLs and copy the files. */
export const loadAsset: AssetLoader = (name) =>
  loadWasm(
    name,
    () =>
      download(
        name === "engine.wasm"
          ? new URL("./engine.wasm", import.meta.url)
          : new URL("./workbook.wasm", import.meta.url),
      ),
    async (gzipped) => {
      const bytes = Uint8Array.from(atob(gzipped), (character) => character.charCodeAt(0));
      return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    },
  );
