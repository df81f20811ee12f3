// <rollbook-chart> in other people's pages.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { applyChanges, calculate, definition } from "rollbook";
import { readCase, sample } from "./fixtures.mjs";
import {
  assertAccessible,
  assertCharts,
  CONTEXT,
  download,
  drop,
  eventually,
  launch,
  openView,
  restart,
  ROOT,
  rows,
  settled,
  type,
} from "./harness.mjs";
import { heard, startHost } from "./hosts.mjs";

const [browser, host] = await Promise.all([launch(), startHost()]);
after(() => Promise.all([browser.close(), host.close()]));

const { files } = readCase("eua-one-roll");
const last = async (options) =>
  (await calculate({ index: "ice-eua", files, start: "2020-08-14", ...options })).levels.totalReturn.at(-1);
const chart = (more = "") =>
  `<rollbook-chart id="a" index="ice-eua" src="prices.csv rates.csv" start="2020-08-14" ${more}></rollbook-chart>`;

function elementTest(name, body) {
  test(name, async (t) => {
    const context = await browser.newContext(CONTEXT);
    t.after(() => context.close());
    const [page, faults] = [await context.newPage(), []];
    page.on("pageerror", (error) => faults.push(String(error)));
    await body(page, async (html, head) => page.goto(await host.page(host.script + html, head)));
    assert.deepEqual(faults, []);
  });
}

const drawn = (page, count) => eventually(() => assertCharts(page, count), undefined);

elementTest(
  "two lines of HTML draw an index, from another origin, with src relative to the host",
  async (page, show) => {
    await show(chart());
    assert.deepEqual(await heard(page), [["a", await last()]]);
    await drawn(page);
    assert.equal(page.workers().length, 1);
    await assertAccessible(page);
    assert.equal(await page.evaluate(async () => (await globalThis.a.result.holdings("2020-09-15")).length), 2);
  },
);

elementTest("every view draws, on the sample", async (page, show) => {
  await show(
    '<rollbook-chart id="a" index="ice-global-carbon" view="levels weights holdings table explain roll calendar statistics returns attribution trades shocks" day="2023-09-12"></rollbook-chart>',
  );
  await rows(page, "Next trades");
  for (const part of [".sentence", ".tool .plot", ".shock"]) await page.locator(part).first().waitFor();
  const views = ["levels", "weights", "holdings", "table", "calendar", "statistics", "returns", "attribution"];
  const tops = [];
  for (const view of views) tops.push((await page.locator(`[slot="${view}"] figure`).boundingBox()).y);
  const { y: roll } = await page.locator(".sentence").boundingBox();
  assert.ok(tops.every((top, at) => top > (tops[at - 1] ?? 0)) && tops[3] < roll && roll < tops[4]);
  await page.getByText("Invented data · unofficial").first().waitFor();
});

elementTest("a change recalculates, and a stale answer never overwrites a newer one", async (page, show) => {
  await show(chart());
  await heard(page);
  let release;
  await page.route("**/slow.csv", async (route) => {
    await new Promise((resolve) => (release = resolve));
    await route.fulfill({ body: sample("ice-eua")[0].data });
  });
  await page.evaluate(() => (globalThis.a.src = "slow.csv"));
  await eventually(async () => typeof release, "function");
  const rules = await applyChanges(await definition("ice-eua"), [{ pointer: "/family/futures/roll/days", json: "3" }]);
  await page.evaluate((given) => Object.assign(globalThis.a, given) && undefined, {
    src: null,
    files,
    definition: rules,
    end: "2020-12-31",
  });
  const expected = [
    ["a", await last()],
    ["a", await last({ index: rules, end: "2020-12-31" })],
  ];
  assert.deepEqual(await heard(page, 2), expected);
  release();
  await page.evaluate(() => (globalThis.a.baseLevel = "7"));
  assert.deepEqual(await heard(page, 3), [
    ...expected,
    ["a", await last({ index: rules, end: "2020-12-31", baseLevel: "7" })],
  ]);
  await page.getByText("Custom index").first().waitFor();
});

elementTest("it takes the host's font, colour and width, has parts, and leaks no style", async (page, show) => {
  const style = `<style>body { font-family: monospace } b, button, p { color: red !important }
    main { width: 380px; text-transform: uppercase } rollbook-chart::part(source) { font-size: 9px }</style>`;
  await show(`${chart('view="levels shocks"')}<div class="card">Host's own</div>`, style);
  await page.locator(".shock").first().waitFor();
  const styleOf = (selector, name) =>
    page
      .locator(selector)
      .first()
      .evaluate((node, name) => getComputedStyle(node)[name], name);
  const title = () =>
    Promise.all(["fontFamily", "color", "textTransform"].map((name) => styleOf("[part=title]", name)));
  assert.deepEqual(await title(), ["monospace", "rgb(0, 0, 0)", "none"]);
  assert.equal(await styleOf("[part=source]", "fontSize"), "9px");
  assert.equal(await styleOf("main > .card", "borderTopWidth"), "0px");
  assert.equal((await page.locator("figure").first().boundingBox()).width, 380);
  await page.evaluate(() => (document.body.style.color = "#eee"));
  await eventually(title, ["monospace", "rgb(238, 238, 238)", "none"]);
  await eventually(() => styleOf(".tool", "colorScheme"), "dark");
  await page.evaluate(() => document.body.style.setProperty("--rollbook-text", "rgb(1, 2, 3)"));
  await eventually(() => styleOf("[part=title]", "color"), "rgb(1, 2, 3)");
});

