import type { BuiltInSeries } from "./ids.ts";
import type * as options from "./options.ts";
import type * as wire from "./wire.ts";

/** What a failure is about. Codes are stable. */
export type ErrorCode = wire.Code;

/** Something that must be mended, shaped like a notice. */
export type Problem = wire.Notice;

/** What JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Numbers, or decimal strings such as a result's levels. */
export type Values = readonly (string | number)[] | Float64Array;

/** Levels by date, in any order. */
export type LevelSeries = Pick<options.StatisticsSeries, "dates" | "levels">;

/** The figures of one series. Each is null where it cannot be measured. */
export type Figures = Pick<wire.SeriesStatistics, Exclude<wire.FigureName, "rebased">>;

/** The id of a built-in index. */
export type IndexId = keyof BuiltInSeries;

/** The id of a built-in index of commodity or VIX futures. */
export type FuturesIndexId = Extract<IndexId, `sp-${string}` | `bcom${string}`>;

/** A built-in index's id, or a definition. */
export type Index = IndexId | (string & {}) | wire.Definition;

/** Those of `Given` that are spelt out and are no built-in id. Only for such text must a record have a field. */
type Misspelt<Given> = Given extends IndexId | object
  ? never
  : Record<never, never> extends Record<Given & string, 0>
    ? never
    : Given;

/** An index that does not compile if it is a misspelt id. Text that is only known when the program runs does. */
export type Known<Given> = [Misspelt<Given>] extends [never] ? Given : IndexId;

/** `Options` whose index is checked so. */
export type Naming<Options, Given> = Options & { index?: Given | undefined } & ([Misspelt<Given>] extends [never]
    ? unknown
    : { index: IndexId });

/** One day's levels, as numbers for a chart or a data frame. */
export type LevelRow = { date: string } & { [Series in wire.SeriesName]?: number };

/** One holding's or group's share of the index after one day's close. */
export interface WeightRow {
  date: string;
  /** The contract, market or other group. */
  name: string;
  /** Out of 1. */
  weight: number;
}

/** A file's name and content, with any hints that settle what it leaves open. */
export interface InputFile extends wire.Hints {
  /** The name that notices use. It may also tell which contract or pair the file holds. */
  name: string;
  /** A text table, a workbook, an archive or a saved workspace. */
  data: string | Uint8Array | ArrayBuffer | Blob;
}

/** A table that a program has in memory, with any hints. A notice about row `n`, from 0, has the line `n + 2`. */
export interface InputRows extends wire.Hints {
  /** The name that notices use. */
  name: string;
  /** Objects whose keys are the table's headers, such as `{ date, contract, price }`. */
  rows: readonly Record<string, string | number | bigint | null | undefined>[];
}

/** What every call that may take long accepts. */
export interface Control {
  /** Ends this call alone, with the error `aborted`. */
  signal?: AbortSignal | undefined;
  /** Called with the share of the work that is done, rising to 1. */
  onProgress?: ((fraction: number) => void) | undefined;
}

/** What `load` takes. */
export interface LoadOptions extends Input, Control {
  /** What an earlier `load` gave. `files` are added to a copy of it, and its own are not read again. */
  data?: Data | undefined;
  /** A definition whose own markets and aliases the files use. */
  index?: Index | undefined;
}

/** Files that were read once, for any number of runs. */
export interface Data {
  /** What each file, sheet or member of an archive was understood to hold. */
  readonly files: wire.FileReport[];
  /** What reading found. */
  readonly notices: wire.Notice[];
  /** Every price as it was understood, by date and contract. The rows can be given back as a file's `rows`. */
  prices(): Promise<wire.PriceRow[]>;
}

/** Where a call takes its data from: `files` and a `workspace`, or `data` from `load`. */
export interface Input {
  /** The files to read, in any order. */
  files?: Iterable<InputFile | InputRows | File> | undefined;
  /** What `load` gave, in place of `files`. */
  data?: Data | undefined;
  /** A saved workspace, which may also be one of `files`. Its index and options serve where the call gives none. */
  workspace?: SavedSource | undefined;
}

