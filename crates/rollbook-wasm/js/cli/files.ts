// The command's reading.

import { type BigIntStats, openAsBlob } from "node:fs";
import { access, constants, readFile, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { RollbookError, textOf } from "../index.ts";
import { LITTER } from "../litter.ts";
import type { Download, InputFile } from "../types.ts";

/** A file that cannot be read or written. */
export class FileError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder. Check the path",
  EACCES: "permission denied",
  EISDIR: "it is a folder, expected a file",
  ENOSPC: "the disk is full",
};

export async function attempt<T>(verb: string, path: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof FileError || error instanceof RollbookError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new FileError(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
  }
}

/** A file that the command was given, or found in a folder. Standard input has no `stats`. */
export interface Listed {
  name: string;
  stats?: BigIntStats;
  isInFolder: boolean;
}

export const statsOf = (path: string): Promise<BigIntStats | undefined> =>
  stat(path, { bigint: true }).catch(() => undefined);

/** Whether two names lead to one file, through whatever links. */
export const isSameFile = (a: BigIntStats | undefined, b: BigIntStats | undefined): boolean =>
  a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino;

/** What changes whenever a file is written or replaced. */
export const stampOf = (stats: BigIntStats): string => `${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;

async function walk(path: string, isInFolder: boolean): Promise<Listed[]> {
  const stats = await attempt("read", path, () => stat(path, { bigint: true }));
  if (!stats.isDirectory()) return [{ name: path, stats, isInFolder }];
  const names = await attempt("read", path, () => readdir(path));
  const found = [];
  for (const name of names.filter((name) => !LITTER.test(name)).sort(byName)) {
    found.push(await walk(join(path, name), true));
  }
  return found.flat();
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Files, and each folder's files in the order of their names, less litter. */
export async function list(paths: string[]): Promise<Listed[]> {
  const found = [];
  for (const path of paths) found.push(path === "-" ? [{ name: "stdin", isInFolder: false }] : await walk(path, false));
  return found.flat();
}

export async function read({ name, stats }: Listed): Promise<InputFile> {
  return { name, data: await attempt("read", name, () => (stats ? readFile(name) : buffer(process.stdin))) };
}

export const readOne = async (path: string): Promise<InputFile> =>
  path === "-"
    ? read({ name: "stdin", isInFolder: false })
    : { name: path, data: await attempt("read", path, () => readFile(path)) };

/** A file whose content is read only when it is asked for, and is refused then if it has changed meanwhile. */
export async function offer(file: Listed): Promise<Download> {
  const { name, stats } = file;
  if (!stats?.isFile()) return read(file);
  await attempt("read", name, () => access(name, constants.R_OK));
  return { name, data: await attempt("read", name, () => openAsBlob(name)), stamp: stampOf(stats) };
}

export async function readJson<T>(path: string): Promise<T> {
  const text = await textOf(await readOne(path));
  try {
    return JSON.parse(text) as T;
  } catch (error) {
    throw new FileError(`${path}: expected JSON. ${(error as Error).message}.`);
  }
}
