import { monthName } from "../support/days.ts";
import { expectKeys, expectNumber, expectOneOf, expectWhole, refuse } from "../support/expect.ts";
import { tooFewMonths } from "./figures.ts";
import { NO_VARIANCE, aligned, covariance, deviation, dot, mean, sum } from "./moments.ts";
import { type Segment, efficientSegments } from "./segments.ts";
import type { Frontier, FrontierCurve, FrontierOptions, Mix } from "./types.ts";

/** Each one more doubles the work. */
const MOST_SERIES = 16;
/** Volatilities and returns this close are the same. */
const SAME = 1e-9;

/** Some series' yearly means and covariances. */
class Universe {
  readonly names: string[];
  readonly means: number[];
  readonly covariances: number[][];

  constructor(names: string[], columns: number[][]) {
    const varies = (column: number[]): boolean => deviation(column) >= NO_VARIANCE;
    this.names = names;
    this.means = columns.map((column) => 12 * mean(column));
    this.covariances = columns.map((a) => columns.map((b) => (varies(a) && varies(b) ? 12 * covariance(a, b) : 0)));
  }

  variance(weights: number[]): number {
    const each = this.covariances.map((row) => dot(row, weights));
    return Math.max(0, dot(weights, each));
  }

  mix(weights: number[]): Mix {
    return {
      weights: Object.fromEntries(this.names.map((name, at) => [name, weights[at]!])),
      return: dot(weights, this.means),
      volatility: Math.sqrt(this.variance(weights)),
    };
  }

  along({ base, slope }: Segment, λ: number): Mix {
    return this.mix(base.map((weight, at) => Math.max(0, weight + λ * slope[at]!)));
  }

  /** The highest return at no more than `volatility`. Along a segment, variance is base's + λ² × slope's. */
  best(segments: Segment[], volatility: number): Mix | null {
    const mixes = segments.map((segment) => {
      const λ = Math.sqrt((volatility ** 2 - this.variance(segment.base)) / this.variance(segment.slope)) || 0;
      return this.along(segment, Math.min(segment.high, Math.max(segment.low, λ)));
    });
    return mixes.filter((mix) => mix.volatility <= volatility + SAME).sort((a, b) => b.return - a.return)[0] ?? null;
  }

  async curve(count: number, own: Mix | null): Promise<FrontierCurve> {
    const segments = await efficientSegments(this.means, this.covariances);
    const corners = segments.flatMap((each) => [each.low, each.high].map((λ) => this.along(each, λ).volatility));
    const [least, most] = [Math.min(...corners), Math.max(...corners)];
    const even = Array.from({ length: count }, (_, at) => least + ((most - least) * at) / (count - 1));
    const points: Mix[] = [];
    for (const volatility of [...corners, ...even].sort((a, b) => a - b)) {
      const mix = this.best(segments, volatility);
      if (mix && mix.return > (points.at(-1)?.return ?? -Infinity) + SAME) points.push(mix);
    }
    return { points, best: own && this.best(segments, own.volatility) };
  }
}

function readShares(mix: NonNullable<FrontierOptions["mix"]>, names: string[]): number[] {
  expectKeys(mix, names, "frontier.mix");
  const shares = names.map((name) => (Object.hasOwn(mix, name) ? expectNumber(mix[name], `frontier.mix.${name}`) : 0));
  if (shares.some((share) => share < 0) || Math.abs(sum(shares) - 1) > 1e-6) {
    refuse("frontier.mix", `expected shares of zero or more that sum to 1, and these sum to ${sum(shares)}`);
  }
  return shares;
}

/** The frontier, or the reason why there is none. */
export async function frontier(
  options: FrontierOptions,
  returns: Map<string, Map<number, number>>,
): Promise<Frontier | string> {
  expectKeys(options, ["series", "without", "mix", "points"], "frontier");
  const { series: names = [...returns.keys()], without } = options;
  if (!Array.isArray(names) || names.length === 0 || names.length > MOST_SERIES || new Set(names).size < names.length) {
    refuse("frontier.series", `expected a list of 1 to ${MOST_SERIES} different series`);
  }
  for (const name of names) expectOneOf(name, [...returns.keys()], "frontier.series");
  const omitted = without === undefined ? -1 : names.indexOf(expectOneOf(without, names, "frontier.without"));
  if (omitted >= 0 && names.length === 1) refuse("frontier.without", "the only series cannot be left out");
  const shares = options.mix === undefined ? undefined : readShares(options.mix, names);
  const count = expectWhole(options.points ?? 50, 2, 200, "frontier.points");

  const { months, columns } = aligned(names.map((name) => returns.get(name)!));
  if (months.length < 3) return tooFewMonths(3, months.length);
  const all = new Universe(names, columns);
  const others = <T>(list: T[]): T[] => list.filter((_, at) => at !== omitted);
  const mix = shares ? all.mix(shares) : null;
  return {
    period: { from: monthName(months[0]!), to: monthName(months.at(-1)!) },
    months: months.length,
    assets: Object.fromEntries(names.map((name) => [name, all.mix(names.map((other) => Number(other === name)))])),
    mix,
    ...(await all.curve(count, mix)),
    without: omitted < 0 ? null : await new Universe(others(names), others(columns)).curve(count, mix),
  };
}
