/** An element's attributes as the page's settings. */

import { optionProblem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { isDate } from "../support/text.ts";
import { SERIES } from "../support/series.ts";
import type { Notice } from "../../../crates/rollbook-wasm/js/wire.ts";
import { same } from "../same.ts";
import type { Inputs, Settings, UserFile } from "../store.ts";
import type { ViewName } from "./api.d.ts";
import { viewsOf, wordsOf, type Given } from "./given.ts";
import { ownDefinition, type Sources } from "./sources.ts";

const VIEWS: ViewName[] = ["levels", "weights", "holdings", "table", "explain", "roll", "calendar", "statistics"];

/** Refuses what can be seen to be wrong without the engine. */
export function check(given: Given): void {
  const problems: Notice[] = [];
  const expect = (name: string, words: string[], known: string[]): void => {
    for (const word of words.filter((word) => !known.includes(word))) {
      problems.push(optionProblem(name, `found "${word}", expected one of ${known.join(", ")}`));
    }
  };
  expect("view", viewsOf(given), VIEWS);
  expect("series", wordsOf(given.series), Object.keys(SERIES));
  expect("theme", given.theme ? [given.theme] : [], ["auto", "light", "dark"]);
  for (const name of (["start", "end", "day"] as const).filter((name) => given[name] && !isDate(given[name]))) {
    problems.push(optionProblem(name, `found "${given[name]}", expected a date such as 2020-08-14`));
  }
  if (problems.length > 0) throw new RollbookError(problems);
}

/** Adds files. One of the same name is replaced. */
export function withFiles(known: UserFile[], added: UserFile[]): UserFile[] {
  return [...known.filter(({ name }) => !added.some((file) => file.name === name)), ...added];
}

/** What the attributes say, over what a workspace says. */
export function settingsOf(given: Given, { files, definition, workspace }: Sources): Settings {
  const saved = workspace?.inputs;
  const index = typeof given.index === "string" ? given.index : "";
  const choices = new Map([...(workspace?.choices ?? []), ...new URLSearchParams(given.choices ?? "")]);
  if (given.allowRules?.trim()) choices.set("change.only", wordsOf(given.allowRules).join(" "));
  const inputs: Inputs = {
    ...saved,
    index: index || saved?.index || "ice-eua",
    definition: ownDefinition(given) ?? definition ?? (index ? null : saved?.definition),
    files: saved ? withFiles(saved.files, files) : files,
    start: given.start || saved?.start,
    end: given.end || saved?.end,
    baseLevel: given.baseLevel || saved?.baseLevel,
    anchor: given.start || given.baseLevel ? null : saved?.anchor,
  };
  const [day, logScale] = [given.day || workspace?.day, given.logScale || workspace?.logScale === true];
  return { ...workspace, inputs, day, logScale, choices: [...choices], view: "", file: null };
}

function merged<Fields extends object>(own: Fields, before: Fields, after: Fields): Fields {
  const keys = Object.keys({ ...before, ...after }) as (keyof Fields)[];
  const changed = keys.filter((key) => !same(before[key], after[key]));
  return { ...own, ...Object.fromEntries(changed.map((key) => [key, after[key]])) };
}

/** The reader's `own` settings, with whatever the author has changed from `before` to `after`. */
export function keepingOwn(own: Settings, before: Settings, after: Settings): Settings {
  const byName = ({ choices = [] }: Settings): Record<string, string> => Object.fromEntries(choices);
  const choices = Object.entries(merged(byName(own), byName(before), byName(after))).filter(([, text]) => text);
  const inputs = merged(own.inputs, before.inputs, after.inputs);
  // A changed rule is one index's, and would hide the next.
  if (before.inputs.index !== after.inputs.index) inputs.definition = after.inputs.definition;
  return { ...merged(own, before, after), inputs, choices };
}
