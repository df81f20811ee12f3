// Generated from the Rust types by scripts/generate. Do not edit.

import type { BondMatches, BondVerdict, CalendarEvent, Characteristics, CharacteristicsHistory, Check, Comparison, Consultation, DailyReport, Description, Difference, Explainer, Explanation, Figure, FigureInfo, FileReport, Governed, Hints, Holding, IndexInfo, Indication, InputDigest, MarketTarget, Needs, NeedsSoFar, NextTrades, Notice, OverlaidSeries, OverlayExplanation, Performance, PeriodAttribution, Positions, Projection, Provenance, RankedAlternative, Reading, Rebalancing, Replay, Restatement, Reviews, RollStory, Screening, SeriesName, Snapshot, Statistics, Stress, Summary, Sweep, WorstPeriod } from "./wire.ts";

/** What a tag asks for. */
export type TagKind = "part" | "tool" | "value" | "rule";
/** What a file is for. */
export type FileRole =
  | "input"
  | "likelyInput"
  | "levels"
  | "trades"
  | "positions"
  | "definition"
  | "workspace"
  | "snapshot"
  | "export"
  | "unclear";
/** The kinds of saved work. */
export type SavedKind = "workspace" | "snapshot";

/** Files to read together. */
export interface DataRecipe {
  /** The id of the recipe whose files are the first of these, which need not be read again. */
  extends?: number;
  files: StoredFile[];
  /** Its key in the cache. Other files must have another. */
  id: number;
}
/** Tags that show one run. */
export interface FillQuery {
  /** Marks the data as invented. */
  invented: boolean;
  /** Keeps the HTML light, for a page that is rendered. */
  isStill: boolean;
  /** What readers have played in the steps of the explainer: a step's id, and a value of its dial. */
  plays: [string, string][];
  /** What each asks for. */
  tags: Tag[];
  /** Leaves out every price. */
  withoutPrices: boolean;
}
/** Each request's fields, by its name. */
export interface Requests {
  AddMarket: {
    /** JSON text that ought to be a `T`. */
    definition: string;
    /** JSON text that ought to be a `T`. */
    market: string;
  };
  Alternatives: {
    run: RunRecipe;
  };
  Amend: {
    /** JSON text that ought to be a `T`. */
    amendment: string;
    /** JSON text that ought to be a `T`. */
    index: string;
  };
  ApplyChanges: {
    /** JSON text that ought to be a `T`. */
    changes: string;
    /** JSON text that ought to be a `T`. */
    definition: string;
  };
  Attribution: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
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
  /** The index with each rule, named by its path, set to what a reader typed. A refusal is in a reader's words. */
  ChangeRules: {
    changes: [string, string][];
    /** JSON text that ought to be a `T`. */
    index: string;
  };
  Characteristics: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  CharacteristicsHistory: {
    run: RunRecipe;
  };
  Check: {
    file?: StoredFile;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Compare: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
    variants: VariantRecipe[];
  };
  /** `data` is that of the proposed rules. */
  Consult: {
    data: DataRecipe;
    /** JSON text that ought to be a `T`. */
    proposal: string;
    run: RunRecipe;
  };
  /** What `Screening` gives, for rules that need have no run. */
  Criteria: {
    data: DataRecipe;
    /** JSON text that ought to be a `T`. */
    index: string;
  };
  /** `stamps` has one for each of `files`. */
  Daily: {
    files: StoredFile[];
    /** JSON text that ought to be a `T`. */
    index?: string;
    /** JSON text that ought to be a `T`. */
    options: string;
    positions?: StoredFile;
    /** JSON text that ought to be a `T`. */
    query: string;
    stamps: (string | null)[];
    workspace?: StoredFile;
  };
  /** Checks a definition, and gives it as it was written. */
  Definition: {
    /** JSON text that ought to be a `T`. */
    index: string;
  };
  Describe: {
    /** JSON text that ought to be a `T`. */
    date?: string;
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
  Document: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  DrawExplainer: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  DrawFigure: {
    /** JSON text that ought to be a `T`. */
    name: string;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Explain: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  ExplainOverlay: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  /** The explainer as data. */
  Explainer: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  /** The file goes to the host as it is made. The answer is its name. */
  Export: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  ExportAttribution: {
    /** JSON text that ought to be a `T`. */
    marks: string;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  ExportConsultation: {
    /** JSON text that ought to be a `T`. */
    consultation: string;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  ExportOverlay: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  ExportPerformance: {
    /** JSON text that ought to be a `T`. */
    marks: string;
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
  ExportTrades: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
    /** JSON text that ought to be a `T`. */
    trades: string;
  };
  /** The values that a run and its variants read, and the FX and interest rates of these names, as canonical tables. */
  Extract: {
    rates: string[];
    run: RunRecipe;
    variants: VariantRecipe[];
  };
  /** A figure as data. */
  Figure: {
    /** JSON text that ought to be a `T`. */
    name: string;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Figures: {
    run: RunRecipe;
  };
  Fill: {
    query: FillQuery;
    run: RunRecipe;
  };
  FillSnapshot: {
    file: StoredFile;
    query: FillQuery;
    snapshot: SnapshotQuery;
  };
  FirstGoverned: {
    /** JSON text that ought to be a `T`. */
    index: string;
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
  /** The text of these lines of the table called `part` in `file`. */
  Lines: {
    file: StoredFile;
    numbers: number[];
    part: string;
  };
  /** The reports that the caller has already are the first `known`, and are left out. */
  Load: {
    data: DataRecipe;
    /** JSON text that ought to be a `T`. */
    index?: string;
    known: number;
  };
  /** With what the overlay reads. */
  Needs: {
    /** JSON text that ought to be a `T`. */
    overlay: string;
    run: RunRecipe;
  };
  /** The same from the files that can be read, while others cannot. */
  NeedsSoFar: {
    /** JSON text that ought to be a `T`. */
    overlay: string;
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
  Overlay: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Performance: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Positions: {
    file: StoredFile;
    run: RunRecipe;
  };
  Prices: {
    data: DataRecipe;
    /** JSON text that ought to be a `T`. */
    index?: string;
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
  /** The FX rates and interest rates of these names that the data has. */
  Rates: {
    names: string[];
    run: RunRecipe;
  };
  /** The rows of a table that a spreadsheet has copied. */
  ReadMarkets: {
    text: string;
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
  Recognise: {
    files: StoredFile[];
  };
  RemoveMarket: {
    /** JSON text that ought to be a `T`. */
    definition: string;
    id: string;
  };
  Replay: {
    file?: StoredFile;
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Restatement: {
    earlier: RunRecipe;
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
  /** Invented files with the markets of `index`. */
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
  Screening: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  SetMarkets: {
    /** JSON text that ought to be a `T`. */
    definition: string;
    /** JSON text that ought to be a `T`. */
    rows: string;
  };
  Statistics: {
    /** JSON text that ought to be a `T`. */
    options: string;
  };
  Stress: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Strikes: {
    from: string;
    /** JSON text that ought to be a `T`. */
    index: string;
    to: string;
  };
  Succession: {
    new: StoredFile;
    old: StoredFile;
  };
  Sweep: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
    variant: VariantRecipe;
  };
  /** The targets that a definition gives for a year, within its limits. */
  Targets: {
    /** JSON text that ought to be a `T`. */
    index: string;
    year: number;
  };
  /** A file as text, whatever its encoding. */
  Text: {
    file: StoredFile;
  };
  Trades: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  Unpack: {
    file: StoredFile;
  };
  Weights: {
    /** JSON text that ought to be a `T`. */
    query: string;
    run: RunRecipe;
  };
  WorstPeriods: {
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
/** The attributes that bear on a snapshot, each empty where there is none. */
export interface SnapshotQuery {
  /** The last. */
  end: string;
  /** The index that it is expected to be of. */
  index: string;
  /** The first of its days to show. */
  start: string;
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
/** A tag's attributes as they were written, each empty where there is none. `docs/element.md` has their meanings. */
export interface Tag {
  /** Asks for SVG files in place of HTML. */
  asFile: boolean;
  bond: string;
  by: string;
  day: string;
  decimals: string;
  from: string;
  heading: string;
  kind: TagKind;
  logScale: boolean;
  market: string;
  max: string;
  min: string;
  names: string;
  of: string;
  path: string;
  rebase: boolean;
  series: string;
  step: string;
  theme: string;
  to: string;
  /** One of the names in the attribute. */
  view: string;
  year: string;
}
/** Another design of a run's index. */
export interface VariantRecipe {
  data: DataRecipe;
  /** JSON text that ought to be a `T`. */
  index: string;
  name: string;
  /** JSON text that ought to be a `T`. */
  overlay: string;
}
/** Each request's answer, by its name. */
export interface Answers {
  /** JSON text that ought to be a `T`. */
  AddMarket: string;
  Alternatives: RankedAlternative[];
  /** JSON text that ought to be a `T`. */
  Amend: string;
  /** JSON text that ought to be a `T`. */
  ApplyChanges: string;
  Attribution: PeriodAttribution;
  AuditWorkbook: NamedFile2;
  Bond: BondVerdict;
  Bonds: BondMatches;
  Calculate: Spaced;
  Calendar: CalendarEvent[];
  CalendarCsv: NamedFile;
  CalendarIcs: NamedFile;
  /** JSON text that ought to be a `T`. */
  ChangeRules: string;
  Characteristics: Characteristics;
  CharacteristicsHistory: CharacteristicsHistory;
  Check: Check;
  Compare: Comparison;
  Consult: Consultation;
  Criteria: Screening;
  Daily: DailyAnswer;
  /** JSON text that ought to be a `T`. */
  Definition: string;
  Describe: Description;
  Differences: Difference[];
  Digest: InputDigest;
  Document: NamedFile[];
  DrawExplainer: Explainer;
  DrawFigure: Figure;
  Explain: Explanation;
  ExplainOverlay: OverlayExplanation;
  /** JSON text that ought to be a `T`. */
  Explainer: string;
  Export: string;
  ExportAttribution: NamedFile;
  ExportConsultation: NamedFile;
  ExportOverlay: NamedFile;
  ExportPerformance: NamedFile;
  ExportReplay: NamedFile;
  ExportStatistics: NamedFile;
  ExportTrades: NamedFile;
  Extract: NamedFile3[];
  /** JSON text that ought to be a `T`. */
  Figure: string;
  Figures: FigureInfo[];
  Fill: Filling;
  FillSnapshot: Filling;
  FirstGoverned: Governed[];
  Head: string[];
  Holdings: Holding[];
  Indicative: Indication;
  Indices: IndexInfo[];
  Inspect: FilesRead;
  Lines: string[];
  /** JSON text that ought to be a `T`. */
  Load: string;
  Needs: Needs;
  NeedsSoFar: NeedsSoFar;
  NextDay: string;
  OpenSnapshot: OpenedSnapshot;
  OpenWorkspace: OpenedWorkspace;
  Overlay: OverlaidSeries;
  Performance: Performance;
  Positions: Positions;
  /** JSON text that ought to be a `T`. */
  Prices: string;
  Problems: Notice[];
  Projection: Projection;
  Provenance: Provenance;
  Rates: RateSeries[];
  /** JSON text that ought to be a `T`. */
  ReadMarkets: string;
  Readings: Reading[];
  Rebalancing: Rebalancing;
  Rebalancings: string[];
  Recognise: FileRole[];
  /** JSON text that ought to be a `T`. */
  RemoveMarket: string;
  Replay: Replay;
  Restatement: Restatement;
  Reviews: Reviews;
  Roll: RollStory;
  RollProgress: {
    [k: string]: Float64Array;
  };
  Sample: NamedFile[];
  SampleTrades: NamedFile;
  SaveSnapshot: NamedFile;
  SaveWorkspace: NamedFile2;
  SavedKinds: (SavedKind | null)[];
  Screening: Screening;
  /** JSON text that ought to be a `T`. */
  SetMarkets: string;
  Statistics: Statistics;
  Stress: Stress;
  Strikes: StrikeDay[];
  Succession: Succession;
  Sweep: Sweep;
  Targets: MarketTarget[];
  Text: string;
  Trades: NextTrades;
  Unpack: NamedFile2[];
  Weights: {
    [k: string]: Float64Array;
  };
  WorstPeriods: WorstPeriod[];
}
/**
 */
export interface DailyAnswer {
  report: DailyReport;
  workspace: NamedFile2;
}
/** What readable files hold. */
export interface FilesRead {
  /** Each file, sheet or member of an archive. */
  files: FileReport[];
  /** What reading found. */
  notices: Notice[];
}
/** What goes in one tag. */
export interface Filled {
  /** The HTML of each of a part's figures and texts. */
  blocks: string[];
  /** For a rule that readers may change, the JSON that its control needs. */
  dial?: string;
  /** Whether prices were left out of it. */
  isWithheld: boolean;
  /** What a value is of. */
  note: string;
  /** Why it is empty. */
  problems: Notice[];
  /** A value or a rule, as plain text. */
  text: string;
}
/** What goes in the tags. */
export interface Filling {
  /** How doubts about the data were settled. They give no price. */
  answers: string[];
  /** One for each that was asked about. */
  tags: Filled[];
}
/** A file with its name. */
export interface NamedFile {
  /** Its content. */
  data: string;
  /** How to read it. */
  hints?: Hints;
  /** Its name, as notices give it. */
  name: string;
}
/** A file with its name. */
export interface NamedFile2 {
  /** Its content. */
  data: Uint8Array<ArrayBuffer>;
  /** How to read it. */
  hints?: Hints;
  /** Its name, as notices give it. */
  name: string;
}
/** A file with its name. */
export interface NamedFile3 {
  /** Its content. */
  data: Uint8Array<ArrayBuffer>;
  /** How to read it. */
  hints?: string;
  /** Its name, as notices give it. */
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
  files: NamedFile3[];
  /** JSON text that ought to be a `T`. */
  index: string;
  name: string;
  /** JSON text that ought to be a `T`. */
  options: string;
  /** JSON text that ought to be a `T`. */
  view: string;
}
/** An FX pair's or an interest rate's values, oldest first. */
export interface RateSeries {
  dates: string[];
  name: string;
  values: string[];
}
/** Why a request has no answer. */
export interface Refusal {
  /** Where files were read, what each was understood to hold. */
  files?: FileReport[];
  /** Where a run stopped midway, its result through the last good day. */
  partial?: Summary;
  problems: Notice[];
}
/** A summary that crosses as a [`SpacedSummary`]. */
export interface Spaced {
  dates: string;
  levels: [SeriesName, string][];
  summary: Summary;
}
/** The day at whose close a month's roll or rebalancing is set. */
export interface StrikeDay {
  /** The day. */
  date: string;
  /** The month. */
  month: string;
}
/** How a new file stands to an earlier one of the same name. */
export interface Succession {
  /** Whether it has a value for every series and day that the earlier one has, so that replacing loses no day. */
  covers: boolean;
  /** The earlier file's hints, as far as the new one agrees with them. */
  hints: Hints;
}
