/** What one element shows: it hands attributes and files to web/src/element/, and turns what it hears into events. */

import instantiate, { checkAttributes, Embedded, readSources, type Sources } from "rollbook:app";
import { sender } from "../../../crates/rollbook-wasm/js/engine.ts";
import { asRollbookError, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import type { RunRecipe } from "../../../crates/rollbook-wasm/js/requests.ts";
import { createResult } from "../../../crates/rollbook-wasm/js/result.ts";
import type { Problem, Result } from "../../../crates/rollbook-wasm/js/types.ts";
import type { Snapshot, Summary } from "../../../crates/rollbook-wasm/js/wire.ts";
import { crashes } from "../bridge.ts";
import { Connection } from "../connection.ts";
import type { ErrorDetail, SnapshotResult } from "./api.d.ts";
import { loader } from "./assets.ts";
import type { Given } from "./given.ts";
import { Look } from "./look.ts";
import type { Place } from "./place.ts";
import { attributesOf, fetchSources } from "./sources.ts";

/** What the Rust code tells its element. */
export interface Listener {
  /** With problems, a summary is of a run that stopped midway. */
  onOutcome(problems: Problem[], summary: Summary | null, recipe: RunRecipe | null): void;
  onSnapshot(
    summary: Summary,
    snapshot: Snapshot,
    weights: (by: string, top?: number) => Map<string, Float64Array>,
  ): void;
  onDay(day?: string): void;
}

/** One engine, and so one worker, for every element. It starts when it is first asked something. */
const connection = new Connection(loader);
let started: Promise<unknown> | undefined;

function start(): Promise<unknown> {
  started ??= loader.bytes("app.wasm").then((bytes) => instantiate({ module_or_path: bytes }));
  started.catch(() => (started = undefined));
  return started;
}

/** The Rust code throws its problems as a list. */
function detailOf(thrown: unknown, partial?: Result): ErrorDetail {
  const { code, message, problems } = Array.isArray(thrown) ? new RollbookError(thrown) : asRollbookError(thrown);
  return { code, message, problems, ...(partial && { partial }) };
}

export class Showing implements Listener {
  result?: Result | SnapshotResult;
  /** There is none until the code has arrived. */
  content?: Embedded;
  private readonly root = Object.assign(document.createElement("div"), { className: "root" });
  private readonly look: Look;
  /** Counts the changes, so that work for an earlier one can tell that it is stale. */
  private turn = 0;
  /** What was last fetched, which a change of date or view, or coming back to the page, does not fetch again. */
  private fetched?: { key: unknown[]; sources: Promise<Sources> };
  /** An outcome that came while newer attributes were being read. It may prove to be theirs too. */
  private held?: () => void;
  private isReading = false;
  private day?: string | null;

  constructor(private readonly place: Place) {
    this.look = new Look(place);
  }

  /** Resolves to whether anything is drawn. */
  async show(given: Given): Promise<boolean> {
    const turn = ++this.turn;
    this.isReading = true;
    const [code, sources] = await Promise.allSettled([start(), this.sourcesOf(given)]);
    if (turn !== this.turn) return false;
    this.isReading = false;
    try {
      if (code.status === "rejected") return (this.place.failToLoad(code.reason), false);
      if (sources.status === "rejected") throw sources.reason;
      this.content ??= new Embedded(connection);
      const isUnchanged = this.content.show(this.root, this, attributesOf(given), sources.value);
      this.place.hold(this.root);
      this.look.follow(given.theme || "auto");
      crashes.addEventListener("error", this.crash);
      if (isUnchanged) this.held?.();
      this.held = undefined;
      return true;
    } catch (thrown) {
      this.hide();
      this.result = this.fetched = undefined;
      this.place.fail(detailOf(thrown));
      return false;
    }
  }

  /** Stops all work, and lets go of all that would keep a removed element in memory. */
  hide(): void {
    this.turn++;
    this.content?.hide();
    this.look.stop();
    crashes.removeEventListener("error", this.crash);
    this.place.empty();
  }

  /** Moves to the day of another element of its group. That is not told again, so the group cannot chase itself. */
  follow(day: string | null): void {
    if (day === this.day) return;
    this.day = day;
    this.content?.chooseDay(day ?? undefined);
  }

  onOutcome(problems: Problem[], summary: Summary | null, recipe: RunRecipe | null): void {
    const result = summary && recipe ? createResult(summary, recipe, sender(connection.send)) : undefined;
    this.announce(problems.length > 0 ? undefined : result, detailOf(problems, result));
  }

  onSnapshot(summary: Summary, snapshot: Snapshot, columns: Parameters<Listener["onSnapshot"]>[2]): void {
    const weights: SnapshotResult["weights"] = async ({ by = "contract", top } = {}) =>
      Object.fromEntries(columns(by, top));
    // As in a calculated result, methods are not enumerable, so that it can be copied as data.
    this.announce(Object.defineProperty({ ...summary, snapshot, weights }, "weights", { enumerable: false }));
  }

  onDay(chosen?: string): void {
    const [before, day] = [this.day, chosen ?? null];
    this.day = day;
    // Not from inside the drawing, which a listener may well want to change.
    if (before !== undefined && before !== day) queueMicrotask(() => this.place.fire("rollbook-day", { day }));
  }

  /** Tells the host page of an outcome, but only if it is of the latest attributes. */
  private announce(result?: Result | SnapshotResult, failure?: ErrorDetail): void {
    const tell = (): void => {
      this.place.reveal();
      this.result = result;
      if (result) this.place.fire("rollbook-result", result);
      else if (failure) this.place.fire("rollbook-error", failure);
    };
    queueMicrotask(() => (this.isReading ? (this.held = tell) : tell()));
  }

  private async sourcesOf(given: Given): Promise<Sources> {
    const key = [given.src, given.files, typeof given.definition === "string" && given.definition];
    if (!this.fetched?.key.every((part, at) => part === key[at])) {
      const both = Promise.all([fetchSources(given, this.place.element.baseURI), start()]);
      this.fetched = {
        key,
        sources: both.then(([{ files, definition }]) => readSources(connection, files, definition)),
      };
      this.fetched.sources.catch(() => {});
    }
    const { sources } = this.fetched;
    await start();
    checkAttributes(attributesOf(given));
    return sources;
  }

  private readonly crash = (): void => this.place.failToLoad("its own code failed");
}
