import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { breathe } from "../slices.ts";

/** Calls `use` with each piece of `bytes`, at least once, letting other tasks run in between. */
export async function inPieces(
  bytes: Uint8Array,
  size: number,
  use: (piece: Uint8Array, last: boolean) => void,
): Promise<void> {
  for (let at = 0; at === 0 || at < bytes.length; at += size) {
    use(bytes.subarray(at, at + size), at + size >= bytes.length);
    await breathe();
  }
}

/** SHA-256 in hexadecimal. Pages served over http have no `crypto.subtle`, so it is not relied on. */
export async function hashOf(bytes: Uint8Array): Promise<string> {
  const hash = sha256.create();
  await inPieces(bytes, 2 ** 18, (piece) => hash.update(piece));
  return bytesToHex(hash.digest());
}

export async function joined(parts: (string | Uint8Array)[]): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await new Blob(parts as BlobPart[]).arrayBuffer());
}

/** A name that any file system takes. */
export const fileName = (stem: string, extension: string): string =>
  `${
    stem
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 80)
      .replace(/^-|-$/g, "") || "rollbook"
  }.${extension}`;
