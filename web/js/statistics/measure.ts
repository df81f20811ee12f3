/** Asks the API for the statistics that the user's choices describe. web/src/views/statistics/model.rs reads the answer. */

import { asRollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import type { StatisticsExportOptions } from "../../../crates/rollbook-wasm/js/index.ts";
import type { FrontierOptions, Statistics, StatisticsSeries } from "../../../crates/rollbook-wasm/js/index.ts";
import { storeOne } from "../../../crates/rollbook-wasm/js/input.ts";
import type { Problem } from "../../../crates/rollbook-wasm/js/types.ts";
import { download } from "../bridge.ts";
import { current, refuse, type Choices } from "../current.ts";
import type { Host } from "../host.ts";
import { levelFilesOf } from "../level-files.ts";
import { listed } from "./listed.ts";
import { fileOffers, otherIndex, ownOffers, ratesOf, type Conversion, type Offer } from "./offers.ts";

const MOST_HELD = 16;

/** What an export of the statistics needs. */
export interface Whole {
  host: Host;
  statistics: Statistics;
  shown: Offer[];
}

const keyOf = ({ from, to }: Conversion): string => from + to;

/** An offer net of its fee and in its currency, under a name that says so. */
function adjusted(offer: Offer, chosen: Map<string, string>, conversions: Conversion[]): Offer {
  const percent = Number(chosen.get(`fee.${offer.key}`) ?? 0);
  if (!(percent >= 0 && percent <= 20)) refuse(`The fee of ${offer.name} is ${percent}%. Give one from 0 to 20.`);
  const conversion = conversions.find((each) => keyOf(each) === chosen.get(`fx.${offer.key}`));
  const name = offer.name + (conversion ? `, in ${conversion.to}` : "") + (percent ? `, less ${percent}% a year` : "");
  return { ...offer, name, fee: percent / 100, fx: conversion?.fx };
}

function frontierOf(held: Offer[], chosen: Map<string, string>): FrontierOptions | undefined {
  if (held.length < 2) return undefined;
  const typed = held.map(({ key }) => Number(chosen.get(`mix.${key}`) ?? 0));
  if (!typed.every((share) => share >= 0)) refuse("The frontier is long only. Give shares of zero or more.");
  const total = typed.reduce((sum, share) => sum + share);
  const mix = Object.fromEntries(held.map(({ name }, at) => [name, total > 0 ? typed[at] / total : 1 / held.length]));
  const without = held.find(({ key }) => key === chosen.get("without")) ?? held[0];
  return { series: held.map(({ name }) => name), without: without.name, mix };
}

/** The split of the run's own total return over `period`, whichever series are shown. */
async function attributionOf(host: Host, period: Statistics["period"]): Promise<Statistics["attribution"]> {
  const { dates, levels } = current(host).result;
  const { spot, excessReturn, totalReturn } = levels;
  if (!spot || !excessReturn || !totalReturn) return null;
  const series = Object.entries({ spot, excessReturn, totalReturn }).map(([name, levels]) => [name, { dates, levels }]);
  const attribution = { spot: "spot", excessReturn: "excessReturn", totalReturn: "totalReturn" };
  const options = { series: Object.fromEntries(series), attribution, start: period?.from, end: period?.to };
  return (await host.engine.statistics(options)).attribution;
}

async function measureOffers(host: Host, offers: Offer[], chosen: Map<string, string>, problems: Problem[]) {
  const { conversions, riskFree } = await ratesOf(host);
  const suiting = ({ currency }: Offer): Conversion[] => conversions.filter(({ from }) => from === (currency ?? from));
  const described = offers.map((offer) => {
    const own = suiting(offer).map((each) => [keyOf(each), `${each.from} to ${each.to}`]);
    return { key: offer.key, name: offer.name, conversions: own };
  });
  try {
    const wanted = offers.filter(({ key }) => !chosen.has(`hide.${key}`));
    const shown = wanted.map((offer) => adjusted(offer, chosen, suiting(offer)));
    if (shown.length === 0) refuse("Choose at least one series.");
    const held = shown.filter(({ holdable }) => holdable).slice(0, MOST_HELD);
    const series = shown.map(({ name, dates, levels, fee, fx }): [string, StatisticsSeries] => [
      name,
      { dates, levels, fee, fx },
    ]);
    const frontier = frontierOf(held, chosen);
    const benchmark = shown.find(({ key }) => key === chosen.get("benchmark"))?.name;
    const options = { series: Object.fromEntries(series), riskFree, benchmark, frontier, rebase: chosen.get("rebase") };
    const statistics = await host.engine.statistics(options);
    statistics.attribution = await attributionOf(host, statistics.period);
    if (statistics.attribution) delete statistics.reasons.attribution;
    const measures = listed(statistics, shown, held, frontier?.without);
    return { offers: described, problems, measures, whole: { host, statistics, shown } satisfies Whole };
  } catch (thrown) {
    return { offers: described, problems: [...problems, ...asRollbookError(thrown).problems] };
  }
}

export async function measure(host: Host, choices: Choices): Promise<object> {
  const [chosen, problems, { index }] = [new Map(choices), [] as Problem[], current(host).result];
  const indices = (await host.engine.indices()).filter(({ id }) => !index.builtIn || id !== index.id);
  const others = indices.filter(({ id }) => chosen.has(`index.${id}`)).map(({ id }) => otherIndex(host, id, problems));
  const offers = [...ownOffers(host), ...(await Promise.all([...others, fileOffers(host)])).flat()];
  return {
    ...(await measureOffers(host, offers, chosen, problems)),
    indices: indices.map(({ id, name }) => [id, name]),
  };
}

export function measureHeadline(host: Host): Promise<object> {
  return measureOffers(host, ownOffers(host).slice(0, 1), new Map(), []);
}

/** Where each series came from. */
export async function sourcesOf({
  host,
  shown,
}: Whole): Promise<Required<Pick<StatisticsExportOptions, "sources" | "notes">>> {
  const runs = [...new Set(shown.flatMap(({ run }) => run ?? []))];
  const sources = await Promise.all(runs.map((run) => run.provenance({ sample: current(host).isSample })));
  const hashed = levelFilesOf(host).map(async ({ name, data }) => {
    return `Other levels: ${name} SHA-256 ${(await host.engine.send({ Digest: { file: storeOne(data, "file") } })).sha256}`;
  });
  return { sources, notes: await Promise.all(hashed) };
}

export async function saveStatistics(whole: Whole, table: StatisticsExportOptions["table"] | "json"): Promise<void> {
  const { host, statistics } = whole;
  const choice = table === "json" ? { format: table } : { table };
  const { name, data } = await host.engine.exportStatistics({ statistics, ...choice, ...(await sourcesOf(whole)) });
  download(name, data);
}
