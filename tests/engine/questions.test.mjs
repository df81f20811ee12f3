// Each option and question reaches the engine, and its answer comes back in the documented shape.
// The rules behind the answers are tested in crates/rollbook/tests/engine.

import assert from "node:assert/strict";
import { test } from "node:test";
import { applyChanges, calculate, indices, needs, readings, sample } from "rollbook";
import { caseOptions, held, near, prices, refusal } from "./support.mjs";

const EUA = caseOptions("eua-one-roll");
const eua = await calculate(EUA);

test("maxAge may be Infinity, which JSON lacks", async () => {
  const files = [prices("2021-02-01", "2021-02-26", { "EUA-2021-12": 20 })];
  const options = { index: "ice-eua", files, start: "2021-02-01", end: "2021-03-30" };
  const { code, problems } = await refusal(calculate(options));
  assert.deepEqual([code, problems[0].date, problems[0].contract], ["missing-price", "2021-03-15", "EUA-2021-12"]);
  const { notices } = await calculate({ ...options, maxAge: Infinity });
  assert.equal(notices.filter(({ code }) => code === "carried-price").length, 22);
});

test("closures reach the run, and a roll's progress comes back by market", async () => {
  const result = await calculate({ ...EUA, start: "2020-08-31", closures: ["2020-09-02"] });
  assert.equal(result.dates[(await result.rollProgress()).EUA.indexOf(1)], "2020-09-22");
});

test("an anchor takes levels and weights by name", async () => {
  const weights = { "EUA-2020-12": "0.25", "EUA-2021-12": "0.75" };
  const anchor = { date: "2020-09-25", levels: { excessReturn: "250" }, weights };
  const result = await calculate({ index: EUA.index, files: EUA.files, anchor });
  assert.deepEqual([Object.keys(result.levels), result.levels.excessReturn[0]], [["excessReturn"], "250"]);
  near((await held(result, anchor.date))["EUA-2020-12"], 0.25);
});

test("a day is explained, and its closing prices as quotes give its level", async () => {
  const date = "2020-09-14";
  const [levels, at] = [eua.levels[eua.headline], eua.dates.indexOf(date)];
  const explanation = await eua.explain(date);
  near(explanation.return, levels[at] / levels[at - 1] - 1);
  const sources = explanation.contributions.flatMap((part) => part.after.sources);
  const quotes = Object.fromEntries(sources.map(({ name, value }) => [name, value]));
  near((await eua.indicative({ date, prices: quotes }))[eua.headline], levels[at]);
});

test("a futures index gives its strikes and its reviews", async () => {
  assert.ok((await eua.rebalancings()).includes("2020-08-31"));
  const { window, markets } = (await (await calculate(caseOptions("global-2021-2022"))).reviews()).targets.at(-1);
  assert.deepEqual(window, { from: "2022-02-26", to: "2022-08-25" });
  assert.deepEqual(
    markets.map(({ market }) => market),
    ["EUA", "UKA", "CCA", "RGGI"],
  );
});

test("a bond index gives a rebalancing, and the verdict on a bond", async () => {
  const options = caseOptions("bonds-few-issuers");
  const result = await calculate(options);
  const { constituents, issuers } = await result.rebalancing(options.start);
  near(issuers[0].weight, 1 / issuers.length);
  const { date, rules } = await result.bond(constituents[0].id, options.start);
  assert.equal(date, options.start);
  assert.equal(rules.find(({ rule }) => rule === "rating-now").passed, true);
});

test("needs are told with files or without", async () => {
  const { files, ...rules } = EUA;
  const coverage = async (options) =>
    (await needs(options)).items.find(({ symbol }) => symbol === "EUA-2020-12").coverage;
  assert.deepEqual([await coverage(rules), await coverage({ ...rules, files })], ["missing", "covered"]);
});

test("applyChanges turns each alternative of a reading into the definition's own", async () => {
  let applied = 0;
  for (const { id } of await indices()) {
    for (const reading of await readings(id)) {
      for (const { text, changes } of reading.alternatives) {
        const changed = await readings(await applyChanges(id, changes));
        assert.equal(changed.find((each) => each.id === reading.id).text, text, `${id}: ${reading.id}`);
        applied++;
      }
    }
  }
  assert.ok(applied > 0);
});

test("weights take the groupings of a bond index that its characteristics have", async () => {
  const result = await calculate({ index: "ice-fallen-angel", files: await sample("ice-fallen-angel") });
  const { weights } = await result.characteristics(result.dates.at(-1));
  for (const by of ["sector", "country"]) {
    const series = await result.weights({ by });
    const invested = 1 - (series.CASH?.at(-1) ?? 0);
    assert.ok(weights[by].length > 1);
    for (const { name, weight } of weights[by]) near(series[name].at(-1) / invested, weight, 1e-9);
  }
});

test("a bond's sector is disputed only among the files that count for it", async () => {
  const files = await sample("ice-fallen-angel");
  const table = files.find(({ name }) => /bonds/.test(name));
  const [header, row] = String(table.data)
    .replace(/^#.*\n/gm, "")
    .split(/\r?\n/);
  const restated = (sector, prefer) => {
    const cells = row.split(",").with(header.split(",").indexOf("sector"), sector);
    return { name: `${sector}.csv`, data: `${header}\n${cells}\n`, prefer };
  };
  const index = await applyChanges("ice-fallen-angel", [
    { pointer: "/family/bonds/excludedSectors", json: '["Mining"]' },
  ]);
  const run = (...more) => calculate({ index, files: [...files, ...more] });
  await assert.rejects(run(restated("Mining", true), restated("Fishing", true)), /is Fishing here but Mining/);
  assert.ok((await run(restated("Mining", false), restated("Fishing", true))).dates.length > 0);
});
