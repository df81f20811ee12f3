import init, { sheets } from "../../../../pkg/wasm/workbook.js";
import type { Budget } from "./budget.js";
import { unreadable } from "./error.js";

export type Format = "xlsx" | "xls" | "ods";

let ready: Promise<unknown> | undefined;

/** Each sheet's name and CSV text, which is empty for an empty sheet. */
export async function readSheets(
  name: string,
  bytes: Uint8Array,
  format: Format,
  wasm: () => Promise<BufferSource>,
  budget: Budget,
): Promise<[string, string][]> {
  ready ??= wasm().then((module) => init({ module_or_path: module }));
  try {
    await ready;
  } catch (error) {
    ready = undefined;
    throw error;
  }
  let flat: string[];
  try {
    flat = sheets(bytes, format, budget.bytes);
  } catch (reason) {
    if (reason === "") budget.spend(name, Infinity);
    throw unreadable(name, "workbook", reason);
  }
  const found: [string, string][] = [];
  for (let at = 0; at < flat.length; at += 2) {
    const [sheet = "", text = ""] = flat.slice(at, at + 2);
    budget.spend(name, text.length, 1);
    found.push([sheet, text]);
  }
  return found;
}
