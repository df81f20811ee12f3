/** Where an axis has its ticks, and what they say. Times are seconds in UTC. */

const DAY = 86_400;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const VALUES = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 });

/** The multiples of `step` from `first` through `last`. */
function multiples(first: number, last: number, step: number): number[] {
  const start = Math.ceil(first / step);
  return Array.from({ length: Math.floor(last / step) - start + 1 }, (_, at) => (start + at) * step);
}

/** At most `room` ticks, on minutes or days, or on the first days of months, quarters or years. */
export function dateTicks(from: number, to: number, room: number): number[] {
  const daysApart = (to - from) / DAY / Math.max(1, room);
  const minutes = to - from < DAY && [1, 5, 15, 30, 60, 120, 240, 360].find((step) => step >= daysApart * 1440);
  if (minutes) return multiples(from, to, minutes * 60);
  const days = [1, 2, 7, 14].find((step) => step >= daysApart);
  if (days) return multiples(from, to, days * DAY);
  const months = [1, 2, 3, 6, 12, 24, 36, 60, 120].find((step) => step * 30.4 >= daysApart) ?? 600;
  const month = (time: number): number =>
    new Date(time * 1000).getUTCFullYear() * 12 + new Date(time * 1000).getUTCMonth();
  return multiples(month(from - 1) + 1, month(to), months).map(
    (count) => Date.UTC(Math.floor(count / 12), count % 12) / 1000,
  );
}

export function dateLabels(times: number[]): string[] {
  const dates = times.map((time) => new Date(time * 1000));
  if (times.some((time) => time % DAY !== 0)) return dates.map((date) => date.toISOString().slice(11, 16));
  const monthly = dates.every((date) => date.getUTCDate() === 1);
  return dates.map((date) => {
    const month = MONTHS[date.getUTCMonth()];
    if (!monthly) return `${date.getUTCDate()} ${month}`;
    return month === "Jan" ? String(date.getUTCFullYear()) : month;
  });
}

/** About five round values from `low` through `high`. */
export function evenTicks(low: number, high: number): number[] {
  const unit = 10 ** Math.floor(Math.log10((high - low) / 6));
  return multiples(low, high, unit * ([1, 2, 5].find((step) => step * unit >= (high - low) / 6) ?? 10));
}

/** Round values at even distances on a logarithmic scale. Powers of ten would leave a narrow range without any. */
export function logTicks(low: number, high: number): number[] {
  const digits = high / low > 2 ? 2 : high / low > 1.1 ? 3 : 5;
  return [1, 3, 5, 7, 9, 11].map((twelfths) => Number((low * (high / low) ** (twelfths / 12)).toPrecision(digits)));
}

export function valueLabel(value: number, percent: boolean): string {
  return percent ? `${VALUES.format(value * 100 || 0)}%` : VALUES.format(value);
}
