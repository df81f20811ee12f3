// The page's code runs from another origin.

import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { serveFolder } from "../../scripts/static-server.mjs";
import { assertCharts, launch, ROOT, settled } from "./harness.mjs";

const [browser, folder] = await Promise.all([launch(), mkdtemp(join(tmpdir(), "rollbook-"))]);
after(() => Promise.all([browser.close(), rm(folder, { recursive: true })]));

test("the page draws, with its engine in a worker, when its script is on another origin", async (t) => {
  const scripts = await serveFolder(join(ROOT, "dist"));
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
