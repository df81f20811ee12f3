import type { Provenance } from "../exports/types.ts";
import type { Index, InputFile, RunRules } from "../types.ts";
import type { Hints, IndexInfo, Levels, Period, SeriesName } from "../wire.ts";

/** What JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** A file to download, or to pass back in. */
export interface SavedFile<Content = Uint8Array<ArrayBuffer>> {
  name: string;
  data: Content;
}

/** A saved workspace or snapshot: a file, or just its content. */
export type SavedSource = InputFile | InputFile["data"];

export interface SaveWorkspaceOptions {
  index: Index;
  files: Iterable<InputFile | File>;
  options?: RunRules | undefined;
  /** Anything of the caller's. It comes back as it was. */
  view?: Json | undefined;
  name?: string | undefined;
}

/** All that it takes to repeat a run. */
export interface Workspace {
  name: string;
  index: Index;
  /** The inputs byte for byte, with their hints. */
  files: (Hints & SavedFile)[];
  options: RunRules;
  view: Json;
}

export interface SnapshotOptions {
  /** Marks the levels as coming from invented data. */
  sample?: boolean | undefined;
  view?: Json | undefined;
}

/** A run's levels and weights, without its prices. */
export interface Snapshot {
  index: IndexInfo;
  headline: SeriesName;
  dates: string[];
  levels: Levels;
  rolls: Period[];
  /** Shares of the index, one a date, to six decimals. Beyond the 200 largest, the rest are `(others)`. */
  weights: Record<"contract" | "market", Record<string, number[]>>;
  provenance: Provenance;
  view: Json;
}
