// Checks of arguments that stop at the first thing wrong.

import { RollbookError, optionProblem } from "../error.ts";
import { dayOf, isDate } from "./days.ts";

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MOST_DATES = 100_000;

export function refuse(path: string, reason: string): never {
  throw new RollbookError([optionProblem(path, reason)]);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A value as a message can show it. */
export const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : Object(value) === value ? "an object" : `${value}`;

/** Expects an object with no fields but `keys`. The path of the options themselves is empty. */
export function expectKeys(value: unknown, keys: string[], path = ""): void {
  if (!isRecord(value)) refuse(path || "options", `expected an object with ${keys.join(", ")}`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    refuse(path ? `${path}.${unknown}` : unknown, `unknown option, expected one of ${keys.join(", ")}`);
  }
}

export function expectOneOf<T>(value: unknown, choices: readonly T[], path: string): T {
  if (!choices.includes(value as T)) refuse(path, `expected one of ${choices.join(", ")}, not ${shown(value)}`);
  return value as T;
}

export function expectFlag(value: unknown, path: string): boolean {
  return expectOneOf(value ?? false, [true, false], path);
}

export function expectDate(value: unknown, path: string): string {
  return isDate(value) ? value : refuse(path, `expected a date as YYYY-MM-DD, not ${shown(value)}`);
}

export function expectNumber(value: unknown, path: string): number {
  const number = typeof value === "string" && value.length < 400 && DECIMAL.test(value) ? Number(value) : value;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  return refuse(path, `expected a number or a decimal string, not ${shown(value)}`);
}

export function expectWhole(value: unknown, least: number, most: number, path: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(path, `expected a whole number from ${least} to ${most}, not ${shown(value)}`);
}

/** Values by date, oldest first. */
export interface Dated {
  dates: string[];
  days: number[];
  values: number[];
}

/** Reads `dates` and the list in `field`, in any order. A repeated day must repeat its value. */
export function expectDated(given: object, field: "levels" | "rates" | "percent", path: string): Dated {
  const { dates, [field]: list } = given as Record<string, unknown>;
  const at = (name: string): string => (path ? `${path}.${name}` : name);
  if (!Array.isArray(dates)) refuse(at("dates"), "expected a list of dates as YYYY-MM-DD");
  if (dates.length > MOST_DATES) refuse(at("dates"), `expected at most ${MOST_DATES} dates`);
  if (!(Array.isArray(list) || list instanceof Float64Array) || list.length !== dates.length) {
    refuse(at(field), `expected a list of ${dates.length} values, one for each date`);
  }
  const rows = Array.from(dates, (given, row) => {
    const date = expectDate(given, at(`dates[${row}]`));
    const value = expectNumber(list[row], at(`${field}[${row}]`));
    // The bounds keep every ratio, and every product of two ratios, finite.
    if (field !== "percent" && !(value >= 1e-30 && value <= 1e30)) {
      refuse(at(`${field}[${row}]`), `expected a value above zero (1e-30 to 1e30) on ${date}, not ${value}`);
    }
    return { date, day: dayOf(date), value };
  }).sort((a, b) => a.day - b.day);
  const unique = rows.filter(({ date, value }, row) => {
    const before = rows[row - 1];
    if (before?.date === date && before.value !== value) {
      refuse(at("dates"), `${date} has two values, ${before.value} and ${value}. Keep one`);
    }
    return before?.date !== date;
  });
  return {
    dates: unique.map((row) => row.date),
    days: unique.map((row) => row.day),
    values: unique.map((row) => row.value),
  };
}
