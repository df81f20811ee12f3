// What the parts of the benchmark share.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const ms = (time) => `${time.toFixed(0)} ms`;
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
export const times = (ratio) => `${ratio.toFixed(1)}×`;
export const verdict = (isMet) => (isMet ? "met" : "MISSED");

/** The milliseconds that `work` takes, after a collection, so that it pays for no garbage but its own. */
export async function timed(work, pause = 0) {
  globalThis.gc();
  if (pause > 0) await setTimeout(pause);
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The most memory that this process has had. On Linux `maxRSS` is never less than that of the one that started it. */
export function highWaterMark() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

export function printTable(header, rows) {
  console.log(`${[header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`);
}

/** Calls `use` with the paths of `files`, which are on disk meanwhile. */
export async function onDisk(files, use) {
  const folder = mkdtempSync(join(tmpdir(), "rollbook-"));
  try {
    for (const { name, data } of files) writeFileSync(join(folder, name), data);
    return await use(files.map(({ name }) => join(folder, name)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
