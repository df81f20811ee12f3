// What the command must not write over: its inputs, and a longer history than the one that it has.

import { openAsBlob } from "node:fs";
import { realpath } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { savedKind } from "../index.ts";
import type { Result } from "../types.ts";
import { type Command, UsageError } from "./command.ts";
import { FileError, type Listed, attempt, isSameFile, statsOf } from "./files.ts";

const headOf = (path: string): Promise<string> =>
  attempt("read", path, async () => (await openAsBlob(path)).slice(0, 1 << 16).text());

export async function isWorkspace(name: string): Promise<boolean> {
  return (await savedKind({ name, data: await headOf(name) })) === "workspace";
}

/** How the command's own files begin, but for weights. */
const OWN = [
  /^$|^\{|^(# |.*\n)Unofficial: /,
  /^date,(spot,excessReturn|excessReturn|priceReturn|totalReturn|overlay,exposure)\b/,
  /^date,contract,market,(weight|side),|^severity,code,|^name,from,to,price,/,
  /^series,(from,to|period,from|depth,peak|date,day|spot|excessReturn|priceReturn|totalReturn)\b/,
];

/** Whether a file is an earlier output, as far as its first lines show. A row of weights sums to 1. */
async function isOwn(path: string, command: Command): Promise<boolean> {
  const head = await headOf(path);
  const row = head.split("\n", 2)[1]?.split(",").slice(1) ?? [];
  const isWeights = command.task === "weights" && Math.abs(row.reduce((sum, cell) => sum + Number(cell), 0) - 1) < 1e-6;
  return (isWeights || OWN.some((start) => start.test(head))) && !(await isWorkspace(path));
}

const placeOf = async (path: string): Promise<string> =>
  join(await realpath(dirname(path)).catch(() => resolve(dirname(path))), basename(path));

/**
 * The files that are data: those `listed`, less what a folder holds of the command's own. `others` are the further
 * files that options name. It is a mistake to write over any input, by whatever name.
 */
export async function dataAmong(listed: Listed[], others: string[], command: Command): Promise<Listed[]> {
  const { output, save } = command;
  const piped = command.paths.includes("-") ? ["/dev/stdin"] : [];
  const named = await Promise.all([...others, ...piped].map(statsOf));
  const [written, saved] = await Promise.all([output, save].map((path) => (path === undefined ? path : statsOf(path))));
  const refuse = (flag: string, path: string): never => {
    throw new UsageError(`--${flag} would overwrite the input ${path}. Choose another name, outside its folders.`);
  };
  if (output !== undefined) {
    const copies = listed.filter(({ stats }) => isSameFile(stats, written));
    const isNamed = copies.some(({ isInFolder }) => !isInFolder) || named.some((stats) => isSameFile(stats, written));
    if (isNamed || (copies.length > 0 && !(await isOwn(output, command)))) refuse("output", output);
    if (save !== undefined && (isSameFile(saved, written) || (await placeOf(save)) === (await placeOf(output)))) {
      throw new UsageError("--output and --save are one file. Give each its own.");
    }
  }
  if (save !== undefined && saved && !(saved.isFile() && (saved.size === 0n || (await isWorkspace(save))))) {
    throw new UsageError(`--save would overwrite ${save}, which is no workspace. Choose another name.`);
  }
  const isAside = ({ stats }: Listed): boolean => [written, saved, ...named].some((other) => isSameFile(stats, other));
  return listed.filter((file) => !file.isInFolder || !isAside(file));
}

/** The days of a table by date, as CSV or JSON. */
const daysIn = (text: string): string[] =>
  /"dates":\s*\[[^\]]*/.exec(text)?.[0].match(/\d{4}-\d\d-\d\d/g) ?? text.match(/^\d{4}-\d\d-\d\d(?=,)/gm) ?? [];

/** The start and the end of a file, which may be larger than any text can be. */
async function endsOf(path: string): Promise<string> {
  const [file, length] = [await openAsBlob(path), 4 << 20];
  return `${await file.slice(0, length).text()}\n${await file.slice(-length).text()}`;
}

/** Fails if `--output` has days that `result` would lose, unless the command itself chose the first or last day. */
export async function keepHistory(command: Command, result: Result): Promise<void> {
  const { output, task } = command;
  if (output === undefined || !(await statsOf(output))?.isFile()) return;
  const refuse = (why: string, flag: string): never => {
    throw new FileError(
      `${output} was not replaced, since ${why}. Add the missing data; or give --${flag}, or delete it.`,
    );
  };
  const hasOwnStart = [command.start, command.from, command.anchor].some(Boolean);
  if (!["levels", "weights", "snapshot"].includes(task)) {
    const isCut = result.passedOver?.started && !command.start;
    return isCut ? refuse(`a gap makes the index start on ${result.dates[0]}`, "start") : undefined;
  }
  const [old, now] = [daysIn(await attempt("read", output, () => endsOf(output))), result.dates];
  if (old.length === 0) return;
  if (!hasOwnStart && now[0]! > old[0]!) refuse(`it starts on ${old[0]} and this run on ${now[0]}`, "start");
  if (!command.end && !command.to && now.at(-1)! < old.at(-1)!) {
    refuse(`it ends on ${old.at(-1)} and this run on ${now.at(-1)}`, "end");
  }
}
