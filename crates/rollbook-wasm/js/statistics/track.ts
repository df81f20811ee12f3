// A series made ready for measuring: checked, net of its fee, converted, and with its month ends found.

import { YEAR_DAYS, dayOf, goodFriday, isWeekend, lastDayOf, latest, monthOf, weekdayOf } from "../support/days.ts";
import { type Dated, expectDated, expectFlag, expectKeys, expectNumber, refuse } from "../support/expect.ts";
import type { Period } from "../wire.ts";
import type { StatisticsSeries } from "./types.ts";

/** The oldest an FX rate may be, in calendar days. */
const FX_AGE = 14;

export interface Track extends Dated {
  /** Whether it is monthly data dated on the first, each level standing for its month. */
  datedOnFirst: boolean;
  /** The place of the level that closes each month, for the months that have one. */
  ends: Map<number, number>;
}

/** Good Friday, and the last Mondays of May and August, can fall after a month's last business day. */
function isLateHoliday(day: number, month: number): boolean {
  const isLastMonday = weekdayOf(day) === 1 && lastDayOf(month) - day < 7;
  return (isLastMonday && [4, 7].includes(month % 12)) || day === goodFriday(Math.floor(month / 12));
}

function monthEnds({ dates, days }: Dated, datedOnFirst: boolean): Map<number, number> {
  const steps = days.slice(1).map((day, at) => day - days[at]!);
  const isWeekly = steps.filter((step) => step === 7).length > steps.length / 2;
  const ends = new Map<number, number>();
  dates.forEach((date, at) => {
    const [month, next] = [monthOf(date), dates[at + 1]];
    if (next && monthOf(next) === month) return;
    let daysLeft = 0;
    for (let day = days[at]! + 1; day <= lastDayOf(month); day++) {
      if (!isWeekend(day) && !isLateHoliday(day, month)) daysLeft++;
    }
    // Where the series goes on, a day or two without a level are its own market's holidays.
    const allowed = !next || monthOf(next) > month + 1 ? 0 : isWeekly ? 4 : 2;
    if (datedOnFirst || daysLeft <= allowed) ends.set(month, at);
  });
  return ends;
}

function converted({ dates, days, values }: Dated, fx: NonNullable<StatisticsSeries["fx"]>, path: string): number[] {
  expectKeys(fx, ["dates", "rates", "invert"], path);
  const rates = expectDated(fx, "rates", path);
  const power = expectFlag(fx.invert, `${path}.invert`) ? -1 : 1;
  return values.map((level, at) => {
    const found = latest(rates.days, days[at]!);
    if (found < 0 || days[at]! - rates.days[found]! > FX_AGE) {
      refuse(path, `no rate in the ${FX_AGE} days to ${dates[at]}. Add rates, or leave that level out`);
    }
    return level * rates.values[found]! ** power;
  });
}

export function readTrack(given: StatisticsSeries, path: string): Track {
  expectKeys(given, ["dates", "levels", "fee", "fx"], path);
  const dated = expectDated(given, "levels", path);
  const fee = expectNumber(given.fee ?? 0, `${path}.fee`);
  if (fee < 0 || fee > 0.2) refuse(`${path}.fee`, "expected a fraction from 0 to 0.2, such as 0.0079 for 0.79%");
  const values = (given.fx === undefined ? dated.values : converted(dated, given.fx, `${path}.fx`)).map(
    (level, at) => level * (1 - fee) ** ((dated.days[at]! - dated.days[0]!) / YEAR_DAYS),
  );
  const datedOnFirst = dated.dates.length > 2 && dated.dates.every((date) => date.endsWith("-01"));
  return { ...dated, values, datedOnFirst, ends: monthEnds(dated, datedOnFirst) };
}

/** The levels from one place through another. */
function cut(track: Track, first: number, last: number): Track {
  const part = <T>(list: T[]): T[] => list.slice(first, last + 1);
  const ends = [...track.ends].filter(([, at]) => at >= first && at <= last);
  return {
    datedOnFirst: track.datedOnFirst,
    dates: part(track.dates),
    days: part(track.days),
    values: part(track.values),
    ends: new Map(ends.map(([month, at]) => [month, at - first])),
  };
}

export function between(track: Track, start: string | undefined, end: string | undefined): Track {
  const first = start === undefined ? 0 : Math.max(0, latest(track.days, dayOf(start)));
  return cut(track, first, latest(track.days, end === undefined ? Infinity : dayOf(end)));
}

export function periodOf({ dates }: Track): Period | null {
  return dates.length === 0 ? null : { from: dates[0]!, to: dates.at(-1)! };
}

/**
 * Cuts series to their common period, if they have one. Each end is the day on which the overlap begins or ends where
 * all have a level on it, and otherwise the nearest month end that all have.
 */
export function overlap(tracks: Track[]): Track[] | undefined {
  const [one] = tracks;
  if (!one || tracks.some(({ days }) => days.length === 0)) return undefined;
  const months = [...one.ends.keys()].filter((month) => tracks.every(({ ends }) => ends.has(month)));
  const areAlike = tracks.every((track) => track.datedOnFirst === one.datedOnFirst);
  const isShared = (day: number): boolean => areAlike && tracks.every(({ days }) => days[latest(days, day)] === day);
  const edge = (day: number, month: number | undefined, inner: number | undefined): number[] | undefined => {
    if (!isShared(day) && month !== undefined) return tracks.map(({ ends }) => ends.get(month)!);
    return inner === undefined ? undefined : tracks.map(({ days }) => latest(days, inner));
  };
  // With fewer than two month ends in common, the shared days are all that there is to go by.
  const usable = months.length > 1 ? months : [];
  const shared = one.days.filter(isShared);
  const first = edge(Math.max(...tracks.map(({ days }) => days[0]!)), usable[0], shared[0]);
  const last = edge(Math.min(...tracks.map(({ days }) => days.at(-1)!)), usable.at(-1), shared.at(-1));
  if (!first || !last || first[0]! >= last[0]!) return undefined;
  return tracks.map((track, at) => cut(track, first[at]!, last[at]!));
}

/** The change over `span` months, at each month end that has one that far back. */
export function monthlyChanges({ ends, values }: Track, span = 1): Map<number, number> {
  const changes = new Map<number, number>();
  for (const [month, at] of ends) {
    const before = ends.get(month - span);
    if (before !== undefined) changes.set(month, values[at]! / values[before]! - 1);
  }
  return changes;
}
