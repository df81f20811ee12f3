/** The page's settings as a workspace file, and back. docs/saved-work.md describes the format. It needs no DOM. */

import { problem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { ANY_AGE, withName } from "../../../crates/rollbook-wasm/js/input.ts";
import { isRecord } from "../support/text.ts";
import type { Engine, Index, RunRules } from "../../../crates/rollbook-wasm/js/types.ts";
import { pack, unpack } from "../support/packing.ts";
import type { Json, SavedFile, SavedSource, Workspace } from "../../../crates/rollbook-wasm/js/index.ts";
import type { Host } from "../host.ts";
import type { Inputs, Settings, UserFile } from "../store.ts";
import { checkLimit, readView, viewOf } from "./view.ts";

/** The version of what the page keeps in a workspace's `view`. */
const PAGE_VERSION = 1;
export const MOST_COMPARISONS = 30;
export const COMPARISON_BYTES = 20_000_000;

/** The API's options for these inputs. */
export function optionsOf({ start, end, baseLevel, maxAge, anchor }: Inputs): RunRules {
  const from = anchor ? { anchor: JSON.parse(anchor) as RunRules["anchor"] } : { start, baseLevel };
  return Object.fromEntries(Object.entries({ ...from, end, maxAge }).filter(([, value]) => value != null));
}

export const apiFile = ({ name, data, hints }: UserFile) => ({ ...hints, name, data });

async function packed({ name, data, hints = {} }: UserFile) {
  return { name, hints, bytes: data.size, gzip: await pack(new Uint8Array(await data.arrayBuffer())) };
}

/** The settings as a workspace file. The invented sample goes in like any files, so that `calculate` can take it. */
export async function toWorkspace(host: Host, name?: string, settings = host.store.settings): Promise<SavedFile> {
  if (!settings) throw new RollbookError([problem("not-applicable", "There is nothing to save yet.")]);
  const { inputs, comparisons = [] } = settings;
  const definition = await (inputs.definition
    ? host.readDefinition(inputs.definition)
    : host.engine.definition(inputs.index));
  const isSample = inputs.files.length === 0;
  const page = {
    version: PAGE_VERSION,
    ...viewOf(settings),
    index: inputs.index,
    sample: isSample,
    sampleSlope: inputs.sampleSlope ?? null,
    comparisons: await Promise.all(comparisons.map(packed)),
  };
  return host.engine.saveWorkspace({
    name: name || `${inputs.definition ? "custom-index" : inputs.index}${isSample ? " invented" : ""}`,
    index: inputs.definition ? definition : inputs.index,
    files: isSample ? await host.sample(definition, inputs.sampleSlope ?? undefined) : inputs.files.map(apiFile),
    options: optionsOf(inputs),
    view: { page } as unknown as Json,
  });
}

async function unpacked(list: unknown, file: string, damaged: (part: string) => Error): Promise<UserFile[]> {
  if (!Array.isArray(list)) throw damaged("the list of series to compare");
  checkLimit(file, list.length, MOST_COMPARISONS, "files of series to compare");
  const files: UserFile[] = [];
  for (const entry of list) {
    const { name, hints, bytes, gzip } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
    if (typeof name !== "string" || typeof bytes !== "number" || typeof gzip !== "string" || !isRecord(hints)) {
      throw damaged("the list of series to compare");
    }
    checkLimit(file, bytes, COMPARISON_BYTES, "bytes in a file of series to compare");
    const data = await unpack(gzip, bytes);
    if (!data) throw damaged(`its copy of ${name}`);
    files.push({ name, data: new Blob([data]), hints });
  }
  return files;
}

/** Whether the files are the very sample that this version makes. If not they stay files, and so give the same digits. */
async function isTodaysSample(engine: Engine, { index, files }: Workspace, slope: number | null): Promise<boolean> {
  const made = await engine.sample(index, { slope: slope ?? undefined });
  const texts = files.map(({ data }) => new TextDecoder().decode(data));
  return made.length === texts.length && made.every(({ data }, at) => data === texts[at]);
}

/** The page has no field for further closed days, so they join the definition's own. */
async function rulesOf(engine: Engine, { index, options: { closures = [] } }: Workspace): Promise<Index> {
  if (closures.length === 0) return index;
  const rules = await engine.definition(index);
  return { ...rules, calendar: { ...rules.calendar, closures: [...(rules.calendar.closures ?? []), ...closures] } };
}

/** The settings in a workspace, whether the page or a program saved it. Anything amiss is a `RollbookError`. */
export async function fromWorkspace(engine: Engine, source: SavedSource): Promise<Settings> {
  const workspace = await engine.openWorkspace(source);
  const file = (withName(source, "The workspace") as { name?: string }).name ?? "The workspace";
  const damaged = (part: string): Error =>
    new RollbookError([problem("invalid-workspace", `${file}: ${part} is damaged. Save or copy it again.`, { file })]);
  const page = isRecord(workspace.view) && isRecord(workspace.view.page) ? workspace.view.page : {};
  if (typeof page.version === "number" && page.version > PAGE_VERSION) {
    const message = `${file}: its view is of version ${page.version}, and this Rollbook reads up to version ${PAGE_VERSION}. Open it with a newer Rollbook.`;
    throw new RollbookError([problem("later-version", message, { file })]);
  }
  const view = readView(page, file, damaged);
  const { sampleSlope = null } = page;
  if (sampleSlope !== null && !(typeof sampleSlope === "number" && Math.abs(sampleSlope) <= 1)) {
    throw damaged("the slope of its sample");
  }
  const comparisons = await unpacked(page.comparisons ?? [], file, damaged);
  const files = workspace.files.map(({ name, data, ...hints }) => ({ name, data: new Blob([data]), hints }));

  // Saving has the engine check the index, the options and the hints, for which it needs no file's content.
  const empty = [...files, ...comparisons].map(({ hints, name }) => ({ ...hints, name, data: "" }));
  await engine.saveWorkspace({ index: workspace.index, options: workspace.options, files: empty });

  const rules = await rulesOf(engine, workspace);
  const known = [rules, workspace.index, page.index];
  const builtIn = (await engine.indices()).find(({ id }) => id === known.find((each) => typeof each === "string"));
  const { start, end, baseLevel, maxAge, anchor } = workspace.options;
  const inputs: Inputs = {
    index: builtIn?.id ?? "ice-eua",
    definition: typeof rules === "string" ? null : JSON.stringify(rules),
    files: page.sample === true && (await isTodaysSample(engine, workspace, sampleSlope)) ? [] : files,
    start: start ?? null,
    end: end ?? null,
    baseLevel: baseLevel == null ? null : String(baseLevel),
    maxAge: maxAge === undefined ? null : Math.min(maxAge ?? ANY_AGE, ANY_AGE),
    sampleSlope,
    anchor: anchor ? JSON.stringify(anchor) : null,
  };
  return { inputs, ...view, comparisons };
}
