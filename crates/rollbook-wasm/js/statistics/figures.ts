// Single figures. Each is a number, or else the reason why there is none.

import { YEAR_DAYS, lastDayOf, latest, monthOf } from "../support/days.ts";
import { expectDated, expectKeys, isRecord, refuse } from "../support/expect.ts";
import { NO_VARIANCE, aligned, covariance, deviation, less, mean } from "./moments.ts";
import { type Track, monthlyChanges, overlap, readTrack } from "./track.ts";
import type { LevelSeries, StatisticsOptions } from "./types.ts";

export type Figure = number | string;
type Returns = Map<number, number>;

export const TOO_SHORT = "It takes at least two levels.";
/** The oldest a T-bill rate may be, in days. Monthly rates serve. */
const RATE_AGE = 35;

export const tooFewMonths = (needed: number, found: number): string =>
  `It takes at least ${needed} whole months, and there ${found === 1 ? "is 1" : `are ${found}`}.`;

export function totalReturn({ values }: Track): Figure {
  return values.length < 2 ? TOO_SHORT : values.at(-1)! / values[0]! - 1;
}

export function annualizedReturn({ dates, days, values, ends }: Track): Figure {
  if (values.length < 2) return TOO_SHORT;
  const elapsed = days.at(-1)! - days[0]!;
  // From one last business day of December to the next can be 364 days, and is a year all the same.
  const first = monthOf(dates[0]!);
  const isTwelveMonths = ends.get(first) === 0 && ends.has(first + 12);
  if (elapsed < 365 && !isTwelveMonths) return `A return is not annualised under a year, and this is ${elapsed} days.`;
  return (values.at(-1)! / values[0]!) ** (YEAR_DAYS / elapsed) - 1;
}

export function volatility(returns: number[]): Figure {
  return returns.length < 2 ? tooFewMonths(2, returns.length) : deviation(returns) * Math.sqrt(12);
}

export function correlation(a: Returns, b: Returns): Figure {
  const [x, y] = aligned([a, b]).columns as [number[], number[]];
  // Any two points lie on a line.
  if (x.length < 3) return tooFewMonths(3, x.length);
  if (Math.min(deviation(x), deviation(y)) < NO_VARIANCE) return "The monthly returns of a series do not vary.";
  return a === b ? 1 : Math.max(-1, Math.min(1, covariance(x, y) / deviation(x) / deviation(y)));
}

/** What T-bills earned in each month that the input covers. */
export function riskFreeReturns(given: NonNullable<StatisticsOptions["riskFree"]>): Returns {
  if (!isRecord(given) || !("percent" in given)) return monthlyChanges(readTrack(given as LevelSeries, "riskFree"));
  expectKeys(given, ["dates", "percent"], "riskFree");
  const { dates, days, values } = expectDated(given, "percent", "riskFree");
  if (values.some((rate) => Math.abs(rate) > 100)) refuse("riskFree.percent", "expected rates from -100 to 100");
  const returns: Returns = new Map();
  if (dates.length === 0) return returns;
  for (let month = monthOf(dates[0]!); month <= monthOf(dates.at(-1)!) + 1; month++) {
    let growth = 1;
    for (let eve = lastDayOf(month - 1); eve < lastDayOf(month); eve++) {
      const at = latest(days, eve);
      growth *= at < 0 || eve - days[at]! > RATE_AGE ? NaN : (1 - (values[at]! / 100) * (91 / 360)) ** (-1 / 91);
    }
    if (!Number.isNaN(growth)) returns.set(month, growth - 1);
  }
  return returns;
}

export function sharpe(returns: Returns, riskFree: Returns | undefined, form: "monthly" | "annualized"): Figure {
  if (!riskFree) return "It takes T-bill rates or a T-bill index, as riskFree.";
  const [total, bills] = aligned([returns, riskFree]).columns as [number[], number[]];
  if (total.length < returns.size) return `The T-bill data covers ${total.length} of the ${returns.size} months.`;
  if (total.length < 2) return tooFewMonths(2, total.length);
  const excess = less(total, bills);
  const risk = deviation(form === "monthly" ? total : excess);
  if (risk < NO_VARIANCE) return "The monthly returns do not vary.";
  return (mean(excess) / risk) * (form === "monthly" ? 1 : Math.sqrt(12));
}

export function tracking(track: Track, benchmark: Track | undefined) {
  const pair = benchmark && (overlap([track, benchmark]) as [Track, Track] | undefined);
  const none = benchmark ? "It has no period in common with the benchmark." : "It takes a benchmark.";
  const difference = (measure: (track: Track) => Figure): Figure => {
    const [ours, theirs] = pair ? [measure(pair[0]), measure(pair[1])] : [none, none];
    return typeof ours === "string" ? ours : typeof theirs === "string" ? theirs : ours - theirs;
  };
  const [ours, theirs] = aligned(pair?.map((each) => monthlyChanges(each)) ?? []).columns;
  return {
    trackingDifference: difference(totalReturn),
    annualizedTrackingDifference: difference(annualizedReturn),
    trackingError: ours && theirs ? volatility(less(ours, theirs)) : none,
  };
}
