// Rows of plain objects, as the table that the engine reads.

import { optionProblem } from "./error.ts";
import type { Notice } from "./wire.ts";

const EXPECTED = "expected text, a finite number or nothing, with dates as YYYY-MM-DD";

/** Text that a file can hold: the keys as its header, and then a line for each row. */
export function tableOf(rows: unknown, path: string, problems: Notice[]): string {
  const refuse = (place: string, reason: string): "" => (problems.push(optionProblem(path + place, reason)), "");
  if (!Array.isArray(rows) || rows.length === 0) return refuse("", "expected a list of at least one object");
  const odd = rows.findIndex((row) => typeof row !== "object" || row === null || Array.isArray(row));
  if (odd >= 0) return refuse(`[${odd}]`, "expected an object, such as { date, contract, price }");

  const objects = rows as Record<string, unknown>[];
  const keys = [...new Set(objects.flatMap((row) => Object.keys(row)))];
  const cell = (value: unknown): string | undefined => {
    if (typeof value === "string") return /[",;\t|\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
    if (typeof value === "bigint" || Number.isFinite(value)) return String(value);
    return value == null ? "" : undefined;
  };
  const lines = [keys.map(cell).join()];
  for (const [at, row] of objects.entries()) {
    const cells = keys.map((key) => cell(row[key]));
    if (cells.includes(undefined)) return refuse(`[${at}].${keys[cells.indexOf(undefined)]}`, EXPECTED);
    lines.push(cells.join());
  }
  return `${lines.join("\n")}\n`;
}
