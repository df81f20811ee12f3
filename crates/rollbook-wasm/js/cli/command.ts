// The command's arguments.

import { parseArgs } from "node:util";

/** A mistake in the command itself. */
export class UsageError extends Error {}

const OPTIONS = {
  index: { type: "string", short: "i" },
  start: { type: "string" },
  end: { type: "string" },
  "base-level": { type: "string" },
  anchor: { type: "string" },
  "max-age": { type: "string" },
  closure: { type: "string", multiple: true },
  hint: { type: "string", multiple: true },
  output: { type: "string", short: "o" },
  table: { type: "string" },
  by: { type: "string" },
  date: { type: "string" },
  from: { type: "string" },
  to: { type: "string" },
  format: { type: "string" },
  provenance: { type: "boolean" },
  snapshot: { type: "boolean" },
  daily: { type: "boolean" },
  notional: { type: "string" },
  positions: { type: "string" },
  save: { type: "string" },
  strict: { type: "boolean" },
  quiet: { type: "boolean", short: "q" },
  list: { type: "boolean" },
  version: { type: "boolean", short: "v" },
  help: { type: "boolean", short: "h" },
} as const;

const TABLES = ["levels", "weights", "holdings", "notices"] as const;
/** What is written as the JSON of the method of its name. */
const ANSWERS = ["performance", "attribution", "characteristics", "trades"] as const;
const ONLY_DAILY = ["save"];
/** The daily job takes its run from the workspace, and has a report of its own. */
const NOT_DAILY = "index start base-level anchor max-age closure table by date provenance snapshot strict".split(" ");

export type Command = ReturnType<typeof parseCommand>;

function split(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
  } catch (error) {
    // After its first sentence, Node's message is about rarer mistakes.
    throw new UsageError((error as Error).message.replace(/\.?(\. To specify|\n)[^]*|$/, "."));
  }
}

function oneOf<const T extends string>(flag: string, value: string | undefined, choices: T[]): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw new UsageError(`--${flag} is "${value}", expected one of ${choices.join(", ")}.`);
}

function days(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^(\d+|Infinity)$/.test(text)) return Number(text);
  throw new UsageError(`--max-age is "${text}", expected a count of business days, or Infinity.`);
}

export function parseCommand(args: string[]) {
  const { values, positionals, tokens } = split(args);
  const given = tokens.flatMap((token) => (token.kind === "option" ? [token.name as keyof typeof OPTIONS] : []));
  const repeated = given.find((name, at) => given.indexOf(name) < at && !("multiple" in OPTIONS[name]));
  if (repeated) throw new UsageError(`--${repeated} is given twice. Give it once.`);
  const clash = values.snapshot && given.find((name) => ["table", "by", "date", "format"].includes(name));
  if (clash) throw new UsageError(`--snapshot has a form of its own. Leave out --${clash}.`);
  if (values.format === "csv" && values.table !== "trades" && ANSWERS.some((name) => name === values.table)) {
    throw new UsageError(`--table ${values.table} is written as JSON. Leave out --format.`);
  }
  const misplaced = given.find((name) => (values.daily ? NOT_DAILY : ONLY_DAILY).includes(name));
  if (misplaced) throw new UsageError(`--${misplaced} ${values.daily ? "does not go" : "goes only"} with --daily.`);

  return {
    ...values,
    paths: positionals,
    maxAge: days(values["max-age"]),
    table: oneOf("table", values.table, [...TABLES, ...ANSWERS]) ?? "levels",
    by: oneOf("by", values.by, ["contract", "market", "sector", "country", "rating", "currency"]),
    format: oneOf("format", values.format, [values.daily ? "text" : "csv", "json"]),
  };
}
