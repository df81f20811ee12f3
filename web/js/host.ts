/** What the Rust components are given to work with. */

import { connect } from "../../crates/rollbook-wasm/js/connection.ts";
import { createEngine, sender } from "../../crates/rollbook-wasm/js/engine.ts";
import { problem, RollbookError } from "../../crates/rollbook-wasm/js/error.ts";
import type { Send } from "../../crates/rollbook-wasm/js/protocol.ts";
import type { SampleFile } from "../../crates/rollbook-wasm/js/requests.ts";
import type { Engine as Api, EngineOptions, Index } from "../../crates/rollbook-wasm/js/types.ts";
import type { Definition } from "../../crates/rollbook-wasm/js/wire.ts";
import { LARGEST_DEFINITION, pickFiles, type Arrival, type ArrivedFile } from "./intake.ts";
import type { Loader } from "./loader.ts";
import { partsOf } from "./parts.ts";
import type { Keeper } from "./saved/keeper.ts";
import { Store } from "./store.ts";

/** The package's functions, and the requests that only the page makes. */
export type Engine = Api & { send: Send };

/** An engine in a worker, with its files from `loader`. Any number of hosts can share one. */
export function engineFrom(loader: Loader): Engine {
  const setup: EngineOptions = { asset: (name) => loader.bytes(name), worker: () => loader.worker("worker.js") };
  const exchange = connect(setup);
  return { ...createEngine(setup, exchange), send: sender(exchange) };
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
  private lastSample?: SampleFile[];

  constructor(
    readonly loader: Loader,
    readonly engine: Engine,
  ) {}

  /** Invented files that suit a definition. Asked twice alike, it gives the same array, which is then not read again. */
  async sample(index: Index, slope?: number): Promise<SampleFile[]> {
    const files = await this.engine.sample(index, { slope });
    if (files.length === 0) {
      const message = "There is no invented sample of this index's markets. Add your own files.";
      throw new RollbookError([problem("missing-price", message)]);
    }
    const last = this.lastSample;
    const isSame = last?.length === files.length && last.every(({ data }, at) => data === files[at].data);
    return (this.lastSample = isSame ? last : files);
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
    let { definition } = arrival;
    for (const file of arrival.files) {
      const text =
        /\.json$/i.test(file.name) && file.data.size < LARGEST_DEFINITION ? await this.engine.textOf(file.data) : "";
      if (/"(formatVersion|family)"/.test(text) && !/"format"\s*:\s*"rollbook-/.test(text.slice(0, 200)))
        definition = text;
      else if (!(await this.intercept?.(file))) files.push(...(await partsOf(file, this.engine)));
    }
    this.listener?.({ ...arrival, files, definition });
  };

  pickFiles(folder: boolean): void {
    pickFiles(folder, this.receive);
  }
}
