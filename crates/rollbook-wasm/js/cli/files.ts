// The command's reading and writing.

import { chmod, readFile, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { textOf } from "../index.ts";
import type { InputFile } from "../types.ts";
import { UsageError } from "./command.ts";

/** A file that cannot be read or written. */
export class FileError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder. Check the path",
  EACCES: "permission denied",
  EISDIR: "it is a folder, expected a file",
};

async function attempt<T>(verb: string, path: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new FileError(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`);
  }
}

/** Hidden files, Excel's lock files, and what operating systems leave in folders. */
const LITTER = /^(\.|~\$|(__MACOSX|Thumbs\.db|desktop\.ini)$)/;

/** A file, or a folder's files in the order of their names, less litter and those in `skipped`. */
async function list(path: string, skipped: string[]): Promise<string[]> {
  if (path === "-" || !(await attempt("read", path, () => stat(path))).isDirectory()) return [path];
  const names = await attempt("read", path, () => readdir(path));
  const inside = names.filter((name) => !LITTER.test(name) && !skipped.includes(resolve(path, name))).sort();
  const found = [];
  for (const name of inside) found.push(...(await list(join(path, name), skipped)));
  return found;
}

/** Reads files and folders. A folder may also hold the `output` of an earlier run and `others`, which are no data. */
export async function readInputs(paths: string[], output: string | undefined, others: string[]): Promise<InputFile[]> {
  if (output !== undefined && [...paths, ...others].some((path) => resolve(path) === resolve(output))) {
    throw new UsageError(`--output would overwrite the input ${output}. Choose another name.`);
  }
  const skipped = [...others, ...(output === undefined ? [] : [output])].map((path) => resolve(path));
  const files = [];
  for (const path of paths) {
    const names = await list(path, skipped);
    if (names.length === 0) throw new FileError(`The folder ${path} holds no files to read.`);
    for (const name of names) {
      const data = await attempt("read", name, () => (name === "-" ? buffer(process.stdin) : readFile(name)));
      files.push({ name: name === "-" ? "stdin" : name, data });
    }
  }
  return files;
}

export async function readJson<T>(path: string): Promise<T> {
  const text = await textOf(await attempt("read", path, () => readFile(path)));
  try {
    return JSON.parse(text) as T;
  } catch (error) {
    throw new FileError(`${path}: expected JSON. ${(error as Error).message}.`);
  }
}

/** Replaces a file in one step, so that whoever reads it never sees half of it. */
export function writeWhole(path: string, text: string | Uint8Array): Promise<void> {
  return attempt("write", path, async () => {
    const existing = await stat(path).catch(() => undefined);
    // A pipe or a device cannot be replaced.
    if (existing && !existing.isFile()) return writeFile(path, text);
    const target = existing ? await realpath(path) : path;
    const draft = join(dirname(target), `.${basename(target)}.${process.pid}`);
    try {
      await writeFile(draft, text);
      if (existing) await chmod(draft, existing.mode);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
