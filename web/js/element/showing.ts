/** What one element shows: it turns attributes into settings for the Yew components, and their outcome into events. */

import instantiate, { mount, normalised, type Mounted } from "rollbook:element";
import { asRollbookError, optionProblem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import type { Result } from "../../../crates/rollbook-wasm/js/types.ts";
import { crashes } from "../bridge.ts";
import { engineFrom, Host } from "../host.ts";
import { acceptDrops, type Arrival } from "../intake.ts";
import { same } from "../same.ts";
import { moveAlongTabs } from "../shadow.ts";
import type { Outcome, Settings } from "../store.ts";
import type { ErrorDetail, SnapshotResult } from "./api.d.ts";
import { loader } from "./assets.ts";
import { viewsOf, type Given } from "./given.ts";
import { Look } from "./look.ts";
import type { Place } from "./place.ts";
import { check, keepingOwn, settingsOf, withFiles } from "./settings.ts";
import { readSources, type Sources } from "./sources.ts";

/** What web/src/element/ is told besides the settings. */
export interface Layout {
  views: string[];
  series: string;
  takesFiles: boolean;
  /** Whether the reader has changed the files or the rules. */
  changed: boolean;
  reset(): void;
}

/** The attributes, made sense of. */
interface Plan {
  given: Given;
  sources: Sources;
  settings: Settings;
  makeHost(): Host;
}

/** One engine, and so one worker, for every element. It starts when it is first asked something. */
const engine = engineFrom(loader);
let started: Promise<unknown> | undefined;

function start(): Promise<unknown> {
  started ??= loader.bytes("element.wasm").then((bytes) => instantiate({ module_or_path: bytes }));
  started.catch(() => (started = undefined));
  return started;
}

function detailOf({ code, message, problems }: RollbookError, partial?: Result): ErrorDetail {
  return { code, message, problems, ...(partial && { partial }) };
}

export class Showing {
  result?: Result | SnapshotResult;
  private readonly look: Look;
  /** Counts the changes, so that work for an earlier one can tell that it is stale. */
  private turn = 0;
  private isPlanning = false;
  /** What was last fetched, which a change of date or view, or coming back to the page, does not fetch again. */
  private fetched?: { key: unknown[]; sources: Promise<Sources> };
  private plan?: Plan;
  private drawn?: { host: Host; mounted: Mounted; layout: Layout };
  /** The reader's settings while nothing is drawn. */
  private kept?: Settings;
  private announced?: Outcome;

  constructor(private readonly place: Place) {
    this.look = new Look(place);
  }

  async show(given: Given): Promise<void> {
    const turn = ++this.turn;
    this.isPlanning = true;
    const [code, plan] = await Promise.allSettled([start(), this.planFor(given)]);
    if (turn !== this.turn) return;
    this.isPlanning = false;
    if (code.status === "fulfilled" && plan.status === "fulfilled") return this.draw(plan.value);
    this.hide();
    this.result = this.fetched = undefined;
    if (code.status === "rejected") this.place.failToLoad(code.reason);
    else if (plan.status === "rejected") this.place.fail(detailOf(asRollbookError(plan.reason)));
  }

  /** Stops all work, and lets go of all that would keep a removed element in memory. */
  hide(): void {
    this.turn++;
    if (this.drawn) {
      const { host, mounted } = this.drawn;
      this.kept = host.store.settings;
      host.store.unsubscribe(this.hear);
      mounted.close();
    }
    this.drawn = this.announced = undefined;
    this.look.stop();
    crashes.removeEventListener("error", this.crash);
    this.place.frame.replaceChildren();
    this.place.frame.ariaBusy = "true";
  }

  private async planFor(given: Given): Promise<Plan> {
    check(given);
    const base = this.place.element.baseURI;
    const key = [given.src, given.files, typeof given.definition === "string" && given.definition];
    if (!this.fetched?.key.every((part, at) => part === key[at])) {
      this.fetched = { key, sources: readSources(given, base, engine) };
    }
    const sources = await this.fetched.sources;
    let settings = settingsOf(given, sources);
    let makeHost = (): Host => new Host(loader, engine);
    const { snapshot } = sources;
    if (snapshot) {
      const { forSnapshot, SnapshotHost } = await import("./snapshot.ts");
      settings = forSnapshot(given, settings, snapshot);
      makeHost = () => new SnapshotHost(loader, engine, snapshot);
    }
    await start();
    const checked = normalised(settings);
    if (!checked) throw new RollbookError([optionProblem("files", "a date or a hint is not of the expected kind")]);
    return { given, sources, settings: { ...checked, comparisons: settings.comparisons }, makeHost };
  }

  private draw(plan: Plan): void {
    const before = this.plan;
    const isAlike = before?.sources.snapshot === plan.sources.snapshot;
    if (!isAlike || before?.given.allowFiles !== plan.given.allowFiles) this.hide();
    const own = this.drawn?.host.store.settings ?? this.kept;
    const settings = own && before && isAlike ? keepingOwn(own, before.settings, plan.settings) : plan.settings;
    this.plan = plan;
    if (this.drawn) this.drawn.host.store.change(settings);
    else this.mount(plan, settings);
    this.look.follow(plan.given.theme || "auto");
    this.hear();
  }

  private mount(plan: Plan, settings: Settings): void {
    const host = plan.makeHost();
    host.store.settings = settings;
    host.store.subscribe(this.hear);
    const root = Object.assign(document.createElement("div"), { className: "root" });
    root.addEventListener("keydown", moveAlongTabs);
    if (plan.given.allowFiles) {
      host.onArrival((arrival) => this.receive(arrival));
      acceptDrops(root, host.receive);
    }
    this.place.frame.replaceChildren(root);
    this.place.frame.ariaBusy = "true";
    crashes.addEventListener("error", this.crash);
    const layout = this.layoutOf(plan, settings);
    this.drawn = { host, layout, mounted: mount(root, host, layout) };
  }

  private layoutOf({ given, settings }: Plan, now: Settings): Layout {
    return {
      views: [...(given.allowRules?.trim() ? ["change"] : []), ...viewsOf(given)],
      series: given.series ?? "",
      takesFiles: given.allowFiles,
      changed: !same(now.inputs, settings.inputs),
      reset: this.reset,
    };
  }

  private readonly reset = (): void => {
    if (this.plan) this.drawn?.host.store.change(this.plan.settings);
  };

  private readonly crash = (): void => this.place.failToLoad("its own code failed");

  private receive({ files, definition }: Arrival): void {
    const store = this.drawn?.host.store;
    if (!store?.settings) return;
    const { inputs } = store.settings;
    const changed = { files: withFiles(inputs.files, files), definition: definition ?? inputs.definition };
    store.change({ ...store.settings, inputs: { ...inputs, ...changed } });
  }

  /** Tells the host page of an outcome, once, and only if it is of the latest attributes. */
  private readonly hear = (): void => {
    const { drawn, plan } = this;
    const { settings, outcome } = drawn?.host.store ?? {};
    if (!drawn || !plan || !settings) return;
    const layout = this.layoutOf(plan, settings);
    if (!same(layout, drawn.layout)) drawn.mounted.arrange((drawn.layout = layout));
    if (this.isPlanning || !outcome || outcome === this.announced || !same(outcome.inputs, settings.inputs)) return;
    this.announced = outcome;
    this.place.frame.ariaBusy = "false";
    this.result = outcome.problems.length > 0 ? undefined : outcome.result;
    if (this.result) this.place.fire("rollbook-result", this.result);
    else this.place.fire("rollbook-error", detailOf(new RollbookError(outcome.problems), outcome.result));
  };
}