elementTest("it reserves about its height while it loads", async (page, show) => {
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => gate.then(() => route.continue()));
  await show(chart());
  const height = async () => (await page.locator("#a").boundingBox()).height;
  const reserved = await height();
  release();
  await drawn(page);
  assert.ok(Math.abs((await height()) - reserved) < 30, `${reserved} became ${await height()}`);
});

elementTest("it draws when first shown, and survives being moved, removed and added again", async (page, show) => {
  await show(`<div id="tab" hidden>${chart()}</div><div id="other"></div>`);
  await heard(page);
  await page.evaluate(() => (globalThis.tab.hidden = false));
  await drawn(page);
  await page.evaluate(() => globalThis.other.append(globalThis.a));
  await drawn(page);
  await page.evaluate(async () => {
    const element = globalThis.a;
    element.remove();
    await new Promise((later) => setTimeout(later, 50));
    globalThis.tab.append(element);
  });
  assert.deepEqual((await heard(page, 2)).at(-1), ["a", await last()]);
  await drawn(page);
});

elementTest("ten elements, and a second import, load the engine once and share one worker", async (page, show) => {
  const asked = [];
  page.context().on("request", (request) => asked.push(request.url().split("/").at(-1)));
  await show(host.script.replace("element.js", "element.js?again") + chart().repeat(10));
  assert.equal((await heard(page, 10)).length, 10);
  assert.deepEqual(asked.filter((name) => /\.(wasm|csv)$/.test(name)).sort(), [
    "prices.csv",
    "rates.csv",
    "starter.wasm",
  ]);
  assert.equal(page.workers().length, 1);
});

elementTest("adding and removing one 200 times leaves memory flat", async (page, show) => {
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...args) => {
      const made = await instantiate(...args);
      globalThis.memory = (made.instance ?? made).exports.memory;
      return made;
    };
  });
  await show("");
  const devtools = await page.context().newCDPSession(page);
  const cycle = (count) =>
    page.evaluate(
      async ([html, count]) => {
        for (let made = 0; made < count; made++) {
          const holder = document.body.appendChild(document.createElement("div"));
          await new Promise((resolve) =>
            holder.addEventListener("rollbook-result", resolve, holder.insertAdjacentHTML("beforeend", html)),
          );
          holder.remove();
        }
      },
      [chart(`view="levels roll.sentence"`), count],
    );
  const afterCycles = async (count) => {
    // WASM's memory never shrinks, so it must not depend on when the collector happens to free a removed element.
    for (let done = 0; done < count; done += 20) {
      await cycle(20);
      for (let pass = 0; pass < 3; pass++) await devtools.send("HeapProfiler.collectGarbage");
    }
    const [{ usedSize }, { nodes, jsEventListeners }] = await Promise.all([
      devtools.send("Runtime.getHeapUsage"),
      devtools.send("Memory.getDOMCounters"),
    ]);
    return { usedSize, nodes, jsEventListeners, wasm: await page.evaluate(() => globalThis.memory.buffer.byteLength) };
  };
  const [before, later] = [await afterCycles(40), await afterCycles(200)];
  const report = JSON.stringify({ before, later });
  assert.ok(later.nodes - before.nodes < 50 && later.jsEventListeners - before.jsEventListeners < 50, report);
  assert.ok(later.usedSize - before.usedSize < 1e6 && later.wasm - before.wasm <= 2 ** 17, report);
});

elementTest("it runs under the policy of the docs, and without a worker where none is allowed", async (page, show) => {
  const policy = /Content-Security-Policy: (.*)/.exec(readFileSync(join(ROOT, "docs/embedding.md"), "utf8"))[1];
  const documented = `default-src 'self'; img-src data:; ${policy.replaceAll("https://example.org", new URL(host.site).origin)}`;
  for (const [content, workers] of [
    [documented, 1],
    [documented.replace(/worker-src[^;]*/, "worker-src 'none'"), 0],
  ]) {
    await show(chart(), `<meta http-equiv="Content-Security-Policy" content="${content}">`);
    assert.deepEqual(await heard(page), [["a", await last()]]);
    await drawn(page);
    await eventually(async () => page.workers().length, workers);
  }
});

