// What a job asks of its host: the content of files, the writing of an export, and the work of workbook.wasm.
// See ../src/host.rs.

import type { Bindings } from "../../../pkg/wasm/workbook.js";
import { abortedError, asRollbookError, problem } from "./error.ts";
import type { Instance } from "./instance.ts";
import type { Task } from "./protocol.ts";
import type { StoredFile } from "./requests.ts";
import { drive } from "./slices.ts";
import type { Notice } from "./wire.ts";

type Reply<T> = { Ok: T } | { Err: Notice[] };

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

  unpack(name: string, bytes: Uint8Array): Promise<Reply<unknown>> {
    let hasLoaded = false;
    const unpacked = this.#workbook.use(({ unpack }) => {
      hasLoaded = true;
      return unpack(name, bytes) as Reply<unknown>;
    });
    return unpacked.catch((thrown: unknown) => {
      // A module that did not arrive may do so next time, so that failure must not be cached as the file's.
      if (!hasLoaded) throw asRollbookError(thrown);
      return unreadable(name, `it cannot be read (${String(thrown)}). Download or save it again.`);
    });
  }

  async write(piece: string): Promise<Reply<null>> {
    return (await this.#task.write(piece)) ? { Ok: null } : failed(abortedError());
  }

  audit(trail: string): Promise<Reply<Uint8Array>> {
    // The engine's part, which gathers the values, comes first.
    const task = { ...this.#task, progress: (done: number) => this.#task.progress(0.3 + 0.7 * done) };
    return this.#workbook.use(({ AuditJob }) => drive<Reply<Uint8Array>>(new AuditJob(trail), task)).catch(failed);
  }
}
