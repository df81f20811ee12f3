// What a visitor sees first: before any WebAssembly, and then live.

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { lastLevel, sample } from "./fixtures.mjs";
import {
  assertAccessible,
  chooseFile,
  chooseIndex,
  drop,
  eventually,
  figure,
  openTab,
  pageTests,
  press,
  settled,
} from "./harness.mjs";

const pageTest = pageTests();
const PHONE = { viewport: { width: 390, height: 844 } };
const [prices] = sample("ice-eua");

/** Loads the page again, and holds back the files that match `held` until the function that it gives is called. */
async function holding(page, held) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(held, async (route) => (await released, route.continue()));
  await page.goto(page.url().replace(/#.*/, ""), { waitUntil: "commit" });
  await page.locator(".brand").waitFor();
  return async () => (release(), await page.waitForLoadState(), settled(page));
}

/** The words and the heights of the parts of the first screen. */
const parts = (page) =>
  page
    .locator(".welcome, .title, .tab-bar, figure > figcaption, figure > footer")
    .evaluateAll((all) => all.map((part) => [part.innerText.replace(/\s+/g, " "), part.getBoundingClientRect().top]));

pageTest("it is whole in under 100 KB without WebAssembly, and the live page moves nothing", async (page) => {
  const bodies = [];
  const count = (response) => bodies.push(response.body());
  page.on("response", count);
  const release = await holding(page, /\.wasm$/);
  await page.waitForLoadState();
  page.off("response", count);
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  assert.ok(bytes < 100_000, `${bytes} bytes`);
  const before = await parts(page);
  assert.match(
    before.join(),
    /Rollbook calculates.*stay in this browser.*not the index’s history.*Total return.*December/,
  );
  await assertAccessible(page);
  await page.getByLabel("Find an index").pressSequentially("WTI");
  await release();
  assert.deepEqual(await parts(page), before);
  assert.equal(await page.getByRole("option").first().innerText(), "S&P GSCI Crude Oil Index");
});

pageTest("it has at most 15 controls, and the evidence is one press away", async (page) => {
  const controls = page.locator('button, a, input, select, textarea, summary, [role="slider"]');
  const seen = await controls.evaluateAll((all) =>
    all.filter(
      (each) => each.checkVisibility({ visibilityProperty: true }) && each.getBoundingClientRect().top < innerHeight,
    ),
  );
  assert.ok(seen.length >= 10 && seen.length <= 15, `${seen.length} controls`);
  await press(page, "Rules matched on real prices");
  assert.match(await page.locator("figcaption").innerText(), /These rules give 40 published levels to within 0\.0053/);
  assert.doesNotMatch(await page.locator("figure > footer").innerText(), /invented/i);
});

pageTest(
  "a phone has a whole figure on it, in the same place before the WebAssembly has come",
  async (page) => {
    const { y, height } = await page.locator("svg[data-chart]").first().boundingBox();
    assert.ok(y + height <= 844, `it ends at ${y + height}`);
    const live = await parts(page);
    await holding(page, /\.wasm$/);
    await page.waitForLoadState();
    assert.deepEqual(await parts(page), live);
  },
  PHONE,
);

pageTest("a link that is pressed before any script has come is followed", async (page) => {
  const release = await holding(page, /\.(js|wasm)$/);
  await page.getByRole("link", { name: "See how an index works" }).click();
  await release();
  assert.equal(await page.getByRole("tab", { selected: true }).innerText(), "How it works");
});

for (const [when, held] of [
  ["any script", /\.(js|wasm)$/],
  ["the WebAssembly", /\.wasm$/],
]) {
  pageTest(`a file that is chosen before ${when} has come is read`, async (page) => {
    const release = await holding(page, held);
    await chooseFile(page, "Add your files", prices);
    await release();
    await page.getByText("From your 1 file").waitFor();
  });
}

pageTest("someone who comes back lands on their work, and never on the sample", async (page) => {
  const own = { name: "own.csv", data: prices.data.replace(/^202[34].*\n/gm, "") };
  await drop(page, [own]);
  await page.waitForFunction(() => localStorage.length === 0);
  const release = await holding(page, /\.wasm$/);
  await page.getByText("Opening your work").waitFor();
  assert.equal(await page.getByRole("figure").count(), 0);
  await release();
  await eventually(() => figure(page, "Excess return"), await lastLevel({ index: "ice-eua", files: [own] }));
  assert.equal(await page.locator(".welcome").count(), 0);
});

pageTest(
  "the overview of any sample needs only the starter, and the engine takes over with the same levels",
  async (page) => {
    const asked = [];
    page.context().on("request", (request) => asked.push(request.url().split("/").at(-1)));
    const modules = () => asked.filter((name) => name.endsWith(".wasm")).sort();
    await page.reload();
    await settled(page);
    for (const index of ["ice-fallen-angel", "markit-carbon-ucits", "ice-eua"]) await chooseIndex(page, index);
    const levels = await page.locator(".headline").innerText();
    assert.deepEqual(modules(), ["app.wasm", "starter.wasm"]);
    await openTab(page, "Performance");
    assert.deepEqual(modules(), ["app.wasm", "engine.wasm", "starter.wasm"]);
    for (const index of ["ice-fallen-angel", "ice-eua"]) await chooseIndex(page, index);
    await openTab(page, "Overview");
    assert.equal(await page.locator(".headline").innerText(), levels);
  },
);
