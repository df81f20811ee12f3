// The caller's side of an engine in a worker.

import { abortedError, asRollbookError, refusalOf } from "./error.ts";
import type { FromWorker, Host, Outcome, Request, Task, ToWorker } from "./protocol.ts";
import type { AssetLoader } from "./types.ts";

interface Pending {
  task: Task;
  settle(outcome: Outcome): void;
}

export class RemoteHost implements Host {
  readonly #pending = new Map<number, Pending>();
  readonly #worker: Worker;
  #nextId = 0;

  private constructor(worker: Worker) {
    this.#worker = worker;
  }

  /** Resolves once the worker answers, and rejects if it cannot start. `onDeath` is called if it fails later. */
  static start(worker: Worker, asset: AssetLoader, onDeath: () => void): Promise<RemoteHost> {
    const host = new RemoteHost(worker);
    return new Promise((resolve, reject) => {
      let started = false;
      const die = (event: Event): void => {
        event.preventDefault();
        worker.terminate();
        const error = asRollbookError("its worker stopped");
        for (const { settle } of host.#pending.values()) settle(refusalOf(error));
        if (started) onDeath();
        else reject(error);
      };
      worker.addEventListener("error", die);
      worker.addEventListener("messageerror", die);
      worker.addEventListener("message", ({ data: message }: MessageEvent<FromWorker>) => {
        if (message.type === "ready") {
          started = true;
          resolve(host);
        } else if (message.type === "need") {
          const { name } = message;
          asset(name).then(
            (bytes) => host.#post({ type: "asset", name, bytes }),
            (error: unknown) => host.#post({ type: "asset", name, failure: String(error) }),
          );
        } else if (message.type === "progress") {
          host.#pending.get(message.id)?.task.progress(message.fraction);
        } else if (message.type === "piece") {
          const { id, piece } = message;
          const written = host.#pending.get(id)?.task.write(piece) ?? Promise.resolve(false);
          void written.then((wantsMore) => host.#post({ type: "written", id, wantsMore }));
        } else {
          host.#pending.get(message.id)?.settle(message.outcome);
        }
      });
    });
  }

  answer(request: Request, task: Task): Promise<Outcome> {
    const id = this.#nextId++;
    return new Promise((resolve) => {
      const settle = (outcome: Outcome): void => {
        this.#pending.delete(id);
        task.signal?.removeEventListener("abort", cancel);
        resolve(outcome);
      };
      const cancel = (): void => {
        this.#post({ type: "cancel", id });
        settle(refusalOf(abortedError()));
      };
      if (task.signal?.aborted) return cancel();
      this.#post({ type: "request", id, request });
      this.#pending.set(id, { task, settle });
      task.signal?.addEventListener("abort", cancel);
    });
  }

  #post(message: ToWorker): void {
    this.#worker.postMessage(message);
  }
}
