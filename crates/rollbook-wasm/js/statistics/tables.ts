// What is listed by date: drawdowns, and the returns of months and years.

import { monthOf } from "../support/days.ts";
import type { Track } from "./track.ts";
import type { Drawdown, PeriodReturn } from "./types.ts";

/** Every fall, deepest first, and each day's distance from the highest level so far. */
export function drawdowns({ dates, values }: Track): { falls: Drawdown[]; underwater: number[] } {
  const falls: Drawdown[] = [];
  let peak = 0;
  let open: Drawdown | undefined;
  const underwater = values.map((level, at) => {
    const [depth, date] = [level / values[peak]! - 1, dates[at]!];
    if (depth >= 0) {
      if (open) open.recovery = date;
      [open, peak] = [undefined, at];
      return 0;
    }
    if (!open) falls.push((open = { depth, peak: dates[peak]!, trough: date, recovery: null }));
    else if (depth < open.depth) Object.assign(open, { depth, trough: date });
    return depth;
  });
  return { falls: falls.sort((a, b) => a.depth - b.depth), underwater };
}

/** The return of each calendar month or year. What happened over a gap before it is left out of it. */
export function periodReturns({ dates, values, ends }: Track, unit: "month" | "year"): PeriodReturn[] {
  const [span, letters] = unit === "month" ? [1, 7] : [12, 4];
  const rows: PeriodReturn[] = [];
  let first = 0;
  dates.forEach((date, at) => {
    const period = date.slice(0, letters);
    if (dates[at + 1]?.startsWith(period)) return;
    const opening = monthOf(date) - (monthOf(date) % span);
    const base = ends.get(opening - 1);
    const from = base ?? first;
    const whole = base !== undefined && ends.has(opening + span - 1);
    if (from < at) rows.push({ period, from: dates[from]!, to: date, return: values[at]! / values[from]! - 1, whole });
    first = at + 1;
  });
  return rows;
}
