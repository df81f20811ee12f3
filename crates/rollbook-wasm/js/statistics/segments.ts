// The long-only efficient frontier, exactly.
//
// An efficient mix minimises ½·w'Σw − λ·μ'w for some λ ≥ 0. While the same series are held, the solution is a straight
// line in λ, valid where no weight is negative and nothing left out would help. Trying every set of series finds all
// such segments. Unlike a walk from corner to corner, that is untroubled by ties or a singular Σ: a set whose equations
// are singular has a riskless trade within it, so a smaller set does at least as well.

import { breathe } from "../slices.ts";
import { dot } from "./moments.ts";

const SINGULAR = 1e-12;
const SLACK = 1e-10;

/** The weights `base + λ·slope`, for λ from `low` to `high`. */
export interface Segment {
  base: number[];
  slope: number[];
  low: number;
  high: number;
}

/** Gauss-Jordan elimination, in place, of rows that end in their right-hand sides. False if they are singular. */
function solve(rows: number[][]): boolean {
  for (let column = 0; column < rows.length; column++) {
    let best = column;
    for (let at = column; at < rows.length; at++) {
      if (Math.abs(rows[at]![column]!) > Math.abs(rows[best]![column]!)) best = at;
    }
    const lead = rows[best]![column]!;
    if (Math.abs(lead) < SINGULAR) return false;
    const pivot = rows[best]!.map((value) => value / lead);
    rows[best] = rows[column]!;
    rows[column] = pivot;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[column]!;
      if (factor !== 0) for (let at = column; at < row.length; at++) row[at]! -= factor * pivot[at]!;
    }
  }
  return true;
}

function segmentOf(held: number[], means: number[], risk: number[][]): Segment | undefined {
  // Means are taken from the first held one, so that equal means give a slope of exactly zero.
  const gain = means.map((mean) => mean - means[held[0]!]!);
  const rows = held.map((i) => [...held.map((j) => risk[i]![j]!), 1, 0, gain[i]!]);
  rows.push([...held.map(() => 1), 0, 1, 0]);
  if (!solve(rows)) return undefined;
  const base = means.map((_, i) => rows[held.indexOf(i)]?.at(-2) ?? 0);
  const slope = means.map((_, i) => rows[held.indexOf(i)]?.at(-1) ?? 0);
  const [budget, budgetSlope] = rows.at(-1)!.slice(-2) as [number, number];
  let [low, high] = [0, Infinity];
  for (const [i, row] of risk.entries()) {
    // What must not be negative: a held series' weight, or the cost of adding one that is left out.
    const [value, change] = held.includes(i)
      ? [base[i]!, slope[i]!]
      : [dot(row, base) + budget, dot(row, slope) + budgetSlope - gain[i]!];
    if (Math.abs(change) < SINGULAR) {
      if (value < -SLACK) return undefined;
    } else if (change > 0) low = Math.max(low, -value / change);
    else high = Math.min(high, -value / change);
  }
  return low <= high ? { base, slope, low, high: high === Infinity ? low : high } : undefined;
}

export async function efficientSegments(means: number[], covariances: number[][]): Promise<Segment[]> {
  // Scaling moves only λ, and lets the tolerances be absolute.
  const scale = Math.max(...covariances.map((row, at) => row[at]!)) || 1;
  const risk = covariances.map((row) => row.map((value) => value / scale));
  const segments: Segment[] = [];
  for (let set = 1; set < 2 ** means.length; set++) {
    const held = [...means.keys()].filter((at) => set & (1 << at));
    const segment = segmentOf(held, means, risk);
    if (segment) segments.push(segment);
    if (set % 64 === 0) await breathe();
  }
  return segments;
}
