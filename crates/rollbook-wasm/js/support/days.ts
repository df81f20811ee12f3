// Dates as counts of days from 1970-01-01, and months as counts from January of year 0.

export const DAY_MS = 86_400_000;
export const YEAR_DAYS = 365.25;

export const dayOf = (date: string): number => Date.parse(date) / DAY_MS;
export const dateOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);
export const monthOf = (date: string): number => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;
export const lastDayOf = (month: number): number => Date.UTC(Math.floor(month / 12), (month % 12) + 1, 0) / DAY_MS;
export const monthName = (month: number): string => dateOf(lastDayOf(month)).slice(0, 7);

/** 0 is Sunday. */
export const weekdayOf = (day: number): number => (((day + 4) % 7) + 7) % 7;
export const isWeekend = (day: number): boolean => weekdayOf(day) % 6 === 0;

export function isDate(value: unknown): value is string {
  if (typeof value !== "string" || !/^[12]\d{3}-\d\d-\d\d$/.test(value)) return false;
  const day = dayOf(value);
  return Number.isFinite(day) && day <= lastDayOf(monthOf(value));
}

/** The place of the latest of the rising `days` that is on or before `day`, or -1. */
export function latest(days: number[], day: number): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle]! <= day) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Two days before the Sunday after the Gregorian paschal full moon. */
export function goodFriday(year: number): number {
  const [golden, century] = [year % 19, Math.floor(year / 100)];
  const age = (19 * golden + 15 + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = Date.UTC(year, 2, 21) / DAY_MS + age - Number(age === 29 || (age === 28 && golden > 10));
  return fullMoon + 7 - weekdayOf(fullMoon) - 2;
}

/** The days on which the NYSE or the Federal Reserve regularly closes. */
export function usHolidays(year: number): number[] {
  const day = (month: number, date: number): number => Date.UTC(year, month - 1, date) / DAY_MS;
  const observed = (fixed: number): number => fixed + Number(weekdayOf(fixed) === 0) - Number(weekdayOf(fixed) === 6);
  const onOrAfter = (weekday: number, from: number): number => from + ((weekday - weekdayOf(from) + 7) % 7);
  return [
    day(1, 1) + Number(weekdayOf(day(1, 1)) === 0),
    ...[day(7, 4), day(11, 11), day(12, 25), ...(year >= 2022 ? [day(6, 19)] : [])].map(observed),
    ...[day(1, 15), day(2, 15), day(5, 25), day(9, 1), day(10, 8)].map((from) => onOrAfter(1, from)),
    onOrAfter(4, day(11, 22)),
    goodFriday(year),
  ];
}
