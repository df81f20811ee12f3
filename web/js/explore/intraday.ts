/** Levels during a day: from typed quotes, and from a file of trades. */

import type { Replay } from "../../../crates/rollbook-wasm/js/index.ts";
import { recipeOf } from "../../../crates/rollbook-wasm/js/result.ts";
import { SERIES, seriesOf } from "../support/series.ts";
import type { DayLevels } from "../../../crates/rollbook-wasm/js/wire.ts";
import { current, refuse, supersede, type Choices } from "../current.ts";
import type { Host } from "../host.ts";

type Quote = [name: string, close: string];

/** `Opening` in web/src/views/explore/intraday.rs. */
interface Opening {
  date: string;
  eve: string;
  /** Of what is held, the largest first. */
  prices: Quote[];
  pairs: Quote[];
}

/** `Replayed` in web/src/views/explore/replay.rs. */
interface Replayed {
  chart: { dates: string[]; series: Record<string, string[]> };
  notes: string[];
  invented: boolean;
  trades?: string;
  csv: string;
}

export async function opening(host: Host, chosen: string): Promise<Opening> {
  const { result } = current(host);
  const date = chosen || (await host.engine.send({ NextDay: { run: recipeOf(result) } }));
  await result.indicative({ date });
  const eve = result.dates.findLast((each) => each < date) ?? date;
  const held = (await result.holdings(eve)).filter(({ contract }) => contract !== "CASH");
  held.sort((a, b) => Number(b.weight) - Number(a.weight));
  const foreign = held.filter(({ currency }) => currency !== result.index.currency);
  const pairs = new Map(foreign.map(({ currency, fx }) => [currency + result.index.currency, fx]));
  return { date, eve, prices: held.map(({ contract, price }) => [contract, price]), pairs: [...pairs] };
}

const filled = (typed: Choices): Choices => typed.filter(([, text]) => text !== "");

export async function indicative(host: Host, date: string, typed: Choices): Promise<DayLevels> {
  const pairs = new Set((await opening(host, date)).pairs.map(([pair]) => pair));
  const of = (isPair: boolean) => Object.fromEntries(filled(typed).filter(([name]) => pairs.has(name) === isPair));
  return current(host).result.indicative({ date, prices: of(false), fx: of(true) });
}

function notesOn({ hours, fixingFrom, ignored }: Replay): string[] {
  const { otherDays, afterHours, afterFixing, notHeld } = ignored;
  const notes = [
    `From ${hours.from} to ${hours.to} in New York.`,
    fixingFrom && `The fixing counts from ${fixingFrom}. FX trades after it, which have no effect: ${afterFixing}.`,
    otherDays > 0 && `Trades of other days, which have no effect: ${otherDays}. Choose their day above.`,
    afterHours > 0 && `Trades after hours, which have no effect: ${afterHours}.`,
    notHeld.length > 0 && `Traded but not held: ${notHeld.slice(0, 12).join(", ")}${notHeld.length > 12 ? "…" : "."}`,
  ];
  return notes.filter((note) => typeof note === "string");
}

export async function replay(host: Host, date: string, file: File | "invented", fixing: Choices): Promise<Replayed> {
  const { result, definition, isSample } = current(host);
  const hours = definition && "futures" in definition.family ? definition.family.futures.hours : undefined;
  if (!hours) refuse("This index is not published during the day.");
  const invented = file === "invented";
  const trades = invented
    ? (await host.engine.send({ SampleTrades: { run: recipeOf(result), date } })).data
    : undefined;
  const day = await result.replay({
    date,
    trades: invented ? { name: "invented-trades.csv", data: trades ?? "" } : file,
    fixing: filled(fixing).length > 0 ? { rates: Object.fromEntries(filled(fixing)) } : undefined,
    signal: supersede(host, "replay"),
  });
  const [names, trace] = [seriesOf(day.levels), await result.provenance({ sample: isSample || invented })];
  const series = Object.fromEntries(names.map((name) => [SERIES[name], day.levels[name] ?? []]));
  const request = {
    replay: JSON.stringify(day),
    provenance: JSON.stringify(trace),
    trades: invented ? "invented" : file.name,
  };
  return {
    chart: { dates: day.times.map((time) => `${date} ${time}`), series },
    notes: notesOn(day),
    invented,
    trades,
    csv: (await host.engine.send({ ExportReplay: request })).data,
  };
}
