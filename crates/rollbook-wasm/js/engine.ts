// The public functions: each checks the shape of its arguments, and sends a request.

import { connect } from "./connection.ts";
import { daily } from "./daily.ts";
import { errorOf, optionProblem, refuseIfAny } from "./error.ts";
import { CONTROL_KEYS, NEEDS_RULES, RUN_RULES, checkKeys, storeFile, storeOne, toJson, withName } from "./input.ts";
import type { Exchange, Send } from "./protocol.ts";
import { Recipes, openWorkspace, optionsOf, reportsKept, sources } from "./recipes.ts";
import type { Requests, RunRecipe } from "./requests.ts";
import { createResult } from "./result.ts";
import type {
  CalculateOptions,
  CalendarOptions,
  Control,
  Data,
  Engine,
  EngineOptions,
  Inspection,
  Json,
  NeedsOptions,
  Result,
} from "./types.ts";
import type { Definition, PriceRow } from "./wire.ts";

/** An answer with each `Map` made an object. See `to_js` in rollbook-protocol. */
function plain<T>(value: T): T {
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [key, plain(item)])) as T;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  const fields = value as Record<string, unknown>;
  if (Array.isArray(value)) value.forEach((item, at) => (value[at] = plain(item)));
  else for (const key in fields) fields[key] = plain(fields[key]);
  return value;
}

export function sender(exchange: Exchange): Send {
  const send: Send = async (request, control) => {
    const outcome = plain(await exchange(request, control));
    if (!outcome.refusal) return outcome.answer;
    const { partial } = outcome.refusal;
    const { run } = (request as Partial<Requests>).Calculate ?? {};
    throw Object.assign(errorOf(outcome.refusal), partial && run && { partial: createResult(partial, run, send) });
  };
  return send;
}

export async function calculateRun(run: RunRecipe, send: Send, control?: Control): Promise<Result> {
  const { summary, dates, levels } = await send({ Calculate: { run } }, control);
  const series = Object.fromEntries(levels.map(([name, all]) => [name, all.split(" ")]));
  return createResult({ ...summary, dates: dates.split(" "), levels: series }, run, send);
}

function yearOf(options: CalendarOptions): { index: string; year: number } {
  const problems = checkKeys(options, ["index", "year"]);
  if (options.year !== (options.year | 0)) problems.push(optionProblem("year", "expected a year such as 2024"));
  refuseIfAny(problems);
  return { index: toJson(options.index, "index"), year: options.year };
}

