// A static file server on the loopback address, for scripts/serve and the browser tests.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".csv": "text/csv",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves `folder` under the path `base`. Port 0 takes any free port. One that `compresses` does so once for each file.
 * @param {string} folder
 * @param {{ port?: number, base?: string, compresses?: boolean }} [options]
 * @returns {Promise<{ url: string, close(): Promise<void> }>}
 */
export async function serveFolder(folder, { port = 0, base = "/", compresses = false } = {}) {
  const [root, packed] = [resolve(folder), new Map()];
  // So that a page on another port can load the element. What is served is the public site, and nothing else.
  const headers = { "access-control-allow-origin": "*", ...(compresses && { "content-encoding": "gzip" }) };
  const server = createServer(async (request, response) => {
    try {
      const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      const file = join(root, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
      if (!path.startsWith(base) || !file.startsWith(root + sep)) throw new Error("outside the site");
      const body = packed.get(file) ?? (await readFile(file));
      if (compresses && !packed.has(file)) packed.set(file, gzipSync(body));
      const type = TYPES[extname(file)] ?? "application/octet-stream";
      response
        .writeHead(200, { "content-type": type, "cache-control": "no-cache", ...headers })
        .end(packed.get(file) ?? body);
    } catch {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found");
    }
  });
  await new Promise((listening, failed) => server.once("error", failed).listen(port, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    close: () => new Promise((closed) => server.close(() => closed()).closeAllConnections()),
  };
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [folder, port] = process.argv.slice(2);
  const { url } = await serveFolder(folder, { port: Number(port) }).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    console.error(`rollbook: port ${port} is taken, so another is used`);
    return serveFolder(folder);
  });
  console.log(`Rollbook is at ${url} (Ctrl+C stops it)`);
}
