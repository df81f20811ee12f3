// A day's trades, replayed on the grid on which levels are published.

import { RollbookError, abortedError, problem } from "../error.ts";
import { checkControl } from "../input.ts";
import type { RunContext } from "../result.ts";
import { breathe } from "../slices.ts";
import { DAY_MS } from "../support/days.ts";
import { expectDate, expectKeys, isRecord, refuse } from "../support/expect.ts";
import { seriesOf } from "../support/series.ts";
import type { Levels } from "../wire.ts";
import { Clock, LONDON, NEW_YORK } from "./clock.ts";
import { type Tick, isPair, readTrades, tickOf } from "./trades.ts";
import type { Replay, ReplayOptions } from "./types.ts";

const STEP_MS = 15_000;

function readFixing(fixing: NonNullable<ReplayOptions["fixing"]>, date: string, clock: Clock): Tick[] {
  expectKeys(fixing, ["rates", "time"], "fixing");
  const rates = isRecord(fixing.rates) ? Object.entries(fixing.rates) : [];
  if (rates.length === 0) refuse("fixing.rates", 'expected rates by pair, such as { EURUSD: "0.99" }');
  const time = fixing.time ?? new Date(new Clock(date, LONDON).read("16:00")!).toISOString();
  return rates.map(([contract, price]) => {
    const tick = tickOf({ time, contract, price }, clock);
    if (typeof tick === "string") refuse("fixing", tick);
    return isPair(tick.contract) ? tick : refuse(`fixing.rates.${contract}`, "expected a pair such as EURUSD");
  });
}

export async function replay({ result, definition }: RunContext, options: ReplayOptions): Promise<Replay> {
  checkControl(options, ["date", "trades", "fixing"]);
  const date = expectDate(options.date, "date");
  const { family } = await definition();
  const hours = "futures" in family ? family.futures.hours : undefined;
  if (!hours) {
    const message =
      "This index is not published during the day, so there is nothing to replay. Use indicative, or give a futures definition its hours.";
    throw new RollbookError([problem("not-applicable", message)]);
  }
  const clock = new Clock(date, NEW_YORK);
  const [midnight, open, close] = ["00:00", hours.from, hours.to].map((time) => clock.read(time)) as [
    number,
    number,
    number,
  ];
  let current = await result.indicative({ date });
  const fixing = options.fixing === undefined ? [] : readFixing(options.fixing, date, clock);
  const fixedAt = fixing[0]?.instant ?? Infinity;

  const all = await readTrades(options.trades, clock);
  const today = all.filter(({ instant }) => instant >= midnight && instant < midnight + DAY_MS);
  const inHours = today.filter(({ instant }) => instant <= close);
  const live = inHours.filter(({ instant, contract }) => instant < fixedAt || !isPair(contract));
  const ticks = [...live, ...fixing].sort((a, b) => a.instant - b.instant);

  // Spot takes the day's step of a roll, so it can use a contract that only comes in at this close.
  const eve = result.dates.findLast((each) => each < date)!;
  const [holdings, roll] = [await result.holdings(eve), (await result.explain(eve)).strike?.contracts ?? []];
  const held = new Set([...holdings, ...roll].map(({ contract }) => contract));
  const names = [...new Set(live.map(({ contract }) => contract))];

  const series = seriesOf(current);
  const levels: Levels = Object.fromEntries(series.map((name) => [name, []]));
  const [prices, fx, instants] = [new Map<string, string>(), new Map<string, string>(), [] as number[]];
  for (let instant = open, next = 0; instant <= close; instant += STEP_MS) {
    if (options.signal?.aborted) throw abortedError();
    const before = next;
    for (let tick; (tick = ticks[next]) && tick.instant <= instant; next++) {
      const { contract, price } = tick;
      // A pair's latest rate counts, whichever way it was quoted.
      if (isPair(contract)) fx.delete(contract.slice(3) + contract.slice(0, 3));
      if (isPair(contract) || held.has(contract)) (isPair(contract) ? fx : prices).set(contract, price);
    }
    if (next > before) {
      current = await result.indicative({ date, prices: Object.fromEntries(prices), fx: Object.fromEntries(fx) });
      await breathe();
    }
    instants.push(instant);
    for (const name of series) levels[name]!.push(current[name]!);
    if (instants.length % 100 === 0) options.onProgress?.((instant - open) / (close - open));
  }
  options.onProgress?.(1);
  const fixed = instants.find((instant) => instant >= fixedAt);
  return {
    date,
    hours,
    times: instants.map((instant) => clock.show(instant)),
    instants,
    levels,
    fixingFrom: fixed === undefined ? null : clock.show(fixed),
    ignored: {
      otherDays: all.length - today.length,
      afterHours: today.length - inHours.length,
      afterFixing: inHours.length - live.length,
      notHeld: names.filter((name) => !isPair(name) && !held.has(name)),
    },
  };
}
