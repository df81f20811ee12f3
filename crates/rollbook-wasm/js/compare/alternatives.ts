// Runs of the same data and dates under other readings.

import { RollbookError, problem } from "../error.ts";
import { checkControl } from "../input.ts";
import type { RunContext } from "../result.ts";
import { SERIES, seriesOf } from "../support/series.ts";
import type { Control, Problem } from "../types.ts";
import type { Alternative, Levels, Notice, SeriesName, Summary } from "../wire.ts";
import { applyChanges } from "./changes.ts";
import type { Move, RankedAlternative } from "./types.ts";

/** A run under some alternatives, or why there is none. */
export interface Variant {
  alternatives: Alternative[];
  dates: string[];
  levels: Levels;
  notices: Notice[];
  problem: Problem | null;
}

export async function runVariants(context: RunContext, sets: Alternative[][], control: Control): Promise<Variant[]> {
  const definition = await context.definition();
  const variants: Variant[] = [];
  for (const alternatives of sets) {
    const changes = alternatives.flatMap((alternative) => alternative.changes);
    try {
      const { dates, levels, notices }: Summary =
        changes.length === 0 ? context.result : await context.rerun(applyChanges(definition, changes), control.signal);
      variants.push({ alternatives, dates, levels, notices, problem: null });
    } catch (thrown) {
      if (!(thrown instanceof RollbookError) || thrown.code === "aborted") throw thrown;
      variants.push({ alternatives, dates: [], levels: {}, notices: [], problem: thrown.problems[0]! });
    }
    control.onProgress?.(variants.length / sets.length);
  }
  return variants;
}

/** Why a variant lacks a series, if it does. */
export function lackOf({ levels, notices, problem: failure }: Variant, series: SeriesName): Problem | null {
  if (levels[series]) return null;
  const said = notices.find(({ code }) => code === "no-total-return" || code === "series-left-out");
  return failure ?? said ?? problem("series-left-out", `This reading has no ${SERIES[series].toLowerCase()} series.`);
}

export async function rankAlternatives(context: RunContext, control: Control = {}): Promise<RankedAlternative[]> {
  checkControl(control);
  const { readings, levels } = context.result;
  const listed = readings.flatMap(({ id, title, alternatives }) =>
    alternatives.map((alternative) => ({ ...alternative, reading: id, title })),
  );
  const sets = listed.map((alternative) => [alternative]);
  const ranked = (await runVariants(context, sets, control)).map((variant, at) => {
    const moves = seriesOf(levels).flatMap((series): Move[] => {
      const [ours, level] = [levels[series]!.at(-1)!, variant.levels[series]?.at(-1)];
      return level ? [{ series, ours, level, basisPoints: (Number(level) / Number(ours) - 1) * 1e4 }] : [];
    });
    const [largest] = moves.toSorted((a, b) => Math.abs(b.basisPoints) - Math.abs(a.basisPoints));
    const lack = seriesOf(levels).flatMap((series) => lackOf(variant, series) ?? []);
    return { ...listed[at]!, largest: largest?.basisPoints ? largest : null, moves, problem: lack[0] ?? null };
  });
  const size = ({ largest, problem }: RankedAlternative): number =>
    largest ? Math.abs(largest.basisPoints) : problem ? -1 : 0;
  return ranked.sort((a, b) => size(b) - size(a));
}
