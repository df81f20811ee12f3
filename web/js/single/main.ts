/** The script of rollbook.html, which has every file inside it as base64: web/build/single.mjs. */

import { strToU8 } from "fflate";
import { scriptUrl, type Loader } from "../loader.ts";
import { startPage } from "../start.ts";

const inside = (id: string): Blob => new Blob([strToU8(atob(document.getElementById(id)?.textContent ?? ""), true)]);

const loader: Loader = {
  async bytes(name) {
    // The page draws in a shadow root, so its own markup is still as it was opened.
    if (name === "rollbook.html")
      return new TextEncoder().encode(`<!doctype html>\n${document.documentElement.outerHTML}`);
    const stream = inside(name).stream().pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  },
  worker: (name) => new Worker(scriptUrl(inside(name))),
};

const [element, workspace] = [document.getElementById("rollbook"), inside("workspace")];
if (element) void startPage(element, loader, { workspace: workspace.size > 0 ? workspace : undefined });
