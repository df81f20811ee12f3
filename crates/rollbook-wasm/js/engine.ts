// The public functions: they check their arguments, and turn them into requests to a host.

import { connect } from "./connection.ts";
import { RollbookError, optionProblem } from "./error.ts";
import { CONTROL_KEYS, checkKeys, storeFile, storeFiles, toJson } from "./input.ts";
import type { Answer, DataRecipe, Request, StoredFile } from "./protocol.ts";
import { createResult } from "./result.ts";
import type { CalculateOptions, Control, Data, Engine, EngineOptions, Input, Inspection } from "./types.ts";
import type { FileReport, Notice, Summary } from "./wire.ts";

const NEEDS_RULES = ["start", "end", "maxAge", "closures"];
const RUN_RULES = [...NEEDS_RULES, "baseLevel", "anchor"];

/** More business days than the span of dates has. */
const ANY_AGE = 1_000_000;

const recipes = new WeakMap<Data, DataRecipe>();
let lastId = 0;

function errorOf({ problems = [], files }: Answer): RollbookError {
  return Object.assign(new RollbookError(problems), files && { files });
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

  function recipeOf({ files, data }: Input, problems: Notice[]): DataRecipe {
    if (data === undefined) return { id: ++lastId, files: storeFiles(files, asBlobs, problems) };
    const recipe = recipes.get(data);
    if (!recipe) problems.push(optionProblem("data", "expected what load() resolved to"));
    else if (files !== undefined) problems.push(optionProblem("data", "give either files or data, not both"));
    return recipe ?? { id: ++lastId, files: [] };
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
    const problems = checkKeys(given, ["index", "files", "data", ...rules, ...CONTROL_KEYS]);
    const data = recipeOf(input ?? given, problems);
    const options = Object.fromEntries(Object.entries(given).filter(([key]) => rules.includes(key)));
    if (options.maxAge === Infinity || options.maxAge === null) options.maxAge = ANY_AGE;
    const prepared = { data, index: toJson(given.index, "index"), options: toJson(options) };
    await vet({ index: prepared.index, options }, given.data ? [] : data.files, problems);
    if (problems.length === 0) return prepared;

    // The files' own problems follow, so that one attempt shows all that there is to mend.
    const readable = problems.every(({ path }) => !/^(files|signal)/.test(path ?? ""));
    const index = problems.some(({ code }) => code !== "invalid-option") || !given.index ? undefined : prepared.index;
    const read = readable ? await exchange({ kind: "load", data, index }, { signal: given.signal }) : {};
    throw errorOf({ ...read, problems: [...problems, ...(read.problems ?? [])] });
  }

  return {
    async calculate(options) {
      const run = { id: ++lastId, ...(await prepare(options, RUN_RULES)) };
      const answer = await exchange({ kind: "calculate", run }, options);
      const result = answer.value ? createResult(answer.value as Summary, run, send) : undefined;
      if (result && !answer.problems) return result;
      throw Object.assign(errorOf(answer), result && { partial: result });
    },

    async load(options) {
      const problems = checkKeys(options, ["files", "index", ...CONTROL_KEYS]);
      const data = recipeOf({ files: options.files }, problems);
      const index = options.index === undefined ? undefined : toJson(options.index, "index");
      await vet(index === undefined ? {} : { index }, data.files, problems);
      const answer: Answer =
        problems.length > 0 ? { problems } : await exchange({ kind: "load", data, index }, options);
      if (answer.problems) throw errorOf(answer);
      const loaded = { files: answer.files as FileReport[], notices: answer.value as Notice[] };
      recipes.set(loaded, data);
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
      const hasInput = given?.files !== undefined || given?.data !== undefined;
      const { data, index, options } = await prepare(given, NEEDS_RULES, hasInput ? given : { files: [] });
      return send({ kind: "ask-data", data, index, name: "needs", args: toJson({ index, options }) }, given);
    },

    indices: () => call("indices", null),
    definition: (index) => call("definition", index),
    readings: (index) => call("readings", index),
  };
}
