// The public types of `rollbook/element`. The build copies this file to pkg/element/element.d.ts.

import type { ErrorCode, Index, InputFile, Problem, Result } from "../../../crates/rollbook-wasm/js/types.ts";
import type { Definition } from "../../../crates/rollbook-wasm/js/wire.ts";
import type { Snapshot } from "../../../crates/rollbook-wasm/js/index.ts";

/** What `view` can name. */
export type ViewName =
  | "levels"
  | "weights"
  | "holdings"
  | "table"
  | "returns"
  | "attribution"
  | "characteristics"
  | "trades"
  | "variants"
  | "shocks"
  | "explain"
  | "calendar"
  | "statistics"
  | "description"
  | `description.${"holdings" | "weighting" | "roll" | "series" | "calendar" | "disruptions"}`
  | "roll"
  | `roll.${"sentence" | "controls" | "weights" | "curve"}`;

/** `auto` follows the page around the element. */
export type Theme = "auto" | "light" | "dark";

/** What is shown where `src` is a snapshot, which has levels and weights but no prices. */
export interface SnapshotResult extends Pick<Result, "index" | "headline" | "dates" | "levels" | "rolls" | "notices"> {
  /** The whole file, whatever `start` and `end` leave of it. */
  snapshot: Snapshot;
  /** Shares of the index, one a date, by contract unless asked by market. */
  weights(query?: { by?: "contract" | "market"; top?: number }): Promise<Record<string, Float64Array>>;
}

/** Why the element shows a message. */
export interface ErrorDetail {
  /** The first problem's code. Codes are stable. */
  code: ErrorCode;
  /** The problems in words. */
  message: string;
  /** Every problem found. */
  problems: Problem[];
  /** Where the run stopped midway, its result through the last good day, which the element draws. */
  partial?: Result;
}

/** The element's own events. All bubble, also out of a shadow root. */
export interface RollbookChartEventMap {
  /** A calculation has ended well. Tell a snapshot by `"snapshot" in event.detail`. */
  "rollbook-result": CustomEvent<Result | SnapshotResult>;
  /** An attribute, a download, a file or the calculation has failed. */
  "rollbook-error": CustomEvent<ErrorDetail>;
  /** The chosen day has changed: by a click, a key, playing or the attribute. It is null for none. */
  "rollbook-day": CustomEvent<{ day: string | null }>;
}

/**
 * `<rollbook-chart>`, which importing this module defines. Each property but `files` and `result` reflects the
 * attribute of its name, and `null` removes it. Changing one recalculates.
 */
export class RollbookChart extends HTMLElement {
  /** A built-in index's id; `ice-eua` unless a workspace names another. The property also takes a definition. */
  index: Index | null;
  /** URLs, separated by spaces, of data files, a workspace or a snapshot. With no data, the invented sample shows. */
  src: string | null;
  /** Files that a script already has, with any hints. They join those of `src`. */
  files: readonly (InputFile | File)[] | null;
  /** The URL of a definition, which takes the place of `index`. The property also takes the definition itself. */
  definition: string | Definition | null;
  /** The index's first day, as `YYYY-MM-DD`. It restarts the index: to show a part of it, use `from`. */
  start: string | null;
  /** The last day. */
  end: string | null;
  /** The level on the first day; 100 by default. Its attribute is `base-level`. */
  baseLevel: string | null;
  /** The first day that is shown, or one of `1M`, `YTD`, `1Y` and `5Y`. It does not restart the index. */
  from: string | null;
  /** The last day that is shown. */
  to: string | null;
  /** Whether levels are scaled to be 100 on the first day that is shown. */
  rebase: boolean;
  /** Elements with the same group follow one day. */
  group: string | null;
  /** The day that the holdings and the explanation are of; the last by default. */
  day: string | null;
  /** What to show: {@link ViewName}s in order, separated by spaces. `levels weights` by default. */
  view: string | null;
  /** The series in the chart of levels, separated by spaces, such as `spot totalReturn`. All by default. */
  series: string | null;
  /** Whether levels are drawn on a logarithmic scale. Its attribute is `log-scale`. */
  logScale: boolean;
  /** What is picked within views, as the page's Embed view writes it: `name=value&name=value`. */
  choices: string | null;
  /** The colours. */
  theme: Theme | null;
  /** Whether readers may drop or pick files of their own. Its attribute is `allow-files`. */
  allowFiles: boolean;
  /** The rules that readers may change, as paths in the definition, separated by spaces. Its attribute is `allow-rules`. */
  allowRules: string | null;
  /** The detail of the last `rollbook-result`; `null` before the first, and after an error. */
  readonly result: Result | SnapshotResult | null;
  /** Plays the roll day by day, until its end. */
  play(): void;
  /** Stops playing. */
  pause(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "rollbook-chart": RollbookChart;
  }
  // The events bubble, so any element, the document and the window can hear them.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalEventHandlersEventMap extends RollbookChartEventMap {}
}
