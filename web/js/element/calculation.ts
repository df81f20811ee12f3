/** From a source to its result. Each step is kept for as long as what it depends on stays the same. */

import {
  type Fetched,
  type Inputs,
  type Recipe,
  hasChoices,
  inputsOf,
  recipeOf,
  snapshotIn,
  snapshotQueryOf,
} from "../../../crates/rollbook-wasm/js/article/inputs.ts";
import type { Source } from "../../../crates/rollbook-wasm/js/article/sharing.ts";
import { calculateRun } from "../../../crates/rollbook-wasm/js/engine.ts";
import { asRollbookError, optionProblem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import type { Send } from "../../../crates/rollbook-wasm/js/protocol.ts";
import type { Filling, FillQuery, Tag } from "../../../crates/rollbook-wasm/js/requests.ts";
import { originOf } from "../../../crates/rollbook-wasm/js/result.ts";
import type { Problem, Result } from "../../../crates/rollbook-wasm/js/types.ts";
import type { ErrorDetail, SnapshotResult } from "./api.d.ts";
import type { Changes } from "./article.ts";
import { preload } from "./assets.ts";
import { send } from "./engine.ts";
import { fetchSources } from "./sources.ts";

export interface Outcome {
  result?: Result | SnapshotResult;
  /** With `fill` too, the run stopped midway. */
  failure?: ErrorDetail;
  /** It never rejects: each answer has its own problems. */
  fill?(tags: Tag[], plays: Changes["plays"]): Promise<Filling>;
  /** What the tools of a chart start from. A program's own result has none. */
  forTools?: { source: Source; fetched: Fetched; isSnapshot: boolean; hasChoices: boolean };
  recipe?: Recipe;
}

/** The last value, for as long as its keys are the same. One that fails is not kept. */
class Kept<T> {
  private last?: { keys: unknown[]; value: Promise<T> };

  of(keys: unknown[], make: () => Promise<T>): Promise<T> {
    if (this.last?.keys.every((key, at) => key === keys[at])) return this.last.value;
    const last = { keys, value: make() };
    this.last = last;
    last.value.catch(() => this.last === last && (this.last = undefined));
    return last.value;
  }
}

/** A program's own result throws the errors of its own copy of the package. */
function failureOf(thrown: unknown): ErrorDetail {
  const isOurs = thrown instanceof Error && thrown.name === "RollbookError";
  const { code, message, problems, partial } = isOurs ? (thrown as RollbookError) : asRollbookError(thrown);
  return { code, message, problems, ...(partial && { partial }) };
}

function filler(invented: boolean, fill: (query: FillQuery) => Promise<Filling>): Outcome["fill"] {
  return async (tags, plays) => {
    try {
      return await fill({ tags, plays: Object.entries(plays), invented, withoutPrices: false, isStill: false });
    } catch (thrown) {
      const problems: Problem[] = failureOf(thrown).problems;
      return { tags: tags.map(() => ({ blocks: [], text: "", note: "", isWithheld: false, problems })), answers: [] };
    }
  };
}

/** A guess by the file's name, which saves a download of the engine when it is right. */
const isForSnapshot = ({ src }: Source): boolean => /^\S+\.json([?#]\S*)?$/i.test(src ?? "");

export class Calculation {
  private readonly fetched = new Kept<Fetched>();
  private readonly inputs = new Kept<Inputs>();
  private readonly recipe = new Kept<Recipe>();
  private readonly last = new Kept<Outcome>();

  /** Relative addresses start from `base`. */
  outcome(source: Source, base: string, changes: Changes, signal: AbortSignal): Promise<Outcome> {
    const keys = [source, JSON.stringify(changes.rules), changes.adopted];
    const outcome = this.last.of(keys, () => this.calculate(source, base, changes, signal));
    return outcome.catch((thrown) => ({ failure: failureOf(thrown) }));
  }

  private async calculate(source: Source, base: string, changes: Changes, signal: AbortSignal): Promise<Outcome> {
    if (source.result) return ofOwnResult(source.result, source.invented === true, changes, signal);
    preload(isForSnapshot(source) ? "snapshot.wasm" : "starter.wasm");
    const fetched = await this.fetched.of([source.src, source.files, source.definition], () =>
      fetchSources(source, base),
    );
    const snapshot = await snapshotIn(fetched);
    if (snapshot) {
      const { openSnapshot } = await import("./snapshot.ts");
      const { result, fill } = await openSnapshot(snapshot, snapshotQueryOf(source, fetched));
      const forTools = { source, fetched, isSnapshot: true, hasChoices: false };
      return { result, fill: filler(source.invented === true, fill), forTools };
    }
    const inputs = await this.inputs.of([fetched], () => inputsOf(fetched, send));
    const recipe = await this.recipe.of([source], () => recipeOf(source, inputs, send));
    const outcome = await ofRecipe(changes.adopted ?? recipe, changes, send, signal);
    return { ...outcome, forTools: { source, fetched, isSnapshot: false, hasChoices: hasChoices(inputs) } };
  }
}

const fillerOf = ({ run, isInvented }: Recipe, send: Send): Outcome["fill"] =>
  filler(isInvented, (query) => send({ Fill: { run, query } }));

async function ofRecipe(given: Recipe, { rules }: Changes, send: Send, signal: AbortSignal): Promise<Outcome> {
  const changes = Object.entries(rules);
  const index = changes.length > 0 ? await send({ ChangeRules: { index: given.run.index, changes } }) : given.run.index;
  const recipe = { run: { ...given.run, index }, isInvented: given.isInvented };
  try {
    return { recipe, result: await calculateRun(recipe.run, send, { signal }), fill: fillerOf(recipe, send) };
  } catch (thrown) {
    if (signal.aborted) throw thrown;
    const failure = failureOf(thrown);
    return { recipe, failure, ...(failure.partial && { fill: fillerOf(recipe, send) }) };
  }
}

/** It is drawn by the engine that calculated it, so no other is loaded. */
async function ofOwnResult(result: Result, isInvented: boolean, changes: Changes, signal: AbortSignal) {
  const origin = originOf(result);
  if (!origin) throw new RollbookError([optionProblem("result", "expected what calculate() resolved to")]);
  const recipe = { run: origin.run, isInvented };
  if (Object.keys(changes.rules).length > 0) return ofRecipe(recipe, changes, origin.send, signal);
  return { recipe, result, fill: fillerOf(recipe, origin.send) };
}
