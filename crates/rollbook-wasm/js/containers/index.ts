// Opens zips, gzips and workbooks, which are known by their first bytes and not by their names.
// The code for each is loaded only when one arrives.

import { Budget } from "./budget.js";
import { ContainerError, exceeded } from "./error.js";
import type { Format } from "./workbook.js";

export { ContainerError };

/** One text file: the file itself, a member of an archive, or a sheet. */
export interface Part {
  /** The file's name, then after a slash the member's path, or the sheet's name if there are several. */
  name: string;
  bytes: Uint8Array;
  /** The sheet that it came from, for the hint `sheet`. */
  sheet?: string;
  /** On the first part, what was left out as empty or no table, for the hint `skipped`. */
  skipped?: string[];
}

interface Job {
  wasm: () => Promise<BufferSource>;
  budget: Budget;
  skipped: string[];
}

const DEPTH = 4;
const ZIP = [0x50, 0x4b];
const GZIP = [0x1f, 0x8b];
const XLS = [0xd0, 0xcf, 0x11, 0xe0];
/** Folders, and what operating systems and spreadsheets leave in them. */
const LITTER = /\/$|(^|\/)(__MACOSX\/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)/;
const NO_TABLE = /\.(md|pdf|docx?|rtf|html?|xml|json|png|jpe?g|gif|svg|py|r|ipynb)$|(^|\/)(read_?me|licen[cs]e)[^/]*$/i;

const startsWith = (bytes: Uint8Array, magic: number[]) => magic.every((byte, at) => bytes[at] === byte);

/** The text files in a file. Plain text comes back as it is. */
export async function unpack(
  name: string,
  bytes: Uint8Array,
  workbookWasm: () => Promise<BufferSource>,
): Promise<Part[]> {
  const job: Job = { wasm: workbookWasm, budget: new Budget(), skipped: [] };
  const [first, ...rest] = await open(name, bytes, job, 0);
  if (!first) {
    const only = job.skipped.length ? `, only ${job.skipped.slice(0, 8).join(", ")}` : "";
    throw new ContainerError(
      "unreadable-file",
      `${name}: it holds no table${only}. Expected CSV files or sheets with data.`,
    );
  }
  return [job.skipped.length ? { ...first, skipped: job.skipped } : first, ...rest];
}

async function open(name: string, bytes: Uint8Array, job: Job, depth: number): Promise<Part[]> {
  if (startsWith(bytes, XLS)) return openWorkbook(name, bytes, "xls", job);
  // After "PK" a zip has a control character, where a header such as PKN has not.
  const isZip = startsWith(bytes, ZIP) && (bytes[2] ?? 0) < 8;
  if (!isZip && !startsWith(bytes, GZIP)) return [{ name, bytes }];
  if (depth === DEPTH) throw exceeded(name, DEPTH, "archives within one another");
  const { gunzip, list, unzip } = await import("./archive.js");
  if (!isZip) return open(name, gunzip(name, bytes, job.budget), job, depth + 1);

  const paths = list(name, bytes, job.budget);
  if (paths.includes("xl/workbook.bin")) {
    throw new ContainerError("unreadable-file", `${name}: xlsb workbooks are not read. Save it as xlsx.`);
  }
  if (paths.includes("[Content_Types].xml")) return openWorkbook(name, bytes, "xlsx", job);
  if (paths.includes("mimetype") && paths.includes("content.xml")) return openWorkbook(name, bytes, "ods", job);
  job.skipped.push(...paths.filter((path) => NO_TABLE.test(path) && !LITTER.test(path)));
  const parts: Part[] = [];
  for (const [path, member] of unzip(name, bytes, (path) => !LITTER.test(path) && !NO_TABLE.test(path))) {
    if (member.length === 0) job.skipped.push(path);
    else parts.push(...(await open(`${name}/${path}`, member, job, depth + 1)));
  }
  return parts;
}

async function openWorkbook(name: string, bytes: Uint8Array, format: Format, job: Job): Promise<Part[]> {
  const { readSheets } = await import("./workbook.js");
  const sheets = await readSheets(name, bytes, format, job.wasm, job.budget);
  const filled = sheets.filter(([, text]) => text);
  job.skipped.push(...sheets.filter(([, text]) => !text).map(([sheet]) => `sheet ${sheet}`));
  return filled.map(([sheet, text]) => ({
    name: filled.length > 1 ? `${name}/${sheet}` : name,
    bytes: new TextEncoder().encode(text),
    sheet,
  }));
}
