/** The engine in a worker, as `web/src/engine.rs` calls it. Any number of pages and elements can share one. */

import { connect } from "../../crates/rollbook-wasm/js/connection.ts";
import type { Exchange, Outcome, Request } from "../../crates/rollbook-wasm/js/protocol.ts";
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

  async exchange(request: Request, signal?: AbortSignal, onProgress?: (done: number) => void): Promise<Outcome> {
    this.onBusy?.(++this.open > 0);
    return this.send<never>(request, { signal, onProgress }).finally(() => this.onBusy?.(--this.open > 0));
  }
}
