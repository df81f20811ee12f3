/** What a chart is asked to draw. `web/src/widgets/chart.rs` is the other side of this. */

import type { Period } from "../../../crates/rollbook-wasm/js/wire.ts";

export interface ChartData {
  /** `YYYY-MM-DD` or `YYYY-MM-DD HH:MM:SS`, oldest first. */
  dates: string[];
  /** One value a date. What is no number is a gap. */
  series: [name: string, shown: string, values: Float64Array][];
}

export interface ChartLook {
  /** What the chart shows, for readers who cannot see it. */
  label: string;
  /** The days in view, where the page keeps them. Otherwise the chart zooms by itself. */
  period: Period | null;
  /** Values are fractions, shown as percentages. */
  percent: boolean;
  stacked: boolean;
  log: boolean;
  /** Periods to shade. */
  shaded: Period[];
  /** Horizontal lines. */
  guides: [value: number, label: string][];
  /** Written in the plot, so that it is in any picture taken of it. */
  watermark: string;
  /** The chosen day. */
  day?: string | null;
  /** Charts of one group in one shadow root share their cursor. */
  group: string;
  /** Whether a legend entry opens its series. Otherwise that of a line hides and shows it. */
  opens: boolean;
}

export type ChartSpec = ChartData & ChartLook;

/**
 * Hears that the user chose a day, stepped by a number of days, chose a period from `first` to `last` or with both empty
 * all, or opened a series.
 */
export type ChartListener = (event: "day" | "step" | "period" | "open", first: string, last: string) => void;

/** A series ready to draw. */
export interface Plotted {
  name: string;
  shown: string;
  /** The suffix of its `--series-…` colour. */
  tone: string;
  values: (number | null)[] | Float64Array;
  hidden: boolean;
  opens: boolean;
}

const TONES = 8;

/** Cash and the remainder are no holdings of their own, so they are grey and come last. */
const isRemainder = (name: string): boolean => name === "CASH" || name === "(others)";

export function prepare(
  spec: Pick<ChartSpec, "series" | "stacked"> & Partial<ChartLook>,
  hidden: Set<string>,
): Plotted[] {
  return spec.series
    .toSorted(([a], [b]) => Number(isRemainder(a)) - Number(isRemainder(b)))
    .map(([name, shown, values], at) => ({
      name,
      shown,
      tone: name === "CASH" ? "cash" : isRemainder(name) ? "rest" : String((at % TONES) + 1),
      values: values.includes(NaN) ? Array.from(values, (value) => (Number.isNaN(value) ? null : value)) : values,
      hidden: !spec.stacked && hidden.has(name),
      opens: spec.opens === true && !isRemainder(name),
    }));
}

/** In UTC and in seconds, so that a date is the same in every time zone. */
export const toSeconds = (date: string): number => Date.parse(date.replace(/ (.*)/, "T$1Z")) / 1000;