/** What `calculate` takes. */
export interface CalculateOptions extends Input, RunRules, Control {
  /** It may be left out only where a workspace gives it. */
  index?: Index | undefined;
}

/** The options that bear on a run's levels. */
export interface RunRules {
  /** The first day, as `YYYY-MM-DD`. By default the base date, or the earliest from which the data reaches the end. */
  start?: string | undefined;
  /** The last day. By default the last on which everything held has a price. */
  end?: string | undefined;
  /** The level of every series on the first day; 100 by default. */
  baseLevel?: string | number | undefined;
  /** For how many business days a futures price or an FX rate may be carried; 10 by default, `Infinity` for ever. */
  maxAge?: number | undefined;
  /** Further closed days. */
  closures?: string[] | undefined;
  /** Published levels to continue from, in place of `start` and `baseLevel`. */
  anchor?: wire.Anchor | undefined;
}

/** What `needs` takes. */
export interface NeedsOptions extends Input, Control {
  /** It may be left out only where a workspace gives it. */
  index?: Index | undefined;
  /** The first day; by default the index's base date. */
  start?: string | undefined;
  /** The last day. It may be left out where there is data: it is then the last day with any price. */
  end?: string | undefined;
  /** For how many business days a futures price or an FX rate may be carried; 10 by default. */
  maxAge?: number | undefined;
  /** Further closed days. */
  closures?: string[] | undefined;
  /** An overlay whose FX and interest rates are to be listed too. */
  overlay?: options.Overlay | undefined;
}

/** Which calendar to list. */
export interface CalendarOptions {
  /** The index whose rules set the days. */
  index: Index;
  /** The year, such as 2024. */
  year: number;
}

/** What one file was understood to hold. For a workbook or an archive, `series` and `notices` are those of all parts. */
export interface Inspection extends wire.FileReport {
  /** Every numeric column, oldest value first. Those that a run would use are `chosen`. */
  series: (wire.SeriesReport & { dates: string[]; values: string[] })[];
  /** Each sheet or member; for a plain file, the file. */
  parts: wire.FileReport[];
}

/** What `check` takes. */
export interface CheckOptions extends options.CheckQuery, Control {
  /** A file in any form that `inspect` reads. The hint `column` chooses among several. */
  file?: InputFile | InputRows | File | undefined;
}

/** What `replay` takes. */
export interface ReplayOptions extends Omit<options.ReplayQuery, "trades">, Control {
  /** In any order; or a file with columns of times, contracts and prices. */
  trades: readonly options.Trade[] | InputFile | File;
}

/** What `auditWorkbook` takes. */
export interface AuditOptions extends options.AuditQuery, Control {}

/** Another design of an index. */
export interface Variant {
  /** Its name. */
  name?: string | undefined;
  /** Its rules; by default the original's. */
  index?: Index | undefined;
  /** What is laid over it. */
  overlay?: options.Overlay | undefined;
  /** All of its files, where it needs others than the original's. */
  files?: Input["files"];
}

/** What `compare` takes. */
export interface CompareOptions extends options.PeriodQuery, Control {
  variants: readonly Variant[];
}

/** What `sweep` takes. */
export interface SweepOptions extends options.SweepQuery, Control {
  /** The design whose rules are swept; by default the original. */
  variant?: Variant | undefined;
}

/** What `consult` takes. */
export interface ConsultOptions extends options.Proposal, Control {
  /** All of the files of the proposed rules, where they need others than the current. */
  files?: Input["files"];
}

/** A file to download, or to pass back in. */
export interface SavedFile<Content = Uint8Array<ArrayBuffer>> {
  name: string;
  data: Content;
}

/** A saved workspace or snapshot: a file, or just its content. */
export type SavedSource = InputFile | InputFile["data"];

