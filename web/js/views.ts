/** The views that load on demand: web/src/bin/views.rs and its styles. */

import instantiate, { mountView } from "rollbook:views";
import css from "rollbook:view-styles";
import type { Loader } from "./loader.ts";
import { addStyles } from "./shadow.ts";

let started: Promise<unknown> | undefined;

/** Starts the views' WebAssembly, once for any number of pages and elements. */
export async function viewsFrom(loader: Loader): Promise<typeof mountView> {
  started ??= loader.bytes("views.wasm").then(async (bytes) => {
    await instantiate({ module_or_path: bytes });
    addStyles(css);
  });
  try {
    await started;
  } catch (error) {
    started = undefined;
    throw error;
  }
  return mountView;
}
