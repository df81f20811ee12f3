// The engine on this thread: it owns the WebAssembly instance, and replaces one that has crashed.

import { createBindings } from "../../../pkg/wasm/engine.js";
import { RollbookError, asRollbookError } from "./error.ts";
import { Instance } from "./instance.ts";
import type { Answer, Host, Request, Task } from "./protocol.ts";
import { Pace } from "./slices.ts";
import type { AssetLoader } from "./types.ts";
import type { Notice } from "./wire.ts";

export class LocalHost implements Host {
  readonly #asset: AssetLoader;
  #module: Promise<WebAssembly.Module> | undefined;
  #instance: Promise<Instance> | undefined;

  constructor(asset: AssetLoader) {
    this.#asset = asset;
  }

  async answer(request: Request, task: Task): Promise<Answer> {
    const instance = (this.#instance ??= this.#instantiate());
    try {
      return await (await instance).answer(request, new Pace(task));
    } catch (thrown) {
      // The engine refuses with its problems as JSON text. Anything else leaves its memory in doubt.
      if (typeof thrown === "string") return { problems: JSON.parse(thrown) as Notice[] };
      if (!(thrown instanceof RollbookError) && this.#instance === instance) this.#instance = undefined;
      return { problems: asRollbookError(thrown).problems };
    }
  }

  async #instantiate(): Promise<Instance> {
    this.#module ??= this.#asset("engine.wasm").then((bytes) => WebAssembly.compile(bytes));
    const module = await this.#module.catch((error: unknown) => {
      this.#module = undefined;
      throw error;
    });
    const bindings = createBindings();
    await bindings({ module_or_path: module });
    return new Instance(bindings, this.#asset);
  }
}
