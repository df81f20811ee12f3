/** For web/src/element/mod.rs. */

import type { Result } from "../../../crates/rollbook-wasm/js/types.ts";
import { wordsOf } from "./given.ts";

/** A result with only the series in `list`, or all if it names none. Nothing, if the result has none of them. */
export function withSeries(result: Result | undefined, list: string): Result | undefined {
  const names = wordsOf(list);
  if (!result || names.length === 0) return result;
  const kept = Object.entries(result.levels).filter(([name]) => names.includes(name));
  return kept.length > 0 ? { ...result, levels: Object.fromEntries(kept) } : undefined;
}
