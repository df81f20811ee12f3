// Checks what callers pass, which in JavaScript can be anything, and copies it so that they cannot change it later.

import { RollbookError, optionProblem, refuseIfAny } from "./error.ts";
import type { StoredFile } from "./requests.ts";
import { tableOf } from "./rows.ts";
import type { Control } from "./types.ts";
import type { Notice } from "./wire.ts";

export const CONTROL_KEYS = ["signal", "onProgress"];
export const NEEDS_RULES = ["start", "end", "maxAge", "closures"];
export const RUN_RULES = [...NEEDS_RULES, "baseLevel", "anchor"];

/** More business days than the span of dates has. It stands for `Infinity`, which JSON lacks. */
export const ANY_AGE = 1_000_000;

/** JSON in which NaN and the like stay visible, so that the engine refuses them instead of reading `null`. */
export function toJson(value: unknown, path = "arguments"): string {
  const visible = (_: string, item: unknown): unknown => {
    if (item instanceof Float64Array) return [...item];
    return typeof item === "bigint" || (typeof item === "number" && !Number.isFinite(item)) ? String(item) : item;
  };
  try {
    return JSON.stringify(value, visible) ?? "null";
  } catch {
    throw new RollbookError([optionProblem(path, "expected plain data, without cycles or very deep nesting")]);
  }
}

/** The problems of an options object that may have only `keys`. */
export function checkKeys(options: unknown, keys: string[]): Notice[] {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new RollbookError([optionProblem("options", `expected an object with ${keys.join(", ")}`)]);
  }
  const { signal, onProgress } = options as Control;
  const problems = Object.keys(options)
    .filter((key) => !keys.includes(key))
    .map((key) => optionProblem(key, `unknown option, expected one of ${keys.join(", ")}`));
  if (signal != null && typeof signal.addEventListener !== "function") {
    problems.push(optionProblem("signal", "expected an AbortSignal"));
  }
  if (onProgress != null && typeof onProgress !== "function") {
    problems.push(optionProblem("onProgress", "expected a function"));
  }
  return problems;
}

/** Throws unless `options` has only a signal, a progress callback and `keys`. */
export function checkControl(options: Control, keys: string[] = []): void {
  refuseIfAny(checkKeys(options, [...keys, ...CONTROL_KEYS]));
}

function copyOf(data: unknown, asBlob: boolean): StoredFile["content"] | undefined {
  if (data instanceof Blob) return data;
  if (typeof data === "string") return asBlob ? new Blob([data]) : data;
  // Not `instanceof`, which fails for a buffer from another realm, such as a frame or a test runner's sandbox.
  const isBuffer = Object.prototype.toString.call(data) === "[object ArrayBuffer]";
  const bytes = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength)
    : isBuffer && new Uint8Array(data as ArrayBuffer);
  return bytes ? (asBlob ? new Blob([bytes]) : bytes.slice()) : undefined;
}

/** Copies one file. A Blob goes to a worker without being copied again. */
export function storeFile(file: unknown, path: string, asBlob: boolean, problems: Notice[]): StoredFile | undefined {
  if (file instanceof Blob) {
    const { name = path, webkitRelativePath } = file as Partial<File>;
    return { name: webkitRelativePath || name, size: file.size, content: file, hints: "{}" };
  }
  const { name, data, rows, ...hints } = (typeof file === "object" ? (file ?? {}) : {}) as Record<string, unknown>;
  if (rows !== undefined) {
    const known = problems.length;
    if (data !== undefined) problems.push(optionProblem(`${path}.rows`, "give either data or rows, not both"));
    const text = tableOf(rows, `${path}.rows`, problems);
    // JavaScript writes its numbers with a point, so 1.250 is never in doubt.
    return problems.length > known
      ? undefined
      : storeFile({ decimal: ".", ...hints, name, data: text }, path, asBlob, problems);
  }
  const content = copyOf(data, asBlob);
  if (typeof name !== "string") problems.push(optionProblem(`${path}.name`, "expected the file's name"));
  if (content === undefined) {
    problems.push(optionProblem(`${path}.data`, "expected a string, Uint8Array, ArrayBuffer or Blob"));
  }
  if (typeof name !== "string" || content === undefined) return undefined;
  return { name, size: content instanceof Blob ? content.size : content.length, content, hints: toJson(hints, path) };
}

/** Copies the one file that a call takes, or throws. */
export function storeOne(file: unknown, path: string): StoredFile {
  const problems: Notice[] = [];
  const stored = storeFile(file, path, false, problems);
  if (!stored) throw new RollbookError(problems);
  return stored;
}

export function storeFiles(files: unknown, asBlob: boolean, problems: Notice[]): StoredFile[] {
  if (typeof files !== "object" || files === null || !(Symbol.iterator in files)) {
    problems.push(optionProblem("files", "expected a list of files, each as { name, data }"));
    return [];
  }
  return [...(files as Iterable<unknown>)].flatMap(
    (file, at) => storeFile(file, `files[${at}]`, asBlob, problems) ?? [],
  );
}

/** A file as it is, or bare content as a file of this name. */
export function withName(source: unknown, name: string): unknown {
  const isFile = source instanceof Blob || (typeof source === "object" && source !== null && "data" in source);
  return isFile ? source : { name, data: source };
}
