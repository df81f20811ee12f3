import type { Values } from "../statistics/types.ts";
import type { Control, InputFile, Problem } from "../types.ts";
import type { Alternative, Notice, Period, SeriesName } from "../wire.ts";
import type { Json } from "../workspace/types.ts";

/** A field in which two definitions differ. It serves as a `Change` that takes the first to the second. */
export interface Difference {
  /** The field, as a JSON Pointer. */
  pointer: string;
  /** The same as notices name it, such as `family.futures.roll.days`. */
  path: string;
  /** Null where the field is absent. */
  before: Json;
  after: Json;
  /** `after` as JSON text. */
  json: string;
}

/** How an alternative moves one series. */
export interface Move {
  series: SeriesName;
  /** The run's last level, and the alternative's. */
  ours: string;
  level: string;
  /** The alternative's last level over ours, less 1, in basis points. */
  basisPoints: number;
}

export interface RankedAlternative extends Alternative {
  /** The id and title of the reading that it belongs to. */
  reading: string;
  title: string;
  /** The series that it moves most, and how far. Null if it moves none, or could not be calculated. */
  largest: Move | null;
  moves: Move[];
  /** Why it could not be calculated, or lacks a series that the run has. */
  problem: Problem | null;
}

export interface CheckOptions extends Control {
  /** The published series, unless `file` has it. */
  dates?: readonly string[] | undefined;
  levels?: Values | undefined;
  /** A file in any form that `inspect` reads. The hint `column` chooses among several. */
  file?: InputFile | File | undefined;
  /** Which of ours it is; by default the one that it fits best. */
  series?: SeriesName | undefined;
  /** To how many decimals it was rounded; by default the most that any level has. */
  decimals?: number | undefined;
}

/** A pattern in the differences. */
export interface Finding {
  kind: "date-shift" | "us-holidays" | "bad-price" | "one-step" | "interest" | "roll-days" | "unexplained";
  message: string;
  /** The days that show it. */
  dates: string[];
}

/** One combination of alternative readings, tried against the published levels. */
export interface Trial {
  /** The alternatives' ids; none for the run's own readings. */
  alternatives: string[];
  /** Whether it gives the published levels, to within their rounding. */
  fits: boolean;
  /** The root mean square of the differences in daily return, in basis points. Null if it could not be calculated. */
  error: number | null;
  problem: Problem | null;
}

export interface ReadingsFit {
  /** Whether the run's own readings fit, only others do, or none does. */
  verdict: "ours" | "alternative" | "none";
  message: string;
  /** The alternatives that every fitting combination has. */
  needed: string[];
  /** Those that fit both taken and not: this data cannot tell. */
  tied: string[];
  /** Every combination, best first. */
  trials: Trial[];
}

/** A run against published levels. */
export interface Check {
  series: SeriesName;
  decimals: number;
  period: Period;
  /** The days that both have. */
  dates: string[];
  /** Published over ours, less 1, in basis points, with both rebased to the first of `dates`. */
  differences: number[];
  /** Whether one scale takes all our levels to the published ones, to within their rounding. */
  matches: boolean;
  /** The first day on which the returns part by more than the rounding allows. */
  firstBreak: string | null;
  /** Every such day. */
  breaks: string[];
  /** The first day by which the levels have parted. Small differences can add up without any break. */
  firstDrift: string | null;
  /** The patterns found, likeliest first; none if it matches. */
  diagnosis: Finding[];
  readings: ReadingsFit;
  /** Days within the period that only one side has. */
  onlyPublished: string[];
  onlyOurs: string[];
  /** What reading `file` found. */
  notices: Notice[];
}
