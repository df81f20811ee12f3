// Turns what a caller passes into the recipe of a run, and gathers all that is wrong with it.

import { errorOf, optionProblem, refuseIfAny } from "./error.ts";
import { ANY_AGE, CONTROL_KEYS, checkKeys, storeFile, storeFiles, toJson, withName } from "./input.ts";
import type { Exchange, Send } from "./protocol.ts";
import type { DataRecipe, RunRecipe, StoredFile, VariantRecipe } from "./requests.ts";
import type { CalculateOptions, Data, Index, Input, RunRules, Variant, Workspace } from "./types.ts";
import type { FileReport, Notice } from "./wire.ts";

/** A call's files, with the index and options of the workspace that they came from. */
interface Source {
  data: DataRecipe;
  index?: Index | undefined;
  options?: RunRules | undefined;
  /** The reports that `load` gave, and the index that it read the files for. */
  reported?: { files: FileReport[]; index: string | undefined };
}

/** What each result of `load` was read from. */
export const sources = new WeakMap<Data, Source>();
let lastId = 0;

export const dataOf = (files: StoredFile[]): DataRecipe => ({ id: ++lastId, files });

/** The reports of the files that `source` adds to. Another index can read those otherwise, and answers settle their notices. */
export function reportsKept({ data, reported }: Source, index: string | undefined): FileReport[] {
  const hasAnswers = data.files.some(({ hints }) => "answers" in JSON.parse(hints));
  return reported && reported.index === index && !hasAnswers ? reported.files : [];
}

/** The options named in `rules`: those given, over those saved. An anchor and a start or base level displace each other. */
export function optionsOf(given: RunRules, saved: RunRules | undefined, rules: string[]): RunRules {
  const displaced = given.anchor ? ["start", "baseLevel"] : (given.start ?? given.baseLevel) ? ["anchor"] : [];
  const kept = Object.entries(saved ?? {}).filter(([key]) => !displaced.includes(key));
  const entries = [...kept, ...Object.entries(given)].filter(
    ([key, value]) => rules.includes(key) && value !== undefined,
  );
  const options: RunRules = Object.fromEntries(entries);
  if (options.maxAge === Infinity || options.maxAge === null) options.maxAge = ANY_AGE;
  return options;
}

/** The recipe of a variant of `run`. What it leaves out is the run's own. */
export function variantOf(run: RunRecipe, variant: Variant, unnamed: string): VariantRecipe {
  const problems = checkKeys(variant, ["name", "index", "overlay", "files"]);
  const { name = unnamed, index, overlay = {}, files } = variant;
  const data = files === undefined ? run.data : dataOf(storeFiles(files, false, problems));
  refuseIfAny(problems);
  const rules = index === undefined ? run.index : toJson(index, "index");
  return { name: String(name), index: rules, overlay: toJson(overlay, "overlay"), data };
}

export async function openWorkspace(file: StoredFile, send: Send): Promise<Workspace> {
  const { name, index, options, view, files } = await send({ OpenWorkspace: { file } });
  const rules = JSON.parse(options) as RunRules;
  if (rules.maxAge === ANY_AGE) rules.maxAge = Infinity;
  return {
    name,
    index: JSON.parse(index) as Index,
    options: rules,
    view: JSON.parse(view) as Workspace["view"],
    files: files.map(({ name, data, hints }) => ({ ...(JSON.parse(hints ?? "{}") as object), name, data })),
  };
}

export class Recipes {
  constructor(
    private readonly exchange: Exchange,
    private readonly send: Send,
    /** Whether files are kept as Blobs, which go to a worker without being copied. */
    private readonly asBlobs: boolean,
  ) {}

  /** Copies a call's files at once, then opens the workspace among them, if there is one. */
  async sourceOf({ files, data, workspace }: Input, problems: Notice[]): Promise<Source> {
    if (data !== undefined) {
      const source = sources.get(data);
      if (!source) problems.push(optionProblem("data", "expected what load() resolved to"));
      else if ((files ?? workspace) !== undefined) {
        problems.push(optionProblem("data", "give either files or data, not both"));
      }
      return source ?? { data: dataOf([]) };
    }
    const { asBlobs } = this;
    const stored = storeFiles(workspace === undefined ? files : (files ?? []), asBlobs, problems);
    const named =
      workspace === undefined ? undefined : storeFile(withName(workspace, "workspace"), "workspace", asBlobs, problems);
    const kinds = await this.send({ SavedKinds: { files: stored } });
    const [first, second] = [...(named ? [named] : []), ...stored.filter((_, at) => kinds[at])];
    if (first && second) {
      problems.push(optionProblem("files", `give one workspace, not both ${first.name} and ${second.name}`));
    }
    const saved = first && (await openWorkspace(first, this.send));
    const all = [...storeFiles(saved?.files ?? [], asBlobs, problems), ...stored.filter((_, at) => !kinds[at])];
    return { data: dataOf(all), index: saved?.index, options: saved?.options };
  }

  /** The same for `load`, whose files may be added to `data`. */
  async extendedSourceOf({ files, data, workspace }: Input, problems: Notice[]): Promise<Source> {
    if (data === undefined) return this.sourceOf({ files, workspace }, problems);
    const added = storeFiles(files ?? [], this.asBlobs, problems);
    const source = await this.sourceOf({ data, workspace }, problems);
    return { ...source, data: { ...dataOf([...source.data.files, ...added]), extends: source.data.id } };
  }

  /** Checks a call that takes an index, data, the options named in `rules`, and `others` of its own. */
  async runOf(
    given: CalculateOptions,
    rules: string[],
    input: Input = given,
    others: string[] = [],
  ): Promise<RunRecipe> {
    const problems = checkKeys(given, ["index", "files", "data", "workspace", ...rules, ...others, ...CONTROL_KEYS]);
    // Taken before the first wait, since the caller may go on to change its object.
    const ownIndex = given.index === undefined ? undefined : toJson(given.index, "index");
    const own = JSON.parse(toJson(optionsOf(given, undefined, rules))) as RunRules;
    const { data, ...saved } = await this.sourceOf(input, problems);
    const [index, options] = [ownIndex ?? toJson(saved.index, "index"), toJson(optionsOf(own, saved.options, rules))];
    problems.push(...(await this.send({ Problems: { index, options, files: given.data ? [] : data.files } })));
    if (problems.length === 0) return { data, index, options };

    // The files' own problems follow, so that one attempt shows all that there is to mend.
    if (problems.some(({ path }) => /^(files|workspace|signal)/.test(path ?? ""))) throw errorOf({ problems });
    const hasIndex = problems.every(({ code }) => code === "invalid-option") && (given.index ?? saved.index);
    const read = await this.exchange(
      { Load: { data, known: 0, ...(hasIndex && { index }) } },
      { signal: given.signal },
    );
    if (!read.refusal) throw errorOf({ problems, files: (JSON.parse(read.answer) as Data).files });
    throw errorOf({ ...read.refusal, problems: [...problems, ...read.refusal.problems] });
  }
}
