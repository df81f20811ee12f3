/** The service worker. It holds one deployment whole, so that a page never runs on files of two. */

import type { ToService } from "./register.ts";

/** Each file of the page with its integrity hash, and a name for them all: web/build/offline.mjs. */
declare const DEPLOYMENT: { name: string; files: Record<string, string> };

interface ServiceEvent {
  data: ToService;
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** What is used of a service worker's scope, whose own types cannot be compiled beside the DOM's. */
const scope = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: ServiceEvent) => void): void;
};

const folder = scope.registration.scope;
const prefix = `rollbook ${folder} `;
const cacheName = prefix + DEPLOYMENT.name;

/** The page's file at an address, if it is one. */
function fileAt(address: string): string | undefined {
  const path = address.replace(/[?#].*/, "");
  const name = path.startsWith(folder) ? path.slice(folder.length).replace(/(^|\/)$/, "$1index.html") : "";
  return Object.hasOwn(DEPLOYMENT.files, name) ? name : undefined;
}

async function download(): Promise<void> {
  const all = Object.entries(DEPLOYMENT.files).map(async ([name, hash]): Promise<[string, Response]> => {
    // The hashes fail a deployment that is half copied. HTML has none, since hosts add to it and redirect it.
    const integrity = name.endsWith(".html") ? "" : hash;
    const response = await fetch(folder + name, { cache: "no-cache", integrity });
    if (!response.ok) throw new Error(`${name} answered with status ${response.status}`);
    return [name, new Response(await response.blob(), { headers: response.headers })];
  });
  const [files, cache] = [await Promise.all(all), await caches.open(cacheName)];
  await Promise.all(files.map(([name, response]) => cache.put(folder + name, response)));
}

async function takeOver(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all([...old.map((name) => caches.delete(name)), scope.clients.claim()]);
}

async function hear(message: ToService): Promise<void> {
  const windows = await scope.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (message === "take over" || windows.filter(({ url }) => fileAt(url) === "index.html").length < 2)
    await scope.skipWaiting();
}

scope.addEventListener("install", (event) => event.waitUntil(download()));
scope.addEventListener("activate", (event) => event.waitUntil(takeOver()));
scope.addEventListener("message", (event) => event.waitUntil(hear(event.data)));
scope.addEventListener("fetch", (event) => {
  const name = event.request.method === "GET" ? fileAt(event.request.url) : undefined;
  if (name) event.respondWith(caches.match(folder + name, { cacheName }).then((kept) => kept ?? fetch(event.request)));
});
