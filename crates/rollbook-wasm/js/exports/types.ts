import type { Statistics } from "../statistics/types.ts";
import type { Control, RunRules } from "../types.ts";
import type { Definition, Grouping, Hints, IndexInfo, Period } from "../wire.ts";

export interface Marks {
  /** Marks the figures as coming from invented data. */
  sample?: boolean | undefined;
}

/** What a run's figures came from. */
export interface Provenance {
  /** That the figures are unofficial, and invented if they are. */
  statement: string;
  sample: boolean;
  /** Rollbook's version. */
  version: string;
  index: IndexInfo;
  period: Period;
  definition: Definition;
  /** Of the definition as compact JSON. */
  definitionSha256: string;
  options: RunRules;
  inputs: { name: string; bytes: number; sha256: string; hints: Hints }[];
}

export interface ExportOptions extends Marks {
  table: "levels" | "weights" | "holdings" | "notices";
  /** CSV by default. */
  format?: "csv" | "json" | undefined;
  /** For holdings, the day; the run's last by default. */
  date?: string | undefined;
  /** For weights, the grouping; by contract unless given. */
  by?: Grouping | undefined;
}

export interface StatisticsExportOptions extends Marks {
  statistics: Statistics;
  /** CSV by default. JSON holds every table. */
  format?: "csv" | "json" | undefined;
  /** For CSV, the table; the summary by default. */
  table?:
    | "summary"
    | "correlation"
    | "monthly"
    | "yearly"
    | "drawdowns"
    | "yearOnYear"
    | "rebased"
    | "attribution"
    | "frontier"
    | undefined;
  /** The provenance of each run among the series. */
  sources?: Provenance[] | undefined;
  /** Lines to put with it, such as where the other series came from. */
  notes?: string[] | undefined;
}

export interface AuditOptions extends Marks, Control {
  /** The day whose levels the formulas start from; the run's first by default. */
  start?: string | undefined;
  /** The last day; the run's last by default. */
  end?: string | undefined;
}
