// One WebAssembly file: it is fetched and compiled once, and an instance that has crashed is replaced.

import { RollbookError } from "./error.ts";
import type { WasmBytes } from "./types.ts";

type Glue = (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

export class Instance<Bindings extends Glue> {
  readonly #bytes: () => Promise<WasmBytes>;
  readonly #createBindings: () => Bindings;
  #module: Promise<WebAssembly.Module> | undefined;
  #current: Promise<Bindings> | undefined;

  constructor(bytes: () => Promise<WasmBytes>, createBindings: () => Bindings) {
    this.#bytes = bytes;
    this.#createBindings = createBindings;
  }

  /** Calls `work` with the instance. Any error but a `RollbookError` leaves its memory in doubt. */
  async use<T>(work: (bindings: Bindings) => T | Promise<T>): Promise<T> {
    const current = (this.#current ??= this.#instantiate());
    try {
      return await work(await current);
    } catch (thrown) {
      if (!(thrown instanceof RollbookError) && this.#current === current) this.#current = undefined;
      throw thrown;
    }
  }

  async #instantiate(): Promise<Bindings> {
    this.#module ??= this.#bytes().then((bytes) => WebAssembly.compile(bytes));
    const module = await this.#module.catch((error: unknown) => {
      this.#module = undefined;
      throw error;
    });
    const bindings = this.#createBindings();
    await bindings({ module_or_path: module });
    return bindings;
  }
}
