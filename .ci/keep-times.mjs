// Cargo takes a newer file for a changed one, and a clone makes every file new. This gives each file that the last run
// had the time that it had then, and every other the time of now, so that only what has changed is compiled again.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, utimesSync, writeFileSync } from "node:fs";

const [record] = process.argv.slice(2);

/** @type {Record<string, { hash: string, time: number }>} */
const before = existsSync(record) ? JSON.parse(readFileSync(record, "utf8")) : {};
/** @type {typeof before} */
const after = {};
// A newer lock file would have the JavaScript tools installed again.
const listed = execFileSync("git", ["ls-files", "-z", ":!package-lock.json"], { encoding: "utf8" });
for (const file of listed.split("\0").filter(existsSync)) {
  const hash = createHash("sha256").update(readFileSync(file)).digest("hex");
  const time = before[file]?.hash === hash ? before[file].time : Date.now();
  utimesSync(file, new Date(time), new Date(time));
  after[file] = { hash, time };
}
writeFileSync(record, JSON.stringify(after));
