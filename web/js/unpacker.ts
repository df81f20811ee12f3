/** The script of the worker that takes archives and workbooks apart. See parts.ts. */

import { unpack } from "../../crates/rollbook-wasm/js/containers/index.ts";
import type { ArrivedFile } from "./intake.ts";
import type { FromUnpacker, ToUnpacker } from "./parts.ts";

const post = (message: FromUnpacker): void => self.postMessage(message);

let giveReader: (bytes: BufferSource) => void;
const reader = new Promise<BufferSource>((resolve) => (giveReader = resolve));

function workbookReader(): Promise<BufferSource> {
  post("needs the workbook reader");
  return reader;
}

async function partsOf({ name, data }: ArrivedFile): Promise<ArrivedFile[]> {
  const parts = await unpack(name, new Uint8Array(await data.arrayBuffer()), workbookReader);
  return parts.map(({ name, bytes, ...hints }) => ({ name, data: new Blob([bytes as BlobPart]), hints }));
}

self.onmessage = ({ data: message }: MessageEvent<ToUnpacker>) => {
  if (message instanceof Uint8Array) giveReader(message);
  else partsOf(message).then(post, () => post([]));
};
