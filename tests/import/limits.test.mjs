// Each limit is passed in a process of its own, whose memory is capped and which is stopped if it hangs.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { EXCESSES } from "./excesses.mjs";

/** 256 MB for JavaScript's objects, and as much for WebAssembly, in pages of 64 KB. */
const CAPS = ["--max-old-space-size=256", "--wasm-max-mem-pages=4096"];

async function attempt(name, caps = CAPS) {
  const script = fileURLToPath(new URL("excesses.mjs", import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [...caps, script, name], { timeout: 120_000 });
  return JSON.parse(stdout);
}

for (const [name, { limit, refusal = "limit-exceeded" }] of Object.entries(EXCESSES).filter(([, { limit }]) => limit)) {
  test(`too many ${name}: the refusal names the limit, and the next call works`, async () => {
    const { code, message, next } = await attempt(name);
    assert.equal(code, refusal, message);
    assert.match(message.replaceAll(",", ""), limit);
    assert.equal(next, "110");
  });
}

test("a date outside 1900 to 2199 is refused with that range", async () => {
  const { code, message } = await attempt("years");
  assert.equal(code, "invalid-option");
  assert.match(message, /1900.*2199/);
});

test("when memory runs out within the limits, the call rejects and the next works", async () => {
  const { code, next } = await attempt("prices", ["--wasm-max-mem-pages=256"]);
  assert.deepEqual([code, next], ["engine-failure", "110"]);
});
