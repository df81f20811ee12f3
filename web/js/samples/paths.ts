/** Seeded randomness and the price paths that every sample is drawn from. */

const DAY = 86_400_000;

/** A stream of numbers that depends on its name alone, so a market looks the same in every index. */
export class Random {
  private state = 2166136261;

  constructor(name: string) {
    for (const letter of name) this.state = Math.imul(this.state ^ letter.charCodeAt(0), 16777619);
  }

  /** Uniform between 0 and 1, both excluded (a 32-bit xorshift). */
  next(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return ((this.state >>> 0) + 0.5) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Close to a standard normal, and the same in every JavaScript engine, which `Math.cos` is not. */
  normal(): number {
    return (this.next() + this.next() + this.next() - 1.5) * 2;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.next() * choices.length)];
  }
}

/** Monday to Friday from `first` through `last`. */
export function weekdays(first: string, last: string): string[] {
  const days: string[] = [];
  for (let time = Date.parse(first); time <= Date.parse(last); time += DAY) {
    const day = new Date(time);
    if (day.getUTCDay() % 6 !== 0) days.push(day.toISOString().slice(0, 10));
  }
  return days;
}

/** A date as a year with a fraction. */
export function inYears(date: string): number {
  return 1970 + Date.parse(date) / DAY / 365.25;
}

/** Values at given years, joined by straight lines and flat beyond the ends. */
export type Trend = readonly (readonly [year: number, value: number])[];

export function trendAt(trend: Trend, year: number): number {
  const next = trend.findIndex(([at]) => at > year);
  if (next <= 0) return trend[next === 0 ? 0 : trend.length - 1][1];
  const [[fromYear, from], [toYear, to]] = [trend[next - 1], trend[next]];
  return from + ((to - from) * (year - fromYear)) / (toYear - fromYear);
}

/** A price for each day that wanders around `trend`, with a yearly `volatility` that comes in calm and wild spells. */
export function wander(name: string, days: string[], trend: Trend, volatility: number): number[] {
  const random = new Random(name);
  let [away, mood] = [0, 0];
  return days.map((day) => {
    mood = 0.97 * mood + 0.07 * random.normal();
    away = 0.992 * away + (volatility / 16) * Math.exp(mood) * random.normal();
    return trendAt(trend, inYears(day)) * Math.exp(away);
  });
}

/** One invented file, in a canonical layout. */
export interface SampleFile {
  name: string;
  data: string;
}

export function table(subject: string, header: string, rows: string[]): SampleFile {
  return { name: `invented-${subject}.csv`, data: `${header}\n${rows.join("\n")}\n` };
}
