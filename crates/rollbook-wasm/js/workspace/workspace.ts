// The workspace file. docs/saved-work.md describes its format.

import { ANY_AGE, RUN_RULES, bytesOf, sizeOf, toJson } from "../input.ts";
import type { StoredFile } from "../protocol.ts";
import { fileName, hashOf, joined } from "../support/bytes.ts";
import { isRecord } from "../support/expect.ts";
import { VERSION } from "../version.ts";
import { checkLimit, checkSize, headOf, readDocument } from "./document.ts";
import { pack, unpack } from "./packing.ts";
import type { SavedFile, SavedSource, Workspace } from "./types.ts";

const MOST_FILES = 20_000;
const INPUT_BYTES = 1_000_000_000;

interface Entry {
  name: string;
  hints: Record<string, unknown>;
  bytes: number;
  sha256: string;
  gzip: string;
}

const isEntry = (entry: unknown): entry is Entry =>
  isRecord(entry) &&
  [entry.name, entry.sha256, entry.gzip].every((text) => typeof text === "string") &&
  isRecord(entry.hints) &&
  Number.isInteger(entry.bytes) &&
  Number(entry.bytes) >= 0;

function checkInputs(file: string, sizes: number[]): void {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  checkLimit(file, sizes.length, MOST_FILES, "files in a workspace");
  checkLimit(file, total, INPUT_BYTES, "bytes of inputs in a workspace");
}

/** Writes what the engine has already vetted. */
export async function writeWorkspace(fields: Omit<Workspace, "files">, files: StoredFile[]): Promise<SavedFile> {
  const name = fileName(fields.name || "workspace", "rollbook");
  checkInputs(name, files.map(sizeOf));
  const head = toJson({ ...headOf("workspace"), savedBy: VERSION, ...fields });
  const parts = [`${head.slice(0, -1)},"files":[`];
  for (const [at, file] of files.entries()) {
    const bytes = await bytesOf(file);
    const entry = { name: file.name, hints: file.hints, bytes: bytes.length, sha256: await hashOf(bytes) };
    parts.push(at === 0 ? "\n" : ",\n", JSON.stringify({ ...entry, gzip: await pack(bytes) }));
  }
  const data = await joined([...parts, "\n]}\n"]);
  checkSize(name, data.length);
  return { name, data };
}

export async function openWorkspace(source: SavedSource): Promise<Workspace> {
  const { file, fields, damaged } = await readDocument(source, "workspace");
  const { name, index, options, view = null, files: entries } = fields;
  if (typeof name !== "string") throw damaged("its name");
  if (typeof index !== "string" && !isRecord(index)) throw damaged("its index");
  if (!isRecord(options) || Object.keys(options).some((key) => !RUN_RULES.includes(key))) {
    throw damaged("its set of options");
  }
  if (!Array.isArray(entries) || !entries.every(isEntry)) throw damaged("its list of files");
  const sizes = entries.map((entry) => entry.bytes);
  checkInputs(file, sizes);
  const files = [];
  for (const entry of entries) {
    const data = await unpack(entry.gzip, entry.bytes);
    if (!data || (await hashOf(data)) !== entry.sha256) throw damaged(`its copy of ${entry.name}`);
    files.push({ ...entry.hints, name: entry.name, data });
  }
  if (options.maxAge === ANY_AGE) options.maxAge = Infinity;
  return { name, index, options, view, files } as Workspace;
}
