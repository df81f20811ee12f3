// Timed trades, from a list or a CSV file.

import { RollbookError, problem } from "../error.ts";
import { bytesOf, sizeOf, storeFile } from "../input.ts";
import { breathe } from "../slices.ts";
import { expectKeys, refuse, shown } from "../support/expect.ts";
import type { Notice } from "../wire.ts";
import type { Clock } from "./clock.ts";
import type { ReplayOptions, Trade } from "./types.ts";

const COLUMNS = ["time", "contract", "price"];
const FILE_BYTES = 20_000_000;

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
  const refusal = (code: Notice["code"], line: number, reason: string): RollbookError =>
    new RollbookError([problem(code, `${file}, line ${line}: ${reason}.`, { file, line })]);
  const lines = new TextDecoder().decode(await bytesOf(stored)).split(/\r\n?|\n/);
  const headerAt = lines.findIndex((line) =>
    COLUMNS.every((name) => cellsOf(line.toLowerCase(), /[,;\t]/).includes(name)),
  );
  const header = lines[headerAt];
  if (header === undefined) throw refusal("missing-column", 1, `expected the columns ${COLUMNS.join()}`);
  const separator = /[,;\t]/.exec(header)?.[0] ?? ",";
  const headers = cellsOf(header.toLowerCase(), separator);
  const ticks: Tick[] = [];
  for (const [at, line] of lines.entries()) {
    const cells = cellsOf(line, separator);
    if (at <= headerAt || cells.every((cell) => cell === "")) continue;
    const [time, contract, price] = COLUMNS.map((name) => cells[headers.indexOf(name)]);
    const tick =
      cells.length === headers.length
        ? tickOf({ time, contract, price: price?.replace(DECIMAL_COMMA, ".") }, clock)
        : `expected ${headers.length} cells, not ${cells.length}`;
    if (typeof tick === "string") throw refusal("invalid-row", at + 1, tick);
    if (ticks.push(tick) % 1024 === 0) await breathe();
  }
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
