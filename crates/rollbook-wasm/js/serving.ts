// The worker's side of the engine.

import type { FromWorker, Host, ToWorker } from "./protocol.ts";
import type { AssetLoader, AssetName } from "./types.ts";

/** The part of a worker's global scope that the engine uses. */
export interface WorkerScope {
  /** Sends to the thread that made the worker. */
  postMessage(message: unknown): void;
  /** Listens to that thread. */
  addEventListener(type: "message", listener: (event: { data: unknown }) => void): void;
}

/** Has the host that `start` makes answer the engine that made this worker. */
export function serveWith(scope: WorkerScope, start: (asset: AssetLoader) => Host): void {
  const post = (message: FromWorker): void => scope.postMessage(message);
  const running = new Map<number, AbortController>();
  const writing = new Map<number, (wantsMore: boolean) => void>();
  const awaited = new Map<AssetName, ((reply: ToWorker & { type: "asset" }) => void)[]>();

  // The page fetches the WebAssembly, since only it knows whether that is at a URL or inside the page.
  const host = start(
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
    } else if (message.type === "written") {
      writing.get(message.id)?.(message.wantsMore);
      writing.delete(message.id);
    } else {
      const { id, request } = message;
      const controller = new AbortController();
      running.set(id, controller);
      const progress = (fraction: number): void => post({ type: "progress", id, fraction });
      const write = (piece: string): Promise<boolean> =>
        new Promise((resolve) => {
          writing.set(id, resolve);
          post({ type: "piece", id, piece });
        });
      void host.answer(request, { signal: controller.signal, progress, write }).then((outcome) => {
        running.delete(id);
        post({ type: "outcome", id, outcome });
      });
    }
  });
  post({ type: "ready" });
}
