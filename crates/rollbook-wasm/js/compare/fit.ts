// How near one series comes to another that was rounded.

import type { Dated } from "../support/expect.ts";

/** The noise of floats, relative to a level. */
const NOISE = 1e-13;

/** From one shared day to the next. */
export interface Step {
  from: string;
  date: string;
  days: number;
  /** The published logarithmic return less ours. */
  gap: number;
  /** The most of it that rounding can explain. */
  allowed: number;
}

export interface Fit {
  dates: string[];
  /** In basis points, after rebasing. */
  differences: number[];
  steps: Step[];
  /** The first day on which no one scale takes all our levels so far to the published ones. */
  firstDrift: string | null;
  /** The root mean square of the gaps, in basis points. */
  error: number;
}

export const isBreak = ({ gap, allowed }: Step): boolean => Math.abs(gap) > allowed;

/** `ours` gives our level for a published day, if we have one. */
export function fit(published: Dated, ours: (day: number) => number | undefined, decimals: number): Fit {
  const rows = published.days.flatMap((day, at) => {
    const [our, level] = [ours(day), published.values[at]!];
    const slack = -Math.log1p(-Math.min(0.99, (0.5 * 10 ** -decimals) / level)) + NOISE;
    return our !== undefined && our > 0
      ? [{ day, date: published.dates[at]!, ratio: Math.log(level / our), slack }]
      : [];
  });
  let [low, high] = [-Infinity, Infinity];
  const drift = rows.find(({ ratio, slack }) => {
    [low, high] = [Math.max(low, ratio - slack), Math.min(high, ratio + slack)];
    return low > high;
  });
  const steps = rows.slice(1).map(({ date, day, ratio, slack }, at) => {
    const before = rows[at]!;
    return {
      from: before.date,
      date,
      days: day - before.day,
      gap: ratio - before.ratio,
      allowed: slack + before.slack,
    };
  });
  return {
    dates: rows.map((row) => row.date),
    differences: rows.map((row) => Math.expm1(row.ratio - rows[0]!.ratio) * 1e4),
    steps,
    firstDrift: drift?.date ?? null,
    error:
      steps.length === 0 ? Infinity : Math.sqrt(steps.reduce((sum, { gap }) => sum + gap ** 2, 0) / steps.length) * 1e4,
  };
}
