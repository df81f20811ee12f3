/** Invented carbon and power futures. */

import { inYears, Random, table, wander, type SampleFile, type Trend } from "./paths.ts";

interface Carbon {
  trend: Trend;
  volatility: number;
  /** Lots a day in the nearest December. */
  volume: number;
  listed?: string;
}

// prettier-ignore
const CARBON = {
  EUA: { trend: [[2014, 14], [2016, 19], [2017.5, 15], [2019.5, 31], [2020.5, 27], [2022.5, 58], [2023.7, 47], [2025, 61]], volatility: 0.36, volume: 21_000 },
  UKA: { trend: [[2021, 41], [2022.6, 63], [2024, 44], [2025, 49]], volatility: 0.38, volume: 2_600, listed: "2021-05-03" },
  CCA: { trend: [[2019, 17], [2021, 19], [2022, 28], [2025, 37]], volatility: 0.22, volume: 9_500 },
  RGGI: { trend: [[2019, 6], [2021, 8], [2023, 14], [2025, 19]], volatility: 0.25, volume: 2_400 },
} satisfies Record<string, Carbon>;

export type CarbonMarket = keyof typeof CARBON;

/** A hub's contract root, usual price, yearly load in TWh, pounds of CO2 a MWh, and how much dearer its winters are. */
const HUBS = {
  PJM: ["PMI", 48, 790, 860, 0.2],
  ERCOT: ["ERN", 44, 400, 900, -0.25],
  NYISO: ["NGY", 52, 155, 480, 0.3],
  ISONE: ["NEP", 57, 120, 560, 0.4],
  CAISO: ["SPM", 55, 220, 470, -0.12],
  MISO: ["CIN", 45, 660, 1120, 0.08],
} as const;

// prettier-ignore
const FUEL: Trend = [[2021.9, 1], [2022.6, 1.45], [2023.4, 1.05], [2025, 1.2]];

/** The three nearest Decembers of each market. Each year to expiry adds `slope` to the price. */
export function carbonPrices(days: string[], markets: CarbonMarket[], slope: number): SampleFile {
  const rows: string[] = [];
  for (const market of markets) {
    const { trend, volatility, volume, listed = "" }: Carbon = CARBON[market];
    const spot = wander(market, days, trend, volatility);
    const curve = wander(`${market} curve`, days, [[0, 1]], 0.9);
    const random = new Random(`${market} volume`);
    days.forEach((day, at) => {
      if (day < listed) return;
      const nearest = Number(day.slice(0, 4)) + (day.slice(5) > "12-15" ? 1 : 0);
      for (let out = 0; out < 3; out++) {
        const yearsLeft = nearest + out + 0.96 - inYears(day);
        const price = spot[at] * Math.exp(slope * curve[at] * yearsLeft);
        const lots = Math.round((volume * random.between(0.55, 1.45)) / 5 ** out);
        rows.push(`${day},${market}-${nearest + out}-12,${price.toFixed(2)},${lots}`);
      }
    });
  }
  return table("carbon-prices", "date,contract,price,volume", rows);
}

/** The next fourteen delivery months of each hub, with seasons. Far months move less than near ones. */
export function powerPrices(days: string[], slope: number): SampleFile {
  const fuel = wander("fuel", days, FUEL, 0.3);
  const rows: string[] = [];
  for (const [hub, [root, usual, , , winter]] of Object.entries(HUBS)) {
    const local = wander(hub, days, [[0, 1]], 0.2);
    days.forEach((day, at) => {
      const [now, thisMonth] = [inYears(day), Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7)) - 1];
      for (let month = thisMonth + 1; month <= thisMonth + 14; month++) {
        const yearsLeft = month / 12 - now;
        const angle = ((month % 12) / 12) * 2 * Math.PI;
        const season = 1 + winter * Math.cos(angle) + 0.14 * Math.cos(2 * angle);
        const news = (fuel[at] * local[at]) ** (1 - 0.25 * yearsLeft);
        const price = usual * season * news * Math.exp(slope * yearsLeft);
        const delivery = `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}`;
        rows.push(`${day},${root}-${delivery},${price.toFixed(2)}`);
      }
    });
  }
  return table("power-prices", "date,contract,price", rows);
}

/** Loads that grow and intensities that fall, from `first` through `last`. */
export function loads(first: number, last: number): SampleFile {
  const rows: string[] = [];
  for (const [hub, [, , terawattHours, pounds]] of Object.entries(HUBS)) {
    const random = new Random(`${hub} load`);
    const growth = random.between(-0.005, 0.025);
    for (let year = first; year <= last; year++) {
      const load = terawattHours * 1e6 * (1 + growth * (year - first) + 0.015 * random.normal());
      const intensity = pounds * (1 - 0.022 * (year - first) + 0.01 * random.normal());
      rows.push(`${year},${hub},${Math.round(load)},${intensity.toFixed(1)}`);
    }
  }
  return table("loads", "year,hub,load_mwh,lb_per_mwh", rows);
}
