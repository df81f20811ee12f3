//! Every request, with its answer.

use crate::call::requests;
use crate::*;
use rollbook::definition::Amendment;
use rollbook::report::{self, *};
use rollbook::{Date, Notice, Options};
use rollbook_analysis::saved::SavedKind;
use rollbook_analysis::{TextFile, arrival, check, compare, export, performance, replay, rules, statistics, variants};
use rollbook_figures::{DocumentOptions, Drawn, FigureInfo, FigureName, FigureQuery, article, explainer};
use serde_json::Value;

requests! {
    // Rules.
    Indices {} -> Vec<IndexInfo>;
    /// Checks a definition, and gives it as it was written.
    Definition { index: Index } -> Index;
    Describe { index: Index, date: Option<Json<Date>> } -> Description;
    Amend { index: Index, amendment: Json<Amendment> } -> Index;
    FirstGoverned { index: Index } -> Vec<Governed>;
    /// The targets that a definition gives for a year, within its limits.
    Targets { index: Index, year: i32 } -> Vec<report::MarketTarget>;
    Strikes { index: Index, from: rollbook::Month, to: rollbook::Month } -> Vec<StrikeDay>;
    Readings { index: Index } -> Vec<Reading>;
    Calendar { index: Index, year: i32 } -> Vec<CalendarEvent>;
    CalendarCsv { index: Index, year: i32 } -> TextFile;
    /// `now` is in seconds from 1970.
    CalendarIcs { index: Index, year: i32, now: i64 } -> TextFile;
    ApplyChanges { definition: Json<Value>, changes: Json<Vec<Change>> } -> Json<Value>;
    AddMarket { definition: Json<Value>, market: Json<rules::NewMarket> } -> Json<Value>;
    SetMarkets { definition: Json<Value>, rows: Json<Vec<rules::MarketRow>> } -> Json<Value>;
    /// The rows of a table that a spreadsheet has copied.
    ReadMarkets { text: String } -> Json<Vec<rules::MarketRow>>;
    RemoveMarket { definition: Json<Value>, id: String } -> Json<Value>;
    Differences { a: Json<Value>, b: Json<Value> } -> Vec<compare::Difference>;
    /// Everything that is wrong with an index, options and the files' hints. It reads no file.
    Problems { index: Option<Index>, options: Json<Options>, files: Vec<StoredFile> } -> Vec<Notice>;

    // Files.
    /// The reports that the caller has already are the first `known`, and are left out.
    Load { data: DataRecipe, index: Option<Index>, known: u32 } -> Json<FilesRead>;
    /// What `Screening` gives, for rules that need have no run.
    Criteria { data: DataRecipe, index: Index } -> report::Screening;
    Prices { data: DataRecipe, index: Option<Index> } -> Json<Vec<rollbook::data::PriceRow>>;
    Inspect { file: StoredFile } -> FilesRead;
    /// With what the overlay reads.
    Needs { run: RunRecipe, overlay: Json<report::Overlay> } -> report::Needs;
    /// The same from the files that can be read, while others cannot.
    NeedsSoFar { run: RunRecipe, overlay: Json<report::Overlay> } -> rollbook_analysis::NeedsSoFar;
    Unpack { file: StoredFile } -> Vec<BinaryFile>;
    /// A file as text, whatever its encoding.
    Text { file: StoredFile } -> String;
    Recognise { files: Vec<StoredFile> } -> Vec<arrival::FileRole>;
    Succession { old: StoredFile, new: StoredFile } -> arrival::Succession;
    /// The text of these lines of the table called `part` in `file`.
    Lines { file: StoredFile, part: String, numbers: Vec<u32> } -> Vec<String>;
    /// The FX rates and interest rates of these names that the data has.
    Rates { run: RunRecipe, names: Vec<String> } -> Vec<RateSeries>;
    Digest { file: StoredFile } -> export::InputDigest;
    /// Invented files with the markets of `index`.
    Sample { index: Index, options: Json<SampleOptions> } -> Vec<TextFile>;
    SampleTrades { run: RunRecipe, date: rollbook::Date } -> TextFile;

    // A run, and what it answers.
    Calculate { run: RunRecipe } -> Spaced;
    Holdings { run: RunRecipe, query: Json<DayQuery> } -> Vec<Holding>;
    Weights { run: RunRecipe, query: Json<WeightsQuery> } -> Columns;
    RollProgress { run: RunRecipe } -> Columns;
    NextDay { run: RunRecipe } -> rollbook::Date;
    Reviews { run: RunRecipe } -> report::Reviews;
    Rebalancings { run: RunRecipe } -> Vec<rollbook::Date>;
    Rebalancing { run: RunRecipe, query: Json<DayQuery> } -> report::Rebalancing;
    Screening { run: RunRecipe, query: Json<DayQuery> } -> report::Screening;
    Bonds { run: RunRecipe, query: Json<BondSearch> } -> BondMatches;
    Bond { run: RunRecipe, query: Json<BondQuery> } -> BondVerdict;
    Explain { run: RunRecipe, query: Json<DayQuery> } -> Explanation;
    Indicative { run: RunRecipe, query: Json<Scenario> } -> Indication;
    Roll { run: RunRecipe, query: Json<RollQuery> } -> RollStory;
    Projection { run: RunRecipe, query: Json<ProjectionQuery> } -> report::Projection;

    // Figures.
    Figures { run: RunRecipe } -> Vec<FigureInfo>;
    /// A figure as data.
    Figure { run: RunRecipe, name: Json<FigureName>, query: Json<FigureQuery> } -> Json<rollbook_figures::Figure>;
    DrawFigure { run: RunRecipe, name: Json<FigureName>, query: Json<FigureQuery> } -> Drawn;
    /// The explainer as data.
    Explainer { run: RunRecipe, query: Json<explainer::ExplainerQuery> } -> Json<explainer::Explainer>;
    DrawExplainer { run: RunRecipe, query: Json<explainer::ExplainerQuery> } -> explainer::DrawnExplainer;
    Document { run: RunRecipe, query: Json<DocumentOptions> } -> Vec<TextFile>;

    // The tags of an article.
    Fill { run: RunRecipe, query: article::FillQuery } -> article::Filling;
    FillSnapshot { file: StoredFile, snapshot: article::SnapshotQuery, query: article::FillQuery } -> article::Filling;
    /// The index with each rule, named by its path, set to what a reader typed. A refusal is in a reader's words.
    ChangeRules { index: Index, changes: Vec<(String, String)> } -> Index;

    // Analysis.
    Statistics { options: Json<statistics::StatisticsOptions> } -> statistics::Statistics;
    Alternatives { run: RunRecipe } -> Vec<compare::RankedAlternative>;
    Check { run: RunRecipe, query: Json<CheckQuery>, file: Option<StoredFile> } -> check::Check;
    Replay { run: RunRecipe, query: Json<ReplayQuery>, file: Option<StoredFile> } -> replay::Replay;

    // Periods, variants and the next day.
    Performance { run: RunRecipe, query: Json<PerformanceQuery> } -> performance::Performance;
    Attribution { run: RunRecipe, query: Json<AttributionQuery> } -> PeriodAttribution;
    Characteristics { run: RunRecipe, query: Json<LatestDayQuery> } -> report::Characteristics;
    CharacteristicsHistory { run: RunRecipe } -> report::CharacteristicsHistory;
    Trades { run: RunRecipe, query: Json<TradesQuery> } -> NextTrades;
    ExportTrades { run: RunRecipe, trades: Json<NextTrades>, query: Json<Marks> } -> TextFile;
    ExportPerformance { run: RunRecipe, query: Json<PerformanceQuery>, marks: Json<Marks> } -> TextFile;
    ExportAttribution { run: RunRecipe, query: Json<AttributionQuery>, marks: Json<Marks> } -> TextFile;
    /// `stamps` has one for each of `files`.
    Daily {
        workspace: Option<StoredFile>,
        index: Option<Index>,
        options: Json<Options>,
        files: Vec<StoredFile>,
        stamps: Vec<Option<String>>,
        positions: Option<StoredFile>,
        query: Json<DailyQuery>
    } -> DailyAnswer;
    Restatement { run: RunRecipe, earlier: RunRecipe } -> compare::Restatement;
    Overlay { run: RunRecipe, query: Json<report::Overlay> } -> OverlaidSeries;
    ExplainOverlay { run: RunRecipe, query: Json<OverlayDayQuery> } -> OverlayExplanation;
    ExportOverlay { run: RunRecipe, query: Json<OverlayExportOptions> } -> TextFile;
    Stress { run: RunRecipe, query: Json<Scenario> } -> report::Stress;
    WorstPeriods { run: RunRecipe } -> Vec<WorstPeriod>;
    Positions { run: RunRecipe, file: StoredFile } -> rollbook_import::Positions;
    Compare { run: RunRecipe, variants: Vec<VariantRecipe>, query: Json<PeriodQuery> } -> variants::Comparison;
    Sweep { run: RunRecipe, variant: VariantRecipe, query: Json<SweepQuery> } -> variants::Sweep;
    /// `data` is that of the proposed rules.
    Consult { run: RunRecipe, data: DataRecipe, proposal: Json<variants::Proposal> } -> variants::Consultation;
    ExportConsultation {
        run: RunRecipe,
        consultation: Json<variants::Consultation>,
        query: Json<rollbook_figures::consultation::Words>
    } -> TextFile;

    // Exports and saved work.
    Provenance { run: RunRecipe, query: Json<Marks> } -> export::Provenance;
    /// The statement, the version, each source's provenance and `notes`, as they head a file.
    Head { sample: bool, sources: Json<Vec<export::Provenance>>, notes: Vec<String> } -> Vec<String>;
    /// The file goes to the host as it is made. The answer is its name.
    Export { run: RunRecipe, query: Json<ExportOptions> } -> String;
    ExportStatistics { options: Json<export::StatisticsExport> } -> TextFile;
    ExportReplay { replay: Json<replay::Replay>, provenance: Json<export::Provenance>, trades: String } -> TextFile;
    AuditWorkbook { run: RunRecipe, query: Json<AuditQuery> } -> BinaryFile;
    SaveSnapshot { run: RunRecipe, query: Json<SnapshotOptions> } -> TextFile;
    OpenSnapshot { file: StoredFile } -> OpenedSnapshot;
    SaveWorkspace { name: String, run: RunRecipe, view: Json<Value> } -> BinaryFile;
    /// The values that a run and its variants read, and the FX and interest rates of these names, as canonical tables.
    Extract { run: RunRecipe, variants: Vec<VariantRecipe>, rates: Vec<String> } -> Vec<OpenedFile>;
    OpenWorkspace { file: StoredFile } -> OpenedWorkspace;
    SavedKinds { files: Vec<StoredFile> } -> Vec<Option<SavedKind>>;
}
