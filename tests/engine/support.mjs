// Small invented inputs for tests whose answers are worked out beside them.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { RollbookError, definition, applyChanges, readings } from "rollbook";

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

export const sum = (values) => [...values].reduce((total, value) => total + Number(value), 0);

export function weekdays(from, to) {
  const days = [];
  for (let time = Date.parse(from); time <= Date.parse(to); time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days;
}

export const table = (name, header, rows) => ({ name, data: `${[header, ...rows].join("\n")}\n` });

/** A row for each weekday and name. A value is a constant or a function of the day; undefined leaves the row out. */
function daily(from, to, values) {
  return weekdays(from, to).flatMap((day) =>
    Object.entries(values)
      .map(([name, value]) => [day, name, typeof value === "function" ? value(day) : value])
      .filter((row) => row[2] !== undefined)
      .map((row) => row.join()),
  );
}

export const prices = (from, to, values, more = "") =>
  table("prices.csv", `date,contract,price${more}`, daily(from, to, values));
export const fx = (from, to, values) => table("fx.csv", "date,pair,rate", daily(from, to, values));
export const rates = (from, to, values) => table("rates.csv", "date,series,percent", daily(from, to, values));

export const level = (result, series, day) => Number(result.levels[series][result.dates.indexOf(day)]);

/** One field of each holding on a day, by contract. */
export async function held(result, day, field = "weight") {
  return Object.fromEntries((await result.holdings(day)).map((each) => [each.contract, Number(each[field])]));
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

export const noticesOf = (result, code) => result.notices.filter((notice) => notice.code === code);

/** An index with the alternative of one of its readings. */
export async function alternative(id, reading) {
  const { alternatives } = (await readings(id)).find((each) => each.id === reading);
  return applyChanges(await definition(id), alternatives[0].changes);
}

/** A built-in definition after `edit`. */
export async function edited(id, edit) {
  const copy = await definition(id);
  edit(copy.family.futures ?? copy.family.bonds, copy);
  return copy;
}

export const HUBS = { PJM: "PMI", ERCOT: "ERN", NYISO: "NGY", ISONE: "NEP", CAISO: "SPM", MISO: "CIN" };

/** Every monthly contract of `roots` in `years`, at the price that `price` gives its root. */
export function strips(roots, years, price = () => 40) {
  const months = years.flatMap((year) =>
    Array.from({ length: 12 }, (_, at) => `${year}-${`${at + 1}`.padStart(2, 0)}`),
  );
  return Object.fromEntries(roots.flatMap((root) => months.map((month) => [`${root}-${month}`, price(root)])));
}

/** Loads of 2015 to 2023 at 1,000 lb a MWh: by default 120 million MWh for each hub. */
export function loads(hubs = Object.keys(HUBS), load = () => 120e6) {
  const rows = hubs.flatMap((hub) =>
    Array.from({ length: 9 }, (_, at) => `${2015 + at},${hub},${load(hub, 2015 + at)},1000`),
  );
  return table("loads.csv", "year,hub,load_mwh,lb_per_mwh", rows);
}

/** The December contracts of `markets` in `years`, all at one value. */
export const decembers = (markets, years, value) =>
  Object.fromEntries(markets.flatMap((market) => years.map((year) => [`${market}-${year}-12`, value])));
