// How time and memory grow with the input, and with the number of calls.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median, megabytes, ms, onDisk, printTable, times, verdict } from "./support.mjs";
import { bonds, power } from "./workloads.mjs";

/** Measures a workload in a process of its own, since a peak of memory cannot be taken back. */
function alone({ index, files }, calls) {
  const script = fileURLToPath(new URL("alone.mjs", import.meta.url));
  return onDisk(files, (paths) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, index, calls, ...paths])),
  );
}

const reversed = (workload) => ({ ...workload, files: workload.files.toReversed() });

const TENFOLD = [
  ["rows and contracts: 1.2 to 12 years of power", (scale) => power({ years: 1.2 * scale })],
  ["the same, with the rows shuffled", (scale) => power({ years: 1.2 * scale, shuffle: true })],
  [
    "the same, in 100 to 1,000 files, the newest first",
    (scale) => reversed(power({ years: 1.2 * scale, parts: 100 * scale })),
  ],
  [
    "the same, with the rows dealt at random to those files",
    (scale) => power({ years: 1.2 * scale, shuffle: true, parts: 100 * scale }),
  ],
  ["bonds: 380 to 3,800", (scale) => bonds({ count: 380 * scale })],
];

export async function scaling() {
  const rows = [];
  for (const [name, workload] of TENFOLD) {
    const [smaller, larger, pairs] = [workload(1), workload(10), []];
    for (let pair = 0; pair < 5; pair++) pairs.push([await alone(smaller, 25), await alone(larger, 5)]);
    const growth = ([small, large]) => large.time / small.time;
    const middle = median(pairs.map(growth));
    const [small, large] = pairs.find((pair) => growth(pair) === middle);
    const [time, peak] = [large.time / small.time, large.peak / small.peak];
    const grown = (show, key, ratio) => `${show(small[key])} to ${show(large[key])}: ${times(ratio)}`;
    rows.push([
      name,
      grown(ms, "time", time),
      grown(megabytes, "peak", peak),
      `12×: ${verdict(time <= 12 && peak <= 12)}`,
    ]);
  }
  printTable(["ten times the", "time", "peak memory", "must"], rows);
}

export async function memory() {
  const universe = bonds();
  const input = universe.files.reduce((sum, { data }) => sum + data.length, 0);
  const [{ peak }, { early, late }] = [await alone(universe, 1), await alone(power({ years: 0.5 }), 1000)];
  printTable(
    ["memory", "measured", "must"],
    [
      [
        "peak of the bond index, the input included",
        `${megabytes(peak)}: ${times(peak / input)} the input`,
        `under 4×: ${verdict(peak < 4 * input)}`,
      ],
      [
        "held after call 100, and after call 1,000",
        `${megabytes(early)}, ${megabytes(late)}`,
        `flat: ${verdict(late < 1.05 * early)}`,
      ],
    ],
  );
}
