// Opens a consumer's site in Chromium.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { serveFolder } from "../../scripts/static-server.mjs";
import { CONTEXT, assertCharts, launch } from "../browser/harness.mjs";
import { assertLevel } from "../package/support.mjs";

/** Calls `use` with a page at `url`, and fails if its scripts throw. */
export async function visit(url, use) {
  const browser = await launch();
  try {
    const page = await browser.newPage(CONTEXT);
    const thrown = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => thrown.push(String(error)));
    await page.goto(url);
    await use(page);
    assert.deepEqual(thrown, []);
  } finally {
    await browser.close();
  }
}

/** Serves a built site under `base`, and visits its `path`. */
export async function visitFolder(folder, { base = "/", path = "" }, use) {
  const site = await serveFolder(folder, { base });
  await visit(site.url + path, use).finally(site.close);
}

/** Starts the server that `command` gives for a free port, and visits it once it answers. */
export async function visitServer(folder, command, use) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");

  const server = folder.start(command(String(port)));
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (log += text));
  try {
    const url = `http://127.0.0.1:${port}/`;
    for (const deadline = Date.now() + 120_000; !(await fetch(url).catch(() => null));) {
      assert.ok(Date.now() < deadline && server.exitCode === null, log);
      await new Promise((again) => setTimeout(again, 200));
    }
    await visit(url, use);
  } finally {
    server.kill();
  }
}

/** Asserts that the page's element has the case's level and has drawn both charts. */
export async function assertElement(page) {
  const level = () => document.querySelector("rollbook-chart")?.result?.levels.totalReturn.at(-1);
  assertLevel(await (await page.waitForFunction(level)).jsonValue());
  await assertCharts(page);
}

/** Asserts that the elements with these ids come to show the case's level. */
export async function assertOutputs(page, ...ids) {
  for (const id of ids) assertLevel(await page.locator(`#${id}:not(:empty)`).innerText());
}
