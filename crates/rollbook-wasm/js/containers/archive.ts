// Zip and gzip. Stated sizes are checked before anything is inflated.

import { Gunzip, unzipSync } from "fflate";
import type { Budget } from "./budget.js";
import { ContainerError, unreadable } from "./error.js";

/** Compressed bytes to a push. Deflate expands at most about a thousandfold, so a push gives at most 16 MB. */
const SLICE = 1 << 14;

function reading<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ContainerError ? error : unreadable(name, "archive", error);
  }
}

export function gunzip(name: string, bytes: Uint8Array, budget: Budget): Uint8Array {
  return reading(name, () => {
    const stated = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
    // The last bytes of a cut-off file are no size. A stated size is believed early only in a file that is large
    // itself, or that is packed about as tightly as deflate allows.
    const ratio = stated / bytes.length;
    if (stated > budget.bytes && ratio < 1032 && (ratio > 200 || bytes.length > 20e6)) budget.spend(name, stated);
    const chunks: Uint8Array[] = [];
    const stream = new Gunzip((chunk) => {
      budget.spend(name, chunk.length);
      chunks.push(chunk);
    });
    for (let at = 0; at < bytes.length; at += SLICE)
      stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    const whole = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
    chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
    return whole;
  });
}

/** The paths in a zip. Their stated sizes are taken from the budget. */
export function list(name: string, bytes: Uint8Array, budget: Budget): string[] {
  const paths: string[] = [];
  const filter = (member: { name: string; originalSize: number }) => {
    budget.spend(name, member.originalSize, 1);
    paths.push(member.name);
    return false;
  };
  reading(name, () => unzipSync(bytes, { filter }));
  return paths;
}

/** The wanted members of a zip, none longer than its stated size. */
export function unzip(name: string, bytes: Uint8Array, wanted: (path: string) => boolean): [string, Uint8Array][] {
  return reading(name, () => Object.entries(unzipSync(bytes, { filter: (member) => wanted(member.name) })));
}
