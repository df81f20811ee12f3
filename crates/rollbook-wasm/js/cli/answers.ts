// What the command writes of a run.

import type { Result } from "../types.ts";
import type { NextTrades } from "../wire.ts";
import type { Command } from "./command.ts";
import { readInputs } from "./files.ts";

export const asJson = (answer: unknown): string => `${JSON.stringify(answer, null, 2)}\n`;

export async function tradesOf(result: Result, { notional, positions }: Command): Promise<NextTrades> {
  const [file] = positions === undefined ? [] : await readInputs([positions], undefined, []);
  return result.trades({ ...(notional && { notional }), ...(file && { positions: await result.positions(file) }) });
}

export async function contentOf(result: Result, command: Command): Promise<string> {
  const { snapshot, table, by, date, from, to, provenance } = command;
  const format = command.format === "json" ? "json" : "csv";
  const bare = (csv: string): string => (provenance ? csv : csv.replace(/^(# .*\r\n)+/, "")).replaceAll("\r\n", "\n");
  if (snapshot) return (await result.saveSnapshot()).data;
  // The engine says which groupings each table has.
  const grouping = by as "market" | undefined;
  switch (table) {
    case "performance":
      return asJson(await result.performance({ date }));
    case "attribution":
      return asJson(await result.attribution({ from, to, by: grouping }));
    case "characteristics":
      return asJson(await result.characteristics(date));
    case "trades": {
      const trades = await tradesOf(result, command);
      return format === "json" ? asJson(trades) : bare((await result.exportTrades(trades)).data);
    }
    default: {
      const { data } = await result.export({ table, format, by: grouping, date, from, to });
      return format === "json" ? data : bare(data);
    }
  }
}
