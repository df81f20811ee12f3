// What the daily job and `needs` cost as files pile up.

import { spawnSync } from "node:child_process";
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { needs } from "rollbook";
import { megabytes, ms, onDisk, printTable, timed, times, verdict } from "./support.mjs";
import { bonds, power } from "./workloads.mjs";

const CLI = fileURLToPath(new URL("../../pkg/cli.js", import.meta.url));
const PEAK = `import { highWaterMark } from "${new URL("support.mjs", import.meta.url)}";
process.on("exit", () => console.log(highWaterMark()));`;

/** Each day's job, on a folder that gains the whole history of prices under a new name and is never emptied. */
function jobs(folder, { index, files: [prices] }, count) {
  const text = String(prices.data);
  const all = [...new Set(text.match(/^\d{4}-..-../gm))];
  // The workload prices a contract from its first roll day, so a job on the eve of a month could make no trades.
  const days = all.filter((day, at) => day.slice(0, 7) === all[at - 1]?.slice(0, 7)).slice(-count - 1);
  const [saved, report] = ["work.rollbook", ".report.json"].map((name) => join(folder, name));
  const line = [
    "--import",
    `data:text/javascript,${encodeURIComponent(PEAK)}`,
    CLI,
    "--daily",
    "--index",
    index,
    folder,
  ];
  mkdirSync(join(folder, "prices"));
  return days.slice(1).map((next) => {
    writeFileSync(join(folder, "prices", `before-${next}.csv`), text.slice(0, text.indexOf(next)));
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, [...line, "--save", saved, "--output", report]);
    if (status !== 0 && status !== 3) throw new Error(String(stderr));
    return { time: performance.now() - start, peak: Number(stdout), size: statSync(saved).size };
  });
}

export async function piling({ years = 12, count = 60, bondFiles = 1000 } = {}) {
  const workload = power({ years });
  const all = await onDisk(workload.files.slice(1), (paths) => jobs(dirname(paths[0]), workload, count));
  const row = (name, show, before, after, most) => [
    name,
    `${show(before)} to ${show(after)}: ${times(after / before)}`,
    `${most}×: ${verdict(after <= most * before)}`,
  ];
  const ofJobs = (name, show, key) =>
    row(`${name} of the daily job, from day 2 to day ${count}`, show, all[1][key], all.at(-1)[key], 1.5);

  const needsOf = (files) => {
    const [, ...tables] = bonds({ count: files }).files;
    const ids = String(tables[0].data).match(/^B\d+/gm);
    const prices = ids.map((id) => ({ name: `${id}.csv`, data: `date,contract,price\n2023-12-29,${id},99\n` }));
    return timed(() => needs({ index: "ice-fallen-angel", files: [...tables, ...prices] }));
  };
  printTable(
    ["as files pile up", "measured", "must"],
    [
      ofJobs("time", ms, "time"),
      ofJobs("peak memory", megabytes, "peak"),
      ofJobs("workspace", megabytes, "size"),
      row(
        `needs, from ${bondFiles} files to ten times as many`,
        ms,
        await needsOf(bondFiles),
        await needsOf(10 * bondFiles),
        12,
      ),
    ],
  );
}
