// Statistics of level series. docs/statistics.md gives each formula.

import { breathe } from "../slices.ts";
import { dayOf, latest } from "../support/days.ts";
import { expectDate, expectKeys, expectOneOf, isRecord, refuse } from "../support/expect.ts";
import * as figure from "./figures.ts";
import { frontier } from "./frontier.ts";
import { drawdowns, periodReturns } from "./tables.ts";
import { type Track, between, monthlyChanges, overlap, periodOf, readTrack } from "./track.ts";
import type { Attribution, Figures, SeriesStatistics, Statistics, StatisticsOptions } from "./types.ts";

const KEYS = ["series", "start", "end", "period", "riskFree", "benchmark", "rebase", "attribution", "frontier"];
const PARTS = ["spot", "excessReturn", "totalReturn"] as const;
const MOST_SERIES = 100;
const NO_OVERLAP = "The series have no period in common.";

/** Parts figures from the reasons that stand in for them. */
function split(entries: [string, figure.Figure][]) {
  return {
    values: Object.fromEntries(entries.map(([key, value]) => [key, typeof value === "number" ? value : null])),
    reasons: Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string")),
  };
}

/** The level that is to be 100. The day may lie outside the period measured. */
function baseOf({ days, values }: Track, date: string): figure.Figure {
  const at = latest(days, dayOf(date));
  const isPastEnd = at === days.length - 1 && dayOf(date) - days[at]! > 4;
  return at < 0 || isPastEnd ? `The series does not reach ${date}.` : values[at]!;
}

function measure(track: Track, base: figure.Figure, riskFree?: Map<number, number>, benchmark?: Track) {
  const returns = monthlyChanges(track);
  const { falls, underwater } = drawdowns(track);
  const figures: Record<keyof Figures, figure.Figure> = {
    totalReturn: figure.totalReturn(track),
    annualizedReturn: figure.annualizedReturn(track),
    annualizedVolatility: figure.volatility([...returns.values()]),
    maxDrawdown: track.values.length === 0 ? figure.TOO_SHORT : (falls[0]?.depth ?? 0),
    sharpeMonthly: figure.sharpe(returns, riskFree, "monthly"),
    sharpeAnnualized: figure.sharpe(returns, riskFree, "annualized"),
    ...figure.tracking(track, benchmark),
  };
  const { values, reasons } = split(Object.entries(figures));
  const yearOnYear = monthlyChanges(track, 12);
  return {
    ...(values as Record<keyof Figures, number | null>),
    reasons: typeof base === "string" ? { ...reasons, rebased: base } : reasons,
    period: periodOf(track),
    months: returns.size,
    drawdowns: falls.slice(0, 10),
    monthly: periodReturns(track, "month"),
    yearly: periodReturns(track, "year"),
    yearOnYear: {
      dates: [...yearOnYear.keys()].map((month) => track.dates[track.ends.get(month)!]!),
      changes: [...yearOnYear.values()],
    },
    dates: track.dates,
    rebased: typeof base === "string" ? null : track.values.map((level) => 100 * (level / base)),
    underwater,
  } satisfies SeriesStatistics;
}

function attribute(
  names: NonNullable<StatisticsOptions["attribution"]>,
  all: Map<string, Track>,
): Attribution | string {
  expectKeys(names, [...PARTS], "attribution");
  const known = [...all.keys()];
  const tracks = overlap(PARTS.map((part) => all.get(expectOneOf(names[part], known, `attribution.${part}`))!));
  if (!tracks) return NO_OVERLAP;
  const [spot, excessReturn, totalReturn] = tracks.map(figure.totalReturn) as [number, number, number];
  const [roll, collateral] = [excessReturn - spot, totalReturn - excessReturn];
  return { period: periodOf(tracks[0]!)!, spot, roll, collateral, excessReturn, totalReturn };
}

export async function statistics(options: StatisticsOptions): Promise<Statistics> {
  expectKeys(options, KEYS);
  const names = isRecord(options.series) ? Object.keys(options.series) : [];
  if (names.length === 0 || names.length > MOST_SERIES) {
    refuse("series", `expected 1 to ${MOST_SERIES} series by name, such as { ours: { dates, levels } }`);
  }
  const [start, end, rebase] = (["start", "end", "rebase"] as const).map((key) =>
    options[key] === undefined ? undefined : expectDate(options[key], key),
  );
  if (start && end && end < start) refuse("end", `expected a day on or after the start, ${start}`);
  const isOwn = expectOneOf(options.period ?? "common", ["common", "own"], "period") === "own";
  if (options.benchmark !== undefined) expectOneOf(options.benchmark, names, "benchmark");
  const riskFree = options.riskFree === undefined ? undefined : figure.riskFreeReturns(options.riskFree);

  const whole = new Map<string, Track>();
  for (const name of names) {
    whole.set(name, readTrack(options.series[name]!, `series.${name}`));
    await breathe();
  }
  const own = [...whole.values()].map((track) => between(track, start, end));
  const common = overlap(own);
  const tracks = new Map(names.map((name, at) => [name, (isOwn || !common ? own : common)[at]!]));
  const returns = new Map([...tracks].map(([name, track]) => [name, monthlyChanges(track)]));
  const benchmark = options.benchmark === undefined ? undefined : tracks.get(options.benchmark);

  const rows = [];
  for (const [name, track] of tracks) {
    const base = rebase ? baseOf(whole.get(name)!, rebase) : (track.values[0] ?? figure.TOO_SHORT);
    const pairs = split(names.map((other) => [other, figure.correlation(returns.get(name)!, returns.get(other)!)]));
    rows.push({ name, figures: measure(track, base, riskFree, benchmark), pairs });
    await breathe();
  }
  const unasked = "It was not asked for.";
  const parts = options.attribution === undefined ? unasked : attribute(options.attribution, tracks);
  const curve = options.frontier === undefined ? unasked : await frontier(options.frontier, returns);
  return {
    period: common ? periodOf(common.find((track) => !track.datedOnFirst) ?? common[0]!) : null,
    series: Object.fromEntries(rows.map(({ name, figures }) => [name, figures])),
    correlation: Object.fromEntries(rows.map(({ name, pairs }) => [name, pairs.values])),
    attribution: typeof parts === "string" ? null : parts,
    frontier: typeof curve === "string" ? null : curve,
    reasons: {
      ...(!common && { period: names.length > 1 ? `${NO_OVERLAP} Each is measured over its own.` : figure.TOO_SHORT }),
      ...(typeof parts === "string" && { attribution: parts }),
      ...(typeof curve === "string" && { frontier: curve }),
      correlation: Object.fromEntries(rows.map(({ name, pairs }) => [name, pairs.reasons])),
    },
    notes: names
      .filter((name) => whole.get(name)!.datedOnFirst)
      .map((name) => `${name} is dated on the first of each month, so each level is taken as that month's.`),
  };
}
