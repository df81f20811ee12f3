// The cases in tests/cases, whose expected results come from an independent implementation.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { cases, held, near, refusal } from "./support.mjs";

const cells = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));

for (const { name, options, error, text } of cases) {
  test(`${name} gives the expected levels and weights`, async () => {
    const failure = error && (await refusal(calculate(options)));
    if (error) {
      assert.equal(failure.code, error.code);
      assert.ok(failure.message.includes(error.mentions), failure.message);
    }
    const result = error ? failure.partial : await calculate(options);
    const [[, ...series], ...days] = cells(text("expected-levels.csv"));
    assert.deepEqual(
      result?.dates ?? [],
      days.map(([day]) => day),
    );
    if (!result) return;

    for (const [column, key] of series.entries()) {
      days.forEach((row, at) => near(result.levels[key][at], row[column + 1], 1e-9, `${key} on ${row[0]}:`));
    }
    assert.equal("totalReturn" in result.levels, series.includes("totalReturn"));

    const expected = {};
    for (const [day, contract, weight] of cells(text("expected-weights.csv")).slice(1)) {
      (expected[day] ??= {})[contract] = weight;
    }
    const plotted = await result.weights({ by: "contract" });
    for (const [day, weights] of Object.entries(expected)) {
      const [holdings, at] = [await held(result, day), result.dates.indexOf(day)];
      for (const contract of Object.keys({ ...weights, ...holdings, ...plotted }).filter((key) => key !== "CASH")) {
        near(holdings[contract] ?? 0, weights[contract] ?? 0, 1e-9, `${contract} on ${day}:`);
        near(plotted[contract]?.[at] ?? 0, weights[contract] ?? 0, 1e-9, `${contract} on ${day}:`);
      }
    }
  });
}
