// The manual's article, which is rendered, and the tags of an article in other people's pages.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { applyChanges, calculate, definition } from "rollbook";
import { readCase } from "./fixtures.mjs";
import { assertAccessible, CONTEXT, eventually, launch, ROOT, type } from "./harness.mjs";
import { heard, startHost } from "./hosts.mjs";

const [browser, host] = await Promise.all([launch(), startHost()]);
after(() => Promise.all([browser.close(), host.close()]));

const ARTICLE = `${host.site}docs/articles/global-carbon.html`;
const { files } = readCase("eua-one-roll");

/** A page that fails its test on any error. `asked` has the addresses that it has asked for. */
async function open(t, url, options = {}) {
  const context = await browser.newContext({ ...CONTEXT, ...options });
  const [page, faults, asked] = [await context.newPage(), [], []];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  context.on("request", (request) => asked.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return { page, asked };
}

const loadedWasm = (asked) => asked.map((url) => url.split("/").at(-1)).filter((name) => name.endsWith(".wasm"));

/** Where each tag and each piece of each figure is. */
async function boxes(page) {
  const pieces = await page.locator("rollbook-value, rollbook-rule, figure, .plot, figure small, summary").all();
  return Promise.all(pieces.map((piece) => piece.boundingBox()));
}

for (const width of [340, 1200]) {
  test(`at ${width} px the article is whole without scripts, and nothing moves when they come`, async (t) => {
    const viewport = { width, height: 800 };
    const still = (await open(t, ARTICLE, { viewport, javaScriptEnabled: false })).page;
    assert.equal(await still.locator("figure:visible").count(), 6);
    for (const text of await still.locator("rollbook-value, rollbook-rule").allInnerTexts()) assert.match(text, /\d/);
    const sources = await still.locator("figure small").allInnerTexts();
    assert.ok(sources.every((line) => /invented data · unofficial/i.test(line)));
    assert.equal(sources.filter((line) => line.includes("Global Carbon")).length, 1);

    const { page } = await open(t, ARTICLE, { viewport });
    await page.getByRole("spinbutton").first().waitFor();
    assert.deepEqual(await boxes(page), await boxes(still));
    // The check copies style sheets inline.
    await assertAccessible((await open(t, ARTICLE, { viewport, bypassCSP: true })).page);
  });
}

test("under a strict policy the article loads under 100 KB, and WebAssembly only once a rule is changed", async (t) => {
  const { page, asked } = await open(t, ARTICLE);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.ok(policy.includes("default-src 'none'") && !policy.includes("unsafe-inline"));
  await page.locator(".cursor").first().hover();
  await page.locator(".read-out:visible").waitFor();
  await page.waitForLoadState("networkidle");
  assert.deepEqual(loadedWasm(asked), []);
  const sizeOf = (url) => gzipSync(readFileSync(join(ROOT, "dist", url.slice(host.site.length)))).length;
  const size = [...new Set(asked)].reduce((sum, url) => sum + sizeOf(url), 0);
  t.diagnostic(`${size} bytes`);
  assert.ok(size < 100_000, `${size} bytes`);

  const texts = () => page.locator("rollbook-value, rollbook-rule, [part=title]").allTextContents();
  const before = await texts();
  await page.getByRole("spinbutton").first().press("PageDown");
  await page.locator("[part=title]", { hasText: "40%" }).waitFor();
  assert.notEqual((await texts())[3], before[3]);
  assert.deepEqual(loadedWasm(asked), ["starter.wasm"]);
  await page.getByRole("button", { name: "Reset" }).last().click();
  await eventually(texts, before);
  assert.equal(await page.getByRole("button", { name: "Reset" }).count(), 0);
});

test("in print the article has every figure in one piece, none over another, and no control", async (t) => {
  const { page } = await open(t, ARTICLE, { viewport: { width: 700, height: 1000 } });
  await page.getByRole("spinbutton").first().waitFor();
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator(":is(input, button, summary, .cursor):visible").count(), 0);
  const blocks = await page.locator("main > p, figure").all();
  const places = (await Promise.all(blocks.map((block) => block.boundingBox()))).sort((a, b) => a.y - b.y);
  places.slice(1).forEach(({ y }, at) => assert.ok(y >= places[at].y + places[at].height));
  const breaks = await page.locator("figure").evaluateAll((all) => all.map((one) => getComputedStyle(one).breakInside));
  assert.deepEqual(breaks, Array(6).fill("avoid"));
});

const SENTENCE = `<p>It closed at <rollbook-value id="level" group="a"></rollbook-value> on
<rollbook-value id="date" group="a" of="date"></rollbook-value>, and rolls over
<rollbook-rule id="days" group="a" path="family.futures.roll.days"></rollbook-rule> days. It began at
<rollbook-value id="first" group="a" day="2020-08-14" decimals="0"></rollbook-value>.</p>
<rollbook-chart id="a" group="a" index="ice-eua" src="prices.csv rates.csv" start="2020-08-14" view="levels"></rollbook-chart>
<rollbook-chart id="b" group="a" view="weights"></rollbook-chart>`;

async function levelWith(days) {
  const changes = [{ pointer: "/family/futures/roll/days", json: String(days) }];
  const index = await applyChanges(await definition("ice-eua"), changes);
  return Number((await calculate({ index, files, start: "2020-08-14" })).levels.totalReturn.at(-1)).toFixed(2);
}

