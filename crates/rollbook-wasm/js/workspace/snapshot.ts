// Levels and weights alone, which may be published where the prices behind them may not.

import { provenance } from "../exports/provenance.ts";
import { toJson } from "../input.ts";
import type { RunContext } from "../result.ts";
import { breathe } from "../slices.ts";
import { fileName } from "../support/bytes.ts";
import { isDate } from "../support/days.ts";
import { DECIMAL, expectKeys, isRecord } from "../support/expect.ts";
import { SERIES } from "../support/series.ts";
import { headOf, readDocument } from "./document.ts";
import type { SavedFile, SavedSource, Snapshot, SnapshotOptions } from "./types.ts";

const MOST_GROUPS = 200;

export async function saveSnapshot(context: RunContext, options: SnapshotOptions = {}): Promise<SavedFile<string>> {
  expectKeys(options, ["sample", "view"]);
  const { index, headline, dates, levels, rolls, weights } = context.result;
  const trace = await provenance(context, { sample: options.sample });
  const grouped = async (by: "contract" | "market"): Promise<string> => {
    const columns = [];
    for (const [name, shares] of Object.entries(await weights({ by, top: MOST_GROUPS }))) {
      columns.push(`${JSON.stringify(name)}:[${shares.map((share) => Math.round(share * 1e6) / 1e6).join()}]`);
      await breathe();
    }
    return `"${by}":{${columns.join()}}`;
  };
  const head = toJson({
    ...headOf("snapshot"),
    index,
    headline,
    dates,
    levels,
    rolls,
    provenance: trace,
    view: options.view ?? null,
  });
  const data = `${head.slice(0, -1)},"weights":{${await grouped("contract")},${await grouped("market")}}}\n`;
  return { name: fileName(`${index.id} snapshot`, "json"), data };
}

export async function openSnapshot(source: SavedSource): Promise<Snapshot> {
  const { fields, damaged } = await readDocument(source, "snapshot");
  const { index, headline, dates, levels, rolls, weights, provenance, view = null } = fields;
  const hasTexts = (value: unknown, keys: string[]): value is Record<string, unknown> =>
    isRecord(value) && keys.every((key) => typeof value[key] === "string");
  if (!hasTexts(index, ["id", "name", "currency", "baseDate", "family"])) throw damaged("its index");
  if (!Array.isArray(dates) || !dates.every((date, at) => isDate(date) && (at === 0 || date > dates[at - 1]))) {
    throw damaged("its list of dates");
  }
  const isTable = (table: unknown, isValue: (value: unknown) => boolean): table is Record<string, unknown> =>
    isRecord(table) &&
    Object.values(table).every((list) => Array.isArray(list) && list.length === dates.length && list.every(isValue));
  if (
    !isTable(levels, (level) => typeof level === "string" && level.length < 60 && DECIMAL.test(level)) ||
    !Object.keys(levels).every((name) => Object.hasOwn(SERIES, name)) ||
    !Object.keys(levels).some((name) => name === headline)
  ) {
    throw damaged("its table of levels");
  }
  if (!isRecord(weights) || !isTable(weights.contract, Number.isFinite) || !isTable(weights.market, Number.isFinite)) {
    throw damaged("its table of weights");
  }
  if (!Array.isArray(rolls) || !rolls.every((roll) => isRecord(roll) && isDate(roll.from) && isDate(roll.to))) {
    throw damaged("its list of rolls");
  }
  if (!hasTexts(provenance, ["version", "statement"]) || typeof provenance.sample !== "boolean") {
    throw damaged("its provenance");
  }
  return { index, headline, dates, levels, rolls, weights, provenance, view } as unknown as Snapshot;
}
