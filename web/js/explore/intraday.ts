/** Levels during a day: from typed quotes, and from a file of trades. */

import { RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { csv } from "../../../crates/rollbook-wasm/js/exports/csv.ts";
import { traceLines } from "../../../crates/rollbook-wasm/js/exports/provenance.ts";
import type { Replay } from "../../../crates/rollbook-wasm/js/intraday/types.ts";
import { dateOf, dayOf } from "../../../crates/rollbook-wasm/js/support/days.ts";
import { SERIES, seriesOf } from "../../../crates/rollbook-wasm/js/support/series.ts";
import type { DayLevels } from "../../../crates/rollbook-wasm/js/wire.ts";
import { current, refuse, supersede, type Choices } from "../current.ts";
import type { Host } from "../host.ts";
import { Random } from "../samples/paths.ts";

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

/** The first day after the run that would have a level, which only the engine knows. */
async function dayAfter(host: Host): Promise<string> {
  const { result } = current(host);
  const last = result.dates[result.dates.length - 1];
  for (let ahead = 1; ahead <= 14; ahead++) {
    const date = dateOf(dayOf(last) + ahead);
    try {
      await result.indicative({ date });
      return date;
    } catch (error) {
      if (!(error instanceof RollbookError)) throw error;
    }
  }
  return last;
}

export async function opening(host: Host, chosen: string): Promise<Opening> {
  const { result } = current(host);
  const date = chosen || (await dayAfter(host));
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

/** A seeded walk from each close, with a trade every few minutes. */
function inventedTrades({ date, prices, pairs }: Opening, { from, to }: Replay["hours"]): string {
  const minutes = (time: string): number => Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5));
  const rows = [...prices, ...pairs].flatMap(([name, close], at) => {
    const [random, isPair, own] = [new Random(`${date} ${name}`), at >= prices.length, [] as string[]];
    for (let minute = minutes(from), price = Number(close); minute < minutes(to); minute += random.between(1, 9)) {
      price *= 1 + (isPair ? 0.0003 : 0.0015) * random.normal();
      own.push(`${new Date(minute * 60_000).toISOString().slice(11, 19)},${name},${price.toFixed(isPair ? 4 : 2)}`);
    }
    return own;
  });
  return ["time,contract,price", ...rows.sort(), ""].join("\n");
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
  const trades = invented ? inventedTrades(await opening(host, date), hours) : undefined;
  const day = await result.replay({
    date,
    trades: invented ? { name: "invented-trades.csv", data: trades ?? "" } : file,
    fixing: filled(fixing).length > 0 ? { rates: Object.fromEntries(filled(fixing)) } : undefined,
    signal: supersede(host, "replay"),
  });
  const [names, trace] = [seriesOf(day.levels), await result.provenance({ sample: isSample || invented })];
  const rows = day.times.map((time, at) => [date, time, ...names.map((name) => day.levels[name]?.[at])]);
  const series = Object.fromEntries(names.map((name) => [SERIES[name], day.levels[name] ?? []]));
  const head = [
    trace.statement,
    `Rollbook ${trace.version}`,
    ...traceLines(trace),
    `Trades: ${invented ? "invented" : file.name}`,
  ];
  return {
    chart: { dates: day.times.map((time) => `${date} ${time}`), series },
    notes: notesOn(day),
    invented,
    trades,
    csv: await csv(head, [["date", "new_york_time", ...names], ...rows]),
  };
}
