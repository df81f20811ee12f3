// `--daily`: a workspace and the day's new files give the new levels, any restatement and the next trades.

import { basename } from "node:path";
import { calculate, openWorkspace, saveWorkspace, savedKind } from "../index.ts";
import type { InputFile, Problem, Workspace } from "../types.ts";
import type { NextTrades, Restatement } from "../wire.ts";
import { tradesOf } from "./answers.ts";
import { type Command, UsageError } from "./command.ts";
import { writeWhole } from "./files.ts";
import { printable } from "./report.ts";

/** What the job found. It is also its JSON. */
export interface DailyReport {
  index: string;
  statement: string;
  /** `warning` if history was restated, or there is a warning that the workspace did not have. */
  status: "ok" | "warning";
  /** The days that are new; or the last day, if none is. */
  levels: Record<string, string>[];
  restatement: Pick<Restatement, "summary" | "firstAffected" | "addedDays" | "removedDays" | "data">;
  trades: NextTrades;
  warnings: Problem[];
}

/** The workspace's files, and those of `arrived` that it does not have yet. A namesake of other content is kept too. */
function joined(saved: Workspace["files"], arrived: InputFile[]): InputFile[] {
  const files: InputFile[] = [...saved];
  for (const file of arrived) {
    if (saved.some(({ data }) => Buffer.compare(data, file.data as Uint8Array) === 0)) continue;
    let name = file.name;
    for (let copy = 2; files.some((known) => known.name === name); copy++) {
      name = file.name.replace(/(\.[^./]*)?$/, ` (${copy})$1`);
    }
    files.push({ ...file, name });
  }
  return files;
}

export async function daily(command: Command, inputs: InputFile[]): Promise<DailyReport> {
  const kinds = await Promise.all(inputs.map(savedKind));
  const [source, other] = inputs.filter((_, at) => kinds[at] === "workspace");
  if (!source || other) throw new UsageError("--daily takes one workspace, and the files or folders that are new.");
  const saved = await openWorkspace(source);
  const files = joined(
    saved.files,
    inputs.filter((file) => file !== source),
  );
  const before = await calculate({ index: saved.index, files: saved.files, ...saved.options });
  // The index keeps its first day whatever arrives, and runs on past its last.
  const options = { ...saved.options, end: command.end, ...(!saved.options.anchor && { start: before.dates[0] }) };
  const after = await calculate({ index: saved.index, files, ...options });
  const { summary, firstAffected, addedDays, removedDays, data } = await after.restatement(before);
  const trades = await tradesOf(after, command);

  const known = new Set(before.notices.map(({ message }) => message));
  const warnings = [...after.notices.filter(({ message }) => !known.has(message)), ...trades.notices].filter(
    ({ severity }) => severity !== "info",
  );
  const levels = (addedDays.length > 0 ? addedDays : after.dates.slice(-1)).map((date) => {
    const series = Object.entries(after.levels) as [string, string[]][];
    return { date, ...Object.fromEntries(series.map(([name, all]) => [name, all[after.dates.indexOf(date)]!])) };
  });
  if (command.save !== undefined) {
    const name = saved.name || basename(command.save, ".rollbook");
    await writeWhole(command.save, (await saveWorkspace({ ...saved, name, files, options })).data);
  }
  return {
    index: after.index.name,
    statement: "Unofficial: calculated by Rollbook, and not the publisher's levels.",
    status: warnings.length > 0 || firstAffected || removedDays.length > 0 ? "warning" : "ok",
    levels,
    restatement: { summary, firstAffected, addedDays, removedDays, data },
    trades,
    warnings,
  };
}

/** Rows in columns, the first to the left and the others to the right. */
function table(rows: (string | number)[][]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => String(row[column]).length));
  const cell = (text: string, at: number): string => (at === 0 ? text.padEnd(width(at)) : text.padStart(width(at)));
  return rows.map((row) => `  ${row.map(String).map(cell).join("  ")}`);
}

export function inText({ index, statement, levels, restatement, trades }: DailyReport): string {
  const traded = trades.rows.filter(({ trade }) => trade !== 0);
  const rows = traded.map(({ contract, held, target, trade }) => [
    contract,
    held,
    target,
    trade > 0 ? `+${trade}` : trade,
  ]);
  const lines = [
    ...[index, statement, "", restatement.addedDays.length > 0 ? "New levels" : "No new day. The last levels"],
    ...table([Object.keys(levels[0]!), ...levels.map((day) => Object.values(day))]),
    ...["", "What changed", `  ${restatement.summary}`, ""],
    `Trades for ${trades.date}, in ${trades.unit}, for ${trades.notional} ${trades.currency}`,
    ...(rows.length > 0 ? table([["contract", "held", "target", "trade"], ...rows]) : ["  None."]),
  ];
  return lines.map((line) => `${printable(line)}\n`).join("");
}
