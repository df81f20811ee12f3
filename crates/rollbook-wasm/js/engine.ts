// The public functions: they check their arguments, and turn them into requests to a host.

import { connect } from "./connection.ts";
import { RollbookError, onDemand, optionProblem } from "./error.ts";
import {
  ANY_AGE,
  CONTROL_KEYS,
  NEEDS_RULES,
  RUN_RULES,
  checkKeys,
  storeFile,
  storeFiles,
  toJson,
  withName,
} from "./input.ts";
import type { Answer, DataRecipe, Request, RunRecipe, StoredFile } from "./protocol.ts";
import { createResult } from "./result.ts";
import type {
  CalculateOptions,
  CalendarOptions,
  Control,
  Data,
  Engine,
  EngineOptions,
  Index,
  Input,
  Inspection,
  Result,
  RunRules,
} from "./types.ts";
import type { FileReport, Notice, Summary } from "./wire.ts";
import { savedKind } from "./workspace/sniff.ts";

/** A call's files, with the index and options of the workspace that they came from. */
interface Source {
  data: DataRecipe;
  index?: Index | undefined;
  options?: RunRules | undefined;
}

const sources = new WeakMap<Data, Source>();
let lastId = 0;

function errorOf({ problems = [], files }: Answer): RollbookError {
  return Object.assign(new RollbookError(problems), files && { files });
}

/** The options named in `rules`: those given, over those saved. An anchor and a start or base level displace each other. */
function optionsOf(given: RunRules, saved: RunRules | undefined, rules: string[]): RunRules {
  const displaced = given.anchor ? ["start", "baseLevel"] : (given.start ?? given.baseLevel) ? ["anchor"] : [];
  const kept = Object.entries(saved ?? {}).filter(([key]) => !displaced.includes(key));
  const entries = [...kept, ...Object.entries(given)].filter(
    ([key, value]) => rules.includes(key) && value !== undefined,
  );
  const options: RunRules = Object.fromEntries(entries);
  if (options.maxAge === Infinity || options.maxAge === null) options.maxAge = ANY_AGE;
  return options;
}

