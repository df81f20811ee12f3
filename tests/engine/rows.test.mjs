// Tables that a program has in memory.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { calculate, load, sample, saveWorkspace } from "rollbook";
import { caseOptions, refusal } from "./support.mjs";

const row = (day, price) => ({ date: `2021-03-0${day}`, contract: "EUA-2021-12", price });
const run = (rows, more) => calculate({ index: "ice-eua", files: [{ name: "mine", rows, ...more }] });

test("rows give the levels that a file would, and survive a workspace", async () => {
  const rows = [row(1, 40.125), { ...row(2, "80.250"), volume: 5, source: 'a, "b"' }, row(3, null), row(4, 60.1875)];
  const { levels } = await run(rows);
  assert.deepEqual(levels.excessReturn, ["100", "200", "200", "150"]);
  const workspace = await saveWorkspace({ index: "ice-eua", files: [{ name: "mine", rows }] });
  assert.deepEqual((await calculate({ workspace })).levels, levels);
});

test("a wrong row is refused by its place", async () => {
  for (const [rows, more, path] of [
    [[row(1, 40), row(2, NaN)], {}, "files[0].rows[1].price"],
    [[{ ...row(1, 40), date: new Date() }], {}, "files[0].rows[0].date"],
    [[row(1, 40), 7], {}, "files[0].rows[1]"],
    [[], {}, "files[0].rows"],
    [[row(1, 40)], { data: "" }, "files[0].rows"],
  ]) {
    assert.equal((await refusal(run(rows, more))).problems[0].path, path);
  }
  assert.equal((await refusal(run([row(1, 40), row(2, "forty"), row(3, 41)]))).problems[0].line, 3);
});

test("files that are added to loaded data give what all the files give together", async () => {
  const { index, files } = caseOptions("global-2021-2022");
  const [prices, ...others] = files;
  const part = (name, keeps) => ({
    name,
    data: String(prices.data).replace(/^\d.*\n/gm, (row) => (keeps(row) ? row : "")),
  });
  const [early, late] = [part("early.csv", (row) => row < "2022-03"), part("late.csv", (row) => row >= "2022-02")];
  const [date, contract] = early.data
    .split("\n")
    .findLast((row) => /^2022-02.*EUA-2022/.test(row))
    .split(",");
  const fix = (price) => ({ name: `fix-${price}.csv`, rows: [{ date, contract, price }], preferDays: true });
  let [data, all] = [await load({ files: [early, ...others] }), [early, ...others]];
  for (const file of [late, fix(70), fix(71)]) {
    [data, all] = [await load({ data, files: [file] }), [...all, file]];
    assert.deepEqual(data, await load({ files: all }));
    assert.deepEqual(await calculate({ index, data }), await calculate({ index, files: all }));
  }
  const held = await (await calculate({ index, data })).holdings(date);
  assert.equal(held.find((each) => each.contract === contract).price, "71");
});

test("added files report the earlier ones as they were read, whatever was done to that list", async () => {
  const [prices, ...others] = caseOptions("global-2021-2022").files;
  const data = await load({ files: [prices] });
  data.files.length = 0;
  assert.deepEqual(await load({ data, files: others }), await load({ files: [prices, ...others] }));
});

test("a run that goes on into added days gives what one run of all the days gives", async () => {
  const { index, files } = caseOptions("global-2021-2022");
  const within = (from, to) =>
    files.map(({ name, data }) => ({
      name: `${to} ${name}`,
      data: String(data).replace(/^\d.*\n/gm, (row) => (row >= from && row < to ? row : "")),
    }));
  // The first part ends within a roll.
  let all = within("", "2021-10-07");
  let data = await load({ files: all });
  await calculate({ index, data });
  for (const added of [within("2021-10-07", "2021-10-20"), within("2021-10-20", "2023")]) {
    [data, all] = [await load({ data, files: added }), [...all, ...added]];
    const [continued, whole] = [await calculate({ index, data }), await calculate({ index, files: all })];
    assert.deepEqual(continued, whole);
    assert.deepEqual(await continued.weights(), await whole.weights());
  }
});

const ONE_ROLL = { index: "ice-eua", start: "2024-09-02", end: "2024-09-05" };

test("levels and weights come as plain rows", async () => {
  const result = await calculate({ ...ONE_ROLL, files: await sample("ice-eua") });
  const levels = await result.rows();
  assert.deepEqual(levels[0], { date: "2024-09-02", spot: 100, excessReturn: 100, totalReturn: 100 });
  assert.deepEqual(
    levels.map((row) => row.excessReturn),
    result.levels.excessReturn.map(Number),
  );
  const held = await result.holdings("2024-09-05");
  const weights = (await result.rows("weights")).filter((row) => row.date === "2024-09-05");
  assert.deepEqual(
    weights.map((row) => row.name),
    ["EUA-2024-12", "EUA-2025-12"],
  );
  assert.ok(Math.abs(weights[1].weight - held[1].weight) < 1e-12);
  await assert.rejects(result.rows("prices"), { code: "invalid-option" });
});

test("loaded prices come back cleaned, with both sides of a disagreement", async () => {
  const data = await load({
    files: [
      { name: "a.csv", data: "Date;Settle;Volume\n15.09.2020;29,75;12\n14.09.2020;30,5;\n", symbol: "EUA-2020-12" },
      { name: "b.csv", data: "date,contract,price\n2020-09-14,EUA-2020-12,30.50\n2020-09-15,EUA-2020-12,29.80\n" },
    ],
  });
  assert.deepEqual(await data.prices(), [
    { date: "2020-09-14", contract: "EUA-2020-12", price: "30.5" },
    { date: "2020-09-15", contract: "EUA-2020-12", price: "29.75", volume: "12" },
    { date: "2020-09-15", contract: "EUA-2020-12", price: "29.8", volume: "12" },
  ]);
});

test("an error prints briefly, and keeps all that it knows", async () => {
  const files = [
    { name: "mine.csv", data: "date,contract,price\n2020-01-02,EUA-2020-12,abc\n2020-01-03,EUA-2020-12,24\n" },
  ];
  const error = await calculate({ index: "ice-eua", files }).catch((thrown) => thrown);
  assert.equal(inspect(error).match(/mine\.csv/g).length, 1);
  assert.equal(error.files[0].name, "mine.csv");
  assert.equal(JSON.parse(JSON.stringify(error)).problems[0].line, 2);
});
