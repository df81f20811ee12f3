// `--hint file:key=value`.

import { basename, resolve } from "node:path";
import type { InputFile } from "../types.ts";
import { UsageError } from "./command.ts";

/** The hints whose values are not text. */
const JSON_HINTS = ["columns", "headerRow", "headersAreIds", "prefer", "preferDays", "shiftDays"];

function valueOf(key: string, text: string): unknown {
  try {
    return JSON_HINTS.includes(key) ? JSON.parse(text) : text;
  } catch {
    // The engine refuses it, and says what it expects.
    return text;
  }
}

/** Sets each hint on the files that it names, by path or by name alone. A later hint overrides an earlier one. */
export function applyHints(files: InputFile[], hints: string[]): void {
  for (const hint of hints) {
    const [, target, key, text = ""] = /^(?:(.+?):)??(\w+)=(.*)$/s.exec(hint) ?? [];
    if (key === undefined || key === "name" || key === "data") {
      throw new UsageError(`--hint is "${hint}", expected file:key=value, such as dec.csv:symbol=EUA-2024-12.`);
    }
    const named = files.filter(
      ({ name }) => target === undefined || basename(name) === target || resolve(name) === resolve(target),
    );
    if (named.length === 0) throw new UsageError(`--hint names ${target}, which is not among the files.`);
    for (const file of named) Object.assign(file, { [key]: valueOf(key, text) });
  }
}
