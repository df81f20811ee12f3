// Checks a run against published levels, and tries the alternative readings on them.

import { checkControl } from "../input.ts";
import type { RunContext } from "../result.ts";
import { breathe } from "../slices.ts";
import { dayOf } from "../support/days.ts";
import { expectOneOf, refuse } from "../support/expect.ts";
import { seriesOf } from "../support/series.ts";
import type { Alternative, Reading, SeriesName } from "../wire.ts";
import { type Variant, lackOf, runVariants } from "./alternatives.ts";
import { dateShift, diagnose } from "./diagnosis.ts";
import { type Fit, fit, isBreak } from "./fit.ts";
import { type Published, readPublished } from "./published.ts";
import type { Check, CheckOptions, ReadingsFit, Trial } from "./types.ts";

/** Every choice of at most one alternative a reading in which no two set the same field. The first is the empty one. */
function combinations(readings: Reading[]): Alternative[][] {
  const clash = (a: Alternative, b: Alternative): boolean =>
    a.changes.some(({ pointer }) => b.changes.some((other) => other.pointer === pointer));
  let sets: Alternative[][] = [[]];
  for (const { alternatives } of readings) {
    const grown = alternatives.flatMap((added) =>
      sets.filter((set) => !set.some((taken) => clash(taken, added))).map((set) => [...set, added]),
    );
    sets = [...sets, ...grown];
  }
  return sets;
}

function fitOf(published: Published, { dates, levels }: Pick<Variant, "dates" | "levels">, series: SeriesName): Fit {
  const byDay = new Map(levels[series]?.map((level, at) => [dayOf(dates[at]!), Number(level)]));
  return fit(published, (day) => byDay.get(day), published.decimals);
}

async function tryAll(published: Published, variants: Variant[], series: SeriesName): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const variant of variants) {
    const problem = lackOf(variant, series);
    const { firstDrift, error } = fitOf(published, variant, series);
    const alternatives = variant.alternatives.map(({ id }) => id);
    trials.push({ alternatives, fits: !problem && !firstDrift, error: problem ? null : error, problem });
    await breathe();
  }
  return trials.sort(byMerit);
}

/** Among those that fit, differences of error are the rounding's, so the one with the fewest changes comes first. */
function byMerit(a: Trial, b: Trial): number {
  const nearer = a.fits && b.fits ? 0 : (a.error ?? Number.MAX_VALUE) - (b.error ?? Number.MAX_VALUE);
  return Number(b.fits) - Number(a.fits) || nearer || a.alternatives.length - b.alternatives.length;
}

function conclude(trials: Trial[]): ReadingsFit {
  const best = trials[0]!;
  const fitting = trials.filter((trial) => trial.fits).map((trial) => trial.alternatives);
  const seen = [...new Set(fitting.flat())];
  const needed = seen.filter((id) => fitting.every((set) => set.includes(id)));
  const tied = seen.filter((id) => !needed.includes(id));
  const names = best.alternatives.join(" + ");
  const verdict = !best.fits ? "none" : names ? "alternative" : "ours";
  const message = {
    ours: "The published levels fit the readings of this run.",
    alternative: `The published levels fit with ${names}.`,
    none: `No combination of readings fits. The nearest is ${names || "that of this run"}.`,
  }[verdict];
  const ties = tied.length > 0 ? ` This data cannot tell for or against ${tied.join(", ")}.` : "";
  return { verdict, message: message + ties, needed, tied, trials };
}

export async function check(context: RunContext, options: CheckOptions): Promise<Check> {
  checkControl(options, ["dates", "levels", "file", "series", "decimals"]);
  const { result } = context;
  const known = seriesOf(result.levels).reverse();
  const possible = options.series === undefined ? known : [expectOneOf(options.series, known, "series")];
  const published = await readPublished(context, options);
  if (fitOf(published, result, result.headline).dates.length < 2) {
    refuse(
      "dates",
      `expected levels on at least two days of the run, from ${result.dates[0]} to ${result.dates.at(-1)}`,
    );
  }
  const variants = await runVariants(context, combinations(result.readings), options);
  const tried = [];
  for (const series of possible) tried.push({ series, trials: await tryAll(published, variants, series) });
  const { series, trials } = tried.sort((a, b) => byMerit(a.trials[0]!, b.trials[0]!))[0]!;

  const own = fitOf(published, result, series);
  const ours = { days: result.dates.map(dayOf), values: result.levels[series]!.map(Number) };
  const shift = own.firstDrift && dateShift(published, ours, published.decimals, own);
  // What is traded at a roll's last close shows in the next day's return.
  const rolls = result.rolls.map(({ from, to }) => ({ from, to: result.dates.find((date) => date > to) ?? to }));
  const [from, to, shared] = [own.dates[0]!, own.dates.at(-1)!, new Set(own.dates)];
  const unshared = (dates: string[]): string[] => dates.filter((date) => date > from && date < to && !shared.has(date));
  const breaks = own.steps.filter(isBreak).map(({ date }) => date);
  return {
    series,
    decimals: published.decimals,
    period: { from, to },
    dates: own.dates,
    differences: own.differences,
    matches: !own.firstDrift,
    firstBreak: breaks[0] ?? null,
    breaks,
    firstDrift: own.firstDrift,
    diagnosis: shift ? [shift] : own.firstDrift ? diagnose(own, rolls) : [],
    readings: conclude(trials),
    onlyPublished: unshared(published.dates),
    onlyOurs: unshared(result.dates),
    notices: published.notices,
  };
}
