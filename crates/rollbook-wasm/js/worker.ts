// The package's entry for a worker.

import { LocalHost } from "./host.ts";
import { type WorkerScope, serveWith } from "./serving.ts";

export type { WorkerScope };

/** Answers the engine that made this worker. Call it as `serve(self)`. */
export function serve(scope: WorkerScope): void {
  serveWith(scope, (asset) => new LocalHost(asset));
}
