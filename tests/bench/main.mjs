// The benchmark. scripts/bench runs it, and docs/performance.md has its method.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { inBrowser } from "./browser.mjs";
import { piling } from "./daily.mjs";
import { dragging } from "./dragging.mjs";
import { memory, scaling } from "./growth.mjs";
import { methods } from "./methods.mjs";
import { firstChart } from "./start.mjs";
import { audit, speed } from "./speed.mjs";

const sizes = () => execFileSync(fileURLToPath(new URL("../../scripts/sizes", import.meta.url)), { stdio: "inherit" });
const PARTS = {
  speed,
  scaling,
  methods,
  memory,
  daily: piling,
  audit,
  browser: inBrowser,
  dragging,
  start: firstChart,
  sizes,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`rollbook: there is no benchmark "${unknown}". Name any of ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
for (const name of names) await PARTS[name]();
