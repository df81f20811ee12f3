/** The check of published levels, and a start from them. */

import type { Check } from "../../../crates/rollbook-wasm/js/index.ts";
import { seriesOf } from "../support/series.ts";
import type { Anchor, SeriesName } from "../../../crates/rollbook-wasm/js/wire.ts";
import { current, edit, refuse, supersede, type Choices } from "../current.ts";
import type { Host } from "../host.ts";
import { levelFilesOf } from "../level-files.ts";
import { apiFile, optionsOf } from "../saved/convert.ts";

export async function checkLevels(host: Host, name: string, choices: Choices): Promise<Check & { chart: object }> {
  const [{ result }, { series, decimals }] = [current(host), Object.fromEntries(choices)];
  const file = levelFilesOf(host).find((each) => each.name === name) ?? refuse(`${name} has been removed.`);
  const check = await result.check({
    file: apiFile(file),
    series: series as SeriesName | undefined,
    decimals: decimals ? Number(decimals) : undefined,
    signal: supersede(host, "check"),
  });
  const titles = new Map(
    result.readings.flatMap(({ title, alternatives }) => alternatives.map(({ id }) => [id, title])),
  );
  const trials = check.readings.trials.map((trial) => {
    return { ...trial, alternatives: trial.alternatives.map((id) => titles.get(id) ?? id) };
  });
  const chart = { dates: check.dates, series: { "Published over ours, in basis points": check.differences } };
  return { ...check, readings: { ...check.readings, trials }, chart };
}

/** Percentages by contract, such as `EUA-2023-12 60, EUA-2024-12 40`, as shares of 1 with every digit kept. */
function sharesOf(typed: string): Record<string, string> {
  const entries = typed.split(/[,;\n]/).filter((entry) => entry.trim());
  const share = (entry: string): [string, string] => {
    const [, name, whole, fraction = ""] =
      /^\s*(.+?)[\s=:]+(\d+)(?:\.(\d*))?\s*%?\s*$/.exec(entry) ??
      refuse(`Weights: found "${entry.trim()}", expected a contract and its percentage, such as EUA-2023-12 60.`);
    const digits = whole.padStart(3, "0");
    return [name, `${digits.slice(0, -2)}.${digits.slice(-2)}${fraction}`];
  };
  return Object.fromEntries(entries.map(share));
}

/** Tries an anchor first, so that a wrong one is reported beside its fields and the page keeps its levels. */
export async function anchorAt(host: Host, date: string, choices: Choices): Promise<string> {
  const [{ result, definition, data, inputs }, given] = [current(host), Object.fromEntries(choices)];
  const levels = seriesOf(given).map((name) => [name, given[name]]);
  if (levels.length === 0) refuse("Type the published level of at least one series.");
  const anchor: Anchor = {
    date,
    levels: Object.fromEntries(levels),
    ...(given.weights && { weights: sharesOf(given.weights) }),
  };
  const anchored = { ...inputs, anchor: JSON.stringify(anchor), start: null, baseLevel: null };
  await host.engine.calculate({ index: definition, data, ...optionsOf(anchored) });
  edit(host, () => ({ inputs: anchored }));
  return `${result.index.name} now continues from ${date}.`;
}
