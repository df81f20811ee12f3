// A damaged workspace gives levels or a RollbookError, and nothing else. fuzz/workspaces.mjs runs this for long.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { calculate } from "rollbook";

const refused = (error) => assert.ok(error.name === "RollbookError" && error.code !== "engine-failure", error);
const odd = fc.constantFrom(
  "",
  "__proto__",
  "9999-12-31",
  "2024-02-30",
  "1e400",
  "NaN",
  "-1",
  "own",
  "%",
  "~",
  2 ** 53,
  -1,
  0.5,
  null,
  [],
  {},
);

/** Edits of a text: at a place, so many characters give way to others. */
const splices = fc.array(
  fc.tuple(fc.nat(), fc.nat(8), fc.oneof(odd.map(String), fc.string({ unit: "binary", maxLength: 6 }))),
  { maxLength: 3 },
);
const spliced = (text, edits) =>
  edits.reduce(
    (now, [at, cut, put]) => now.slice(0, at % (now.length + 1)) + put + now.slice((at % (now.length + 1)) + cut),
    text,
  );

/** Every place in a JSON value. */
const placesIn = (node) =>
  node && typeof node === "object" ? Object.keys(node).flatMap((key) => [[node, key], ...placesIn(node[key])]) : [];

const saved = JSON.parse(readFileSync(new URL("../analysis/fixtures/version-1.rollbook", import.meta.url)));
const view = {
  version: 1,
  day: "2020-09-15",
  view: "roll",
  logScale: true,
  choices: [["roll.notional", "5"]],
  index: "ice-eua",
  sample: false,
  sampleSlope: 0.1,
  comparisons: [saved.files[0]],
};
const WORKSPACE = JSON.stringify({ ...saved, view: { page: view } });

export const DAMAGED_WORKSPACES = fc.asyncProperty(
  fc.array(fc.tuple(fc.nat(), fc.oneof(odd, fc.jsonValue({ maxDepth: 2 }))), { maxLength: 3 }),
  fc.option(splices, { freq: 2 }),
  async (edits, cuts) => {
    const document = JSON.parse(WORKSPACE);
    const places = placesIn(document);
    for (const [at, value] of edits) Reflect.set(...places[at % places.length], structuredClone(value));
    const workspace = spliced(JSON.stringify(document), cuts ?? []);
    await calculate({ workspace }).then(({ dates }) => assert.ok(dates.length > 0), refused);
  },
);
