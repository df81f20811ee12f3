/** Starts the whole page in an element. */

import instantiate, { mount } from "rollbook:page";
import { engineFrom, Host } from "./host.ts";
import { acceptDrops, acceptPastes } from "./intake.ts";
import { createLoader, type Source } from "./loader.ts";
import { attachRoot } from "./shadow.ts";

export async function startPage(element: HTMLElement, source: Source): Promise<void> {
  const loader = createLoader(source);
  const host = new Host(loader, engineFrom(loader));
  // The engine and the samples download beside the page's own code. If they fail, the page's first call says so.
  void Promise.allSettled([host.engine.indices(), loader.module("samples.js")]);
  try {
    await instantiate({ module_or_path: await loader.bytes("page.wasm") });
  } catch (error) {
    const message = `Rollbook could not start (${String(error)}). Reload the page, in a browser that has WebAssembly.`;
    element.replaceChildren(Object.assign(document.createElement("p"), { textContent: message, role: "alert" }));
    return;
  }
  mount(attachRoot(element), host);
  acceptDrops(element, host.receive);
  acceptPastes(document, host.receive);
}
