// A file's bytes as text: gzip, then base64. Both go piece by piece, so that the page stays responsive.

import { Gunzip, Gzip, strFromU8, strToU8 } from "fflate";
import { breathe } from "../slices.ts";
import { inPieces, joined } from "../support/bytes.ts";

/** A multiple of 3 and of 4, so that base64 pieces join. At gzip's best ratio it unpacks to 12 MB. */
const PIECE = 12_288;

export async function pack(bytes: Uint8Array): Promise<string> {
  const parts: Uint8Array[] = [];
  const gzip = new Gzip({ level: 4, mtime: 0 }, (part) => parts.push(part));
  await inPieces(bytes, 2 ** 17, (piece, last) => gzip.push(piece, last));
  let text = "";
  await inPieces(await joined(parts), PIECE, (piece) => (text += btoa(strFromU8(piece, true))));
  return text;
}

/** The bytes, unless the text is damaged or does not unpack to exactly `size`. */
export async function unpack(text: string, size: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  let filled = 0;
  try {
    const bytes = new Uint8Array(size);
    const gunzip = new Gunzip((part) => {
      // This throws once there is more than was declared.
      bytes.set(part, filled);
      filled += part.length;
    });
    for (let at = 0; at < text.length; at += PIECE) {
      gunzip.push(strToU8(atob(text.slice(at, at + PIECE)), true), at + PIECE >= text.length);
      await breathe();
    }
    return filled === size ? bytes : undefined;
  } catch {
    return undefined;
  }
}