/** What `saveWorkspace` takes. */
export interface SaveWorkspaceOptions {
  index: Index;
  files: Iterable<InputFile | InputRows | File>;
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
  files: (wire.Hints & SavedFile)[];
  options: RunRules;
  view: Json;
}

/** A file for the daily job. */
export interface Download extends InputFile {
  /** Any text that changes whenever the content does. A file that an earlier job took with this stamp is not read. */
  stamp?: string | undefined;
}

/** What `daily` takes. An index and rules that are given beside a workspace must be its own. */
export interface DailyOptions extends RunRules, options.DailyQuery, Control {
  /** What the last job gave, or any saved workspace. The first job takes `index` in its place. */
  workspace?: SavedSource | undefined;
  index?: Index | undefined;
  /** The downloads, oldest first. They may include those that earlier jobs took. */
  files: Iterable<Download | File>;
  /** A file of what is held, in place of `trades.positions`. */
  positions?: InputFile | InputRows | File | undefined;
}

/** What `daily` gives. Deliver the report before you store the workspace, so that no restatement is lost. */
export interface DailyOutcome {
  report: wire.DailyReport;
  workspace: SavedFile;
}

/** A calculated index. Its methods are async, since the engine may be in a worker. */
export interface Result<Levels = wire.Levels> extends Omit<wire.Summary, "levels"> {
  /** The unrounded levels, one a date. */
  levels: Levels;
  /** The levels as plain rows, one a date. */
  rows(table?: "levels"): Promise<LevelRow[]>;
  /** The weights as plain rows, one for each date and each thing that is held on it. */
  rows(table: "weights", query?: wire.WeightsQuery): Promise<WeightRow[]>;
  /** What is held after a day's close. A day without a level gives the previous day's; one outside the run is an error. */
  holdings(date: string): Promise<wire.Holding[]>;
  /** Shares of the index's value, one a date, with 0 where nothing is held. */
  weights(query?: wire.WeightsQuery): Promise<Record<string, Float64Array>>;
  /** The figures that this index has. */
  figures(): Promise<wire.FigureInfo[]>;
  /** One of them: its title, a `<figure>` for a page that has `rollbook/figures.css`, an SVG file and its table. */
  figure(name: wire.FigureId, options?: options.FigureQuery & Control): Promise<wire.Figure>;
  /** A short illustrated article on how the index works, with whatever is played in its steps. */
  explainer(options?: options.ExplainerQuery & Control): Promise<wire.Explainer>;
  /** The methodology as Markdown: `index.md`, and then the SVG files that it names. */
  document(options?: options.DocumentOptions & Control): Promise<SavedFile<string>[]>;
  /** How far each market's roll has gone after each close, from 0 to 1. A bond index has none. */
  rollProgress(): Promise<Record<string, Float64Array>>;
  /** The yearly decisions behind a futures index: targets, loads or constant weights. */
  reviews(): Promise<wire.Reviews>;
  /** The days on which a bond index rebalanced, or a futures index struck a new basket. */
  rebalancings(): Promise<string[]>;
  /** A bond index's latest rebalancing on or before `date`. */
  rebalancing(date: string): Promise<wire.Rebalancing>;
  /** How many bonds and issuers each criterion leaves at that rebalancing. */
  screening(date: string): Promise<wire.Screening>;
  /** Bonds of the universe whose id, issuer or terms have every word of `text`; the first 50 unless `limit` is given. */
  bonds(query?: options.BondSearch): Promise<wire.BondMatches>;
  /** Why a bond is in or out at the latest rebalancing on or before `date`, which is the run's end by default. */
  bond(id: string, date?: string): Promise<wire.BondVerdict>;
  /** How the previous level became a day's: each contract's part, the interest, and the formulas with their numbers. */
  explain(date: string): Promise<wire.Explanation>;
  /** The levels during a day, from the previous close's holdings and these quotes and shocks. */
  indicative(quotes: wire.Scenario): Promise<wire.Indication>;
  /** A day's timed trades as indicative levels every 15 seconds, within the index's New York hours. */
  replay(options: ReplayOptions): Promise<wire.Replay>;
  /** One roll or rebalancing day by day, with the lots for a notional amount. */
  roll(query?: wire.RollQuery): Promise<wire.RollStory>;
  /** The next rebalancing as it would be on the data so far. */
  projection(query?: Pick<wire.RollQuery, "notional">): Promise<wire.Projection>;
  /** An xlsx file whose live formulas take prices and quantities to a futures index's levels. */
  auditWorkbook(options?: AuditOptions): Promise<SavedFile>;
  /** Runs each alternative reading on the same data and dates. Those that move a last level furthest come first. */
  alternatives(control?: Control): Promise<wire.RankedAlternative[]>;
  /** Compares published levels with these, diagnoses the differences, and tries the alternative readings on them. */
  check(options: CheckOptions): Promise<wire.Check>;
  /** Each series' trailing returns on a day, which is the last by default. */
  performance(query?: options.PerformanceQuery): Promise<wire.Performance>;
  /** A period's return by market or issuer, with FX, interest, each month, the best and worst days, and a commentary. */
  attribution(options?: options.AttributionQuery & Control): Promise<wire.PeriodAttribution>;
  /** A bond index's yield, duration, make-up and watchlist after a day's close, which is the last by default. */
  characteristics(date?: string): Promise<wire.Characteristics>;
  /** The same figures and weights after each rebalancing, and on the last day. */
  characteristicsHistory(control?: Control): Promise<wire.CharacteristicsHistory>;
  /** Whole lots to trade at the next close, and over the rest of the roll; for bonds, face at the next rebalancing. */
  trades(options?: options.TradesQuery & Control): Promise<wire.NextTrades>;
  /** The lots or face amounts in a file of positions, as `trades` takes them. */
  positions(file: InputFile | InputRows | File): Promise<Record<string, string>>;
  /** The same as `held`, with `notices` that list the rows which are no positions: options, bills and cash. */
  readPositions(file: InputFile | InputRows | File): Promise<wire.Positions>;
  /** Variants beside this index, over the days that all have: their levels, figures, and what makes the difference. */
  compare(options: CompareOptions): Promise<wire.Comparison>;
  /** Return and risk for each value of one or two rules. */
  sweep(options: SweepOptions): Promise<wire.Sweep>;
  /** A proposed change beside the current rules: in words, at the first rebalancing that it governs, and over history. */
  consult(options: ConsultOptions): Promise<wire.Consultation>;
  /** What `consult` gave, as a document in HTML with your own reasons and questions. */
  exportConsultation(consultation: wire.Consultation, words?: options.ConsultationWords): Promise<SavedFile<string>>;
  /** What `trades` gave, as a CSV file for a desk. */
  exportTrades(trades: wire.NextTrades, marks?: options.Marks): Promise<SavedFile<string>>;
  /** What `performance` gives, as a CSV file with a row for each series. */
  exportPerformance(options?: options.PerformanceQuery & options.Marks): Promise<SavedFile<string>>;
  /** The rows of `attribution`, as a CSV file. */
  exportAttribution(options?: options.AttributionQuery & options.Marks): Promise<SavedFile<string>>;
  /** What changed since an earlier result: the values restated or added, and how far each series moved. */
  restatement(earlier: Result, control?: Control): Promise<wire.Restatement>;
  /** The headline series leveraged or at a target volatility, in another currency, and after a fee. */
  overlay(overlay?: options.Overlay): Promise<wire.OverlaidSeries>;
  /** How an overlaid series' previous level became a day's. */
  explainOverlay(overlay: options.Overlay, date: string): Promise<wire.OverlayExplanation>;
  /** An overlaid series as a CSV or JSON file, with its provenance. */
  exportOverlay(options: options.OverlayExportOptions): Promise<SavedFile<string>>;
  /** The levels that `indicative` gives, with their returns and the effect of each holding. */
  stress(scenario: wire.Scenario): Promise<wire.Stress>;
  /** The worst day, week and month of this run's history, replayed on its last holdings. */
  worstPeriods(control?: Control): Promise<wire.WorstPeriod[]>;
  /** The definition, options, version and inputs' hashes behind this run. */
  provenance(marks?: options.Marks): Promise<wire.Provenance>;
  /** One of this run's tables as a CSV or JSON file, with its provenance. */
  export(options: options.ExportOptions & Control): Promise<SavedFile<string>>;
  /**
   * The same file without holding it: `write` is given each piece as it is made, and is awaited.
   *
   * @example
   * const file = await fs.open("weights.csv", "w");
   * await result.exportTo((piece) => file.appendFile(piece), { table: "weights" });
   */
  exportTo(write: (piece: string) => unknown, options: options.ExportOptions & Control): Promise<{ name: string }>;
  /** The levels, weights and figures as a file without prices or the names of files, for `openSnapshot`. */
  saveSnapshot(options?: options.SnapshotOptions): Promise<SavedFile<string>>;
  /** Only the values that this run and any variants read, as canonical tables. Over its days they give the same digits. */
  extract(options?: Control & { variants?: readonly Variant[] | undefined }): Promise<InputFile[]>;
}

