import { onDemand } from "./error.ts";
import { toJson } from "./input.ts";
import type { Request, RunRecipe } from "./protocol.ts";
import type { Control, Engine, Result, RunRules } from "./types.ts";
import type { Definition, Summary } from "./wire.ts";

type Methods = Omit<Result, keyof Summary>;

/** What the parts that load on demand may do with a run. */
export interface RunContext {
  result: Result;
  run: RunRecipe;
  inspect: Engine["inspect"];
  definition(): Promise<Definition>;
  /** Calculates other rules on the same data, options and dates. */
  rerun(definition: Definition, signal: AbortSignal | undefined): Promise<Result>;
}

/** What a result needs of its engine. */
export interface Services extends Pick<Engine, "inspect"> {
  send<T>(request: Request): Promise<T>;
  start(run: Omit<RunRecipe, "id">, control: Control): Promise<Result>;
}

/** A run's summary with its methods. They are not enumerable, so a result can be copied, compared and posted as data. */
export function createResult(summary: Summary, run: RunRecipe, { send, start, inspect }: Services): Result {
  const ask = async <T>(name: string, args: unknown = {}): Promise<T> =>
    send<T>({ kind: "ask-run", run, name, args: toJson(args) });
  const columns = async (name: string, args: unknown = {}): Promise<Record<string, Float64Array>> =>
    Object.fromEntries(await send<[string, Float64Array][]>({ kind: "columns", run, name, args: toJson(args) }));

  const context: RunContext = {
    result: summary as Result,
    run,
    inspect,
    definition: () => send({ kind: "call", name: "definition", args: run.index }),
    rerun(definition, signal) {
      const given = JSON.parse(run.options) as RunRules;
      const options = { ...given, ...(!given.anchor && { start: summary.dates[0] }), end: summary.dates.at(-1) };
      return start({ data: run.data, index: toJson(definition), options: toJson(options) }, { signal });
    },
  };

  const methods: Methods = {
    holdings: (date) => ask("holdings", { date }),
    weights: (query) => columns("weights", query),
    rollProgress: () => columns("rollProgress"),
    reviews: () => ask("reviews"),
    rebalancings: () => ask("rebalancings"),
    rebalancing: (date) => ask("rebalancing", { date }),
    bonds: (query) => ask("bonds", query),
    bond: (id, date) => ask("bond", { id, date }),
    explain: (date) => ask("explain", { date }),
    indicative: (quotes) => ask("indicative", quotes),
    roll: (query) => ask("roll", query),
    projection: (query) => ask("projection", query),
    replay: (options) => onDemand(import("./intraday/replay.ts"), (part) => part.replay(context, options)),
    auditWorkbook: (options) => onDemand(import("./exports/audit.ts"), (part) => part.auditWorkbook(context, options)),
    alternatives: (control) =>
      onDemand(import("./compare/alternatives.ts"), (part) => part.rankAlternatives(context, control)),
    check: (options) => onDemand(import("./compare/check.ts"), (part) => part.check(context, options)),
    provenance: (marks) => onDemand(import("./exports/provenance.ts"), (part) => part.provenance(context, marks)),
    export: (options) => onDemand(import("./exports/run.ts"), (part) => part.exportRun(context, options)),
    saveSnapshot: (options) =>
      onDemand(import("./workspace/snapshot.ts"), (part) => part.saveSnapshot(context, options)),
  };
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(summary, name, { value });
  return summary as Result;
}
