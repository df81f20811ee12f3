// Whatever the user does, in whatever order, nothing that they made is gone.

import assert from "node:assert/strict";
import { saveWorkspace } from "rollbook";
import { sample } from "./fixtures.mjs";
import { drop, fill, openView, pageTests, press, settled } from "./harness.mjs";

const pageTest = pageTests();
const STEPS = 14;
const [{ data: all }] = sample("ice-eua");
const month = (at) => all.replace(new RegExp(`^(?!date|${2015 + at}-03).*\n`, "gm"), "");

/** The text of every file and every definition in the browser's store. */
const stored = (page) =>
  page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = await answer(indexedDB.open("rollbook"));
    const texts = async (value) => {
      if (value instanceof Blob) return [await value.text()];
      return typeof value === "object" && value
        ? (await Promise.all(Object.values(value).map(texts))).flat()
        : [String(value)];
    };
    const found = await texts(await answer(store.transaction("work").objectStore("work").getAll()));
    store.close();
    return found;
  });

for (const seed of [1, 2, 3]) {
  pageTest(`a random walk leaves all work reachable, from the seed ${seed}`, async (page) => {
    let [state, count] = [seed, 0];
    const random = (most) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) % 1009) % most;
    const [home, walk, made] = [page.url().replace(/#.*/, ""), [], new Set()];
    const file = (name) => {
      const data = month(count++ % 10) + "\n".repeat(count);
      return { name, data };
    };
    const holdings = async () => {
      await page.waitForFunction(() => localStorage.length === 0);
      return stored(page);
    };
    /** Adds a file that no other has the days of, so that it replaces none. */
    const add = async (name) => {
      if (count >= 10) return;
      const added = file(name);
      await drop(page, [added]);
      made.add(added.data);
    };
    const moves = {
      add: () => add(`file-${"abcdefghijk"[count]}.csv`),
      namesake: () => add("prices.csv"),
      async changeAndUndo() {
        await openView(page, "Change a rule");
        const before = await page.getByLabel("Roll days").inputValue();
        await fill(page, { "Roll days": String(Number(before) - 1) });
        await press(page, "Undo");
        assert.equal(await page.getByLabel("Roll days").inputValue(), before);
      },
      async removeAndUndo() {
        await openView(page, "Files");
        if ((await page.getByRole("button", { name: "Remove all" }).count()) === 0) return;
        await press(page, "Remove all");
        await press(page, "Undo");
      },
      async workspace() {
        if (count >= 10) return;
        const own = file("theirs.csv");
        await drop(page, [await saveWorkspace({ index: "ice-eua", files: [own] })]);
        made.add(own.data);
      },
      link: () => page.goto(`${home}#index=ice-eua&day=2020-03-${10 + walk.length}`),
      back: () => page.evaluate(() => globalThis.navigation.canGoBack && history.back()),
      reload: () => page.reload(),
    };
    await moves.add();
    for (let step = 0; step < STEPS; step++) {
      walk.push(Object.keys(moves)[random(Object.keys(moves).length)]);
      await moves[walk.at(-1)]();
      await settled(page);
      const kept = await holdings();
      assert.ok(
        [...made].every((data) => kept.includes(data)),
        `a file is gone after ${walk.join(", ")}`,
      );
    }
    // What is stored is also listed, so that it can be opened.
    await openView(page, "Save and send");
    const others = await page.getByRole("button", { name: "Open", exact: true }).count();
    assert.ok(others > 0 || !walk.includes("workspace"), walk.join(", "));
  });
}
