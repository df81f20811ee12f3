// The command's arguments.

import { extname } from "node:path";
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
  sample: { type: "boolean" },
  output: { type: "string", short: "o" },
  table: { type: "string" },
  by: { type: "string" },
  date: { type: "string" },
  from: { type: "string" },
  to: { type: "string" },
  format: { type: "string" },
  provenance: { type: "boolean" },
  snapshot: { type: "boolean" },
  leverage: { type: "string" },
  volatility: { type: "string" },
  cap: { type: "string" },
  currency: { type: "string" },
  hedged: { type: "boolean" },
  fee: { type: "string" },
  daily: { type: "boolean" },
  notional: { type: "string" },
  positions: { type: "string" },
  accepted: { type: "string" },
  save: { type: "string" },
  "sample-files": { type: "string" },
  "with-prices": { type: "boolean" },
  force: { type: "boolean" },
  data: { type: "string" },
  base: { type: "string" },
  strict: { type: "boolean" },
  quiet: { type: "boolean", short: "q" },
  list: { type: "boolean" },
  version: { type: "boolean", short: "v" },
  help: { type: "boolean", short: "h" },
} as const;

type Flag = keyof typeof OPTIONS;
type Format = "csv" | "json" | "text" | "xlsx";

/** Something that the command can write: the options that go with it, and its formats, the default first. */
interface Task {
  flags: Flag[];
  formats: Format[];
  groupings?: string[];
}

const RULES: Flag[] = ["index", "start", "end", "base-level", "anchor", "max-age", "closure", "hint", "output"];
const RUN: Flag[] = [...RULES, "format", "sample", "strict"];
const TABLE: Flag[] = [...RUN, "table", "provenance"];
const PERIOD: Flag[] = ["from", "to"];
const TRADES: Flag[] = ["notional", "positions", "accepted"];
const OVERLAY = ["leverage", "volatility", "cap", "currency", "hedged", "fee"] as const;

const TABLES = {
  levels: { flags: [...TABLE, ...PERIOD, ...OVERLAY], formats: ["csv", "json"] },
  weights: { flags: [...TABLE, ...PERIOD, "by"], formats: ["csv", "json"] },
  holdings: { flags: [...TABLE, ...PERIOD, "date"], formats: ["csv", "json"] },
  notices: { flags: TABLE, formats: ["csv", "json"] },
  trades: { flags: [...TABLE, ...TRADES], formats: ["csv", "json"] },
  statistics: {
    flags: [...TABLE, ...PERIOD, ...OVERLAY, "by"],
    formats: ["csv", "json"],
    groupings: ["summary", "monthly", "yearly", "drawdowns", "correlation"],
  },
  performance: { flags: [...TABLE, ...OVERLAY, "date"], formats: ["json", "csv"] },
  attribution: { flags: [...TABLE, ...PERIOD, "by"], formats: ["json", "csv"] },
  characteristics: { flags: [...RUN, "table", "date"], formats: ["json"] },
} satisfies Record<string, Task>;

const OTHERS = {
  workbook: { flags: [...RUN, ...PERIOD], formats: ["xlsx"] },
  snapshot: { flags: [...RUN, "snapshot"], formats: ["json"] },
  daily: { flags: [...RULES, ...TRADES, "format", "daily", "save"], formats: ["text", "json"] },
  "sample-files": { flags: ["index", "sample-files"], formats: ["csv"] },
  document: { flags: [...RULES, "sample", "strict", "with-prices", "force"], formats: ["text"] },
  render: { flags: ["data", "base", "strict"], formats: ["text"] },
} satisfies Record<string, Task>;

const TASKS: Record<keyof typeof TABLES | keyof typeof OTHERS, Task> = { ...TABLES, ...OTHERS };
/** The tasks that are named by the first argument. */
const VERBS = ["document", "render"] as const;
const ALWAYS: Flag[] = ["quiet", "list", "version", "help"];

export type Command = ReturnType<typeof parseCommand>;

function split(args: string[]) {
  // Node would take the -1 of `--leverage -1` for an option.
  const at = args.indexOf("--leverage");
  const isNegative = at >= 0 && /^-[\d.]/.test(args[at + 1] ?? "");
  const joined = isNegative ? [...args.slice(0, at), `--leverage=${args[at + 1]}`, ...args.slice(at + 2)] : args;
  try {
    return parseArgs({ args: joined, options: OPTIONS, allowPositionals: true, tokens: true });
  } catch (error) {
    // After its first sentence, Node's message is about rarer mistakes.
    throw new UsageError((error as Error).message.replace(/\.?(\. To specify|\n)[^]*|$/, "."));
  }
}

