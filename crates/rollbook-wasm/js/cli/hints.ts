// `--hint file:key=value`, read and written.

import { resolve, sep } from "node:path";
import type { FileHints } from "../options.ts";
import type { InputFile } from "../types.ts";
import type { Hints, Remedy } from "../wire.ts";
import { UsageError } from "./command.ts";

/** The hints that are text, even where that looks like JSON. */
const TEXT_HINTS = ["symbol", "market", "column", "volumeColumn", "dateColumn", "source", "sheet"];

export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // If text is wrong, the engine says what it expects.
    return text;
  }
}

/** One `--hint`. Another path to one of `names` becomes that name. */
function parseHint(hint: string, names: string[]): FileHints {
  const [, target, key, text = ""] = /^(?:(.+?):)??(\w+)=(.*)$/s.exec(hint) ?? [];
  if (key === undefined || ["name", "data", "rows", "stamp"].includes(key)) {
    throw new UsageError(`--hint is "${hint}", expected file:key=value, such as dec.csv:symbol=EUA-2024-12.`);
  }
  if (text.trim() === "" && key !== "volumeColumn")
    throw new UsageError(`--hint ${hint} is empty. Is a variable not set?`);
  const same =
    target === undefined || names.includes(target) ? target : names.find((name) => resolve(name) === resolve(target));
  return {
    file: same ?? target?.replace(/^\.\//, ""),
    hints: { [key]: TEXT_HINTS.includes(key) ? text : jsonOrText(text) },
  };
}

export function parseHints(hints: string[] = [], files: { name: string }[]): FileHints[] {
  const names = files.map(({ name }) => name);
  return hints.map((hint) => parseHint(hint, names));
}

/** The files that a hint names: by their whole name, or else by its end. */
export function namedBy<T extends { name: string }>({ file }: FileHints, files: T[]): T[] {
  const whole = files.filter(({ name }) => file === undefined || name === file);
  return whole.length > 0 ? whole : files.filter(({ name }) => name.endsWith(sep + file));
}

/** Sets each hint on the files that it names. A later one overrides an earlier, but answers are gathered. */
export function applyHints(files: InputFile[], all: FileHints[]): void {
  for (const given of all) {
    const named = namedBy(given, files);
    if (named.length === 0) throw new UsageError(`--hint names ${given.file}, which is not among the files.`);
    for (const file of named) {
      const { answers } = given.hints;
      const both = Array.isArray(answers) && [...(file.answers ?? []), ...answers].map((each) => JSON.stringify(each));
      Object.assign(file, given.hints, both && { answers: [...new Set(both)].map(jsonOrText) as Hints["answers"] });
    }
  }
}

const quoted = (word: string): string => (/^[\w./:=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A remedy as the arguments that give it, ready for a shell. */
export function inArguments({ file, hints }: Pick<Remedy, "file" | "hints">): string {
  // Such a name would be taken for an option, or for the hint itself.
  const target = /^(-|\w+=)/.test(file ?? "") ? `./${file}` : file;
  const argument = ([key, value]: [string, unknown]): string => {
    const text = typeof value === "string" ? value : JSON.stringify(value);
    return file === undefined ? `--${key} ${quoted(text)}` : `--hint ${quoted(`${target}:${key}=${text}`)}`;
  };
  return Object.entries(hints).map(argument).join(" ");
}
