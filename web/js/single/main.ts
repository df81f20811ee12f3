/** The script of rollbook.html, which has every file inside it as base64: web/build/single.mjs. */

import { strToU8, zipSync } from "fflate";
import { scriptUrl, type Loader } from "../loader.ts";
import { show, startPage } from "../start.ts";

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? "";
const inside = (id: string): Uint8Array<ArrayBuffer> => strToU8(atob(textOf(id)), true) as Uint8Array<ArrayBuffer>;

const loader: Loader = {
  async bytes(name) {
    // The page draws in a shadow root, so its own markup is still as it was opened.
    if (name === "rollbook.html")
      return new TextEncoder().encode(`<!doctype html>\n${document.documentElement.outerHTML}`);
    if (name.endsWith(".js")) return inside(name);
    const stream = new Blob([inside(name)]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  },
  worker: (name) => new Worker(scriptUrl(inside(name))),
};

async function elementFolder(): Promise<Blob> {
  const parts = [...document.querySelectorAll('script[type="text/plain"]:not(#workspace)')];
  const files = await Promise.all(parts.map(async ({ id: name }) => [`embed/${name}`, await loader.bytes(name)]));
  return new Blob([zipSync(Object.fromEntries(files)) as BlobPart]);
}

const [element, workspace] = [document.getElementById("rollbook"), inside("workspace")];
if (element) {
  void startPage({
    element,
    loader,
    elementFolder,
    elementScript: "embed/element.js",
    isSingleFile: true,
    onCalculated() {},
    ...(workspace.length > 0 && { workspace }),
  }).then((root) => root && show(root));
}
