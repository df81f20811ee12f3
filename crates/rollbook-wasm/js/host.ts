// The engine on this thread.

import * as engine from "../../../pkg/wasm/engine.js";
import * as workbook from "../../../pkg/wasm/workbook.js";
import { Errands } from "./errands.ts";
import { abortedError, refusalOf } from "./error.ts";
import { Instance } from "./instance.ts";
import type { Host, Outcome, Request, Task } from "./protocol.ts";
import { drive } from "./slices.ts";
import type { AssetLoader } from "./types.ts";

export class LocalHost implements Host {
  readonly #engine: Instance<engine.Bindings>;
  readonly #workbook: Instance<workbook.Bindings>;

  constructor(asset: AssetLoader, module = new Instance(() => asset("engine.wasm"), engine.createBindings)) {
    this.#engine = module;
    this.#workbook = new Instance(() => asset("workbook.wasm"), workbook.createBindings);
  }

  answer(request: Request, task: Task): Promise<Outcome> {
    const answered = this.#engine.use(({ begin }) => {
      if (task.signal?.aborted) throw abortedError();
      return drive<Outcome>(begin(request, new Errands(this.#workbook, task)), task);
    });
    return answered.catch(refusalOf);
  }
}
