/**
 * Takes an archive or a workbook of several tables apart when it arrives. The engine could read it whole, but hints
 * are given by file, and each member or sheet must be open to its own corrections and to removal.
 */

import type { ArrivedFile } from "./intake.ts";
import type { Loader } from "./loader.ts";

export type ToUnpacker = ArrivedFile | Uint8Array<ArrayBuffer>;
export type FromUnpacker = ArrivedFile[] | "needs the workbook reader";

/** The first two bytes of a zip, which xlsx and ods are too, and of an xls. */
const CONTAINERS = [0x504b, 0xd0cf];

/** The parts of `file`; or the file itself if it has one, or cannot be opened, which the engine will explain. */
export async function partsOf(file: ArrivedFile, loader: Loader): Promise<ArrivedFile[]> {
  let worker: Worker | undefined;
  try {
    const start = new DataView(await file.data.slice(0, 2).arrayBuffer());
    if (!CONTAINERS.includes(start.getUint16(0))) return [file];
    const unpacker = (worker = loader.worker("unpacker.js"));
    const post = (message: ToUnpacker): void => unpacker.postMessage(message);
    const parts = await new Promise<ArrivedFile[]>((resolve, reject) => {
      unpacker.onerror = reject;
      unpacker.onmessage = ({ data: message }: MessageEvent<FromUnpacker>) =>
        Array.isArray(message) ? resolve(message) : loader.bytes("workbook.wasm").then(post, reject);
      post(file);
    });
    return parts.length > 1 ? parts : [file];
  } catch {
    return [file];
  } finally {
    worker?.terminate();
  }
}
