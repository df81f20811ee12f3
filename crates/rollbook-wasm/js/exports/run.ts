// A run's tables as CSV or JSON.

import type { RunContext } from "../result.ts";
import { breathe } from "../slices.ts";
import { fileName } from "../support/bytes.ts";
import { expectKeys, expectOneOf, refuse } from "../support/expect.ts";
import { seriesOf } from "../support/series.ts";
import type { Result } from "../types.ts";
import type { SavedFile } from "../workspace/types.ts";
import { type Cell, byDate, csv, records } from "./csv.ts";
import { provenance, traceLines } from "./provenance.ts";
import type { ExportOptions } from "./types.ts";

interface Table {
  rows: Iterable<Cell[]>;
  /** The same as a JSON object. */
  json(): string | Promise<string>;
}

const TABLES: Record<ExportOptions["table"], (result: Result, options: ExportOptions) => Promise<Table>> = {
  async levels({ dates, levels }) {
    const columns = seriesOf(levels).map((name): [string, string[]] => [name, levels[name]!]);
    return { rows: byDate(dates, columns), json: () => JSON.stringify({ dates, levels }) };
  },

  async weights({ dates, weights }, { by = "contract" }) {
    const columns = Object.entries(await weights({ by }));
    const json = async (): Promise<string> => {
      const parts = [];
      for (const [name, shares] of columns) {
        parts.push(`${JSON.stringify(name)}:[${shares.join()}]`);
        await breathe();
      }
      return `{"by":"${by}","dates":${JSON.stringify(dates)},"weights":{${parts.join()}}}`;
    };
    return { rows: byDate(dates, columns), json };
  },

  async holdings(result, { date = result.dates.at(-1)! }) {
    const holdings = await result.holdings(date);
    const flat = holdings.map((each) => ({ ...each, date, file: each.source?.file, line: each.source?.line }));
    const rows = records(
      [
        "date",
        "contract",
        "market",
        "weight",
        "quantity",
        "unit",
        "price",
        "accrued",
        "currency",
        "fx",
        "carried",
        "file",
        "line",
      ],
      flat,
    );
    return { rows, json: () => JSON.stringify({ date, holdings }) };
  },

  async notices({ notices }) {
    const rows = records(["severity", "code", "date", "contract", "file", "line", "message"], notices);
    return { rows, json: () => JSON.stringify({ notices }) };
  },
};

export async function exportRun(context: RunContext, options: ExportOptions): Promise<SavedFile<string>> {
  expectKeys(options, ["table", "format", "sample", "date", "by"]);
  const name = expectOneOf(options.table, Object.keys(TABLES) as ExportOptions["table"][], "table");
  const format = expectOneOf(options.format ?? "csv", ["csv", "json"], "format");
  if (options.date !== undefined && name !== "holdings") refuse("date", "only holdings are of one day. Leave it out");
  if (options.by !== undefined && name !== "weights") refuse("by", "only weights are grouped. Leave it out");
  const trace = await provenance(context, { sample: options.sample });
  const table = await TABLES[name](context.result, options);
  const data =
    format === "csv"
      ? await csv([trace.statement, `Rollbook ${trace.version}`, ...traceLines(trace)], table.rows)
      : `{"provenance":${JSON.stringify(trace)},${(await table.json()).slice(1)}\n`;
  return { name: fileName(`${trace.index.id} ${name}${trace.sample ? " sample" : ""}`, format), data };
}