/** Makes an engine. Most programs need none of their own: see `calculate`. */
export function createEngine(setup: EngineOptions, exchange: Exchange = connect(setup)): Engine {
  const [send, asBlobs] = [sender(exchange), setup.worker !== undefined];
  const recipes = new Recipes(exchange, send, asBlobs);

  async function needsRequest(given: NeedsOptions) {
    const hasInput = [given?.files, given?.data, given?.workspace].some((input) => input !== undefined);
    const overlay = toJson(given?.overlay ?? {}, "overlay");
    return { run: await recipes.runOf(given, NEEDS_RULES, hasInput ? given : { files: [] }, ["overlay"]), overlay };
  }

  return {
    // Which series there are follows from the index, as the declared type says.
    calculate: async (options: CalculateOptions) =>
      calculateRun(await recipes.runOf(options, RUN_RULES), send, options) as Promise<Result<never>>,

    async load(options) {
      const problems = checkKeys(options, ["files", "workspace", "data", "index", ...CONTROL_KEYS]);
      const source = await recipes.extendedSourceOf(options, problems);
      const [data, rules] = [source.data, options.index ?? source.index];
      const index = rules === undefined ? {} : { index: toJson(rules, "index") };
      refuseIfAny([...problems, ...(await send({ Problems: { ...index, options: "{}", files: data.files } }))]);
      const prices = async () => JSON.parse(await send({ Prices: { data, ...index } })) as PriceRow[];
      const kept = reportsKept(source, index.index);
      const read = JSON.parse(await send({ Load: { data, ...index, known: kept.length } }, options)) as Data;
      const files = [...kept, ...read.files];
      // Like a result's methods it is not enumerable, so that what is loaded can be copied and compared as data.
      const loaded = Object.defineProperty({ ...read, files: [...files] }, "prices", { value: prices });
      sources.set(loaded, { ...source, reported: { files, index: index.index } });
      return loaded;
    },

    async inspect(given, control = {}) {
      const problems = checkKeys(control, CONTROL_KEYS);
      const file = storeFile(given, "file", asBlobs, problems);
      refuseIfAny([...problems, ...(await send({ Problems: { options: "{}", files: file ? [file] : [] } }))]);
      const { files: parts, notices } = await send({ Inspect: { file: file! } }, control);
      const main = parts.find((part) => part.series.length > 0) ?? parts[0];
      return { ...main, series: parts.flatMap((part) => part.series), notices, parts } as Inspection;
    },

    needs: async (given) => send({ Needs: await needsRequest(given) }, given),
    needsSoFar: async (given) => send({ NeedsSoFar: await needsRequest(given) }, given),

    async saveWorkspace(given) {
      const problems = checkKeys(given, ["index", "files", "options", "view", "name"]);
      const { files, options: rules = {}, view = null, name = "" } = given;
      problems.push(...checkKeys(rules, RUN_RULES));
      if (typeof name !== "string") problems.push(optionProblem("name", "expected text"));
      const [index, options] = [toJson(given.index, "index"), toJson(optionsOf(rules, undefined, RUN_RULES))];
      const { data } = await recipes.sourceOf({ files }, problems);
      refuseIfAny([...problems, ...(await send({ Problems: { index, options, files: data.files } }))]);
      return send({ SaveWorkspace: { name, run: { data, index, options }, view: toJson(view) } });
    },

    async openSnapshot(source) {
      const { snapshot, view } = await send({
        OpenSnapshot: { file: storeOne(withName(source, "snapshot"), "snapshot") },
      });
      return { ...snapshot, view: JSON.parse(view) as Json };
    },

    async applyChanges(rules, changes) {
      const request = { definition: toJson(rules, "definition"), changes: toJson(changes, "changes") };
      return JSON.parse(await send({ ApplyChanges: request })) as Definition;
    },

    async amend(index, amendment) {
      const request = { index: toJson(index), amendment: toJson(amendment, "amendment") };
      return JSON.parse(await send({ Amend: request })) as Definition;
    },

    async describe(index, options = {}) {
      refuseIfAny(checkKeys(options, ["date"]));
      const dated = options.date === undefined ? {} : { date: toJson(options.date, "date") };
      return send({ Describe: { index: toJson(index), ...dated } });
    },

    async addMarket(rules, market) {
      const request = { definition: toJson(rules, "definition"), market: toJson(market, "market") };
      return JSON.parse(await send({ AddMarket: request })) as Definition;
    },

    async setMarkets(rules, markets) {
      const rows =
        typeof markets === "string" ? await send({ ReadMarkets: { text: markets } }) : toJson(markets, "markets");
      return JSON.parse(await send({ SetMarkets: { definition: toJson(rules, "definition"), rows } })) as Definition;
    },

    async removeMarket(rules, id) {
      const request = { definition: toJson(rules, "definition"), id: String(id) };
      return JSON.parse(await send({ RemoveMarket: request })) as Definition;
    },

    daily: (given) => daily(given, send),
    openWorkspace: async (source) => openWorkspace(storeOne(withName(source, "workspace"), "workspace"), send),
    savedKind: async (source) =>
      (await send({ SavedKinds: { files: [storeOne(withName(source, "file"), "file")] } }))[0]!,
    textOf: async (source) => send({ Text: { file: storeOne(withName(source, "file"), "file") } }),
    sample: async (index, options = {}) => send({ Sample: { index: toJson(index), options: toJson(options) } }),
    indices: async () => send({ Indices: {} }),
    definition: async (index) => JSON.parse(await send({ Definition: { index: toJson(index) } })) as Definition,
    targets: async (index, year) => send({ Targets: yearOf({ index, year }) }),
    firstGoverned: async (index) => send({ FirstGoverned: { index: toJson(index) } }),
    readings: async (index) => send({ Readings: { index: toJson(index) } }),
    calendar: async (options) => send({ Calendar: yearOf(options) }),
    calendarCsv: async (options) => send({ CalendarCsv: yearOf(options) }),
    calendarIcs: async (options) => send({ CalendarIcs: { ...yearOf(options), now: Math.floor(Date.now() / 1000) } }),
    statistics: async (options) => send({ Statistics: { options: toJson(options, "options") } }),
    exportStatistics: async (options) => send({ ExportStatistics: { options: toJson(options, "options") } }),
    differences: async (a, b) => send({ Differences: { a: toJson(a, "a"), b: toJson(b, "b") } }),
  };
}
