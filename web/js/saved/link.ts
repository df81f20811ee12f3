/** The settings as the fragment of a link, and back. docs/saved-work.md describes the format. It needs no DOM. */

import { problem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { isDate } from "../support/text.ts";
import type { Inputs, Settings } from "../store.ts";
import { checkLimit, LONGEST_NAME, readView } from "./view.ts";

const LINK = "The link";
const LONGEST_LINK = 200_000;
const UNPACKED_BYTES = 1_000_000;
/** A value longer than this is compressed, and its key ends in `~`. */
const LONGEST_PLAIN = 200;
const KEYS = ["index", "start", "end", "base", "age", "slope", "anchor", "rules", "data", "view", "day", "log", "bond"];

export interface Link {
  /** They have no files. */
  settings: Settings;
  /** Whether its author had files of their own. */
  needsFiles: boolean;
}

const damaged = (part: string): RollbookError =>
  new RollbookError([
    problem("invalid-option", `${LINK} cannot be opened: ${part} is damaged. Ask for it again, whole.`),
  ]);

async function pack(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** `spend` is told of each piece, and throws once there is too much. */
async function unpack(packed: string, spend: (bytes: number) => void): Promise<string> {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (sign) => sign.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const pieces: BlobPart[] = [];
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    spend(piece.value.length);
    pieces.push(piece.value);
  }
  return new Blob(pieces).text();
}

/** The fragment, without its `#`. It is empty for the page as it first opens. */
export async function writeLink({ inputs, view, day, logScale, bond, choices = [] }: Settings): Promise<string> {
  const { index, start, end, baseLevel: base, maxAge: age, sampleSlope: slope, anchor, definition: rules } = inputs;
  const data = inputs.files.length > 0 && "own";
  const fields = Object.entries({
    start,
    end,
    base,
    age,
    slope,
    anchor,
    data,
    view,
    day,
    log: logScale && 1,
    bond,
    rules,
  });
  const given = [...fields, ...choices].filter(([, value]) => value === 0 || value);
  if (given.length === 0 && index === "ice-eua") return "";
  const link = new URLSearchParams({ index });
  for (const [key, text] of given.map(([key, value]) => [key, String(value)])) {
    if (text.length > LONGEST_PLAIN) link.append(`${key}~`, await pack(text));
    else link.append(key, text);
  }
  return String(link);
}

async function fieldsOf(fragment: string): Promise<Map<string, string>> {
  checkLimit(LINK, fragment.length, LONGEST_LINK, "characters");
  const fields = new Map<string, string>();
  let unpacked = 0;
  const spend = (bytes: number): void => checkLimit(LINK, (unpacked += bytes), UNPACKED_BYTES, "bytes when unpacked");
  for (const [written, value] of new URLSearchParams(fragment)) {
    const key = written.replace(/~$/, "");
    // A choice's name has a dot in it.
    if (fields.has(key) || !(KEYS.includes(key) || key.includes("."))) throw damaged(`its field "${key.slice(0, 40)}"`);
    try {
      fields.set(key, key === written ? value : await unpack(value, spend));
    } catch (error) {
      throw error instanceof RollbookError ? error : damaged(`its field "${key.slice(0, 40)}"`);
    }
  }
  return fields;
}

/** What a fragment says. The engine checks the index, the rules and the anchor when it calculates. */
export async function readLink(fragment: string): Promise<Link> {
  const fields = await fieldsOf(fragment);
  const checked = (key: string, isValid: (text: string) => boolean): string | null => {
    const text = fields.get(key);
    if (text !== undefined && !isValid(text)) throw damaged(`its field "${key}"`);
    return text ?? null;
  };
  const date = (key: string): string | null => checked(key, (text) => isDate(text) && text >= "1900" && text < "2200");
  const short = (key: string): string | null => checked(key, (text) => text.length <= LONGEST_NAME);
  const age = checked("age", (text) => /^\d{1,9}$/.test(text));
  const slope = checked("slope", (text) => text !== "" && Math.abs(Number(text)) <= 1);
  const inputs: Inputs = {
    index: short("index") || "ice-eua",
    definition: fields.get("rules") || null,
    files: [],
    start: date("start"),
    end: date("end"),
    baseLevel: short("base") || null,
    maxAge: age === null ? null : Number(age),
    sampleSlope: slope === null ? null : Number(slope),
    anchor: fields.get("anchor") || null,
  };
  const choices = [...fields].filter(([key]) => key.includes("."));
  const view = {
    view: fields.get("view"),
    day: date("day"),
    logScale: fields.has("log"),
    bond: fields.get("bond"),
    choices,
  };
  return { settings: { inputs, ...readView(view, LINK, damaged) }, needsFiles: fields.has("data") };
}
