import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** A shared case as the options of `calculate`. */
export function caseOptions(name) {
  const read = (file) => readFileSync(new URL(`../cases/${name}/${file}`, import.meta.url));
  const { index, start, end, files } = JSON.parse(read("case.json"));
  return { index, start, end, files: files.map((file) => ({ name: file, data: read(file) })) };
}

export function near(actual, expected, tolerance = 1e-12) {
  assert.ok(actual !== null && Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected} ± ${tolerance}`);
}

/** Month-end levels from 2019-12-31 with these monthly returns. */
export function monthly(returns) {
  const levels = [100];
  for (const each of returns) levels.push(levels.at(-1) * (1 + each));
  return { dates: levels.map((_, at) => new Date(Date.UTC(2020, at, 0)).toISOString().slice(0, 10)), levels };
}
