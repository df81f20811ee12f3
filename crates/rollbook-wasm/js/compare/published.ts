// The published series of a check, from lists or from a file.

import { RollbookError, problem } from "../error.ts";
import type { RunContext } from "../result.ts";
import { type Dated, expectDated, expectWhole, refuse } from "../support/expect.ts";
import { unreadCells } from "../support/unread-cells.ts";
import type { Notice, SeriesName } from "../wire.ts";
import type { CheckOptions } from "./types.ts";

/** A float holds no more of a level. */
const MOST_DECIMALS = 12;

export interface Published extends Dated {
  decimals: number;
  notices: Notice[];
}

function decimalsOf(level: number): number {
  let decimals = 0;
  while (decimals < MOST_DECIMALS && Number(level.toFixed(decimals)) !== level) decimals++;
  return decimals;
}

async function fromFile(context: RunContext, file: NonNullable<CheckOptions["file"]>, options: CheckOptions) {
  const { name, series: all, notices } = await context.inspect(file, { signal: options.signal });
  const isNamed = (column: string, series?: SeriesName): boolean =>
    column.replace(/[^a-z]/gi, "").toLowerCase() === series?.toLowerCase();
  const named =
    "column" in file ? [] : all.filter(({ column }) => isNamed(column, options.series ?? context.result.headline));
  const found = [named, all.filter(({ chosen }) => chosen), all].find((list) => list.length > 0) ?? [];
  if (found.length !== 1) {
    const columns = found.slice(0, 20).map(({ column, label }) => JSON.stringify(label ?? column));
    const refusal =
      found.length === 0
        ? problem("missing-column", `${name}: no levels were found. Expected a column of dates and one of levels.`)
        : problem(
            "ambiguous-column",
            `${name}: it has several series (${columns.join(", ")}). Give the hint column, or a file with one.`,
          );
    throw new RollbookError([{ ...refusal, file: name }]);
  }
  const unread = await unreadCells(context.inspect, file, found, { signal: options.signal });
  if (unread.length > 0) throw new RollbookError(unread);
  // Levels are no contract's prices, so the reader's doubts about that do not apply.
  const settled = ["unknown-symbol", "missing-column", "ambiguous-column"];
  const { dates, values: levels } = found[0]!;
  return { dates, levels, notices: notices.filter(({ code }) => !settled.includes(code)) };
}

export async function readPublished(context: RunContext, options: CheckOptions): Promise<Published> {
  const { file } = options;
  if (file !== undefined && (options.dates ?? options.levels) !== undefined) {
    refuse("file", "give either a file, or dates and levels, not both");
  }
  const given = file === undefined ? { ...options, notices: [] } : await fromFile(context, file, options);
  const dated = expectDated(given, "levels", file === undefined ? "" : "file");
  const found = dated.values.reduce((most, level) => Math.max(most, decimalsOf(level)), 0);
  const decimals = expectWhole(options.decimals ?? found, 0, MOST_DECIMALS, "decimals");
  return { ...dated, decimals, notices: given.notices };
}
