// `--daily`: the job's files in, and its report and workspace out. What it decides is rollbook_analysis::daily.

import { basename } from "node:path";
import { daily } from "../index.ts";
import type { DailyReport } from "../wire.ts";
import { asJson, tradesQuery } from "./answers.ts";
import { type Command, UsageError } from "./command.ts";
import { inText } from "./daily-text.ts";
import { Draft, destination } from "./drafts.ts";
import { type Listed, list, offer, read, readOne, statsOf } from "./files.ts";
import { applyHints, namedBy, parseHints } from "./hints.ts";
import { dataAmong, isWorkspace } from "./overwriting.ts";
import { report } from "./report.ts";
import type { Rules } from "./run.ts";

/** The workspace among the arguments, or in a folder under a workspace's name. */
async function workspaceAmong(files: Listed[]): Promise<Listed | undefined> {
  const found = [];
  for (const file of files.filter(({ name, isInFolder }) => !isInFolder || name.endsWith(".rollbook"))) {
    if (file.stats?.isFile() && (await isWorkspace(file.name))) found.push(file);
  }
  if (found.length > 1)
    throw new UsageError(`--daily takes one workspace, not ${found[0]!.name} and ${found[1]!.name}.`);
  return found[0];
}

export async function runDaily(command: Command, rules: Rules): Promise<DailyReport> {
  const { save } = command;
  const files = await dataAmong(await list(command.paths), rules.files, command);
  const draft = save === undefined ? undefined : await Draft.open(save, true);
  const stats = save === undefined ? undefined : await statsOf(save);
  const given = await workspaceAmong(files);
  const source = given ?? (save !== undefined && stats?.size ? { name: save, stats, isInFolder: false } : undefined);
  if (!source && (rules.index === undefined || save === undefined)) {
    throw new UsageError("--daily takes a workspace, or --index and --save to make the first.");
  }
  const output = await destination(command.output, true);

  const downloads = [];
  for (const file of files.filter((file) => file !== given)) downloads.push(await offer(file));
  const positions = command.positions === undefined ? [] : [await readOne(command.positions)];
  const hints = parseHints(command.hint, [...downloads, ...positions]);
  const forPositions = hints.filter((hint) => hint.file !== undefined && namedBy(hint, positions).length > 0);
  applyHints(positions, forPositions);
  const outcome = await daily({
    workspace: source && (await read(source)),
    index: rules.index,
    ...rules.options,
    name: save && basename(save, ".rollbook"),
    files: downloads,
    hints: hints.filter((hint) => !forPositions.includes(hint)),
    trades: tradesQuery(command),
    positions: positions[0],
  });

  report(outcome.report.warnings);
  await output.prepare(command.format === "json" ? asJson(outcome.report) : inText(outcome.report));
  await draft?.prepare(outcome.workspace.data);
  await draft?.refuseIfChanged(stats);
  // The report goes first. If the workspace then fails, the next job reports the same again.
  await output.deliver();
  await draft?.deliver();
  return outcome.report;
}
