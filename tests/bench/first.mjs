// One side of the first run, from its import to its answer: node first.mjs INDEX|papaparse FILE... It prints the milliseconds.

import { readFileSync } from "node:fs";
import { basename } from "node:path";

const [index, ...paths] = process.argv.slice(2);
const files = paths.map((path) => ({ name: basename(path), data: readFileSync(path) }));
// Papa Parse is spared the decoding, as in the warm runs.
const text = index === "papaparse" ? String(files[0].data) : undefined;

const start = performance.now();
if (text) (await import("papaparse")).default.parse(text);
else await (await import("rollbook")).calculate({ index, files });
console.log(performance.now() - start);
