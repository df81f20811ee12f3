// The worker's side of the engine.

import { LocalHost } from "./host.ts";
import type { FromWorker, ToWorker } from "./protocol.ts";
import type { AssetName } from "./types.ts";

/** The part of a worker's global scope that the engine uses. */
export interface WorkerScope {
  /** Sends to the thread that made the worker. */
  postMessage(message: unknown): void;
  /** Listens to that thread. */
  addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;
}

/** Answers the engine that made this worker. Call it as `serve(self)`. */
export function serve(scope: WorkerScope): void {
  const post = (message: FromWorker): void => scope.postMessage(message);
  const running = new Map<number, AbortController>();
  const awaited = new Map<AssetName, ((reply: ToWorker & { type: "asset" }) => void)[]>();

  // The page fetches the WebAssembly, since only it knows whether that is at a URL or inside the page.
  const host = new LocalHost(
    (name) =>
      new Promise((resolve, reject) => {
        const settle = ({ bytes, failure }: { bytes?: BufferSource; failure?: string }): void =>
          bytes ? resolve(bytes) : reject(new Error(failure));
        awaited.set(name, [...(awaited.get(name) ?? []), settle]);
        post({ type: "need", name });
      }),
  );

  scope.addEventListener("message", ({ data }) => {
    const message = data as ToWorker;
    if (message.type === "asset") {
      awaited.get(message.name)?.forEach((settle) => settle(message));
      awaited.delete(message.name);
    } else if (message.type === "cancel") {
      running.get(message.id)?.abort();
    } else {
      const { id, request } = message;
      const controller = new AbortController();
      running.set(id, controller);
      const progress = (fraction: number): void => post({ type: "progress", id, fraction });
      void host.answer(request, { signal: controller.signal, progress }).then((outcome) => {
        running.delete(id);
        post({ type: "outcome", id, outcome });
      });
    }
  });
  post({ type: "ready" });
}
