import { RollbookError, optionProblem } from "./error.ts";
import { checkControl, storeOne, toJson } from "./input.ts";
import type { Marks } from "./options.ts";
import { rowsOf } from "./plain-rows.ts";
import type { Send } from "./protocol.ts";
import { variantOf } from "./recipes.ts";
import type { RunRecipe, VariantRecipe } from "./requests.ts";
import type { Control, Result, Variant } from "./types.ts";
import type { Summary, WeightsQuery } from "./wire.ts";

const recipes = new WeakMap<Summary, RunRecipe>();

/** What a result was calculated from. */
export const recipeOf = (result: Result): RunRecipe => recipes.get(result)!;

/** It is the same in every copy of the package, so the element can ask a program's own engine about its result. */
const ORIGIN = Symbol.for("rollbook.origin");

type Origin = { run: RunRecipe; send: Send };

export const originOf = (result: Result): Origin | undefined => (result as { [ORIGIN]?: Origin })[ORIGIN];

/** The recipe of a result that a caller passed, which may be anything. */
function earlierRecipe(result: Result, path: string): RunRecipe {
  const recipe = recipes.get(result);
  if (!recipe) throw new RollbookError([optionProblem(path, "expected what calculate() resolved to")]);
  return recipe;
}

function variantsOf(run: RunRecipe, variants: readonly Variant[]): VariantRecipe[] {
  if (!Array.isArray(variants)) throw new RollbookError([optionProblem("variants", "expected a list")]);
  return variants.map((variant: Variant, at) => variantOf(run, variant, `Variant ${at + 1}`));
}

/** The options of a long call: those for the engine, and those that control it. */
function apart<T extends Control>(options: T): [Omit<T, keyof Control>, Control] {
  checkControl(options, Object.keys(options ?? {}));
  const { signal, onProgress, ...rest } = options;
  return [rest, { signal, onProgress }];
}

