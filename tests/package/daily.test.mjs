// The command's daily job, and its answers besides tables.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { calculate, saveWorkspace } from "rollbook";
import { sample } from "rollbook/samples";
import { Folder, ROOT } from "./support.mjs";

const index = "ice-global-carbon";
const [prices, ...others] = await sample(index);
const rowsOf = (keep) => prices.data.replace(/^(\d{4}-..-..),.*\n/gm, (row, date) => (keep(date) ? row : ""));
const rollbook = (folder, line) => folder.attempt([process.execPath, join(ROOT, "pkg/cli.js"), ...line.split(" ")]);

async function yesterday(more = {}) {
  const [folder, files] = [
    new Folder(),
    [{ name: "prices.csv", data: rowsOf((date) => date <= "2024-11-07") }, ...others],
  ];
  folder.write({
    "work.rollbook": (await saveWorkspace({ index, files, options: { end: "2024-11-07" } })).data,
    "new/prices.csv": rowsOf((date) => date === "2024-11-08"),
    "held.csv": "contract,lots\nEUA-2024-12,371\nEUA-2025-12,1384\n",
    ...more,
  });
  return folder;
}

test("a new day gives its level and tomorrow's trades, and a saved workspace goes on from it", async () => {
  const folder = await yesterday();
  const first = await rollbook(folder, "--daily work.rollbook new --format json --save work.rollbook");
  const { status, levels, trades } = JSON.parse(first.stdout);
  const whole = await calculate({ index, files: [prices, ...others], end: "2024-11-08" });
  assert.deepEqual([first.status, status, trades.date], [0, "ok", "2024-11-11"]);
  assert.deepEqual(
    levels.map(({ date, totalReturn }) => [date, totalReturn]),
    [["2024-11-08", whole.levels.totalReturn.at(-1)]],
  );

  const again = await rollbook(folder, "--daily work.rollbook new --notional 250000000 --positions held.csv");
  assert.match(again.stdout, /No new day[^]*EUA-2024-12 +371 +330 +-41\n.*EUA-2025-12 +1384 +1416 +\+32/);
  assert.deepEqual([again.status, /^warning positions-left-out/.test(again.stderr)], [3, true]);
});

test("a correction fails until it is preferred, and is then a warning with its size", async () => {
  const folder = await yesterday({ "new/fix.csv": "date,contract,price\n2024-10-31,EUA-2025-12,66.80\n" });
  const refused = await rollbook(folder, "--daily work.rollbook new");
  assert.deepEqual([refused.status, refused.stdout], [1, ""]);
  assert.match(refused.stderr, /conflicting-values.*preferDays/);
  const { status, stdout } = await rollbook(folder, "--daily work.rollbook new --hint fix.csv:preferDays=true");
  assert.equal(status, 3);
  assert.match(stdout, /\+53\.96 bp on 2024-10-31/);
  assert.equal((await rollbook(folder, "--daily new")).status, 2);
});

test("attribution, trailing returns and trades are the API's", async () => {
  const folder = await yesterday();
  const result = await calculate({ workspace: folder.read("work.rollbook") });
  for (const [flags, expected] of [
    ["attribution --from 2023-12-29 --by currency", await result.attribution({ from: "2023-12-29", by: "currency" })],
    ["performance --date 2024-06-28", await result.performance({ date: "2024-06-28" })],
    ["trades --format json", await result.trades()],
  ]) {
    assert.deepEqual(JSON.parse((await rollbook(folder, `work.rollbook --table ${flags}`)).stdout), expected);
  }
});