/** Makes an engine. Most programs need none of their own: see `calculate`. */
export function createEngine(setup: EngineOptions): Engine {
  const exchange = connect(setup);
  const asBlobs = setup.worker !== undefined;

  async function send<T>(request: Request, control?: Control): Promise<T> {
    const answer = await exchange(request, control);
    if (answer.problems) throw errorOf(answer);
    return answer.value as T;
  }

  const call = async <T>(name: string, args: unknown): Promise<T> =>
    send<T>({ kind: "call", name, args: toJson(args) });

  /** Copies a call's files at once, then opens the workspace among them, if there is one. */
  async function sourceOf({ files, data, workspace }: Input, problems: Notice[]): Promise<Source> {
    if (data !== undefined) {
      const source = sources.get(data);
      if (!source) problems.push(optionProblem("data", "expected what load() resolved to"));
      else if ((files ?? workspace) !== undefined)
        problems.push(optionProblem("data", "give either files or data, not both"));
      return source ?? { data: { id: ++lastId, files: [] } };
    }
    const stored = storeFiles(workspace === undefined ? files : (files ?? []), asBlobs, problems);
    const named =
      workspace === undefined ? undefined : storeFile(withName(workspace, "workspace"), "workspace", asBlobs, problems);
    const kinds = await Promise.all(stored.map(savedKind));
    const [first, second] = [...(named ? [named] : []), ...stored.filter((_, at) => kinds[at])];
    if (first && second)
      problems.push(optionProblem("files", `give one workspace, not both ${first.name} and ${second.name}`));
    const saved = first && (await engine.openWorkspace({ name: first.name, data: first.content }));
    const all = [...storeFiles(saved?.files ?? [], asBlobs, problems), ...stored.filter((_, at) => !kinds[at])];
    return { data: { id: ++lastId, files: all }, index: saved?.index, options: saved?.options };
  }

  /** Adds to `problems` what the engine finds wrong with an index, options and hints. */
  async function vet(
    args: { index?: string; options?: object },
    files: StoredFile[],
    problems: Notice[],
  ): Promise<void> {
    const each = Object.entries(args.options ?? {}).map(([key, value]) => toJson({ [key]: value }, key));
    const hints = files.map((file) => [file.name, toJson(file.hints)]);
    problems.push(
      ...(await call<Notice[]>("vet", { index: args.index, each, options: toJson(args.options ?? {}), hints })),
    );
  }

  /** Checks a call that takes an index, data and the options named in `rules`. */
  async function prepare(given: CalculateOptions, rules: string[], input?: Input) {
    const problems = checkKeys(given, ["index", "files", "data", "workspace", ...rules, ...CONTROL_KEYS]);
    // Taken before the first wait, since the caller may go on to change its object.
    const ownIndex = given.index === undefined ? undefined : toJson(given.index, "index");
    const own = JSON.parse(toJson(optionsOf(given, undefined, rules))) as RunRules;
    const { data, ...saved } = await sourceOf(input ?? given, problems);
    const options = optionsOf(own, saved.options, rules);
    const prepared = { data, index: ownIndex ?? toJson(saved.index, "index"), options: toJson(options) };
    await vet({ index: prepared.index, options }, given.data ? [] : data.files, problems);
    if (problems.length === 0) return prepared;

    // The files' own problems follow, so that one attempt shows all that there is to mend.
    const readable = problems.every(({ path }) => !/^(files|workspace|signal)/.test(path ?? ""));
    const index =
      problems.some(({ code }) => code !== "invalid-option") || !(given.index ?? saved.index)
        ? undefined
        : prepared.index;
    const read = readable ? await exchange({ kind: "load", data, index }, { signal: given.signal }) : {};
    throw errorOf({ ...read, problems: [...problems, ...(read.problems ?? [])] });
  }

  async function start(recipe: Omit<RunRecipe, "id">, control: Control): Promise<Result> {
    const run = { id: ++lastId, ...recipe };
    const answer = await exchange({ kind: "calculate", run }, control);
    const services = { send, start, inspect: engine.inspect };
    const result = answer.value ? createResult(answer.value as Summary, run, services) : undefined;
    if (result && !answer.problems) return result;
    throw Object.assign(errorOf(answer), result && { partial: result });
  }

  async function calendarFile(options: CalendarOptions, writer: "calendarCsv" | "calendarIcs") {
    const events = await engine.calendar(options);
    // A definition may have been changed, and changed rules never go under a publisher's name.
    const [{ id }, known] = [await engine.definition(options.index), await engine.indices()];
    const index = known.find((each) => each.id === options.index) ?? { id, name: "Custom index" };
    return onDemand(import("./exports/calendar.ts"), (part) => part[writer]({ index, year: options.year, events }));
  }

  const engine: Engine = {
    calculate: async (options) => start(await prepare(options, RUN_RULES), options),

    async load(options) {
      const problems = checkKeys(options, ["files", "workspace", "index", ...CONTROL_KEYS]);
      const source = await sourceOf({ files: options.files, workspace: options.workspace }, problems);
      const [data, rules] = [source.data, options.index ?? source.index];
      const index = rules === undefined ? undefined : toJson(rules, "index");
      await vet(index === undefined ? {} : { index }, data.files, problems);
      const answer: Answer =
        problems.length > 0 ? { problems } : await exchange({ kind: "load", data, index }, options);
      if (answer.problems) throw errorOf(answer);
      const loaded = { files: answer.files as FileReport[], notices: answer.value as Notice[] };
      sources.set(loaded, source);
      return loaded;
    },

    async inspect(given, control = {}) {
      const problems = checkKeys(control, CONTROL_KEYS);
      const file = storeFile(given, "file", asBlobs, problems);
      await vet({}, file ? [file] : [], problems);
      const answer: Answer =
        !file || problems.length > 0 ? { problems } : await exchange({ kind: "inspect", file }, control);
      if (answer.problems) throw errorOf(answer);
      const parts = answer.files as FileReport[];
      const main = parts.find((part) => part.series.length > 0) ?? parts[0];
      return { ...main, series: parts.flatMap((part) => part.series), notices: answer.value, parts } as Inspection;
    },

    async needs(given) {
      const hasInput = [given?.files, given?.data, given?.workspace].some((input) => input !== undefined);
      const { data, index, options } = await prepare(given, NEEDS_RULES, hasInput ? given : { files: [] });
      return send({ kind: "ask-data", data, index, name: "needs", args: toJson({ index, options }) }, given);
    },

    indices: () => call("indices", null),
    definition: (index) => call("definition", index),
    readings: (index) => call("readings", index),

    async calendar(options) {
      const problems = checkKeys(options, ["index", "year"]);
      if (!Number.isInteger(options.year)) problems.push(optionProblem("year", "expected a year such as 2024"));
      if (problems.length > 0) throw new RollbookError(problems);
      return call("calendar", { index: toJson(options.index, "index"), year: options.year });
    },

    calendarCsv: (options) => calendarFile(options, "calendarCsv"),
    calendarIcs: (options) => calendarFile(options, "calendarIcs"),

    async saveWorkspace(given) {
      const problems = checkKeys(given, ["index", "files", "options", "view", "name"]);
      const { index, files, options: rules = {}, view = null, name = "" } = given;
      problems.push(...checkKeys(rules, RUN_RULES));
      if (typeof name !== "string") problems.push(optionProblem("name", "expected text"));
      const { data } = await sourceOf({ files }, problems);
      const options = optionsOf(rules, undefined, RUN_RULES);
      await vet({ index: toJson(index, "index"), options }, data.files, problems);
      if (problems.length > 0) throw new RollbookError(problems);
      return onDemand(import("./workspace/workspace.ts"), (part) =>
        part.writeWorkspace({ name, index, options, view }, data.files),
      );
    },

    async savedKind(source) {
      const problems: Notice[] = [];
      const file = storeFile(withName(source, "file"), "file", false, problems);
      if (!file) throw new RollbookError(problems);
      return savedKind(file);
    },

    openWorkspace: (source) => onDemand(import("./workspace/workspace.ts"), (part) => part.openWorkspace(source)),
    openSnapshot: (source) => onDemand(import("./workspace/snapshot.ts"), (part) => part.openSnapshot(source)),
    statistics: (options) => onDemand(import("./statistics/index.ts"), (part) => part.statistics(options)),
    exportStatistics: (options) =>
      onDemand(import("./exports/statistics.ts"), (part) => part.exportStatistics(options)),
    applyChanges: (rules, changes) =>
      onDemand(import("./compare/changes.ts"), (part) => part.applyChanges(rules, changes)),
    differences: (a, b) => onDemand(import("./compare/changes.ts"), (part) => part.differences(a, b)),
  };
  return engine;
}