/** A run's summary with its methods. They are not enumerable, so a result can be copied, compared and posted as data. */
export function createResult(summary: Summary, run: RunRecipe, send: Send): Result {
  const asking = (query: unknown = {}) => ({ run, query: toJson(query) });
  /** The same for a file, with what it is marked as. */
  const askingMarked = ({ sample, ...query }: Marks = {}) => ({ ...asking(query), marks: toJson({ sample }) });
  /** The same for a call that may take long, with what controls it. */
  function askingLong<T extends Control>(options = {} as T): [ReturnType<typeof asking>, Control] {
    const [query, control] = apart(options);
    return [asking(query), control];
  }
  const methods: Omit<Result, keyof Summary> = {
    holdings: async (date) => send({ Holdings: asking({ date }) }),
    weights: async (query) => send({ Weights: asking(query) }),
    figures: async () => send({ Figures: { run } }),
    rows: ((table?: string, query?: WeightsQuery) => rowsOf(summary as Result, table, query)) as Result["rows"],
    rollProgress: async () => send({ RollProgress: { run } }),
    reviews: async () => send({ Reviews: { run } }),
    rebalancings: async () => send({ Rebalancings: { run } }),
    screening: async (date) => send({ Screening: asking({ date }) }),
    rebalancing: async (date) => send({ Rebalancing: asking({ date }) }),
    bonds: async (query) => send({ Bonds: asking(query) }),
    bond: async (id, date) => send({ Bond: asking({ id, date }) }),
    explain: async (date) => send({ Explain: asking({ date }) }),
    indicative: async (quotes) => send({ Indicative: asking(quotes) }),
    roll: async (query) => send({ Roll: asking(query) }),
    projection: async (query) => send({ Projection: asking(query) }),
    performance: async (query) => send({ Performance: asking(query) }),
    characteristics: async (date) => send({ Characteristics: asking({ date }) }),
    exportTrades: async (trades, marks) => send({ ExportTrades: { ...asking(marks), trades: toJson(trades) } }),
    exportPerformance: async (options) => send({ ExportPerformance: askingMarked(options) }),
    exportAttribution: async (options) => send({ ExportAttribution: askingMarked(options) }),
    overlay: async (overlay) => send({ Overlay: asking(overlay) }),
    explainOverlay: async (overlay, date) => send({ ExplainOverlay: asking({ overlay, date }) }),
    exportOverlay: async (options) => send({ ExportOverlay: asking(options) }),
    positions: async (file) => (await send({ Positions: { run, file: storeOne(file, "file") } })).held,
    readPositions: async (file) => send({ Positions: { run, file: storeOne(file, "file") } }),
    stress: async (scenario) => send({ Stress: asking(scenario) }),
    provenance: async (marks) => send({ Provenance: asking(marks) }),
    saveSnapshot: async (options) => send({ SaveSnapshot: asking(options) }),

    async exportTo(write, options) {
      if (typeof write !== "function") throw new RollbookError([optionProblem("write", "expected a function")]);
      const [request, control] = askingLong(options);
      return { name: await send({ Export: request }, { ...control, write }) };
    },

    async export(options) {
      let data = "";
      const { name } = await methods.exportTo((piece) => (data += piece), options);
      return { name, data };
    },

    async explainer(options) {
      const [request, control] = askingLong(options);
      return send({ DrawExplainer: request }, control);
    },

    async figure(name, options) {
      const [request, control] = askingLong(options);
      return send({ DrawFigure: { ...request, name: toJson(name) } }, control);
    },

    async document(options) {
      const [request, control] = askingLong(options);
      return send({ Document: request }, control);
    },

    async attribution(options) {
      const [request, control] = askingLong(options);
      return send({ Attribution: request }, control);
    },

    async characteristicsHistory(control = {}) {
      checkControl(control);
      return send({ CharacteristicsHistory: { run } }, control);
    },

    async trades(options) {
      const [request, control] = askingLong(options);
      return send({ Trades: request }, control);
    },

    async compare(options) {
      const [{ variants, ...query }, control] = apart(options);
      return send({ Compare: { ...asking(query), variants: variantsOf(run, variants) } }, control);
    },

    async extract(options = {}) {
      checkControl(options, ["variants"]);
      const { variants = [], ...control } = options;
      return send({ Extract: { run, variants: variantsOf(run, variants), rates: [] } }, control);
    },

    async sweep(options) {
      const [{ variant = {}, ...query }, control] = apart(options);
      return send({ Sweep: { ...asking(query), variant: variantOf(run, variant, "") } }, control);
    },

    async consult(options) {
      const [{ files, ...proposal }, control] = apart(options);
      const { data } = variantOf(run, { files }, "");
      return send({ Consult: { run, data, proposal: toJson(proposal) } }, control);
    },

    async exportConsultation(consultation, words) {
      return send({ ExportConsultation: { ...asking(words), consultation: toJson(consultation, "consultation") } });
    },

    async restatement(earlier, control = {}) {
      checkControl(control);
      return send({ Restatement: { run, earlier: earlierRecipe(earlier, "earlier") } }, control);
    },

    async worstPeriods(control = {}) {
      checkControl(control);
      return send({ WorstPeriods: { run } }, control);
    },

    async alternatives(control = {}) {
      checkControl(control);
      return send({ Alternatives: { run } }, control);
    },

    async auditWorkbook(options) {
      const [request, control] = askingLong(options);
      return send({ AuditWorkbook: request }, control);
    },

    async check(options) {
      const [{ file, ...query }, control] = apart(options);
      return send(
        { Check: { ...asking(query), ...(file !== undefined && { file: storeOne(file, "file") }) } },
        control,
      );
    },

    async replay(options) {
      const [{ trades, ...query }, control] = apart(options);
      const request = Array.isArray(trades)
        ? asking({ ...query, trades })
        : { ...asking(query), file: storeOne(trades, "trades") };
      return send({ Replay: request }, control);
    },
  };
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(summary, name, { value });
  Object.defineProperty(summary, ORIGIN, { value: { run, send } });
  recipes.set(summary, run);
  return summary as Result;
}
