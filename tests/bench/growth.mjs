// How time and memory grow with the input, and with the number of calls.

import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { median, megabytes, ms, onDisk, printTable, times, verdict } from "./support.mjs";
import { bonds, power, wide } from "./workloads.mjs";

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

/** The peak of the command that writes the levels, and of the one that writes the weights by contract. */
async function exporting({ index, files }) {
  const script = fileURLToPath(new URL("command.mjs", import.meta.url));
  return onDisk([{ name: "index.json", data: JSON.stringify(index) }, ...files], ([rules, ...paths]) =>
    ["levels", "weights"].map((table) => {
      const output = `${rules}.${table}.csv`;
      const given = ["--index", rules, "--table", table, "--quiet", "--output", output, ...paths];
      return { peak: Number(execFileSync(process.execPath, [script, ...given])), size: statSync(output).size };
    }),
  );
}

export async function memory() {
  const [levels, weights] = await exporting(await wide());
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
        `peak of the command that writes ${megabytes(weights.size)} of weights: 60 markets over 30 years`,
        `${megabytes(weights.peak)}, and ${megabytes(levels.peak)} for the levels`,
        "",
      ],
      [
        "held after call 100, and after call 1,000",
        `${megabytes(early)}, ${megabytes(late)}`,
        `flat: ${verdict(late < 1.05 * early)}`,
      ],
    ],
  );
}
