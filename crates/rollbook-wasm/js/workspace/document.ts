// What workspaces and snapshots share: a JSON document that names its format and version.

import { RollbookError, problem } from "../error.ts";
import { bytesOf, sizeOf, storeFile, withName } from "../input.ts";
import { isRecord } from "../support/expect.ts";
import type { Notice } from "../wire.ts";

export const FORMAT_VERSION = 1;
const DOCUMENT_BYTES = 300_000_000;

type Kind = "workspace" | "snapshot";

export const headOf = (kind: Kind) => ({ format: `rollbook-${kind}`, formatVersion: FORMAT_VERSION });

export function checkLimit(file: string, amount: number, limit: number, what: string): void {
  if (amount <= limit) return;
  const message = `${file}: it is past the limit of ${limit.toLocaleString("en")} ${what}. Use fewer or smaller files.`;
  throw new RollbookError([problem("limit-exceeded", message, { file })]);
}

export function checkSize(file: string, bytes: number): void {
  checkLimit(file, bytes, DOCUMENT_BYTES, "bytes of saved work");
}

export interface SavedDocument {
  file: string;
  fields: Record<string, unknown>;
  /** The error for a part that is not as it was saved. */
  damaged(part: string): RollbookError;
}

export async function readDocument(source: unknown, kind: Kind): Promise<SavedDocument> {
  const problems: Notice[] = [];
  const stored = storeFile(withName(source, kind), kind, false, problems);
  if (!stored) throw new RollbookError(problems);
  const file = stored.name;
  const refusal = (reason: string): RollbookError =>
    new RollbookError([problem(`invalid-${kind}`, `${file}: ${reason}`, { file })]);
  checkSize(file, sizeOf(stored));
  const text = new TextDecoder().decode(await bytesOf(stored));
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch {
    throw refusal(`it is not a Rollbook ${kind}, or it was cut short. Save or copy it again.`);
  }
  if (isRecord(fields) && kind === "workspace" && fields.format === "rollbook-snapshot") {
    throw refusal("it is a snapshot, which has no prices to calculate from. Open it with openSnapshot.");
  }
  if (!isRecord(fields) || fields.format !== headOf(kind).format) {
    throw refusal(`it is not a Rollbook ${kind}. Expected a file that Rollbook saved as one.`);
  }
  const damaged = (part: string): RollbookError => refusal(`${part} is damaged. Save or copy the ${kind} again.`);
  const { formatVersion } = fields;
  if (typeof formatVersion === "number" && formatVersion > FORMAT_VERSION) {
    const reason = `it is a ${kind} of format version ${formatVersion}, and this Rollbook reads up to version ${FORMAT_VERSION}. Open it with a newer Rollbook.`;
    throw new RollbookError([problem("later-version", `${file}: ${reason}`, { file })]);
  }
  if (formatVersion !== FORMAT_VERSION) throw damaged("its format version");
  return { file, fields, damaged };
}
