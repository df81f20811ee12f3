/** The part of the settings that no level depends on, as links and workspaces carry it. It needs no DOM. */

import { problem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { isDate } from "../support/text.ts";
import type { Settings } from "../store.ts";

export type View = Required<Pick<Settings, "day" | "view" | "logScale" | "file" | "bond" | "choices">>;

export const MOST_CHOICES = 200;
export const LONGEST_NAME = 1_000;
export const LONGEST_CHOICE = 5_000_000;

export function viewOf({ day, view, logScale, file, bond, choices }: Settings): View {
  return {
    day: day ?? null,
    view: view ?? "",
    logScale: logScale ?? false,
    file: file ?? null,
    bond: bond ?? null,
    choices: choices ?? [],
  };
}

/** Throws if `amount` is past `limit`. `source` is what has so much, such as "The link". */
export function checkLimit(source: string, amount: number, limit: number, what: string): void {
  if (amount <= limit) return;
  const message = `${source} is past the limit of ${limit.toLocaleString("en")} ${what}.`;
  throw new RollbookError([problem("limit-exceeded", message)]);
}

/** Checks a view that came from `source`. Fields that it lacks take their defaults. */
export function readView(given: Record<string, unknown>, source: string, damaged: (part: string) => Error): View {
  const text = (value: unknown, part: string, limit = LONGEST_NAME): string => {
    if (typeof value !== "string") throw damaged(part);
    checkLimit(source, value.length, limit, `characters in ${part}`);
    return value;
  };
  const { day, view, logScale, file, bond, choices } = viewOf(given as unknown as Settings);
  if (day !== null && !isDate(day)) throw damaged("the chosen day");
  if (typeof logScale !== "boolean") throw damaged("the choice of scale");
  if (!Array.isArray(choices) || !choices.every((choice) => Array.isArray(choice) && choice.length === 2)) {
    throw damaged("the list of choices");
  }
  checkLimit(source, choices.length, MOST_CHOICES, "choices");
  return {
    day,
    view: text(view, "the name of the view"),
    logScale,
    file: file === null ? null : text(file, "the name of the open file"),
    bond: bond === null ? null : text(bond, "the chosen bond"),
    choices: choices.map(([name, value]) => [text(name, "a choice's name"), text(value, "a choice", LONGEST_CHOICE)]),
  };
}
