import { test } from "node:test";
import fc from "fast-check";
import { DAMAGED_WORKSPACES } from "./saved-properties.mjs";

test("damaged workspaces are understood or refused", () => fc.assert(DAMAGED_WORKSPACES, { seed: 1, numRuns: 300 }));
