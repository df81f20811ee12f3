// Feeds files to the engine's reader, unpacking archives and workbooks on the way.

import type { DataHandle, ReaderHandle } from "../../../pkg/wasm/engine.js";
import { ContainerError, unpack } from "./containers/index.ts";
import { problem } from "./error.ts";
import { contentOf, sizeOf } from "./input.ts";
import type { StoredFile } from "./protocol.ts";
import type { Pace } from "./slices.ts";
import type { AssetLoader } from "./types.ts";
import type { Notice } from "./wire.ts";

/** Reads `files` as the first `share` of the work, and frees `reader`. `refused` are files that did not reach it. */
export async function readFiles(
  reader: ReaderHandle,
  files: StoredFile[],
  asset: AssetLoader,
  pace: Pace,
  share: number,
): Promise<{ handle: DataHandle; refused: Notice[] }> {
  const total = files.reduce((sum, file) => sum + sizeOf(file), 1);
  const refused: Notice[] = [];
  let done = 0;
  try {
    for (const file of files) {
      try {
        const parts = await unpack(
          file.name,
          await contentOf(file, (reason) => new ContainerError("unreadable-file", reason)),
          () => asset("workbook.wasm"),
        );
        for (const { name, bytes, sheet } of parts) {
          pace.cover(done, (done += (0.9 * share * sizeOf(file)) / total / parts.length));
          reader.open(name, bytes, JSON.stringify({ ...file.hints, ...(sheet === undefined ? {} : { sheet }) }));
          await pace.run(() => reader.step());
        }
      } catch (thrown) {
        if (!(thrown instanceof ContainerError)) throw thrown;
        const message = thrown.message.includes(file.name) ? thrown.message : `${file.name}: ${thrown.message}`;
        refused.push(problem(thrown.code, message, { file: file.name }));
      }
    }
    pace.cover(done, share);
    await pace.run(() => Number(reader.settle()));
  } catch (thrown) {
    reader.free();
    throw thrown;
  }
  return { handle: reader.finish(), refused };
}
