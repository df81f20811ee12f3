// A large basket is summed in whole numbers while its prices have few decimals, and in decimals otherwise.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { cases } from "./support.mjs";

/** A level in units of 1e-24. */
function exact(level) {
  const [whole, decimals = ""] = level.split(".");
  return BigInt(whole + decimals.padEnd(24, "0").slice(0, 24));
}

for (const { name, options } of cases.filter((each) => each.name.startsWith("power-") && !each.error)) {
  test(`${name}: both ways agree to 16 decimals`, async () => {
    // Dividing every price by a million lengthens its decimals and changes no level.
    const files = options.files.map((file) =>
      file.data.startsWith("date,contract,price")
        ? { ...file, data: file.data.replace(/^([\d-]+,[^,]+,-?[\d.]+)/gm, "$1e-6") }
        : file,
    );
    assert.notDeepEqual(files, options.files);
    const [short, long] = await Promise.all([calculate(options), calculate({ ...options, files })]);
    for (const [series, levels] of Object.entries(short.levels)) {
      for (const [at, level] of levels.entries()) {
        // The basket's scale is near 1e-9, so of its 28 decimals only 19 are significant.
        const gap = exact(level) - exact(long.levels[series][at]);
        assert.ok(gap > -(10n ** 8n) && gap < 10n ** 8n, `${series} on ${short.dates[at]} is off by ${gap}e-24`);
      }
    }
  });
}
