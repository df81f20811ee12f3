// Gives damaged workspaces to the package, with fresh seeds: node fuzz/workspaces.mjs SECONDS.

import fc from "fast-check";
import { DAMAGED_WORKSPACES } from "../tests/engine/saved-properties.mjs";

let runs = 0;
for (const end = Date.now() + 1000 * Number(process.argv[2]); Date.now() < end; runs += 500) {
  await fc.assert(DAMAGED_WORKSPACES, { numRuns: 500 });
}
console.log(`workspaces: ${runs} runs, no finding`);
