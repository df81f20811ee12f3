/** The API's statistics as `Measures` in web/src/views/statistics/model.rs: lists in place of maps, and charts' tables. */

import type { Mix, SeriesStatistics, Statistics } from "../../../crates/rollbook-wasm/js/index.ts";
import type { Offer } from "./offers.ts";

const FIGURES = [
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

/** Series on their own calendars, as columns over every date that any has. */
function table(all: [name: string, dates: string[], values: number[] | null][]): object {
  const dates = [...new Set(all.flatMap(([, own, values]) => (values ? own : [])))].sort();
  const column = (own: string[], values: number[] | null): (number | null)[] => {
    const byDate = new Map(own.map((date, at) => [date, values?.[at]]));
    return dates.map((date) => byDate.get(date) ?? null);
  };
  return { dates, series: Object.fromEntries(all.map(([name, own, values]) => [name, column(own, values)])) };
}

function frontierOf({ frontier }: Statistics, held: Offer[], without?: string): object | undefined {
  if (!frontier) return undefined;
  const inOrder = (mix?: Mix | null) => mix && { ...mix, weights: held.map(({ name }) => mix.weights[name] ?? 0) };
  return {
    months: frontier.months,
    omitted: held.find(({ name }) => name === without)?.key ?? "",
    points: frontier.points.map(inOrder),
    without: frontier.without?.points.map(inOrder),
    assets: held.map(({ name }) => inOrder(frontier.assets[name])),
    own: inOrder(frontier.mix),
    best: inOrder(frontier.best),
    bestWithout: inOrder(frontier.without?.best),
  };
}

export function listed(statistics: Statistics, shown: Offer[], held: Offer[], without?: string): object {
  const { period, reasons, correlation, attribution } = statistics;
  const each = shown.map(({ key, name }) => ({ ...statistics.series[name], key, name }));
  const chart = (of: (series: SeriesStatistics) => [string[], number[] | null]): object =>
    table(each.map((series) => [series.name, ...of(series)]));
  const unbased = each.flatMap(({ name, reasons: { rebased } }) =>
    rebased ? `${name} is not rebased. ${rebased}` : [],
  );
  const inWords = (reason = ""): string => reason.replace("or a T-bill index, as riskFree", "among the files");
  return {
    period,
    notes: [...statistics.notes, ...(reasons.period ? [reasons.period] : []), ...unbased],
    series: each.map((series) => ({
      ...series,
      figures: FIGURES.map((figure) => [series[figure], inWords(series.reasons[figure])]),
      correlation: shown.map(({ name }) => [
        correlation[series.name][name],
        reasons.correlation[series.name][name] ?? "",
      ]),
    })),
    rebased: chart(({ dates, rebased }) => [dates, rebased]),
    yearOnYear: chart(({ yearOnYear }) => [yearOnYear.dates, yearOnYear.changes]),
    underwater: chart(({ dates, underwater }) => [dates, underwater]),
    attribution,
    noAttribution: "The split takes an index with spot, excess return and total return levels.",
    frontier: frontierOf(statistics, held, without),
    noFrontier:
      held.length < 2
        ? "It takes two series that can be held. Add another index, or a file of levels."
        : (reasons.frontier ?? ""),
    holdable: held.map(({ key, name }) => [key, name]),
  };
}
