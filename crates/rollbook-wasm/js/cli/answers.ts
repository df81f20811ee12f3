// What the command writes of a run.

import { exportStatistics, statistics } from "../index.ts";
import type { StatisticsTable, TradesQuery } from "../options.ts";
import type { InputFile, Result } from "../types.ts";
import type { Command } from "./command.ts";
import type { Content } from "./drafts.ts";
import { jsonOrText } from "./hints.ts";
import { report } from "./report.ts";

export const asJson = (answer: unknown): string => `${JSON.stringify(answer, null, 2)}\n`;

export function tradesQuery({ notional, accepted }: Command): TradesQuery {
  return { notional, ...(accepted !== undefined && { accepted: jsonOrText(accepted) as TradesQuery["accepted"] }) };
}

async function statisticsOf(result: Result, { overlay, from, to, by, sample }: Command, format: "csv" | "json") {
  const all = { ...result.levels, ...(overlay && { overlay: (await result.overlay(overlay)).levels }) };
  const series = Object.entries(all).map(([name, levels]) => [name, { dates: result.dates, levels }] as const);
  return exportStatistics({
    statistics: await statistics({ series: Object.fromEntries(series), start: from, end: to }),
    sources: [await result.provenance({ sample })],
    table: by as StatisticsTable | undefined,
    format,
  });
}

export async function contentOf(result: Result, command: Command, positions: InputFile | undefined): Promise<Content> {
  const { task, date, from, to, overlay, sample } = command;
  const format = command.format === "json" ? "json" : "csv";
  const text = ({ data }: { data: string }): string =>
    format === "json" ? data : (command.provenance ? data : data.replace(/^(# .*\r\n)+/, "")).replaceAll("\r\n", "\n");
  // The engine says which groupings an index has.
  const by = command.by as "market" | undefined;
  switch (task) {
    case "snapshot":
      return (await result.saveSnapshot({ sample })).data;
    case "workbook":
      return (await result.auditWorkbook({ start: from, end: to, sample })).data;
    case "statistics":
      return text(await statisticsOf(result, command, format));
    case "characteristics":
      return asJson(await result.characteristics(date));
    case "performance":
      if (format === "json") return asJson(await result.performance({ date, overlay }));
      return text(await result.exportPerformance({ date, overlay, sample }));
    case "attribution":
      if (format === "json") return asJson(await result.attribution({ from, to, by }));
      return text(await result.exportAttribution({ from, to, by, sample }));
    case "trades": {
      const read = positions && (await result.readPositions(positions));
      const trades = await result.trades({ ...tradesQuery(command), positions: read?.held });
      report(
        [...(read?.notices ?? []), ...trades.notices].filter(({ severity }) => severity !== "info" || !command.quiet),
      );
      return format === "json" ? asJson(trades) : text(await result.exportTrades(trades, { sample }));
    }
    case "holdings":
      return text(
        await result.export({ table: task, format, date, from: from ?? (to && result.dates[0]), to, sample }),
      );
    case "weights":
      return (write) => result.exportTo((data) => write(text({ data })), { table: task, format, by, from, to, sample });
    case "notices":
      return text(await result.export({ table: task, format, by, from, to, sample }));
    default:
      if (overlay) return text(await result.exportOverlay({ overlay, format, sample }));
      return text(await result.export({ table: "levels", format, from, to, sample }));
  }
}
