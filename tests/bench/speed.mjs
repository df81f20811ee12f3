// From bytes to all levels, against Papa Parse splitting the same price file into strings.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { calculate, definition, load } from "rollbook";
import { median, megabytes, ms, onDisk, printTable, timed, times, verdict } from "./support.mjs";
import { bonds, power } from "./workloads.mjs";

const WARM_UP = 2;

/** Runs the baseline and `ours` in turn, so that each pair meets the same state of the machine. */
async function paired(text, ours, count) {
  const pairs = [];
  for (let run = 0; run < WARM_UP + count; run++)
    pairs.push([await timed(() => Papa.parse(text)), await timed(() => ours(run))]);
  const kept = pairs.slice(WARM_UP);
  return [0, 1]
    .map((side) => median(kept.map((pair) => pair[side])))
    .concat(median(kept.map(([theirs, own]) => theirs / own)));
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

export async function speed() {
  const about = ({ rows, files }) => `${rows.toLocaleString("en")} prices, ${megabytes(files[0].data.length)}`;
  const fromBytes = ({ index, files }, count) =>
    paired(String(files[0].data), () => calculate({ index, files }), count);
  const strips = power();
  const whole = await fromBytes(strips, 15);
  const [data, rules] = [await load({ files: strips.files }), await definition(strips.index)];
  const changed = (run) => {
    rules.family.futures.roll.days = 10 + (run % 5);
    return calculate({ index: rules, data });
  };
  const again = await paired(String(strips.files[0].data), changed, 15);
  const pandas = await withPandas(strips, whole[0]);
  const universe = bonds();
  printTable(
    ["work", "baseline", "time", "as fast", "must", "aim"],
    [
      row(`power index, 12 years: ${about(strips)}`, whole, 3, 6),
      row(`bond index: ${about(universe)}`, await fromBytes(universe, 5), 2, 4),
      row("power index again with one rule changed", again, 8, 16),
      pandas,
    ],
  );
}
