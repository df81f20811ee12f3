import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { page, PROPERTIES } from "./saved-properties.mjs";

for (const [name, property] of Object.entries(PROPERTIES)) {
  test(`damaged ${name} are understood or refused`, () => fc.assert(property, { seed: 1, numRuns: 300 }));
}

test("a link gives back what it was written from, but for the files", async () => {
  const inputs = {
    index: "ice-us-power",
    definition: `{"name":"${"é&=#".repeat(99)}"}`,
    files: [],
    start: "2020-01-02",
    end: null,
    baseLevel: "1e3",
    maxAge: 0,
    sampleSlope: 0,
    anchor: null,
  };
  const settings = {
    inputs,
    day: "2021-03-04",
    view: "roll",
    logScale: true,
    file: null,
    bond: "a b",
    choices: [["roll.notional", "5"]],
  };
  const link = await page.writeLink({
    ...settings,
    file: "secret.csv",
    inputs: { ...inputs, files: [{ name: "secret.csv" }] },
  });
  assert.doesNotMatch(link, /secret/);
  assert.deepEqual(await page.readLink(link), { settings, needsFiles: true });
});

test("a link that is too long, or unpacks to too much, is refused by name", async () => {
  await assert.rejects(page.readLink(`index=${"x".repeat(200_000)}`), /limit of 200,000 characters/);
  await assert.rejects(
    page.readLink(`rules~=${deflateSync(Buffer.alloc(1e8)).toString("base64url")}`),
    /limit of 1,000,000 bytes when unpacked/,
  );
});