elementTest(
  "a failed fetch, a bad file and a wrong attribute each show a message and fire an error",
  async (page, show) => {
    await host.add({
      name: "bad.csv",
      data: "date,contract,price\n2020-08-14,EUA-2020-12,<b>x</b>\n2020-08-17,EUA-2020-12,25\n2020-08-18,EUA-2020-12,26\n",
    });
    await show(
      `<rollbook-chart id="a" src="absent.csv"></rollbook-chart><rollbook-chart id="b" src="bad.csv"></rollbook-chart><rollbook-chart id="c" view="level"></rollbook-chart>`,
    );
    assert.deepEqual((await heard(page, 3)).sort(), [
      ["a", "unreadable-file"],
      ["b", "invalid-number"],
      ["c", "invalid-option"],
    ]);
    const messages = (await page.getByRole("alert").allInnerTexts()).join("\n");
    assert.match(messages, /absent\.csv.*404[^]*bad\.csv, line 2.*<b>x<\/b>[^]*found "level"/);
    await page.evaluate(
      () => Object.assign(globalThis.a, { src: "prices.csv rates.csv", start: "2020-08-14" }) && undefined,
    );
    assert.deepEqual((await heard(page, 4)).at(-1), ["a", await last()]);
  },
);

elementTest("readers may change the chosen rules and bring files, and reset both", async (page, show) => {
  await show(chart('allow-files allow-rules="roll.days"'));
  await type(page.getByLabel("Roll days"), "3");
  assert.equal(await page.getByLabel("Roll months").count(), 0);
  const index = await applyChanges(await definition("ice-eua"), [{ pointer: "/family/futures/roll/days", json: "3" }]);
  const latest = async () => (await heard(page)).at(-1)[1];
  await eventually(latest, await last({ index }));
  const own = { name: "prices.csv", data: files[0].data.replace(/^2021.*\n/gm, "") };
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Add your files" }).click(),
  ]);
  await chooser.setFiles({ name: own.name, mimeType: "text/csv", buffer: Buffer.from(own.data) });
  await page.getByRole("button", { name: "Replace the old instead" }).click();
  await eventually(latest, await last({ index, files: [own, files[1]] }));
  await page.getByRole("button", { name: "Reset", exact: true }).click();
  await eventually(latest, await last());
  await eventually(() => page.getByLabel("Roll days").inputValue(), "15");
});

elementTest(
  "the Embed button's HTML works as it is: with a snapshot, with a workspace, and without scripts",
  async (page) => {
    await page.goto(host.site);
    await settled(page);
    await drop(page, files);
    await restart(page, { "First day": "2020-08-14" });
    const embedded = async (use) => {
      const code = page.getByLabel("The HTML to embed");
      const file = await download(page, page.getByRole("button", { name: /^Download / }));
      await host.add(file);
      const reader = await page.context().newPage();
      const asked = [];
      reader.on("request", (request) => asked.push(request.url()));
      await reader.goto(await host.page(await code.inputValue()));
      assert.deepEqual(await heard(reader), [["", await last()]]);
      await use(reader, file, asked);
    };
    await openView(page, "Embed");
    await embedded(async (reader, { data }, asked) => {
      await drawn(reader);
      assert.ok(!data.includes("46.99") && !asked.some((url) => /(engine|starter)\.wasm$/.test(url)));
      const plain = await browser.newPage({ javaScriptEnabled: false });
      await plain.goto(reader.url());
      const picture = await plain.getByRole("img").first().textContent();
      assert.match(picture, new RegExp(`${Number(await last()).toFixed(2)}[^]*unofficial`));
      await plain.close();
    });
    await openView(page, "Explain a day");
    await openView(page, "Embed");
    await page.getByText("The prices and rates that the run read").waitFor();
    await embedded((reader) => reader.locator(".tool .plot").first().waitFor());
  },
);

elementTest("each part fits beside a paragraph, and a roll opens on its first day", async (page, show) => {
  const sections = ["holdings", "weighting", "roll", "series", "calendar", "disruptions"].map(
    (id) => `description.${id}`,
  );
  const parts = ["description", ...sections, "roll.sentence", "roll.weights", "roll.curve", "roll.controls", "returns"];
  await show(
    parts.map((view) => `<rollbook-chart view="${view}"></rollbook-chart>`).join(""),
    "<style>main { width: 760px }</style>",
  );
  await heard(page, parts.length);
  assert.match(await page.locator(".sentence").innerText(), /strike|struck/i);
  for (const [at, part] of (await page.locator("rollbook-chart").all()).entries()) {
    const { height } = await part.boundingBox();
    assert.ok(height > 20 && height <= 470, `${parts[at]} is ${height} px high`);
  }
});

elementTest("a roll plays and pauses, tells of each day, and another element follows", async (page, show) => {
  await show(
    '<rollbook-chart id="a" view="roll.sentence" group="one"></rollbook-chart><rollbook-chart id="b" view="holdings" group="one"></rollbook-chart>',
  );
  await heard(page, 2);
  const day = await page.evaluate(
    () =>
      new Promise((resolve) => {
        globalThis.a.addEventListener("rollbook-day", ({ detail }) => resolve(detail.day, globalThis.a.pause()));
        globalThis.a.play();
      }),
  );
  const words = new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  await page.locator("#b figcaption", { hasText: words }).waitFor();
});
