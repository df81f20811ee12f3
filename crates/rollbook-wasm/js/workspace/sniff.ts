import type { StoredFile } from "../protocol.ts";

const HEAD_BYTES = 200;

/** Which kind of saved work a file is, if any. This alone of the workspace code is always loaded. */
export async function savedKind({ name, content }: StoredFile): Promise<"workspace" | "snapshot" | null> {
  const head = content.slice(0, HEAD_BYTES);
  // A Blob that cannot be read is reported when it is read as a table.
  const text = head instanceof Blob ? head.text().catch(() => "") : head;
  const start = text instanceof Uint8Array ? new TextDecoder().decode(text) : await text;
  const kind = /^\s*\{[^]*"format"\s*:\s*"rollbook-(workspace|snapshot)"/.exec(start)?.[1];
  return kind === "snapshot" ? kind : kind || /\.rollbook$/i.test(name) ? "workspace" : null;
}
