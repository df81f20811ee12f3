/** Invented exchange and interest rates. */

import { inYears, Random, table, trendAt, wander, type SampleFile, type Trend } from "./paths.ts";

// prettier-ignore
const PAIRS = {
  EURUSD: [[2019, 1.16], [2021, 1.2], [2023, 1.05], [2025, 1.11]],
  GBPUSD: [[2019, 1.3], [2021.5, 1.37], [2023, 1.21], [2025, 1.29]],
  USDCAD: [[2021, 1.26], [2025, 1.37]],
} satisfies Record<string, Trend>;

// prettier-ignore
const POLICY: Trend = [[2015, 0.3], [2019, 2.2], [2020.5, 0.5], [2022, 0.6], [2023.5, 4.6], [2025, 4.1]];
const SHARE_OF_POLICY = { TBILL: 1, EFFR: 1.03, ESTR: 0.65, SONIA: 0.95 };

export function exchangeRates(days: string[], pairs: (keyof typeof PAIRS)[]): SampleFile {
  const rows = pairs.flatMap((pair) =>
    wander(pair, days, PAIRS[pair], 0.07).map((rate, at) => `${days[at]},${pair},${rate.toFixed(4)}`),
  );
  return table("fx", "date,pair,rate", rows);
}

export function interestRates(days: string[], names: (keyof typeof SHARE_OF_POLICY)[]): SampleFile {
  const rows = names.flatMap((name) => {
    const random = new Random(name);
    // Bills are auctioned once a week.
    const dated = name === "TBILL" ? days.filter((day) => new Date(day).getUTCDay() === 1) : days;
    return dated.map((day) => {
      const percent = trendAt(POLICY, inYears(day)) * SHARE_OF_POLICY[name] + 0.015 * random.normal();
      return `${day},${name},${percent.toFixed(3)}`;
    });
  });
  return table("rates", "date,series,percent", rows);
}
