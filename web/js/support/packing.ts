/** A file's bytes as text: gzip, then base64. */

import { Gunzip, gzipSync, strFromU8, strToU8 } from "fflate";

export const pack = async (bytes: Uint8Array): Promise<string> => btoa(strFromU8(gzipSync(bytes, { mtime: 0 }), true));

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
    for (let at = 0; at < text.length; at += 12_288) {
      gunzip.push(strToU8(atob(text.slice(at, at + 12_288)), true), at + 12_288 >= text.length);
    }
    return filled === size ? bytes : undefined;
  } catch {
    return undefined;
  }
}
