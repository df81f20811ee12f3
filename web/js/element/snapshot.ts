/** Shows a snapshot, for which nothing is calculated and the engine is never fetched. */

import { optionProblem, problem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import type { Engine } from "../host.ts";
import type { Snapshot } from "../../../crates/rollbook-wasm/js/index.ts";
import { Host } from "../host.ts";
import type { Loader } from "../loader.ts";
import type { Settings } from "../store.ts";
import type { SnapshotResult } from "./api.d.ts";
import { viewsOf, type Given } from "./given.ts";

const VIEWS = ["levels", "weights", "table"];
const REMAINDERS = ["CASH", "(others)"];

/** The `top` groups with the greatest weight on any day. The rest, but for cash, become one. */
function largest(columns: [string, Float64Array][], top = Infinity): [string, Float64Array][] {
  const peaks = new Map(columns.map(([name, shares]) => [name, shares.reduce((a, b) => Math.max(a, b), 0)]));
  const held = columns.filter(([name]) => peaks.get(name));
  const groups = held.filter(([name]) => !REMAINDERS.includes(name));
  if (groups.length <= top) return held;
  const kept = groups.sort(([a], [b]) => (peaks.get(b) ?? 0) - (peaks.get(a) ?? 0)).slice(0, top);
  kept.push(...held.filter(([name]) => name === "CASH"));
  const rest = held.filter((column) => !kept.includes(column));
  return [...kept, ["(others)", rest[0][1].map((_, at) => rest.reduce((sum, [, shares]) => sum + shares[at], 0))]];
}

function resultOf(snapshot: Snapshot, start = "", end = "9999"): SnapshotResult {
  const from = snapshot.dates.findIndex((date) => date >= start);
  const to = snapshot.dates.findLastIndex((date) => date <= end) + 1;
  if (from < 0 || from >= to) {
    const period = `${snapshot.dates[0]} to ${snapshot.dates.at(-1)}`;
    throw new RollbookError([problem("outside-run", `The snapshot is of ${period}. Give a start and end within it.`)]);
  }
  const cut = <Value>(table: Partial<Record<string, Value[]>>): [string, Value[]][] =>
    Object.entries(table).map(([name, values = []]) => [name, values.slice(from, to)]);
  const { index, headline, rolls } = snapshot;
  const levels = Object.fromEntries(cut({ ...snapshot.levels }));
  const result = { index, headline, rolls, levels, dates: snapshot.dates.slice(from, to), notices: [] };
  const weights: SnapshotResult["weights"] = async ({ by = "contract", top } = {}) => {
    const columns = cut(snapshot.weights[by]).map(([name, shares]): [string, Float64Array] => {
      return [name, Float64Array.from(shares)];
    });
    return Object.fromEntries(largest(columns, top));
  };
  // As in a calculated result, methods are not enumerable, so that it can be copied as data.
  return Object.defineProperty({ ...result, readings: [], unusedFiles: [], snapshot, weights }, "weights", {
    enumerable: false,
  });
}

/** A host whose engine answers from the snapshot, so that the components need not know the difference. */
export class SnapshotHost extends Host {
  constructor(loader: Loader, engine: Engine, snapshot: Snapshot) {
    const markets = Object.keys(snapshot.weights.market).filter((name) => !REMAINDERS.includes(name));
    const family = snapshot.index.family === "bonds" ? { bonds: {} } : { futures: { markets } };
    const answers = {
      definition: async () => ({ family }),
      load: async () => ({ files: [], notices: [] }),
      calculate: async ({ start, end }: { start?: string; end?: string }) => resultOf(snapshot, start, end),
    };
    super(loader, { ...engine, ...answers } as unknown as Engine);
  }

  override async sample(): Promise<[]> {
    return [];
  }
}

/** Settings for a `SnapshotHost`. Whatever would need prices is refused. */
export function forSnapshot(given: Given, settings: Settings, { index, provenance }: Snapshot): Settings {
  const asked = {
    view: viewsOf(given).find((view) => !VIEWS.includes(view)),
    index: given.index !== index.id && given.index,
    definition: given.definition,
    "base-level": given.baseLevel,
    "allow-files": given.allowFiles,
    "allow-rules": given.allowRules,
  };
  const reason = `src is a snapshot of ${index.id}, which has no prices and shows only ${VIEWS.join(", ")}. For more, give data files or a workspace`;
  const problems = Object.entries(asked).flatMap(([name, value]) => (value ? [optionProblem(name, reason)] : []));
  if (problems.length > 0) throw new RollbookError(problems);
  // Data counts as invented where there is no file.
  const files = provenance.sample ? [] : [{ name: "snapshot", data: NO_CONTENT }];
  return { ...settings, inputs: { ...settings.inputs, index: index.id, files } };
}

const NO_CONTENT = new Blob();
