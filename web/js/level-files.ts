/** Files of levels that are not the index's input: published levels, a benchmark, a fund's prices. */

import { asRollbookError, problem } from "../../crates/rollbook-wasm/js/error.ts";
import { unreadCells } from "./support/unread-cells.ts";
import type { Inspection, Problem } from "../../crates/rollbook-wasm/js/types.ts";
import type { Hints } from "../../crates/rollbook-wasm/js/wire.ts";
import { choose, edit } from "./current.ts";
import type { Host } from "./host.ts";
import { apiFile, COMPARISON_BYTES, MOST_COMPARISONS } from "./saved/convert.ts";
import { checkLimit } from "./saved/view.ts";
import type { UserFile } from "./store.ts";

/** `LevelFile` in web/src/views/level_files.rs. */
interface LevelFile {
  name: string;
  about: string;
  columns: string[];
  column: string;
  problems: Problem[];
}

/** How many series of one file the statistics offer. */
export const MOST_OF_A_FILE = 16;

interface Contents {
  columns: string[];
  /** Those that the reader chose, or all where it could not. */
  series: Inspection["series"];
  /** Their bad cells. */
  problems: Problem[];
}

async function read({ engine }: Host, file: UserFile): Promise<Contents> {
  const { series: all } = await engine.inspect(apiFile(file));
  const series = all.some(({ chosen }) => chosen) ? all.filter(({ chosen }) => chosen) : all;
  const problems = await unreadCells(engine.inspect, apiFile(file), series.slice(0, MOST_OF_A_FILE));
  return { columns: [...new Set(all.map(({ column }) => column))], series, problems };
}

const contents = new WeakMap<Blob, { hints: string; found: Promise<Contents> }>();

/** What a file holds. It is read once for as long as its hints stay. */
export function contentsOf(host: Host, file: UserFile): Promise<Contents> {
  const hints = JSON.stringify(file.hints);
  let known = contents.get(file.data);
  if (known?.hints !== hints || !known) contents.set(file.data, (known = { hints, found: read(host, file) }));
  return known.found;
}

export const levelFilesOf = ({ store }: Host): UserFile[] => store.settings?.comparisons ?? [];

async function describe(host: Host, file: UserFile): Promise<LevelFile> {
  const entry = { name: file.name, about: "", columns: [], column: file.hints?.column ?? "" };
  try {
    const { columns, series: used, problems } = await contentsOf(host, file);
    const none = problem(
      "missing-column",
      `${file.name}: no levels were found. Expected a column of dates and one of levels.`,
    );
    if (used.length === 0) return { ...entry, problems: [none] };
    const names = used.slice(0, 4).map(({ label, column }) => label ?? column);
    const about = `${names.join(", ")}${used.length > 4 ? "…" : ""} · ${used[0].first} to ${used[0].last}`;
    return { ...entry, about, columns, problems };
  } catch (thrown) {
    return { ...entry, problems: asRollbookError(thrown).problems };
  }
}

export function levelFiles(host: Host): Promise<LevelFile[]> {
  return Promise.all(levelFilesOf(host).map((file) => describe(host, file)));
}

export async function addLevelFiles(host: Host, field: HTMLInputElement): Promise<string> {
  const [picked, added] = [[...(field.files ?? [])], [] as UserFile[]];
  field.value = "";
  for (const file of picked) {
    checkLimit(file.name, file.size, COMPARISON_BYTES, "bytes in a file of levels");
    added.push({ name: file.name, data: new Blob([await file.arrayBuffer()]), hints: {} });
  }
  const before = levelFilesOf(host);
  const kept = before.filter(({ name }) => !added.some((file) => file.name === name));
  checkLimit("This page", kept.length + added.length, MOST_COMPARISONS, "files of levels");
  edit(host, () => ({ comparisons: [...kept, ...added] }));
  if (added.length > 0) choose(host, "check.file", added[0].name);
  return kept.length < before.length ? "A file of the same name was replaced." : "";
}

export function removeLevelFile(host: Host, name: string): void {
  edit(host, ({ comparisons = [] }) => ({ comparisons: comparisons.filter((file) => file.name !== name) }));
}

export function hintLevelFile(host: Host, name: string, hint: keyof Hints, value: string): void {
  const corrected = (file: UserFile): UserFile => {
    const hints = Object.entries({ ...file.hints, [hint]: value }).filter(([, given]) => given !== "");
    return file.name === name ? { ...file, hints: Object.fromEntries(hints) } : file;
  };
  edit(host, ({ comparisons = [] }) => ({ comparisons: comparisons.map(corrected) }));
}
