// One workload in a fresh process: node alone.mjs INDEX CALLS FILE... It prints its time and memory as JSON.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { calculate, indices } from "rollbook";
import { highWaterMark, median, timed } from "./support.mjs";

const [index, calls, ...paths] = process.argv.slice(2);

/** The heap, and what lies outside it: buffers and the WebAssembly memory. */
function held() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

await indices();
const idle = process.memoryUsage.rss();
const files = paths.map((path) => ({ name: basename(path), data: readFileSync(path) }));
const runs = [await timed(() => calculate({ index, files }))];
const peak = highWaterMark() - idle;
let early;
while (runs.length < Number(calls)) {
  // A long loop gets no help from the collector.
  runs.push(await (calls > 100 ? calculate({ index, files }).then(() => 0) : timed(() => calculate({ index, files }))));
  if (runs.length === 100) early = held();
}
console.log(JSON.stringify({ time: median(runs), peak, early, late: held() }));
