// Statistics as CSV or JSON.

import type { Mix, SeriesStatistics, Statistics } from "../statistics/types.ts";
import { fileName } from "../support/bytes.ts";
import { expectFlag, expectKeys, expectOneOf, isRecord, refuse } from "../support/expect.ts";
import { VERSION } from "../version.ts";
import type { SavedFile } from "../workspace/types.ts";
import { type Cell, csv, records } from "./csv.ts";
import { statementOf, traceLines } from "./provenance.ts";
import type { Provenance, StatisticsExportOptions } from "./types.ts";

type TableName = NonNullable<StatisticsExportOptions["table"]>;

export const FIGURES = [
  "totalReturn",
  "annualizedReturn",
  "annualizedVolatility",
  "maxDrawdown",
  "sharpeMonthly",
  "sharpeAnnualized",
  "trackingDifference",
  "annualizedTrackingDifference",
  "trackingError",
] as const;

/** A table of each series' rows, under its name. */
const stacked =
  (header: string[], rows: (series: SeriesStatistics) => Cell[][]) =>
  ({ series }: Statistics): Cell[][] => [
    ["series", ...header],
    ...Object.entries(series).flatMap(([name, each]) => rows(each).map((row) => [name, ...row])),
  ];

const returns = (unit: "monthly" | "yearly") =>
  stacked(["period", "from", "to", "return", "whole"], (each) =>
    each[unit].map((row) => [row.period, row.from, row.to, row.return, row.whole]),
  );

const TABLES: Record<TableName, (statistics: Statistics) => Cell[][]> = {
  summary: stacked(["from", "to", "figure", "value", "reason"], (each) =>
    FIGURES.map((name) => [each.period?.from, each.period?.to, name, each[name], each.reasons[name]]),
  ),
  monthly: returns("monthly"),
  yearly: returns("yearly"),
  drawdowns: stacked(["depth", "peak", "trough", "recovery"], ({ drawdowns }) =>
    drawdowns.map((fall) => [fall.depth, fall.peak, fall.trough, fall.recovery]),
  ),
  yearOnYear: stacked(["date", "change"], ({ yearOnYear: { dates, changes } }) =>
    dates.map((date, at) => [date, changes[at]]),
  ),
  rebased: stacked(["date", "level"], ({ dates, rebased }) => dates.map((date, at) => [date, rebased?.[at]])),
  correlation({ correlation }) {
    const names = Object.keys(correlation);
    return [["series", ...names], ...names.map((a) => [a, ...names.map((b) => correlation[a]![b])])];
  },
  attribution({ attribution, reasons }) {
    if (!attribution) refuse("table", `these statistics have no attribution. ${reasons.attribution?.slice(0, -1)}`);
    const row = { ...attribution, ...attribution.period };
    return records(["from", "to", "spot", "roll", "collateral", "excessReturn", "totalReturn"], [row]);
  },
  frontier({ frontier, reasons }) {
    if (!frontier) refuse("table", `these statistics have no frontier. ${reasons.frontier?.slice(0, -1)}`);
    const names = Object.keys(frontier.assets);
    const rows = (kind: string, mixes: (Mix | null | undefined)[] = []): Cell[][] =>
      mixes.flatMap((mix) => {
        const weights = new Map(Object.entries(mix?.weights ?? {}));
        return mix ? [[kind, mix.volatility, mix.return, ...names.map((name) => weights.get(name) ?? 0)]] : [];
      });
    return [
      ["kind", "volatility", "return", ...names],
      ...rows("frontier", frontier.points),
      ...rows("frontier without", frontier.without?.points),
      ...rows("own mix", [frontier.mix]),
      ...rows("best mix", [frontier.best]),
      ...rows("best mix without", [frontier.without?.best]),
    ];
  },
};

/** The comments above a table of statistics. */
export function statisticsHead(sample: boolean, sources: Provenance[], notes: string[]): string[] {
  return [statementOf(sample), `Rollbook ${VERSION}`, ...sources.flatMap(traceLines), ...notes];
}

export async function exportStatistics(options: StatisticsExportOptions): Promise<SavedFile<string>> {
  expectKeys(options, ["statistics", "format", "table", "sources", "notes", "sample"]);
  const { statistics, sources = [], notes = [] } = options;
  if (!isRecord(statistics?.series) || !isRecord(statistics.reasons)) {
    refuse("statistics", "expected what statistics() resolved to");
  }
  if (!Array.isArray(sources) || !sources.every((source) => Array.isArray(source?.inputs))) {
    refuse("sources", "expected a list of what result.provenance() resolved to");
  }
  if (!Array.isArray(notes) || !notes.every((note) => typeof note === "string")) {
    refuse("notes", "expected a list of lines of text");
  }
  const format = expectOneOf(options.format ?? "csv", ["csv", "json"], "format");
  const table = expectOneOf(options.table ?? "summary", Object.keys(TABLES) as TableName[], "table");
  const sample = expectFlag(options.sample, "sample") || sources.some((source) => source.sample);
  const statement = statementOf(sample);
  const data =
    format === "csv"
      ? await csv(statisticsHead(sample, sources, notes), TABLES[table](statistics))
      : `${JSON.stringify({ statement, sample, version: VERSION, sources, notes, statistics })}\n`;
  return { name: fileName(`statistics ${format === "csv" ? table : ""}${sample ? " sample" : ""}`, format), data };
}
