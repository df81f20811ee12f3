/** The page's state as plain JavaScript, which the views that load on demand and the scripts both read and change. */

import type { Data, Result } from "../../crates/rollbook-wasm/js/types.ts";
import type { Definition, FileReport, Hints, Notice } from "../../crates/rollbook-wasm/js/wire.ts";

/** `UserFile` in web/src/state/settings.rs. */
export interface UserFile {
  name: string;
  data: Blob;
  hints?: Hints;
}

/** `Inputs` in web/src/state/settings.rs. */
export interface Inputs {
  index: string;
  definition?: string | null;
  files: UserFile[];
  start?: string | null;
  end?: string | null;
  baseLevel?: string | null;
  maxAge?: number | null;
  sampleSlope?: number | null;
  anchor?: string | null;
}

/** `Settings` in web/src/state/settings.rs. */
export interface Settings {
  inputs: Inputs;
  day?: string | null;
  view?: string;
  logScale?: boolean;
  file?: string | null;
  bond?: string | null;
  choices?: [string, string][];
  /** Files of levels to compare with. Only scripts read them, so Rust lacks the field and the store carries it over. */
  comparisons?: UserFile[];
}

/** `Outcome` in web/src/state/outcome.rs. */
export interface Outcome {
  inputs: Inputs;
  definition?: Definition;
  sample?: { name: string; data: string }[];
  data?: Data;
  files?: FileReport[];
  result?: Result;
  problems: Notice[];
}

export class Store {
  /** What the user has chosen. Set before the components are mounted, it is what they start from. */
  settings?: Settings;
  /** What the engine last made of the settings. It is the same object until there is a new outcome. */
  outcome?: Outcome;
  /** Why the owner refused the last change, if it did. */
  refusal?: string;
  private owner?: (settings: Settings) => void;
  private readonly listeners = new Set<() => void>();

  /** Asks the component that owns the settings to replace them. False if they are not of the right shape. */
  change(settings: Settings): boolean {
    const before = this.settings;
    this.settings = { comparisons: before?.comparisons, ...settings };
    this.refusal = undefined;
    this.owner?.(settings);
    if (this.refusal !== undefined) this.settings = before;
    else if (this.settings.comparisons !== before?.comparisons) this.notify();
    return this.refusal === undefined;
  }

  /** Calls `listener` whenever the owner has new settings or a new outcome. */
  subscribe(listener: () => void): void {
    this.listeners.add(listener);
  }

  unsubscribe(listener: () => void): void {
    this.listeners.delete(listener);
  }

  /** For the owner: names the function that `change` calls. */
  own(owner?: (settings: Settings) => void): void {
    this.owner = owner;
  }

  /** For the owner: tells everyone how things stand. */
  publish(settings: Settings, outcome?: Outcome): void {
    this.settings = { ...settings, comparisons: this.settings?.comparisons };
    this.outcome = outcome;
    this.notify();
  }

  private notify(): void {
    // Not from inside the owner's own rendering, which a listener may well want to change.
    queueMicrotask(() => this.listeners.forEach((listener) => listener()));
  }
}
