import { toJson } from "./input.ts";
import type { Request, RunRecipe } from "./protocol.ts";
import type { Result } from "./types.ts";
import type { Summary } from "./wire.ts";

type Methods = Omit<Result, keyof Summary>;

/** A run's summary with its methods. They are not enumerable, so a result can be copied, compared and posted as data. */
export function createResult(summary: Summary, run: RunRecipe, send: <T>(request: Request) => Promise<T>): Result {
  const ask = async <T>(name: string, args: unknown = {}): Promise<T> =>
    send<T>({ kind: "ask-run", run, name, args: toJson(args) });
  const columns = async (name: string, args: unknown = {}): Promise<Record<string, Float64Array>> =>
    Object.fromEntries(await send<[string, Float64Array][]>({ kind: "columns", run, name, args: toJson(args) }));

  const methods: Methods = {
    holdings: (date) => ask("holdings", { date }),
    weights: (query) => columns("weights", query),
    rollProgress: () => columns("rollProgress"),
    reviews: () => ask("reviews"),
    rebalancings: () => ask("rebalancings"),
    rebalancing: (date) => ask("rebalancing", { date }),
    bonds: (query) => ask("bonds", query),
    bond: (id, date) => ask("bond", { id, date }),
  };
  for (const [name, value] of Object.entries(methods)) Object.defineProperty(summary, name, { value });
  return summary as Result;
}
