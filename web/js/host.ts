/** What the Rust components are given to work with. */

import { createEngine } from "../../crates/rollbook-wasm/js/engine.ts";
import { problem, RollbookError } from "../../crates/rollbook-wasm/js/error.ts";
import type { Engine } from "../../crates/rollbook-wasm/js/types.ts";
import type { Definition } from "../../crates/rollbook-wasm/js/wire.ts";
import { pickFiles, type Arrival, type ArrivedFile } from "./intake.ts";
import type { Loader } from "./loader.ts";
import { partsOf } from "./parts.ts";
import type * as Samples from "./samples/index.ts";
import type { Keeper } from "./saved/keeper.ts";
import { Store } from "./store.ts";

/** An engine in a worker, with its files from `loader`. Any number of hosts can share one. */
export function engineFrom(loader: Loader): Engine {
  return createEngine({ asset: (name) => loader.bytes(name), worker: () => loader.worker("worker.js") });
}

export class Host {
  readonly store = new Store();
  /** The page's browser storage. An element has none. */
  keeper?: Keeper;
  /** The address of the manual, where it lies beside the page. */
  manual?: string;
  /** Is offered each file that arrives, and tells whether it took it. */
  intercept?: (file: ArrivedFile) => Promise<boolean>;
  private listener?: (arrival: Arrival) => void;
  private lastSample?: { key: string; files: Samples.SampleFile[] };

  constructor(
    readonly loader: Loader,
    readonly engine: Engine,
  ) {}

  /** Invented files that suit a definition. Asked twice alike, it gives the same array, which is then not read again. */
  async sample(definition: Definition, slope?: number): Promise<Samples.SampleFile[]> {
    const { sample, sampleIdFor } = await this.loader.module<typeof Samples>("samples.js");
    const id = sampleIdFor(definition);
    if (id === undefined) {
      const message = "There is no invented sample of this index's markets. Add your own files.";
      throw new RollbookError([problem("missing-price", message)]);
    }
    const key = `${id} ${slope}`;
    if (this.lastSample?.key !== key) this.lastSample = { key, files: sample(id, { slope }) };
    return this.lastSample.files;
  }

  /** Reads and checks the JSON text of a definition. */
  async readDefinition(json: string): Promise<Definition> {
    let parsed: Definition;
    try {
      parsed = JSON.parse(json) as Definition;
    } catch (error) {
      throw new RollbookError([problem("invalid-definition", `The definition is not JSON. ${String(error)}`)]);
    }
    return this.engine.definition(parsed);
  }

  onArrival(listener?: (arrival: Arrival) => void): void {
    this.listener = listener;
  }

  /** Passes on what the user dropped, pasted or picked. */
  readonly receive = async (arrival: Arrival): Promise<void> => {
    const files: ArrivedFile[] = [];
    for (const file of arrival.files) {
      if (!(await this.intercept?.(file))) files.push(...(await partsOf(file, this.loader)));
    }
    this.listener?.({ ...arrival, files });
  };

  pickFiles(folder: boolean): void {
    pickFiles(folder, this.receive);
  }
}
