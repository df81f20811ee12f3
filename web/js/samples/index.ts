/** Invented data for every built-in index. It is seeded, needs no browser, and is loaded on demand. */

import type { Definition } from "../../../crates/rollbook-wasm/js/wire.ts";
import { bondUniverse } from "./bonds.ts";
import { carbonPrices, loads, powerPrices, type CarbonMarket } from "./futures.ts";
import { exchangeRates, interestRates } from "./money.ts";
import { weekdays, type SampleFile } from "./paths.ts";

export type { SampleFile };

export interface SampleOptions {
  /** What a year to expiry adds to a futures price: 0.04 by default, and negative for backwardation. */
  slope?: number;
}

const LAST_DAY = "2024-12-31";
const ALL_CARBON: CarbonMarket[] = ["EUA", "UKA", "CCA", "RGGI"];

function eua(slope: number): SampleFile[] {
  const days = weekdays("2013-12-23", LAST_DAY);
  return [carbonPrices(days, ["EUA"], slope), interestRates(days, ["TBILL"])];
}

function globalCarbon(slope: number): SampleFile[] {
  // The first targets need the six months of volume before September.
  const days = weekdays("2019-02-18", LAST_DAY);
  const fx = exchangeRates(days, ["EURUSD", "GBPUSD"]);
  return [carbonPrices(days, ALL_CARBON, slope), fx, interestRates(days, ["TBILL"])];
}

function ucits(slope: number): SampleFile[] {
  const days = weekdays("2021-05-03", LAST_DAY);
  const fx = exchangeRates(days, ["EURUSD", "GBPUSD"]);
  return [carbonPrices(days, ALL_CARBON, slope), fx, interestRates(days, ["EFFR", "ESTR", "SONIA"])];
}

function power(slope: number, holds: { power: boolean; carbon: boolean }): SampleFile[] {
  const days = weekdays("2021-12-31", LAST_DAY);
  return [
    ...(holds.power ? [powerPrices(days, slope)] : []),
    ...(holds.carbon ? [carbonPrices(days, ["CCA", "RGGI"], slope)] : []),
    loads(2016, 2023),
    interestRates(weekdays("2021-12-20", LAST_DAY), ["TBILL"]),
  ];
}

function fallenAngels(): SampleFile[] {
  const days = weekdays("2021-12-20", LAST_DAY);
  return [...bondUniverse(days), exchangeRates(days, ["EURUSD", "GBPUSD", "USDCAD"])];
}

const SAMPLES = new Map<string, (slope: number) => SampleFile[]>([
  ["ice-eua", eua],
  ["ice-global-carbon", globalCarbon],
  ["ice-carbon-neutral-power", (slope) => power(slope, { power: true, carbon: true })],
  ["ice-us-power", (slope) => power(slope, { power: true, carbon: false })],
  ["ice-us-carbon", (slope) => power(slope, { power: false, carbon: true })],
  ["markit-carbon-ucits", ucits],
  ["ice-fallen-angel", fallenAngels],
]);

/** The invented files of the built-in index `id`, ready for `calculate`; none for any other id. */
export function sample(id: string, { slope = 0.04 }: SampleOptions = {}): SampleFile[] {
  return SAMPLES.get(id)?.(slope) ?? [];
}

/** The built-in index whose sample has the markets of `definition`, if any has. */
export function sampleIdFor({ id, family }: Definition): string | undefined {
  if ("bonds" in family) return "ice-fallen-angel";
  if (SAMPLES.has(id) && id !== "ice-fallen-angel") return id;
  const { markets, weighting } = family.futures;
  if ("loads" in weighting) return "ice-carbon-neutral-power";
  if (!markets.every((market) => ALL_CARBON.some((known) => known === market.id))) return undefined;
  if ("constant" in weighting) return "markit-carbon-ucits";
  return markets.every((market) => market.id === "EUA") ? "ice-eua" : "ice-global-carbon";
}