test("a rule is stepped, typed and dragged, and one that cannot be calculated changes nothing", async (t) => {
  const { page, asked } = await open(t, await host.page(host.script + SENTENCE));
  const [rule, shown] = [
    page.getByRole("spinbutton", { name: "Roll days" }),
    () => page.locator("#level, #days").allTextContents(),
  ];
  const shows = async (days) => eventually(shown, [await levelWith(days), String(days)]);
  await shows(15);
  for (const key of ["ArrowDown", "ArrowLeft", "ArrowDown"]) await rule.press(key);
  await shows(12);
  await page.keyboard.type("3");
  await shows(3);
  await page.keyboard.type("x");
  await page.getByRole("alert").filter({ hasText: "3x" }).waitFor();
  await shows(3);
  await page.keyboard.press("Tab");

  const { x, y, height } = await rule.boundingBox();
  await page.mouse.move(x + 4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 4 + 35, y, { steps: 5 });
  await page.mouse.up();
  await shows(7);
  await rule.press("Escape");
  await shows(15);
  assert.deepEqual(loadedWasm(asked), ["starter.wasm"]);
});

test("a group follows one day and period, but for a value that names its own, and one press restores it", async (t) => {
  const { page } = await open(t, await host.page(host.script + SENTENCE));
  await heard(page, 2);
  const texts = () => page.locator("#date, #first, #b [part=subtitle]").allTextContents();
  const before = await texts();
  const { x, y, width } = await page.locator("#a .cursor").boundingBox();
  await page.mouse.move(x + width / 4, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 50, { steps: 3 });
  await page.mouse.up();
  await page.locator("#b [part=subtitle]", { hasText: /September.2020 to \d+.November.2020/ }).waitFor();
  await page.locator("#a .cursor").press("Home");
  await page.locator("#date", { hasText: "September" }).waitFor();
  assert.equal(await page.locator("#first").textContent(), "100");
  await page.getByRole("button", { name: "Reset" }).first().click();
  await eventually(texts, before);
});

test("a rule in a sentence and a chart's own form change one index", async (t) => {
  const { page } = await open(
    t,
    await host.page(host.script + SENTENCE.replace('id="b"', 'id="b" allow-rules="roll.days"')),
  );
  const [field, level] = [page.getByRole("textbox", { name: "Roll days" }), () => page.locator("#level").textContent()];
  await field.waitFor();
  await page.locator("#days input").press("PageDown");
  await eventually(() => field.inputValue(), "5");
  await page.getByRole("button", { name: "Reset" }).last().click();
  await eventually(() => field.inputValue(), "15");
  await type(field, "3");
  await eventually(level, await levelWith(3));
  assert.equal(await page.locator("#days").textContent(), "3");
});

test("a step of the explainer plays by itself", async (t) => {
  const source = 'src="prices.csv rates.csv" start="2020-08-14"';
  const { page, asked } = await open(
    t,
    await host.page(`${host.script}<rollbook-chart ${source} view="explainer.slope"></rollbook-chart>`),
  );
  await page.locator("[part=title]", { hasText: "loses" }).waitFor();
  await page.getByRole("spinbutton").press("PageDown");
  await page.locator("[part=title]", { hasText: "gains" }).waitFor();
  await page.keyboard.press("Escape");
  await page.locator("[part=title]", { hasText: "loses" }).waitFor();
  assert.deepEqual(loadedWasm(asked), ["starter.wasm"]);
});

test("a snapshot without stored figures draws returns, statistics and the calendar, with no engine", async (t) => {
  const result = await calculate({ index: "ice-eua", files, start: "2020-08-14" });
  const saved = JSON.parse((await result.saveSnapshot()).data);
  await host.add({ name: "old.json", data: JSON.stringify({ ...saved, figures: undefined }) });
  const chart = (id, view) => `<rollbook-chart id="${id}" src="old.json" view="${view}"></rollbook-chart>`;
  const html = chart("a", "levels weights returns statistics calendar description") + chart("b", "formula");
  const { page, asked } = await open(t, await host.page(host.script + html));
  assert.deepEqual((await heard(page, 2)).sort(), [
    ["a", result.levels.totalReturn.at(-1)],
    ["b", "invalid-option"],
  ]);
  assert.equal(await page.locator("figure").count(), 5);
  assert.deepEqual(loadedWasm(asked), ["snapshot.wasm"]);
  const lengthOfWeights = async () => (await globalThis.a.result.weights({ by: "market" })).EUA.length;
  assert.equal(await page.evaluate(lengthOfWeights), result.dates.length);
});

test("a program hands its own result to a group, and its own engine draws it", async (t) => {
  const html = SENTENCE.replace(/ index=.*start="[^"]*"/, "");
  const { page, asked } = await open(t, await host.page('<div id="article"></div>'));
  await page.route("**/package/**", (route) =>
    route.fulfill({ path: join(ROOT, "pkg", route.request().url().split("/package/")[1]) }),
  );
  await page.evaluate(
    async ([html, files, script]) => {
      const [{ calculate }] = await Promise.all([import("./package/index.js"), import(script)]);
      const result = await calculate({ index: "ice-eua", files, start: "2020-08-14" });
      globalThis.article.innerHTML = html;
      globalThis.a.result = result;
    },
    [html, files, `${host.site}embed/element.js`],
  );
  await eventually(() => page.locator("#level").textContent(), await levelWith(15));
  await page.getByRole("spinbutton").press("PageDown");
  await eventually(() => page.locator("#level").textContent(), await levelWith(5));
  assert.deepEqual(loadedWasm(asked.filter((url) => url.startsWith(host.site))), []);
});