/** The calculator. The package's top-level functions are those of one that it makes by itself. */
export interface Engine {
  /** Calculates a built-in index, whose series are then known. A futures index has `totalReturn` only with interest rates. */
  calculate<Id extends IndexId>(
    options: CalculateOptions & { index: Id; anchor?: undefined },
  ): Promise<Result<BuiltInSeries[Id]>>;
  /** Calculates any index. A run from an anchor has only the series that are anchored. */
  calculate<Given extends Index>(options: Naming<CalculateOptions, Given>): Promise<Result>;
  /** Reads files once, for any number of runs. */
  load<Given extends Index>(options: Naming<LoadOptions, Given>): Promise<Data>;
  /** Tells what one file holds, without calculating. */
  inspect(file: InputFile | InputRows | File, control?: Control): Promise<Inspection>;
  /** A file as text, in whichever of the encodings that the engine reads it has. */
  textOf(source: SavedSource): Promise<string>;
  /** Lists the data that an index needs over a period, and how much of it `files` or `data` has. */
  needs<Given extends Index>(options: Naming<NeedsOptions, Given>): Promise<wire.Needs>;
  /** The same from the files that can be read, with the problems of those that cannot. */
  needsSoFar<Given extends Index>(options: Naming<NeedsOptions, Given>): Promise<wire.NeedsSoFar>;
  /** Invented files with the markets of an index, ready for `calculate`. */
  sample<Given extends Index>(index: Known<Given>, options?: options.SampleOptions): Promise<SavedFile<string>[]>;
  /** Lists the built-in indices. */
  indices(): Promise<wire.IndexInfo[]>;
  /** Gives a built-in index's definition, or checks a definition and gives it back. */
  definition<Given extends Index>(index: Known<Given>): Promise<wire.Definition>;
  /** Writes an index's rules out in plain English, with their history. A `date` gives those of that day alone. */
  describe<Given extends Index>(
    index: Known<Given>,
    options?: { date?: string | undefined },
  ): Promise<wire.Description>;
  /** Lists the choices that an index makes where its publisher's document is silent. */
  readings<Given extends Index>(index: Known<Given>): Promise<wire.Reading[]>;
  /** Lists a year's strike days, roll days, windows, lock-outs and holidays. It needs no data. */
  calendar<Given extends Index>(options: Naming<CalendarOptions, Given>): Promise<wire.CalendarEvent[]>;
  /** A year's calendar as a CSV file. */
  calendarCsv<Given extends Index>(options: Naming<CalendarOptions, Given>): Promise<SavedFile<string>>;
  /** A year's calendar as an iCalendar file. */
  calendarIcs<Given extends Index>(options: Naming<CalendarOptions, Given>): Promise<SavedFile<string>>;
  /** Measures and compares level series. */
  statistics(options: options.StatisticsOptions): Promise<wire.Statistics>;
  /** Statistics as a CSV or JSON file. */
  exportStatistics(options: options.StatisticsExportOptions): Promise<SavedFile<string>>;
  /** Puts an index, its options, its inputs and a view in one file. */
  saveWorkspace<Given extends Index>(options: Naming<SaveWorkspaceOptions, Given>): Promise<SavedFile>;
  /** Adds the day's files to a workspace, and reports the new levels, any restatement and the next trades. */
  daily<Given extends Index>(options: Naming<DailyOptions, Given>): Promise<DailyOutcome>;
  /** Gives back what `saveWorkspace` was given. */
  openWorkspace(source: SavedSource): Promise<Workspace>;
  /** Reads what `result.saveSnapshot` wrote. */
  openSnapshot(source: SavedSource): Promise<wire.Snapshot>;
  /** Tells by its first bytes whether a file is a workspace, a snapshot or neither. */
  savedKind(source: SavedSource): Promise<"workspace" | "snapshot" | null>;
  /** A copy of a definition with edits made. `definition` or `calculate` checks the outcome. */
  applyChanges<Given extends Index>(index: Known<Given>, changes: readonly wire.Change[]): Promise<wire.Definition>;
  /** A copy of a definition whose rules change on a date. */
  amend<Given extends Index>(index: Known<Given>, amendment: wire.Amendment): Promise<wire.Definition>;
  /** The roll or rebalancing that each of a definition's amendments first governs. */
  firstGoverned<Given extends Index>(index: Known<Given>): Promise<wire.Governed[]>;
  /** The targets that a definition gives for a year, within its caps and floors. None where data decides them. */
  targets<Given extends Index>(index: Known<Given>, year: number): Promise<wire.MarketTarget[]>;
  /** A copy of a definition with one more market, for which the others make room. */
  addMarket<Given extends Index>(index: Known<Given>, market: options.NewMarket): Promise<wire.Definition>;
  /** A copy of a definition with just these markets: as rows, or as the text that a spreadsheet copies. */
  setMarkets<Given extends Index>(
    index: Known<Given>,
    markets: readonly options.MarketRow[] | string,
  ): Promise<wire.Definition>;
  /** A copy of a definition without a market, whose share goes to the others. */
  removeMarket<Given extends Index>(index: Known<Given>, id: string): Promise<wire.Definition>;
  /** The fields in which two definitions differ. */
  differences<A extends Index, B extends Index>(a: Known<A>, b: Known<B>): Promise<wire.Difference[]>;
}

/** The WebAssembly files: the engine, and the module for archives and workbooks, which loads when first needed. */
export type AssetName = "engine.wasm" | "workbook.wasm";

/** The content of a WebAssembly file. */
export type WasmBytes = ArrayBuffer | ArrayBufferView<ArrayBuffer>;

/** Gives the bytes of a WebAssembly file. */
export type AssetLoader = (name: AssetName) => Promise<WasmBytes>;

/** The browser's `Worker`, named so that these types also compile in a project without the DOM's. */
export type WebWorker = typeof globalThis extends { Worker: { prototype: infer Instance } } ? Instance : never;

/** Where an engine runs, and where its WebAssembly comes from. */
export interface EngineOptions {
  /** Gives the WebAssembly. The package's `createEngine` finds its own by default. */
  asset: AssetLoader;
  /**
   * Makes a worker whose script calls `serve(self)` from `rollbook/worker`. Without it, or where the worker cannot
   * start, the engine runs on the calling thread in short slices.
   */
  worker?: (() => WebWorker | Promise<WebWorker>) | undefined;
}