function oneOf<const T extends string>(flag: string, value: string | undefined, choices: T[]): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw new UsageError(
    `--${flag} is "${value}", expected ${choices.length > 1 ? "one of " : ""}${choices.join(", ")}.`,
  );
}

function days(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^(\d+|Infinity)$/.test(text)) return Number(text);
  throw new UsageError(`--max-age is "${text}", expected a count of business days, or Infinity.`);
}

type Values = ReturnType<typeof split>["values"];

/** What is to be written, and the option that says so. */
function taskOf(values: Values, extension: string): [keyof typeof TASKS, string] {
  const flag = (["daily", "sample-files", "snapshot"] as const).find((name) => values[name] !== undefined);
  if (flag) return [flag, `--${flag}`];
  if (values.format === "xlsx" || extension === "xlsx") return ["workbook", "the audit workbook"];
  const table = oneOf("table", values.table, Object.keys(TABLES) as (keyof typeof TABLES)[]) ?? "levels";
  return [table, `--table ${table}`];
}

/** The format that is given, or else the one that the output's name promises. */
function formatOf(values: Values, extension: string, { formats }: Task, task: string): Format {
  const given = oneOf("format", values.format, formats);
  const promised = formats.find((format) => format === extension);
  const isOther = !promised && /^(csv|json|xls[xmb]?|ods|parquet|pdf|zip|gz)$/.test(extension);
  if (isOther && !(given && /^(csv|json)$/.test(extension))) {
    throw new UsageError(`--output is named .${extension}, but ${task} is written as ${formats.join(" or ")}.`);
  }
  return given ?? promised ?? formats[0]!;
}

function refuseClash(given: Flag[], some: Flag[], others: readonly Flag[]): void {
  const [one, other] = [some, others].map((flags) => given.find((name) => flags.includes(name)));
  if (one && other) throw new UsageError(`--${one} does not go with --${other}. Leave one out.`);
}

export function parseCommand(args: string[]) {
  const verb = VERBS.find((name) => name === args[0]);
  const { values, positionals, tokens } = split(verb ? args.slice(1) : args);
  const given = tokens.flatMap((token) => (token.kind === "option" ? [token.name as Flag] : []));
  const repeated = given.find((name, at) => given.indexOf(name) < at && !("multiple" in OPTIONS[name]));
  if (repeated) throw new UsageError(`--${repeated} is given twice. Give it once.`);
  for (const token of tokens) {
    if (token.kind === "option-terminator" || token.value?.trim() !== "") continue;
    const what = token.kind === "option" ? `--${token.name}` : "A file's name";
    throw new UsageError(`${what} is empty. Is a variable not set?`);
  }

  const extension = extname(verb ? "" : (values.output ?? ""))
    .slice(1)
    .toLowerCase();
  const [task, taskName] = verb ? [verb, `rollbook ${verb}`] : taskOf(values, extension);
  const { flags, groupings } = TASKS[task];
  const misplaced = given.find((name) => !flags.includes(name) && !ALWAYS.includes(name));
  if (misplaced) throw new UsageError(`--${misplaced} does not go with ${taskName}. Leave it out.`);
  refuseClash(given, ["date"], PERIOD);
  if (task === "levels") refuseClash(given, PERIOD, OVERLAY);
  if (values.positions !== undefined && values.notional === undefined) {
    throw new UsageError("--positions needs --notional, the money that they are held against.");
  }
  if (task === "document" && values.output === undefined && !values.help) {
    throw new UsageError("--output is missing. Name the folder for index.md and its figures.");
  }
  const format = formatOf(values, extension, TASKS[task], taskName);
  if (format === "json" && ["trades", "performance", "attribution"].includes(task) && values.provenance) {
    throw new UsageError(`--provenance goes with the CSV of ${taskName}. Give --format csv.`);
  }
  if (format === "json" && task === "statistics" && values.by !== undefined) {
    throw new UsageError("--by does not go with the JSON of --table statistics, which has every table.");
  }

  const { leverage, volatility, cap, currency, hedged, fee } = values;
  const hasOverlay = OVERLAY.some((name) => given.includes(name));
  return {
    ...values,
    task,
    format,
    paths: positionals,
    maxAge: days(values["max-age"]),
    by: groupings ? oneOf("by", values.by, groupings) : values.by,
    overlay: hasOverlay ? { leverage, volatility, cap, currency, hedged, fee } : undefined,
  };
}
