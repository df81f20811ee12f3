/** A draft of the definition, checked and calculated on the data that is loaded. */

import { asRollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { SERIES, seriesOf } from "../support/series.ts";
import type { Problem, Result } from "../../../crates/rollbook-wasm/js/types.ts";
import { downloadJson } from "../bridge.ts";
import { choose, supersede } from "../current.ts";
import type { Host } from "../host.ts";
import { optionsOf } from "../saved/convert.ts";
import { checkLimit } from "../saved/view.ts";

const LARGEST_DEFINITION = 2 ** 22;

/** `Trial` in web/src/views/explore/change.rs. */
interface Trial {
  draft: string;
  valid: boolean;
  changes: [path: string, before: string, after: string][];
  problems: Problem[];
  drawn?: ReturnType<typeof overlay>;
}

/** Both runs on the days that both have, and how far they part. */
function overlay(original: Result, changed: Result, wanted: string) {
  const shared = seriesOf(original.levels).filter((name) => changed.levels[name]);
  const series = [wanted, original.headline].flatMap((name) => shared.filter((each) => each === name))[0] ?? shared[0];
  const places = new Map(changed.dates.map((date, at) => [date, at]));
  const dates = original.dates.filter((date) => places.has(date));
  if (!series || dates.length === 0) return undefined;
  const before = original.levels[series]?.filter((_, at) => places.has(original.dates[at])) ?? [];
  const after = dates.map((date) => changed.levels[series]?.[places.get(date) ?? 0] ?? "");
  const points = after.map((level, at) => (Number(level) / Number(before[at]) - 1) * 1e4);
  return {
    series,
    date: dates.at(-1),
    original: before.at(-1),
    changed: after.at(-1),
    levels: { dates, series: { [`${SERIES[series]}, original`]: before, "With the changed rules": after } },
    difference: { dates, series: { "Difference in basis points": points } },
  };
}

function inWords(value: unknown): string {
  if (Array.isArray(value) && value.every((item) => typeof item !== "object")) return value.join(", ") || "none";
  return typeof value === "string" ? value : value === null ? "none" : JSON.stringify(value).slice(0, 200);
}

export async function vetRules(host: Host, draft: string): Promise<Trial> {
  try {
    const [original, rules] = [host.store.outcome?.definition, await host.readDefinition(draft)];
    const changes = (await host.engine.differences(original ?? rules, rules)).map(
      ({ path, before, after }): Trial["changes"][0] => {
        return [path.replace(/^family\.\w+\./, ""), inWords(before), inWords(after)];
      },
    );
    return { draft, valid: true, changes, problems: [] };
  } catch (thrown) {
    return { draft, valid: false, changes: [], problems: asRollbookError(thrown).problems };
  }
}

export async function tryRules(host: Host, draft: string, series: string): Promise<Trial> {
  const signal = supersede(host, "rules");
  const trial = await vetRules(host, draft);
  const { result, data, inputs } = host.store.outcome ?? {};
  if (!trial.valid || !result || !inputs) return trial;
  if (trial.changes.length === 0) return { ...trial, drawn: overlay(result, result, series) };
  const period = { ...(!inputs.anchor && { start: result.dates[0] }), end: result.dates.at(-1) };
  try {
    const changed = await host.engine.calculate({
      index: JSON.parse(draft),
      data,
      ...optionsOf(inputs),
      ...period,
      signal,
    });
    return { ...trial, drawn: overlay(result, changed, series) };
  } catch (thrown) {
    const { problems, partial } = asRollbookError(thrown);
    return { ...trial, problems, drawn: partial && overlay(result, partial, series) };
  }
}

/** Saves a draft. Changed rules do not go under a publisher's name, so such a name is replaced. */
export async function saveDefinition(host: Host, draft: string): Promise<void> {
  const rules = await host.readDefinition(draft);
  const namesake = (await host.engine.indices()).find(({ name }) => name === rules.name.trim());
  const isChanged =
    namesake && (await host.engine.differences(await host.engine.definition(namesake.id), rules)).length > 0;
  const saved = isChanged ? { ...rules, id: "custom-index", name: "Custom index (changed rules)" } : rules;
  downloadJson("index-definition.json", saved);
}

export async function loadDraft(host: Host, field: HTMLInputElement): Promise<void> {
  const [file] = field.files ?? [];
  field.value = "";
  if (!file) return;
  checkLimit(file.name, file.size, LARGEST_DEFINITION, "bytes in a file of a definition");
  choose(host, "change.definition", await host.engine.textOf(file));
}
