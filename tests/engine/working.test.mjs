// A run can be taken apart and continued: explain, indicative and anchor, on every case.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { caseOptions, cases, held, level, near, noticesOf, refusal, sum } from "./support.mjs";

for (const { name, options } of cases.filter((each) => each.name !== "global-no-fx")) {
  const run = () => calculate(options).catch((error) => error.partial);
  const lines = Object.fromEntries(options.files.map((file) => [file.name, file.data.split("\n")]));

  test(`${name}: each day's parts sum to its return, and its prices are on the lines named`, async () => {
    const result = await run();
    const levels = result.levels[result.headline];
    for (const [at, day] of [...result.dates.entries()].slice(1)) {
      const { return: whole, interest, contributions, rates } = await result.explain(day);
      near(whole, levels[at] / levels[at - 1] - 1, 1e-13, day);
      near(sum(contributions.flatMap((part) => [part.price, part.fx])) + Number(interest), whole, 1e-10, day);
      for (const source of [...rates, ...contributions.flatMap((part) => part.after.sources)]) {
        const row = lines[source.file][source.line - 1].split(",");
        assert.ok(row[0] === source.date && row.map(Number).includes(Number(source.value)), JSON.stringify(source));
      }
    }
  });

  test(`${name}: the indicative level at the closing prices is the closing level`, async () => {
    const result = await run();
    for (const [at, date] of [...result.dates.entries()].slice(1)) {
      const sources = (await result.explain(date)).contributions.flatMap((part) => part.after.sources);
      const quotes = (isPair) =>
        Object.fromEntries(
          sources.filter(({ file }) => (file === "fx.csv") === isPair).map(({ name, value }) => [name, value]),
        );
      const levels = await result.indicative({ date, prices: quotes(false), fx: quotes(true) });
      for (const key of Object.keys(result.levels).filter((key) => key !== "spot")) {
        near(levels[key], result.levels[key][at], 1e-12, `${key} on ${date}:`);
      }
    }
  });
}

test("interest on a Monday comes from its own formula", async () => {
  const result = await calculate(caseOptions("eua-one-roll"));
  const { interest, rates } = await result.explain("2020-09-14");
  const r = level(result, "excessReturn", "2020-09-14") / level(result, "excessReturn", "2020-09-11") - 1;
  const i = (1 / (1 - ((rates[0].value / 100) * 91) / 360)) ** (1 / 91) - 1;
  assert.ok(i > 0);
  near(interest, (1 + r + i) * (1 + i) ** 2 - (1 + r), 1e-14);
});

test("an indicative level keeps the close of what is not quoted, and ignores what is not held", async () => {
  const result = await calculate({ ...caseOptions("eua-one-roll"), end: "2020-08-20" });
  const [{ price }, close] = [(await result.holdings("2020-08-20"))[0], Number(result.levels.excessReturn.at(-1))];
  const during = async (prices) => (await result.indicative({ date: "2020-08-21", prices })).excessReturn;
  near(await during({ "EUA-2025-12": "1" }), close);
  near(await during({ "EUA-2020-12": String(price * 2) }), close * 2);
});

for (const [name, date] of [
  ["eua-one-roll", "2020-09-25"],
  ["global-2021-2022", "2021-10-27"],
  ["global-2021-2022", "2022-06-30"],
  ["power-into-2021", "2020-11-25"],
  ["ucits-from-base", "2022-03-16"],
  ["bonds-capped", "2024-02-29"],
]) {
  test(`${name}: a run anchored on ${date} reproduces the later days`, async () => {
    const { start, ...options } = caseOptions(name);
    const whole = await calculate({ start, ...options });
    const at = whole.dates.indexOf(date);
    const levels = Object.fromEntries(Object.entries(whole.levels).map(([key, values]) => [key, values[at]]));
    const weights = Object.fromEntries((await whole.holdings(date)).map((each) => [each.contract, each.weight]));
    const anchored = await calculate({ ...options, anchor: { date, levels, weights } });
    assert.deepEqual(anchored.dates, whole.dates.slice(at));
    for (const key of Object.keys(levels)) {
      anchored.levels[key].forEach((value, day) => near(value, whole.levels[key][at + day], 1e-12, key));
    }
  });
}

test("an anchor leaves out a series without a level, and its weights must sum to 1 outside a roll", async () => {
  const { index, files } = caseOptions("eua-one-roll");
  const anchored = (date, weights) =>
    calculate({ index, files, anchor: { date, levels: { excessReturn: "250" }, weights } });
  const result = await anchored("2020-09-25", { "EUA-2020-12": "0.5", "EUA-2021-12": "0.5005" });
  assert.deepEqual(Object.keys(result.levels), ["excessReturn"]);
  assert.notEqual(noticesOf(result, "series-left-out").length, 0);
  near((await held(result, "2020-09-25"))["EUA-2020-12"], 0.5 / 1.0005);
  assert.equal((await refusal(anchored("2020-09-25", { "EUA-2020-12": "0.998" }))).code, "invalid-anchor");
  assert.equal((await refusal(anchored("2020-09-10", { "EUA-2020-12": "1" }))).code, "invalid-anchor");
});
