// Patterns in the differences between a published series and ours. docs/guides/checking.md gives each test.

import { sum } from "../statistics/moments.ts";
import { YEAR_DAYS, dateOf, dayOf, latest, usHolidays } from "../support/days.ts";
import type { Dated } from "../support/expect.ts";
import type { Period } from "../wire.ts";
import { type Fit, type Step, fit, isBreak } from "./fit.ts";
import type { Finding } from "./types.ts";

/** The share of the breaks' squared size that a pattern must account for. */
const NEARLY_ALL = 0.98;
/** A yearly rate above this is no interest or fee. */
const HIGHEST_RATE = 0.25;

const size = (steps: Step[]): number => sum(steps.map(({ gap }) => gap ** 2));
const net = (steps: Step[]): number => sum(steps.map(({ gap }) => gap));
const yearly = (steps: Step[]): number => (net(steps) / sum(steps.map(({ days }) => days))) * YEAR_DAYS;
const datesOf = (steps: Step[]): string[] => steps.map(({ date }) => date);
const basisPoints = (gap: number): string => `${Number(Math.abs(gap * 1e4).toPrecision(3))} bp`;
const explains = (some: Step[], breaks: Step[]): boolean => some.length > 0 && size(some) >= NEARLY_ALL * size(breaks);

export function dateShift(
  published: Dated,
  ours: Omit<Dated, "dates">,
  decimals: number,
  unshifted: Fit,
): Finding | undefined {
  const levelOn = (day: number, steps: number): number | undefined => {
    const at = latest(ours.days, day);
    return ours.days[at] === day ? ours.values[at - steps] : undefined;
  };
  const [best] = [1, -1, 2, -2, 3, -3]
    .flatMap((by) => [
      { by, unit: "business", shifted: fit(published, (day) => levelOn(day, by), decimals) },
      { by, unit: "calendar", shifted: fit(published, (day) => levelOn(day - by, 0), decimals) },
    ])
    .filter(({ shifted }) => shifted.steps.length >= Math.max(3, 0.8 * unshifted.steps.length))
    .filter(({ shifted }) => shifted.error < unshifted.error / 5)
    .sort(
      (a, b) => b.shifted.steps.length / (b.shifted.error + 0.1) - a.shifted.steps.length / (a.shifted.error + 0.1),
    );
  if (!best) return undefined;
  const shift = `${Math.abs(best.by)} ${best.unit} day${Math.abs(best.by) > 1 ? "s" : ""} ${best.by > 0 ? "later" : "earlier"}`;
  const message = `The published levels are dated ${shift} than ours. Check the dates of that file and of the prices.`;
  return { kind: "date-shift", message, dates: [] };
}

function onUsHolidays(breaks: Step[]): Finding | undefined {
  const years = new Set(breaks.flatMap(({ from, date }) => [parseInt(from), parseInt(date)]));
  const holidays = [...years].flatMap(usHolidays).map(dateOf);
  // A level that differs on a holiday breaks the return into it and the return out of it.
  const near = breaks.filter(
    ({ from, date, days }) => days <= 5 && holidays.some((holiday) => from <= holiday && holiday <= date),
  );
  if (!explains(near, breaks)) return undefined;
  const message =
    "The returns part on US holidays and the days after. The publisher may treat prices or FX rates of those days otherwise.";
  return { kind: "us-holidays", message, dates: datesOf(near) };
}

function onOneDay(steps: Step[], breaks: Step[]): Finding | undefined {
  const worst = breaks.reduce((a, b) => (Math.abs(b.gap) > Math.abs(a.gap) ? b : a));
  const at = steps.indexOf(worst);
  const undoing = [steps[at - 1], steps[at + 1]].find(
    (other) => other && Math.abs(other.gap + worst.gap) < Math.abs(worst.gap) / 4 + other.allowed && isBreak(other),
  );
  if (!explains(undoing ? [worst, undoing] : [worst], breaks)) return undefined;
  const amount = basisPoints(worst.gap);
  if (!undoing && at > 0 && at < steps.length - 1) {
    const message = `The levels part by ${amount} on ${worst.date} and stay apart. Look for a restatement or a rebasing on that day.`;
    return { kind: "one-step", message, dates: [worst.date] };
  }
  const date = (undoing ? undoing.date < worst.date : at === 0) ? worst.from : worst.date;
  const message = `The level of ${date} alone is off, by ${amount}. Look for one bad price or FX rate on that day.`;
  return { kind: "bad-price", message, dates: [date] };
}

function likeInterest(steps: Step[], inRoll: (step: Step) => boolean): Finding | undefined {
  const [total, rate] = [net(steps), yearly(steps)];
  const against = steps.filter((step) => isBreak(step) && step.gap * total < 0);
  const outside = steps.filter((step) => !inRoll(step));
  const isSteady =
    steps.length >= 3 &&
    Math.abs(net(against)) < 0.1 * Math.abs(total) &&
    steps.every(({ gap, allowed, days }) => Math.abs(gap) - allowed < (HIGHEST_RATE * days) / YEAR_DAYS) &&
    steps.every(({ gap, allowed }) => Math.abs(gap) - allowed < Math.abs(total) * Math.max(0.25, 4 / steps.length)) &&
    (outside.length === 0 || yearly(outside) / rate > 0.25);
  if (!isSteady) return undefined;
  const message = `The published series ${rate > 0 ? "gains on" : "falls behind"} ours steadily, by ${basisPoints(rate)} a year, as interest or a fee would. Check the rates, and which series it is.`;
  return { kind: "interest", message, dates: [] };
}

/** The patterns of a series that does not match, likeliest first. `rolls` each end on the last day that they affect. */
export function diagnose({ steps, firstDrift }: Fit, rolls: Period[]): Finding[] {
  const breaks = steps.filter(isBreak);
  const inRoll = ({ from, date }: Step): boolean => rolls.some((roll) => date > roll.from && from < roll.to);
  const local =
    breaks.length === 0 ? [] : [onUsHolidays(breaks), onOneDay(steps, breaks)].flatMap((each) => each ?? []);
  const interest = likeInterest(steps, inRoll);
  // Interest too small to see daily still breaks over long weekends.
  if (interest) return [interest];
  if (local.length > 0) return local;
  const rolling = breaks.filter(inRoll);
  if (explains(rolling, breaks) && steps.every(({ from, date }) => dayOf(date) - dayOf(from) <= 7)) {
    const rest = rolling.length < breaks.length ? ", with far smaller differences on other days" : " only";
    const message = `The returns part on roll days${rest}. The publisher may roll on other days or in other shares.`;
    return [{ kind: "roll-days", message, dates: datesOf(rolling) }];
  }
  const message = `The levels have parted by ${firstDrift}, in no pattern that Rollbook knows. Compare the weights, and the sources of prices and FX rates.`;
  return [{ kind: "unexplained", message, dates: datesOf(breaks) }];
}
