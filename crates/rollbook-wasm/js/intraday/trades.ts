// Timed trades, from a list or a CSV file.

import { RollbookError, problem } from "../error.ts";
import { bytesOf, sizeOf, storeFile } from "../input.ts";
import { breathe } from "../slices.ts";
import { expectKeys, refuse, shown } from "../support/expect.ts";
import { textOf } from "../support/text.ts";
import type { Notice } from "../wire.ts";
import type { Clock } from "./clock.ts";
import type { ReplayOptions, Trade } from "./types.ts";

const COLUMNS = ["time", "contract", "price"];
/** The headers that each column may have, the best first. */
const HEADERS = [
  ["time", "timestamp", "datetime", "date time", "date/time", "trade time"],
  ["contract", "symbol", "ticker", "instrument"],
  ["price", "trade price", "last"],
];
const SEPARATOR = /[,;\t|]/;
const FILE_BYTES = 20_000_000;
const MOST_PROBLEMS = 50;

export interface Tick {
  instant: number;
  contract: string;
  price: string;
}

export const isPair = (name: string): boolean => /^[A-Z]{6}$/.test(name);

/** The tick, or what is wrong with the trade. */
export function tickOf({ time, contract, price }: Partial<Trade>, clock: Clock): Tick | string {
  const instant = clock.read(time);
  if (instant === undefined) return `expected a time such as 09:30:15 or 2022-10-31T13:30:15Z, not ${shown(time)}`;
  if (typeof contract !== "string" || !contract)
    return "expected a contract such as EUA-2023-12, or a pair such as EURUSD";
  if (!/^-?\d{1,15}(\.\d{1,20})?(e[+-]?0?\d)?$/i.test(String(price)))
    return `expected a price such as 84.10, not ${shown(price)}`;
  const name = contract.toUpperCase().replace(/^([A-Z]{3})\/([A-Z]{3})$/, "$1$2");
  if (isPair(name) && Number(price) <= 0) return `expected an FX rate above zero, not ${price}`;
  return { instant, contract: name, price: String(price) };
}

/** No time, contract or price has a separator in it, so a row with more cells than the header is refused. */
const cellsOf = (line: string, separator: string | RegExp): string[] =>
  line.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));

/** Where the time, the contract and the price stand among `headers`, or -1. */
const placesIn = (headers: string[]): number[] =>
  HEADERS.map((names) => names.map((name) => headers.indexOf(name)).find((place) => place >= 0) ?? -1);

/** Before exactly three digits a comma could as well separate thousands, and is refused. */
const DECIMAL_COMMA = /,(?!\d{3}$)/;

async function fromFile(given: unknown, clock: Clock): Promise<Tick[]> {
  const problems: Notice[] = [];
  const stored = storeFile(given, "trades", false, problems);
  if (!stored) throw new RollbookError(problems);
  const file = stored.name;
  if (sizeOf(stored) > FILE_BYTES) {
    const message = `${file}: it is past the limit of ${FILE_BYTES.toLocaleString("en")} bytes of trades. Keep one day's trades of the contracts held.`;
    throw new RollbookError([problem("limit-exceeded", message, { file })]);
  }
  const fault = (code: Notice["code"], line: number, reason: string): Notice =>
    problem(code, `${file}, line ${line}: ${reason}.`, { file, line });
  const lines = textOf(await bytesOf(stored)).split(/\r\n?|\n/);
  const headerAt = lines.findIndex((line) => !placesIn(cellsOf(line.toLowerCase(), SEPARATOR)).includes(-1));
  const header = lines[headerAt];
  if (header === undefined) {
    throw new RollbookError([fault("missing-column", 1, `expected the columns ${COLUMNS.join()}`)]);
  }
  const separator = SEPARATOR.exec(header)?.[0] ?? ",";
  const headers = cellsOf(header.toLowerCase(), separator);
  const [places, dateAt] = [placesIn(headers), headers.indexOf("date")];
  const ticks: Tick[] = [];
  for (const [at, line] of lines.entries()) {
    const cells = cellsOf(line, separator);
    if (at <= headerAt || cells.every((cell) => cell === "")) continue;
    const [clockTime, contract, price] = places.map((place) => cells[place]);
    // Without its date, another day's trade would count as this day's.
    const time = dateAt < 0 || /^\d{4}-/.test(clockTime ?? "") ? clockTime : `${cells[dateAt]} ${clockTime}`;
    const tick =
      cells.length === headers.length
        ? tickOf({ time, contract, price: price?.replace(DECIMAL_COMMA, ".") }, clock)
        : `expected ${headers.length} cells, not ${cells.length}`;
    if (typeof tick !== "string") ticks.push(tick);
    else if (problems.push(fault("invalid-row", at + 1, tick)) === MOST_PROBLEMS) break;
    if (at % 1024 === 1023) await breathe();
  }
  if (problems.length > 0) throw new RollbookError(problems);
  return ticks;
}

/** Earliest first. Trades of one instant keep their order. */
export async function readTrades(trades: ReplayOptions["trades"], clock: Clock): Promise<Tick[]> {
  const ticks = Array.isArray(trades) ? [] : await fromFile(trades, clock);
  for (const [at, trade] of Array.isArray(trades) ? trades.entries() : []) {
    expectKeys(trade, COLUMNS, `trades[${at}]`);
    const tick = tickOf(trade, clock);
    if (typeof tick === "string") refuse(`trades[${at}]`, tick);
    if (ticks.push(tick) % 1024 === 0) await breathe();
  }
  return ticks.sort((a, b) => a.instant - b.instant);
}
