/**
 * Takes an archive or a workbook of several tables apart when it arrives. The engine could read it whole, but hints
 * are given by file, and each member or sheet must be open to its own corrections and to removal.
 */

import { storeOne } from "../../crates/rollbook-wasm/js/input.ts";
import type { Engine } from "./host.ts";
import type { ArrivedFile } from "./intake.ts";

/** The first two bytes of a zip, which xlsx and ods are too, and of an xls. */
const CONTAINERS = [0x504b, 0xd0cf];

/** The parts of `file`; or the file itself if it has one, or cannot be opened, which the engine will explain. */
export async function partsOf(file: ArrivedFile, engine: Engine): Promise<ArrivedFile[]> {
  try {
    const start = new DataView(await file.data.slice(0, 2).arrayBuffer());
    if (!CONTAINERS.includes(start.getUint16(0))) return [file];
    const parts = await engine.send({ Unpack: { file: storeOne({ name: file.name, data: file.data }, "file") } });
    if (parts.length === 1) return [file];
    return parts.map(({ name, bytes, sheet, skipped }) => {
      return { name, data: new Blob([bytes]), hints: { ...(sheet && { sheet }), ...(skipped && { skipped }) } };
    });
  } catch {
    return [file];
  }
}
