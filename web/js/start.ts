/** Starts the whole page in an element. */

import instantiate, { mount } from "rollbook:page";
import { crashes } from "./bridge.ts";
import { engineFrom, Host } from "./host.ts";
import { acceptDrops, acceptPastes } from "./intake.ts";
import { createLoader, type Source } from "./loader.ts";
import { attachRoot } from "./shadow.ts";

function apology(textContent: string): HTMLElement {
  return Object.assign(document.createElement("p"), { textContent, className: "callout bad", role: "alert" });
}

export interface PageOptions {
  /** A workspace file to start from. What the browser has stored is then left as it is. */
  workspace?: Uint8Array | undefined;
}

export async function startPage(element: HTMLElement, source: Source, { workspace }: PageOptions = {}): Promise<void> {
  const loader = createLoader(source);
  const host = new Host(loader, engineFrom(loader));
  // The engine and the samples download beside the page's own code. If they fail, the page's first call says so.
  void Promise.allSettled([host.engine.indices(), loader.module("samples.js")]);
  try {
    await instantiate({ module_or_path: await loader.bytes("page.wasm") });
    if (workspace) {
      const { fromWorkspace } = await import("./saved/convert.ts");
      host.store.settings = await fromWorkspace(host.engine, workspace);
    }
  } catch (error) {
    element.replaceChildren(apology(`Rollbook could not start (${String(error)}). Reload the page to try again.`));
    return;
  }
  const root = attachRoot(element);
  crashes.addEventListener("error", () => root.before(apology("The page has failed. Reload it to go on.")));
  mount(root, host);
  acceptDrops(element, host.receive);
  acceptPastes(document, host.receive);
}
