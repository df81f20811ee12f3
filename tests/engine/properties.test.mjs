// What holds for any futures prices. The seed is fixed, so a failure repeats.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { calculate } from "rollbook";
import { random } from "../bench/workloads.mjs";
import { cases, near, sum, weekdays } from "./support.mjs";

/** Cases that cross rolls, the span of their possible starts, and how many runs each is worth. */
const SUBJECTS = [
  ["eua-disrupted", "2020-11-30", 12],
  ["global-2021-2022", "2022-10-31", 4],
  ["power-into-2021", "2021-01-15", 3],
  ["ucits-new-weights", "2023-12-12", 6],
];

/** The options with each price replaced by what `change` makes of it and its contract. */
function repriced(options, change) {
  const [{ name, data }, ...rest] = options.files;
  const row = (_, day, contract, price) => `${day},${contract},${change(Number(price), contract)}`;
  return { ...options, files: [{ name, data: data.replace(/^([\d-]+),([^,]+),([^,\n]+)/gm, row) }, ...rest] };
}

for (const [name, lastStart, numRuns] of SUBJECTS) {
  const { options: given } = cases.find((each) => each.name === name);
  const property = (title, holds) =>
    test(`${given.index}: ${title}`, () =>
      fc.assert(
        fc.asyncProperty(fc.constantFrom(...weekdays(given.start, lastStart)), fc.nat(), (start, seed) => {
          const next = random(seed);
          const options = repriced({ ...given, start }, (price) => (price * (0.9 + next() / 5)).toFixed(2));
          return holds(options, next);
        }),
        { seed: 1, numRuns },
      ));

  property("weights sum to 1", async (options) => {
    const result = await calculate(options);
    const columns = Object.values(await result.weights({ by: "contract" }));
    result.dates.forEach((day, at) => near(sum(columns.map((column) => column[at])), 1, 1e-12, day));
  });

  property("constant prices give a constant excess return", async (options, next) => {
    const constants = {};
    const flat = repriced(options, (_, contract) => (constants[contract] ??= (10 + 50 * next()).toFixed(2)));
    const files = flat.files.map((file) =>
      file.name === "fx.csv" ? { ...file, data: file.data.replace(/[\d.]+$/gm, "1.25") } : file,
    );
    const { levels } = await calculate({ ...flat, files });
    for (const value of levels.excessReturn ?? levels.priceReturn) near(value, 100, 1e-15);
  });

  property("scaling all prices changes no level", async (options, next) => {
    const factor = 2 + Math.floor(next() * 30);
    const [plain, scaled] = [
      await calculate(options),
      await calculate(repriced(options, (price) => (price * factor).toFixed(2))),
    ];
    for (const [key, values] of Object.entries(plain.levels))
      values.forEach((value, at) => near(scaled.levels[key][at], value, 1e-14));
  });

  property("the order of rows and files changes nothing", async (options, next) => {
    const shuffled = (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item);
    const halves = options.files.flatMap(({ name, data }) => {
      const [header, ...rows] = data.trim().split("\n");
      const mixed = shuffled(rows);
      return [0, 1].map((half) => ({
        name: `${half}-${name}`,
        data: `${[header, ...mixed.filter((_, at) => at % 2 === half)].join("\n")}\n`,
      }));
    });
    assert.deepEqual(
      (await calculate({ ...options, files: shuffled(halves) })).levels,
      (await calculate(options)).levels,
    );
  });

  property("a later end changes no earlier day", async (options, next) => {
    const whole = await calculate(options);
    const count = 1 + Math.floor(next() * whole.dates.length);
    const part = await calculate({ ...options, end: whole.dates[count - 1] });
    for (const [key, values] of Object.entries(whole.levels))
      assert.deepEqual(part.levels[key], values.slice(0, count));
  });
}
