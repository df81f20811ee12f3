// The page's code runs from another origin, and from bytes in a file on disk.

import assert from "node:assert/strict";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { serveFolder } from "../../scripts/static-server.mjs";
import { assertCharts, launch, ROOT, settled } from "./harness.mjs";

const [browser, folder] = await Promise.all([launch(), mkdtemp(join(tmpdir(), "rollbook-"))]);
after(() => Promise.all([browser.close(), rm(folder, { recursive: true })]));

test("the page draws, with its engine in a worker, when its script is on another origin", async (t) => {
  const scripts = await serveFolder(join(ROOT, "dist"), { headers: { "access-control-allow-origin": "*" } });
  const host = await serveFolder(folder);
  t.after(() => Promise.all([scripts.close(), host.close()]));
  const html = `<div id="rollbook"></div><script type="module" src="${scripts.url}page.js"></script>`;
  await writeFile(join(folder, "index.html"), html);
  const page = await browser.newPage();
  await page.goto(host.url);
  await settled(page);
  await assertCharts(page);
  assert.equal(page.workers().length, 1);
});

test("the loader gives modules and workers from bytes, in a file on disk", async () => {
  const entryPoints = [join(ROOT, "web/js/loader.ts")];
  await build({ entryPoints, bundle: true, globalName: "loading", outfile: join(folder, "loader.js") });
  await writeFile(join(folder, "disk.html"), '<script src="loader.js"></script>');
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, "disk.html")).href);
  const texts = await Promise.all(
    ["samples.js", "worker.js"].map((name) => readFile(join(ROOT, "dist", name), "utf8")),
  );
  const answers = await page.evaluate(async (texts) => {
    const [samples, worker] = texts.map((text) => new TextEncoder().encode(text));
    const loader = globalThis.loading.createLoader({ samples, worker });
    const { data } = await new Promise((resolve) => (loader.worker("worker").onmessage = resolve));
    return [data.type, (await loader.module("samples")).sample("ice-eua").length];
  }, texts);
  assert.deepEqual(answers, ["ready", 2]);
});
