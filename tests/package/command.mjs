// What the command's tests share.

import { join } from "node:path";
import { ROOT } from "./support.mjs";

export const CLI = [process.execPath, join(ROOT, "pkg/cli.js")];

/** Runs the command with the words of `line`. */
export const rollbook = (folder, line, input) =>
  folder.attempt([...CLI, ...line.split(" ").filter(Boolean)], { input });

/** Runs a line in a shell, in which `rollbook` is the command. */
export const inShell = (folder, line) =>
  folder.attempt(["sh", "-c", `node="$1" cli="$2"; rollbook() { "$node" "$cli" "$@"; }; ${line}`, "sh", ...CLI]);

/** The arguments that a failed run printed for the remedy whose label matches. */
export const remedy = ({ stderr }, label) =>
  /: (--.*)$/.exec(stderr.split("\n").find((line) => line.startsWith("  ") && label.test(line.split(": --")[0])))[1];

export function weekdays(from, to) {
  const days = [];
  for (let time = Date.parse(from); time <= Date.parse(to); time += 864e5) {
    if (new Date(time).getUTCDay() % 6) days.push(new Date(time).toISOString().slice(0, 10));
  }
  return days;
}

export const pricesTable = (rows) => `date,contract,price\n${rows.map((row) => `${row}\n`).join("")}`;
