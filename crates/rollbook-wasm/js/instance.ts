// Answers requests with one WebAssembly instance, and caches the data and runs that they refer to.

import type { Bindings, DataHandle, RunHandle } from "../../../pkg/wasm/engine.js";
import { Cache } from "./cache.ts";
import { sizeOf } from "./input.ts";
import type { Answer, DataRecipe, Request, RunRecipe } from "./protocol.ts";
import { readFiles } from "./read.ts";
import type { Pace } from "./slices.ts";
import type { AssetLoader } from "./types.ts";
import type { FileReport, Notice } from "./wire.ts";

const CACHED_DATA_SETS = 4;
const CACHED_INPUT_BYTES = 96 * 2 ** 20;
const CACHED_RUNS_OF_EACH = 12;

/** The share of a calculation's progress that reading its files stands for. */
const READING = 0.6;

interface Loaded {
  handle: DataHandle;
  /** Problems of files that never reached the engine. */
  refused: Notice[];
  runs: Cache<RunHandle>;
  free(): void;
}

export class Instance {
  readonly #wasm: Bindings;
  readonly #asset: AssetLoader;
  readonly #data = new Cache<Loaded>(CACHED_DATA_SETS, CACHED_INPUT_BYTES);

  constructor(wasm: Bindings, asset: AssetLoader) {
    this.#wasm = wasm;
    this.#asset = asset;
  }

  async answer(request: Request, pace: Pace): Promise<Answer> {
    switch (request.kind) {
      case "call":
        return { value: JSON.parse(this.#wasm.call(request.name, request.args)) };
      case "inspect": {
        const reader = new this.#wasm.Reader("[]", true);
        const { handle, refused } = await readFiles(reader, [request.file], this.#asset, pace, 1);
        try {
          return describe(handle, refused);
        } finally {
          handle.free();
        }
      }
      case "load":
        return this.#withData(request.data, request.index, pace, 1, (data) => describe(data.handle, data.refused));
      case "ask-data":
        return this.#withData(request.data, request.index, pace, 1, (data) => ({
          value: JSON.parse(data.handle.ask(request.name, request.args)),
        }));
      case "calculate":
        return this.#withRun(request.run, pace, (run) => JSON.parse(run.outcome()) as Answer);
      case "ask-run":
        return this.#withRun(request.run, pace, (run) => ({ value: JSON.parse(run.ask(request.name, request.args)) }));
      case "columns":
        return this.#withRun(request.run, pace, async (run) => {
          const columns = run.columns(request.name, request.args);
          try {
            await pace.run(() => columns.step());
            const names = JSON.parse(columns.names()) as string[];
            return { value: names.map((name, at) => [name, columns.take(at)]) };
          } finally {
            columns.free();
          }
        });
    }
  }

  /** Calls `use` with readable data; or answers with what is wrong with the files. */
  #withData(
    recipe: DataRecipe,
    index: string | undefined,
    pace: Pace,
    share: number,
    use: (data: Loaded) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    // A definition's own markets and aliases change how files are read. Other rules do not.
    const markets = index === undefined ? "[]" : this.#wasm.call("ownMarkets", index);
    const read = async (): Promise<Loaded> => {
      const reader = new this.#wasm.Reader(markets, false);
      const { handle, refused } = await readFiles(reader, recipe.files, this.#asset, pace, share);
      const runs = new Cache<RunHandle>(CACHED_RUNS_OF_EACH);
      const free = (): void => {
        runs.free();
        handle.free();
      };
      pace.cover(share, 1);
      return { handle, refused, runs, free };
    };
    const bytes = recipe.files.reduce((sum, file) => sum + sizeOf(file), 0);
    return this.#data.use(`${recipe.id} ${markets}`, bytes, read, (data) =>
      data.refused.length === 0 && data.handle.is_readable() ? use(data) : describe(data.handle, data.refused),
    );
  }

  #withRun(recipe: RunRecipe, pace: Pace, use: (run: RunHandle) => Answer | Promise<Answer>): Promise<Answer> {
    return this.#withData(recipe.data, recipe.index, pace, READING, (data) => {
      const calculate = async (): Promise<RunHandle> => {
        const job = data.handle.calculate(recipe.index, recipe.options);
        try {
          await pace.run(() => job.step());
        } catch (thrown) {
          job.free();
          throw thrown;
        }
        return job.finish();
      };
      return data.runs.use(String(recipe.id), 0, calculate, use);
    });
  }
}

/** What the files hold, with their notices as the value or else their problems. */
function describe(handle: DataHandle, refused: Notice[]): Answer {
  const { files, notices } = JSON.parse(handle.describe()) as { files: FileReport[]; notices: Notice[] };
  const problems = [...refused, ...notices.filter((notice) => notice.severity === "error")];
  return problems.length > 0 ? { files, problems } : { files, value: notices };
}
