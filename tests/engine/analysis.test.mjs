// The cases' overlays, yields and durations through the package. They come from an independent implementation.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { calculate } from "rollbook";
import { cases } from "./support.mjs";

const cells = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
const close = (found, expected, allowed, what) =>
  assert.ok(Math.abs(found - expected) <= allowed, `${what} is ${found}, expected ${expected}`);

for (const { name, options, text } of cases) {
  const has = (file) => existsSync(new URL(`../cases/${name}/${file}`, import.meta.url));
  const rates = ["overnight-rates.csv"].filter(has).map((file) => ({ name: file, data: text(file) }));
  const run = () => calculate({ ...options, files: [...options.files, ...rates] });

  if (has("expected-overlays.csv")) {
    test(`${name} gives the expected overlays`, async () => {
      const [result, [[, ...columns], ...rows]] = [await run(), cells(text("expected-overlays.csv"))];
      for (const [at, column] of columns.entries()) {
        const pairs = column.split(" ").map((pair) => pair.split("="));
        const { levels } = await result.overlay(
          Object.fromEntries(pairs.map(([key, value]) => [key, value === "true" || value])),
        );
        rows.forEach(([date, ...row], day) => close(levels[day], row[at], 1e-9 * row[at], `${column} on ${date}`));
      }
    });
  }

  if (has("expected-measures.csv")) {
    test(`${name} gives the expected yields and durations`, async () => {
      const [result, days] = [await run(), {}];
      for (const [date, id, ...row] of cells(text("expected-measures.csv")).slice(1)) {
        const bond = (days[date] ??= await result.characteristics(date)).bonds.find((each) => each.id === id);
        ["yield", "duration"].forEach((key, at) => close(bond[key], row[at], 1e-7, `${id}'s ${key} on ${date}`));
      }
    });
  }
}
