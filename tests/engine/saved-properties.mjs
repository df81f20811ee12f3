// Damaged workspaces and links give settings or a RollbookError, and nothing else. fuzz/scripts.mjs runs these for long.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import fc from "fast-check";
import * as rollbook from "rollbook";

const { outputFiles } = await build({
  stdin: {
    contents: 'export * from "./link.ts"; export * from "./convert.ts";',
    resolveDir: fileURLToPath(new URL("../../web/js/saved", import.meta.url)),
  },
  bundle: true,
  format: "esm",
  write: false,
});
/** The page's readers, which need no DOM. */
export const page = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);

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

const rules = JSON.stringify(await rollbook.definition("ice-eua"));
const inputs = {
  index: "ice-eua",
  files: [{}],
  definition: rules,
  start: "2020-08-14",
  end: "2021-01-29",
  baseLevel: "7",
  maxAge: 3,
  sampleSlope: -0.1,
  anchor: "{}",
};
const LINK = await page.writeLink({ inputs, ...view, bond: "B1" });

export const PROPERTIES = {
  workspaces: fc.asyncProperty(
    fc.array(fc.tuple(fc.nat(), fc.oneof(odd, fc.jsonValue({ maxDepth: 2 }))), { maxLength: 3 }),
    fc.option(splices, { freq: 2 }),
    async (edits, cuts) => {
      const document = JSON.parse(WORKSPACE);
      const places = placesIn(document);
      for (const [at, value] of edits) Reflect.set(...places[at % places.length], structuredClone(value));
      const workspace = spliced(JSON.stringify(document), cuts ?? []);
      await page.fromWorkspace(rollbook, workspace).then((settings) => assert.ok(settings.inputs.index), refused);
      await rollbook.calculate({ workspace }).then(({ dates }) => assert.ok(dates.length > 0), refused);
    },
  ),

  links: fc.asyncProperty(splices, async (edits) => {
    const link = await page.readLink(spliced(LINK, edits)).catch(refused);
    if (!link) return;
    // What was understood is written so that it is understood alike.
    const written = await page.writeLink(link.settings);
    assert.equal(await page.writeLink((await page.readLink(written)).settings), written);
  }),
};
