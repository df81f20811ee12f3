/** What a chart is asked to draw. `web/src/widgets/chart.rs` is the other side of this. */

export interface ChartSpec {
  /** What the chart shows, for readers who cannot see it. */
  label: string;
  /** `YYYY-MM-DD` or `YYYY-MM-DD HH:MM:SS`, oldest first. */
  dates: string[];
  /** One value a date under each name. Decimal strings serve, and anything that is no number is a gap. */
  series: Record<string, ArrayLike<number | string | null>>;
  /** Legend text for the names that are not to be shown as they are. A series with empty text is left out. */
  names: [name: string, shown: string][];
  /** Values are fractions, shown as percentages. */
  percent: boolean;
  stacked: boolean;
  log: boolean;
  /** Periods to shade. */
  shaded: [first: string, last: string][];
  /** Horizontal lines. */
  guides: [value: number, label: string][];
  /** Written in the plot, so that it is in any picture taken of it. */
  watermark: string;
  /** The chosen day. */
  day?: string | null;
  /** Charts of one group in one shadow root share their cursor and zoom. */
  group: string;
  /** Whether a legend entry opens its series. Otherwise that of a line hides and shows it. */
  opens: boolean;
}

/** Hears that the user chose a day, or opened a series. */
export type ChartListener = (event: "day" | "open", subject: string) => void;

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

function toNumber(value: number | string | null): number | null {
  return value === null || !Number.isFinite(Number(value)) ? null : Number(value);
}

export function prepare(spec: ChartSpec, hidden: Set<string>): Plotted[] {
  const shown = new Map(spec.names);
  return Object.entries(spec.series)
    .filter(([name]) => shown.get(name) !== "")
    .sort(([a], [b]) => Number(isRemainder(a)) - Number(isRemainder(b)))
    .map(([name, values], at) => ({
      name,
      shown: shown.get(name) ?? name,
      tone: name === "CASH" ? "cash" : isRemainder(name) ? "rest" : String((at % TONES) + 1),
      values: values instanceof Float64Array && !values.includes(NaN) ? values : Array.from(values, toNumber),
      hidden: !spec.stacked && hidden.has(name),
      opens: spec.opens && !isRemainder(name),
    }));
}

/** In UTC and in seconds, so that a date is the same in every time zone. */
export const toSeconds = (date: string): number => Date.parse(date.replace(/ (.*)/, "T$1Z")) / 1000;
