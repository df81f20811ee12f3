// Fuzzes the readers that are TypeScript, which cargo fuzz cannot reach: node fuzz/scripts.mjs TARGET SECONDS. The
// generators are those of tests/engine/saved-properties.test.mjs, with fresh seeds.

import fc from "fast-check";
import { PROPERTIES } from "../tests/engine/saved-properties.mjs";

const [target, seconds] = process.argv.slice(2);
if (!Object.hasOwn(PROPERTIES, target)) throw new Error(`There is no fuzz target "${target}".`);
let runs = 0;
for (const end = Date.now() + 1000 * Number(seconds); Date.now() < end; runs += 500) {
  await fc.assert(PROPERTIES[target], { numRuns: 500 });
}
console.log(`${target}: ${runs} runs, no finding`);
