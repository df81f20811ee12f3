/** The engine in a worker, as `web/src/engine.rs` calls it. Any number of pages and elements can share one. */

import { connect } from "../../crates/rollbook-wasm/js/connection.ts";
import type { Exchange, Outcome, Request } from "../../crates/rollbook-wasm/js/protocol.ts";
import { download } from "./download.ts";
import type { Loader } from "./loader.ts";

type Progress = (done: number) => void;

export class Connection {
  readonly send: Exchange;
  private open = 0;

  /** `onBusy` is told whether any request is open. */
  constructor(
    loader: Loader,
    private readonly onBusy?: (isBusy: boolean) => void,
  ) {
    this.send = connect({ asset: (name) => loader.bytes(name), worker: () => loader.worker("worker.js") });
  }

  exchange(request: Request, signal?: AbortSignal, onProgress?: Progress): Promise<Outcome> {
    return this.whileBusy(() => this.send(request, { signal, onProgress }));
  }

  /** Downloads an export. Its pieces are kept as Blobs, which the browser may put on disk. */
  async save(request: Request<"Export">, signal?: AbortSignal, onProgress?: Progress): Promise<Outcome> {
    const pieces: Blob[] = [];
    const write = (piece: string): unknown => pieces.push(new Blob([piece]));
    const outcome = await this.whileBusy(() => this.send(request, { signal, onProgress, write }));
    if (!outcome.refusal) download(outcome.answer, new Blob(pieces));
    return outcome;
  }

  private whileBusy<T>(work: () => Promise<T>): Promise<T> {
    this.onBusy?.(++this.open > 0);
    return work().finally(() => this.onBusy?.(--this.open > 0));
  }
}
