// The shared cases, invented prices, and ways to read an answer.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { RollbookError } from "rollbook";

const CASES = new URL("../cases/", import.meta.url);

/** Every case, with the options of `calculate`. */
export const cases = readdirSync(CASES)
  .filter((name) => existsSync(new URL(`${name}/case.json`, CASES)))
  .map((name) => {
    const text = (file) => readFileSync(new URL(`${name}/${file}`, CASES), "utf8");
    const { index, start, end, files, error } = JSON.parse(text("case.json"));
    const options = { index, start, end, files: files.map((file) => ({ name: file, data: text(file) })) };
    return { name, options, error, text };
  });

export const caseOptions = (name) => cases.find((each) => each.name === name).options;

export function near(actual, expected, tolerance = 1e-12, about = "") {
  const gap = Math.abs(Number(actual) - Number(expected));
  assert.ok(gap <= tolerance * Math.max(1, Math.abs(expected)), `${about} ${actual} is not ${expected}`);
}

function weekdays(from, to) {
  const days = [];
  for (let time = Date.parse(from); time <= Date.parse(to); time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days;
}

/** A file with a row for each weekday and contract, each at its constant price. */
export function prices(from, to, values) {
  const rows = weekdays(from, to).flatMap((day) => Object.entries(values).map((entry) => `${day},${entry}\n`));
  return { name: "prices.csv", data: `date,contract,price\n${rows.join("")}` };
}

/** Each holding's weight on a day, by contract. */
export async function held(result, day) {
  return Object.fromEntries((await result.holdings(day)).map((each) => [each.contract, Number(each.weight)]));
}

/** The `RollbookError` that a call rejects with. */
export async function refusal(call) {
  const thrown = await call.then(
    () => assert.fail("the call succeeded"),
    (error) => error,
  );
  assert.ok(thrown instanceof RollbookError, thrown);
  return thrown;
}
