// Feeds files to the engine's reader, unpacking archives and workbooks on the way.

import type { DataHandle, ReaderHandle } from "../../../pkg/wasm/engine.js";
import { exceeded } from "./containers/error.ts";
import { ContainerError, unpack } from "./containers/index.ts";
import { problem } from "./error.ts";
import { contentOf, sizeOf } from "./input.ts";
import type { StoredFile } from "./protocol.ts";
import type { Pace } from "./slices.ts";
import type { AssetLoader } from "./types.ts";
import type { Notice } from "./wire.ts";

// The reader has the same limits, but would learn of them only after the bytes were copied into its memory.
const FILES = 20_000;
const FILE_BYTES = 400_000_000;
const TOTAL_BYTES = 1_000_000_000;

/** The refusal of files that are too many or too large together, which names the first that is too much. */
function excess(files: StoredFile[]): Notice | undefined {
  let bytes = 0;
  const first = files.find((file, at) => at === FILES || (bytes += sizeOf(file)) > TOTAL_BYTES);
  if (!first || sizeOf(first) > FILE_BYTES) return undefined;
  const { code, message } =
    bytes > TOTAL_BYTES
      ? exceeded(first.name, TOTAL_BYTES, "bytes in all files")
      : exceeded(first.name, FILES, "files");
  return problem(code, message, { file: first.name });
}

/** Reads `files` as the first `share` of the work, and frees `reader`. `refused` are files that did not reach it. */
export async function readFiles(
  reader: ReaderHandle,
  files: StoredFile[],
  asset: AssetLoader,
  pace: Pace,
  share: number,
): Promise<{ handle: DataHandle; refused: Notice[] }> {
  const total = files.reduce((sum, file) => sum + sizeOf(file), 1);
  const tooMuch = excess(files);
  const refused = tooMuch ? [tooMuch] : [];
  let done = 0;
  try {
    for (const file of tooMuch ? [] : files) {
      try {
        if (sizeOf(file) > FILE_BYTES) throw exceeded(file.name, FILE_BYTES, "bytes in a file");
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
