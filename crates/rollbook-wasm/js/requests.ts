// Generated from the Rust types by scripts/generate. Do not edit.

import type {
  BondMatches,
  BondVerdict,
  CalendarEvent,
  Check,
  Difference,
  Explanation,
  FileReport,
  Holding,
  IndexInfo,
  Indication,
  InputDigest,
  Needs,
  NeedsSoFar,
  Notice,
  Projection,
  Provenance,
  RankedAlternative,
  Reading,
  Rebalancing,
  Replay,
  Reviews,
  RollStory,
  Snapshot,
  Statistics,
  Summary,
} from "./wire.ts";

/** The kinds of saved work. */
export type SavedKind = "workspace" | "snapshot";

/** Files to read together. */
export interface DataRecipe {
  files: StoredFile[];
  /** Its key in the cache. Other files must have another. */
  id: number;
}
/** Each request's fields, by its name. */
export interface Requests {
  Alternatives: {
    run: RunRecipe;
  };
  ApplyChanges: {
    /** JSON text that ought to be a `T`. */
    changes: string;
    /** JSON text that ought to be a `T`. */
    definition: string;
  };
  AuditWorkbook: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Bond: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Bonds: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Calculate: {
    run: RunRecipe;
  };
  Calendar: {
    /** JSON text that ought to be a `T`. */
    index: string;
    year: number;
  };
  CalendarCsv: {
    /** JSON text that ought to be a `T`. */
    index: string;
    year: number;
  };
  /** `now` is in seconds from 1970. */
  CalendarIcs: {
    /** JSON text that ought to be a `T`. */
    index: string;
    now: number;
    year: number;
  };
  Check: {
    file?: StoredFile;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  /** Checks a definition, and gives it as it was written. */
  Definition: {
    /** JSON text that ought to be a `T`. */
    index: string;
  };
  Differences: {
    /** JSON text that ought to be a `T`. */
    a: string;
    /** JSON text that ought to be a `T`. */
    b: string;
  };
  Digest: {
    file: StoredFile;
  };
  Explain: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Export: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  ExportReplay: {
    /** JSON text that ought to be a `T`. */
    provenance: string;
    /** JSON text that ought to be a `T`. */
    replay: string;
    trades: string;
  };
  ExportStatistics: {
    /** JSON text that ought to be a `T`. */
    options: string;
  };
  /** The statement, the version, each source's provenance and `notes`, as they head a file. */
  Head: {
    notes: string[];
    sample: boolean;
    /** JSON text that ought to be a `T`. */
    sources: string;
  };
  Holdings: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Indicative: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Indices: {};
  Inspect: {
    file: StoredFile;
  };
  Load: {
    data: DataRecipe;
    /** JSON text that ought to be a `T`. */
    index?: string;
  };
  Needs: {
    run: RunRecipe;
  };
  /** The same from the files that can be read, while others cannot. */
  NeedsSoFar: {
    run: RunRecipe;
  };
  NextDay: {
    run: RunRecipe;
  };
  OpenSnapshot: {
    file: StoredFile;
  };
  OpenWorkspace: {
    file: StoredFile;
  };
  /** Everything that is wrong with an index, options and the files' hints. It reads no file. */
  Problems: {
    files: StoredFile[];
    /** JSON text that ought to be a `T`. */
    index?: string;
    /** JSON text that ought to be a `T`. */
    options: string;
  };
  Projection: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Provenance: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Readings: {
    /** JSON text that ought to be a `T`. */
    index: string;
  };
  Rebalancing: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Rebalancings: {
    run: RunRecipe;
  };
  Replay: {
    file?: StoredFile;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Reviews: {
    run: RunRecipe;
  };
  Roll: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  RollProgress: {
    run: RunRecipe;
  };
  /** Invented files with the markets of `index`; none if no sample has them. */
  Sample: {
    /** JSON text that ought to be a `T`. */
    index: string;
    /** JSON text that ought to be a `T`. */
    options: string;
  };
  SampleTrades: {
    date: string;
    run: RunRecipe;
  };
  SaveSnapshot: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  SaveWorkspace: {
    name: string;
    run: RunRecipe;
    /** JSON text that ought to be a `T`. */
    view: string;
  };
  SavedKinds: {
    files: StoredFile[];
  };
  Statistics: {
    /** JSON text that ought to be a `T`. */
    options: string;
  };
  /** A file as text, whatever its encoding. */
  Text: {
    file: StoredFile;
  };
  Unpack: {
    file: StoredFile;
  };
  Weights: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
}
/** A run to calculate. */
export interface RunRecipe {
  data: DataRecipe;
  /** JSON text that ought to be a `T`. */
  index: string;
  /** JSON text that ought to be a `T`. */
  options: string;
}
/** A file that nobody else can change. */
export interface StoredFile {
  content: string | Uint8Array | Blob;
  /** JSON text that ought to be a `T`. */
  hints: string;
  name: string;
  /** In bytes; for text, in characters. */
  size: number;
}
/** Each request's answer, by its name. */
export interface Answers {
  Alternatives: RankedAlternative[];
  /** JSON text that ought to be a `T`. */
  ApplyChanges: string;
  AuditWorkbook: BinaryFile;
  Bond: BondVerdict;
  Bonds: BondMatches;
  Calculate: Summary;
  Calendar: CalendarEvent[];
  CalendarCsv: TextFile;
  CalendarIcs: TextFile;
  Check: Check;
  /** JSON text that ought to be a `T`. */
  Definition: string;
  Differences: Difference[];
  Digest: InputDigest;
  Explain: Explanation;
  Export: TextFile;
  ExportReplay: TextFile;
  ExportStatistics: TextFile;
  Head: string[];
  Holdings: Holding[];
  Indicative: Indication;
  Indices: IndexInfo[];
  Inspect: FilesRead;
  Load: FilesRead;
  Needs: Needs;
  NeedsSoFar: NeedsSoFar;
  NextDay: string;
  OpenSnapshot: OpenedSnapshot;
  OpenWorkspace: OpenedWorkspace;
  Problems: Notice[];
  Projection: Projection;
  Provenance: Provenance;
  Readings: Reading[];
  Rebalancing: Rebalancing;
  Rebalancings: string[];
  Replay: Replay;
  Reviews: Reviews;
  Roll: RollStory;
  RollProgress: {
    [k: string]: Float64Array;
  };
  Sample: SampleFile[];
  SampleTrades: SampleFile;
  SaveSnapshot: TextFile;
  SaveWorkspace: BinaryFile;
  SavedKinds: (SavedKind | null)[];
  Statistics: Statistics;
  Text: string;
  Unpack: Part[];
  Weights: {
    [k: string]: Float64Array;
  };
}
/** A file to download or keep. */
export interface BinaryFile {
  data: Uint8Array<ArrayBuffer>;
  name: string;
}
/** What readable files hold. */
export interface FilesRead {
  /** Each file, sheet or member of an archive. */
  files: FileReport[];
  /** What reading found. */
  notices: Notice[];
}
/**
 */
export interface OpenedFile {
  data: Uint8Array<ArrayBuffer>;
  /** JSON text that ought to be a `T`. */
  hints: string;
  name: string;
}
/**
 */
export interface OpenedSnapshot {
  /** Without its view. */
  snapshot: Snapshot;
  /** JSON text that ought to be a `T`. */
  view: string;
}
/**
 */
export interface OpenedWorkspace {
  files: OpenedFile[];
  /** JSON text that ought to be a `T`. */
  index: string;
  name: string;
  /** JSON text that ought to be a `T`. */
  options: string;
  /** JSON text that ought to be a `T`. */
  view: string;
}
/** One text file: a file itself, a member of an archive, or a sheet. */
export interface Part {
  bytes: Uint8Array<ArrayBuffer>;
  name: string;
  /** The sheet that it came from, for the hint `sheet`. */
  sheet: string | null;
  /** On the first part, what was left out as empty or no table, for the hint `skipped`. */
  skipped: string[] | null;
}
/** Why a request has no answer. */
export interface Refusal {
  /** Where files were read, what each was understood to hold. */
  files?: FileReport[];
  /** Where a run stopped midway, its result through the last good day. */
  partial?: Summary;
  problems: Notice[];
}
/** One invented file, in a canonical layout. */
export interface SampleFile {
  /** Its text. */
  data: string;
  /** Its name, which says that it is invented. */
  name: string;
}
/** A text file to download or keep. */
export interface TextFile {
  /** Its text. */
  data: string;
  /** A name that any file system takes. */
  name: string;
}
