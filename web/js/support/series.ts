import type { Levels, SeriesName } from "../../../crates/rollbook-wasm/js/wire.ts";

/** Each series' name for people, in the order in which tables list them. */
export const SERIES: Record<SeriesName, string> = {
  spot: "Spot",
  excessReturn: "Excess return",
  priceReturn: "Price return",
  totalReturn: "Total return",
};

export const seriesOf = (levels: Partial<Record<keyof Levels, unknown>>): SeriesName[] =>
  (Object.keys(SERIES) as SeriesName[]).filter((name) => levels[name] !== undefined);
