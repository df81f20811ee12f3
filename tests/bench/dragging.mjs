// The time from a step of each number in an explainer until its figures are redrawn, on the samples.

import { join } from "node:path";
import { serveFolder } from "../../scripts/static-server.mjs";
import { chooseIndex, CONTEXT, launch, openTab, ROOT, settled } from "../browser/harness.mjs";
import { median, ms, printTable, verdict } from "./support.mjs";

const INDICES = ["ice-eua", "ice-global-carbon", "ice-carbon-neutral-power", "markit-carbon-ucits", "ice-fallen-angel"];

/** In the page: the time from a key to the frame after the last change that it brings. */
async function step(dial, key) {
  const root = dial.getRootNode();
  let drawn = 0;
  const observer = new MutationObserver(() => requestAnimationFrame(() => (drawn = performance.now())));
  observer.observe(root.querySelector("main"), { subtree: true, childList: true, characterData: true });
  const start = performance.now();
  dial.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, composed: true }));
  do await new Promise((later) => setTimeout(later, 150));
  while (root.host.hasAttribute("asking") || performance.now() - drawn < 100);
  observer.disconnect();
  return drawn - start;
}

export async function dragging() {
  const [site, browser] = await Promise.all([serveFolder(join(ROOT, "dist")), launch()]);
  const rows = [];
  for (const index of [...INDICES, "bcom"]) {
    const page = await browser.newPage(CONTEXT);
    await page.goto(site.url);
    await settled(page);
    await chooseIndex(page, index);
    await openTab(page, "How it works");
    const dials = [];
    for (const dial of await page.locator(".dial").all()) {
      await dial.scrollIntoViewIfNeeded();
      await settled(page);
      // It goes toward its further end, so that no stop was calculated before.
      const keys = ["ArrowLeft", "ArrowRight"];
      const [at, last] = await Promise.all(["now", "max"].map((end) => dial.getAttribute(`aria-value${end}`)));
      const times = [];
      for (let count = 0; count < 3; count++) times.push(await dial.evaluate(step, keys[Number(2 * at < last)]));
      dials.push({ name: await dial.getAttribute("aria-label"), time: median(times.filter((time) => time > 0)) });
    }
    const slowest = dials.reduce((a, b) => (b.time > a.time ? b : a));
    const middle = median(dials.map(({ time }) => time));
    rows.push([index, dials.length, ms(middle), `${ms(slowest.time)}: ${slowest.name}`, verdict(slowest.time <= 100)]);
    await page.close();
  }
  printTable(["explainer", "numbers", "median", "slowest", "100 ms"], rows);
  await Promise.all([browser.close(), site.close()]);
}
