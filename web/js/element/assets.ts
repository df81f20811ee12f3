/** The element's files. Each is named in a way that bundlers follow, so that they copy it and put in its new address. */

import { fromUrls, type Loader } from "../loader.ts";

const URLS: Record<string, () => URL> = {
  "app.wasm": () => new URL("./app.wasm", import.meta.url),
  "engine.wasm": () => new URL("./engine.wasm", import.meta.url),
  "snapshot.wasm": () => new URL("./snapshot.wasm", import.meta.url),
  "starter.wasm": () => new URL("./starter.wasm", import.meta.url),
  "workbook.wasm": () => new URL("./workbook.wasm", import.meta.url),
  "worker.js": () => new URL("./worker.js", import.meta.url),
};

/** The development server of Vite up to 7 moves a package's scripts to a cache, and leaves its other files behind. */
const atHome = (url: URL): URL =>
  // Next.js gives a stand-in for a URL, whose address is relative.
  new URL(
    url.href.replace("/.vite/deps/", "/rollbook/pkg/element/").replace("/.vite/", "/rollbook/pkg/"),
    document.baseURI,
  );

const files = fromUrls((name) => atHome(URLS[name]()));
const early = new Map<string, ReturnType<Loader["bytes"]>>();

export const loader: Loader = {
  bytes(name) {
    const bytes = early.get(name) ?? files.bytes(name);
    early.delete(name);
    return bytes;
  },
  worker: files.worker,
};

const begun = new Set<string>();

/** Begins a download before the code that needs it has arrived. If it fails, that code tries again and reports it. */
export function preload(name: string): void {
  if (begun.has(name)) return;
  begun.add(name);
  const bytes = files.bytes(name);
  early.set(name, bytes);
  bytes.catch(() => early.delete(name));
}

/** Gives the function that starts a module on this thread, once. After a failure it tries again. */
export function starter(
  name: string,
  instantiate: (source: { module_or_path: BufferSource }) => Promise<unknown>,
): () => Promise<unknown> {
  let started: Promise<unknown> | undefined;
  return () => {
    started ??= loader.bytes(name).then((bytes) => instantiate({ module_or_path: bytes }));
    started.catch(() => (started = undefined));
    return started;
  };
}
