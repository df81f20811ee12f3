import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate, needs } from "rollbook";
import { cases, fx, prices, table } from "./support.mjs";

const AUTUMN = { index: "ice-eua", start: "2020-08-14", end: "2020-12-31" };
const item = ({ items }, symbol) => items.find((each) => each.symbol === symbol);

test("a contract is needed from its first strike to the end of its last roll", async () => {
  const needed = await needs(AUTUMN);
  assert.deepEqual(needed.items.map(({ symbol, required }) => [symbol, required]).sort(), [
    ["EUA-2020-12", true],
    ["EUA-2021-12", true],
    ["TBILL", false],
  ]);
  // November 2020's fifteenth business day is the 20th, and August's last is the 31st.
  assert.deepEqual(item(needed, "EUA-2020-12").period, { from: "2020-08-14", to: "2020-11-20" });
  assert.deepEqual(item(needed, "EUA-2021-12").period, { from: "2020-08-31", to: "2020-12-31" });
});

test("the template, filled in, is enough for a run", async () => {
  const { templates } = await needs(AUTUMN);
  const { name, csv } = templates.find((each) => each.csv.startsWith("date,contract,price"));
  const result = await calculate({ ...AUTUMN, files: [{ name, data: csv.replaceAll(",,,", ",25,,") }] });
  assert.equal(result.dates.at(-1), AUTUMN.end);
  assert.ok(!result.notices.some(({ code }) => code === "carried-price"));
});

test("with files, a gap is named, with whether a run gets across it, and so is an unused file", async () => {
  const missing = (day) => day === "2020-08-18" || (day >= "2020-12-01" && day <= "2020-12-22");
  const price = (day) => (missing(day) ? undefined : 25);
  const files = [
    prices("2020-08-14", "2020-12-31", { "EUA-2020-12": price, "EUA-2021-12": price }),
    fx("2020-08-14", "2020-12-31", { GBPUSD: 1.3 }),
    table("bills.csv", "date,series,percent", ["2020-08-10,TBILL,1.5"]),
  ];
  const needed = await needs({ ...AUTUMN, files });
  assert.deepEqual(item(needed, "EUA-2020-12").gaps, [
    { bridged: true, period: { from: "2020-08-18", to: "2020-08-18" } },
  ]);
  assert.deepEqual(item(needed, "EUA-2021-12").gaps, [
    { bridged: false, period: { from: "2020-12-01", to: "2020-12-22" } },
  ]);
  assert.deepEqual(needed.unusedFiles, ["fx.csv"]);
});

for (const { name, options } of cases.filter(({ error }) => !error)) {
  test(`${name} runs, so nothing that it requires is missing`, async () => {
    const { items } = await needs(options);
    assert.ok(items.length > 0);
    assert.deepEqual(
      items.filter(({ required, coverage }) => required && coverage === "missing"),
      [],
    );
  });
}
