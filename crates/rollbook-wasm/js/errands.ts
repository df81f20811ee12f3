// What a job asks of its host: the content of files, and the work of workbook.wasm. See ../src/host.rs.

import type { Bindings } from "../../../pkg/wasm/workbook.js";
import { asRollbookError, problem } from "./error.ts";
import type { Instance } from "./instance.ts";
import type { Task } from "./protocol.ts";
import type { Part, StoredFile } from "./requests.ts";
import { drive } from "./slices.ts";
import type { Notice } from "./wire.ts";

type Reply<T> = { Ok: T } | { Err: Notice[] };

/** The first bytes of a zip, a gzip and an old workbook. */
const isPacked = ([a, b, c = 0]: Uint8Array): boolean =>
  (a === 0x50 && b === 0x4b && c < 8) || (a === 0x1f && b === 0x8b) || (a === 0xd0 && b === 0xcf && c === 0x11);

/** Whether the first visible ASCII is `<`, as in the XML and HTML that vendors serve as `.xls`. */
const isMarkup = (bytes: Uint8Array): boolean => bytes.find((byte) => byte > 0x20 && byte < 0x7f) === 0x3c;

const failed = (thrown: unknown): Reply<never> => ({ Err: asRollbookError(thrown).problems });

const unreadable = (file: string, reason: string): Reply<never> => ({
  Err: [problem("unreadable-file", `${file}: ${reason}`, { file })],
});

export class Errands {
  readonly #workbook: Instance<Bindings>;
  readonly #task: Task;

  constructor(workbook: Instance<Bindings>, task: Task) {
    this.#workbook = workbook;
    this.#task = task;
  }

  /** A file's bytes, or the first `most` of them. */
  async bytes(name: string, whole: StoredFile["content"], most?: number): Promise<Reply<Uint8Array>> {
    const content = most === undefined ? whole : whole.slice(0, most);
    if (typeof content === "string") return { Ok: new TextEncoder().encode(content) };
    if (!(content instanceof Blob)) return { Ok: content };
    return content.arrayBuffer().then(
      (buffer) => ({ Ok: new Uint8Array(buffer) }),
      (error: unknown) => unreadable(name, `it could not be opened (${String(error)}). Choose it again.`),
    );
  }

  async parts(name: string, content: StoredFile["content"]): Promise<Reply<Partial<Part>[]>> {
    const read = await this.bytes(name, content);
    if ("Err" in read) return read;
    const bytes = read.Ok as Part["bytes"];
    // Other files need no workbook.wasm.
    if (!isPacked(bytes) && !isMarkup(bytes)) return { Ok: [{ name, bytes }] };
    let hasLoaded = false;
    const unpacked = this.#workbook.use(({ unpack }) => {
      hasLoaded = true;
      return unpack(name, bytes) as Reply<Part[]>;
    });
    return unpacked.catch((thrown: unknown) => {
      // A module that did not arrive may do so next time, so that failure must not be cached as the file's.
      if (!hasLoaded) throw asRollbookError(thrown);
      return unreadable(name, `it cannot be read (${String(thrown)}). Download or save it again.`);
    });
  }

  audit(trail: unknown): Promise<Reply<Uint8Array>> {
    // The engine's part, which gathers the values, comes first.
    const task = { signal: this.#task.signal, progress: (done: number) => this.#task.progress(0.3 + 0.7 * done) };
    return this.#workbook.use(({ AuditJob }) => drive<Reply<Uint8Array>>(new AuditJob(trail), task)).catch(failed);
  }
}
