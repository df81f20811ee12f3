// From bytes to all levels, against Papa Parse splitting the same price file into strings.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { calculate, definition, load, sample } from "rollbook";
import { median, megabytes, ms, onDisk, printTable, timed, times, verdict } from "./support.mjs";
import { bonds, power } from "./workloads.mjs";

const WARM_UP = 2;
/** For so many milliseconds after a collection, other threads may still be freeing the baseline's million strings. */
const PAUSE = Number(process.env.ROLLBOOK_BENCH_PAUSE ?? 200);

/** The median time of the baseline and of ours, and the median of their ratios. */
const medians = (pairs) =>
  [([theirs]) => theirs, ([, own]) => own, ([theirs, own]) => theirs / own].map((of) => median(pairs.map(of)));

/** Each side in a new process, in turn. */
function firstRun({ index, files }) {
  const script = fileURLToPath(new URL("first.mjs", import.meta.url));
  return onDisk(files, (paths) => {
    const alone = (side) => Number(execFileSync(process.execPath, [script, side, ...paths]));
    return medians(Array.from({ length: 21 }, () => [alone("papaparse"), alone(index)]));
  });
}

/** Runs the baseline and `ours` in turn, so that each pair meets the same state of the machine. */
async function paired(text, ours, count) {
  const pairs = [];
  for (let run = 0; run < WARM_UP + count; run++)
    pairs.push([await timed(() => Papa.parse(text), PAUSE), await timed(() => ours(run), PAUSE)]);
  return medians(pairs.slice(WARM_UP));
}

const row = (work, [baseline, own, ratio], must, aim) => [
  work,
  ms(baseline),
  ms(own),
  times(ratio),
  `${must}×: ${verdict(ratio >= must)}`,
  `${aim}×: ${verdict(ratio >= aim).toLowerCase()}`,
];

/** pandas is given the weights, and must reach the same excess return. */
async function withPandas({ index, files }, baseline) {
  const python = process.env.ROLLBOOK_PYTHON;
  if (!python || !existsSync(python)) return ["pandas: not installed", "", "", "", "", ""];
  const result = await calculate({ index, files });
  const script = fileURLToPath(new URL("analyst.py", import.meta.url));
  const output = await onDisk([files[0], await result.export({ table: "weights" })], (paths) =>
    execFileSync(python, [script, ...paths]),
  );
  const { milliseconds, level, version } = JSON.parse(output);
  assert.ok(Math.abs(level / result.levels.excessReturn.at(-1) - 1) < 1e-9, `pandas gave ${level}`);
  return [
    `pandas ${version} on the power file, weights given`,
    ms(baseline),
    ms(milliseconds),
    times(baseline / milliseconds),
    "",
    "",
  ];
}

/** Each run adds the last day's prices to the rest, which is loaded and calculated, and calculates. */
async function oneMoreDay({ index, files: [prices, ...others] }) {
  const text = String(prices.data);
  const at = text.indexOf(`\n${text.trimEnd().split("\n").at(-1).slice(0, 10)}`) + 1;
  const data = await load({ files: [{ name: prices.name, data: text.slice(0, at) }, ...others] });
  await calculate({ index, data });
  const files = [{ name: "today.csv", data: `date,contract,price\n${text.slice(at)}` }];
  return paired(text, async () => calculate({ index, data: await load({ data, files }) }), 15);
}

async function sweepAgainstSingles(index, data) {
  const [result, rules] = [await calculate({ index, data }), await definition(index)];
  const parameters = [
    { field: "/family/futures/roll/days", from: 1, to: 10, step: 1 },
    { field: "/family/futures/weighting/loads/offsets/0/poundsPerTon", from: 2001, to: 2010, step: 1 },
  ];
  async function singles() {
    for (let at = 0; at < 100; at++) {
      rules.family.futures.roll.days = 1 + Math.floor(at / 10);
      rules.family.futures.weighting.loads.offsets[0].poundsPerTon = String(2001 + (at % 10));
      await calculate({ index: rules, data });
    }
  }
  const pairs = [];
  for (let run = 0; run < 3; run++) pairs.push([await timed(singles), await timed(() => result.sweep({ parameters }))]);
  return medians(pairs);
}

export async function speed() {
  const about = ({ rows, files }) => `${rows.toLocaleString("en")} prices, ${megabytes(files[0].data.length)}`;
  const fromBytes = ({ index, files }, count) =>
    paired(String(files[0].data), () => calculate({ index, files }), count);
  const strips = power();
  const first = await firstRun(strips);
  const whole = await fromBytes(strips, 15);
  const [data, rules] = [await load({ files: strips.files }), await definition(strips.index)];
  // No two runs have the same rules, so none comes from the cache.
  const changed = (run) => {
    rules.family.futures.roll.days = 2 + run;
    return calculate({ index: rules, data });
  };
  const again = await paired(String(strips.files[0].data), changed, 15);
  const [oneMore, sweeps] = [await oneMoreDay(strips), await sweepAgainstSingles(strips.index, data)];
  const pandas = await withPandas(strips, whole[0]);
  const universe = bonds();
  printTable(
    ["work", "baseline", "time", "as fast", "must", "aim"],
    [
      row(`power index, first run: ${about(strips)}`, first, 1.5, 3),
      row("power index, warm", whole, 6, 8),
      row(`bond index: ${about(universe)}`, await fromBytes(universe, 5), 4, 6),
      row("power index again with one rule changed", again, 20, 30),
      row("one more day of prices, added to loaded data", oneMore, 26, 100),
      row("a sweep of 100 variants, against 100 single changes", sweeps, 1, 1.7),
      pandas,
    ],
  );
}

/** The time from when a cancel is due until the call has ended. */
async function cancelling(result, after) {
  const signal = AbortSignal.timeout(Math.round(after));
  return Math.max(0, (await timed(() => result.auditWorkbook({ signal }).catch(() => {}))) - after);
}

/** The audit workbook of four years, for an index of few contracts and for one of many. */
export async function audit() {
  const carbon = { index: "ice-global-carbon", files: await sample("ice-global-carbon"), start: "2020-12-31" };
  const rows = [];
  for (const [name, { index, files, start }] of [
    ["Global Carbon, 4 to 8 contracts", carbon],
    ["power, about 80 contracts", power({ years: 4 })],
  ]) {
    const [result, runs] = [await calculate({ index, files, start }), []];
    while (runs.length < 3) runs.push(await timed(() => result.auditWorkbook()));
    const waits = [];
    for (const share of [0.5, 0.7, 0.9]) waits.push(await cancelling(result, share * median(runs)));
    rows.push([name, ms(median(runs)), ms(Math.max(...waits))]);
  }
  printTable(["the audit workbook of four years", "time", "longest wait to cancel"], rows);
}
