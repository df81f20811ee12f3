// Pages of other people's sites that embed the element, which is served from another origin and under a sub-path.

import assert from "node:assert/strict";
import { cp, mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serveFolder } from "../../scripts/static-server.mjs";
import { ROOT } from "./harness.mjs";

/** Records the element's events in `events`, as [id, code or last level]. */
const RECORDER = `globalThis.events = [];
addEventListener("rollbook-result", ({ target, detail }) => events.push([target.id, detail.levels[detail.headline].at(-1)]));
addEventListener("rollbook-error", ({ target, detail }) => events.push([target.id, detail.code]));`;

/** Serves the site, and beside it a host whose /guide/ has the prices.csv and rates.csv of the case eua-one-roll. */
export async function startHost({ compresses = false } = {}) {
  const folder = await mkdtemp(join(tmpdir(), "rollbook-"));
  await mkdir(join(folder, "guide"));
  await cp(join(ROOT, "tests/cases/eua-one-roll"), join(folder, "guide"), { recursive: true });
  await writeFile(join(folder, "recorder.js"), RECORDER);
  const [site, host] = await Promise.all([
    serveFolder(join(ROOT, "dist"), { base: "/lib/v1/", compresses }),
    serveFolder(folder, { compresses }),
  ]);
  let count = 0;
  return {
    site: site.url,
    script: `<script type="module" src="${site.url}embed/element.js"></script>`,
    /** Puts a file beside the pages. */
    add: ({ name, data }) => writeFile(join(folder, "guide", name), data),
    /** Makes a page, and gives its address. */
    async page(body, head = "") {
      const html = `<!doctype html><html lang="en"><meta charset="utf-8">${head}<title>Host</title><link rel="icon" href="data:,"><script src="../recorder.js"></script><main><h1>Host</h1>${body}</main>`;
      await writeFile(join(folder, `guide/${++count}.html`), html);
      return `${host.url}guide/${count}.html`;
    },
    close: () => Promise.all([site.close(), host.close(), rm(folder, { recursive: true })]),
  };
}

/** The events so far, once there are at least `count`. */
export async function heard(page, count = 1) {
  for (const deadline = Date.now() + 120_000; ; await new Promise((again) => setTimeout(again, 50))) {
    const events = await page.evaluate(() => globalThis.events);
    if (events.length >= count) return events;
    assert.ok(Date.now() < deadline, `only ${JSON.stringify(events)} came`);
  }
}
