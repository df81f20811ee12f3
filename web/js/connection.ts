/** The engine in a worker, as `web/src/engine.rs` calls it. Any number of pages and elements can share one. */

import { connect } from "../../crates/rollbook-wasm/js/connection.ts";
import type { Exchange, Outcome, Request } from "../../crates/rollbook-wasm/js/protocol.ts";
import { download } from "./download.ts";
import type { Loader } from "./loader.ts";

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

  /** An export's pieces are kept as Blobs, which the browser may put on disk, and are then downloaded. */
  async exchange(request: Request, signal?: AbortSignal, onProgress?: (done: number) => void): Promise<Outcome> {
    const pieces: Blob[] = [];
    const write = (piece: string): unknown => pieces.push(new Blob([piece]));
    this.onBusy?.(++this.open > 0);
    const sent = this.send<"Export">(request as Request<"Export">, { signal, onProgress, write });
    const outcome = await sent.finally(() => this.onBusy?.(--this.open > 0));
    if ("Export" in request && !outcome.refusal) download(outcome.answer, new Blob(pieces));
    return outcome;
  }
}
