// The tarball, installed in an empty folder outside the checkout.

import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Folder, NODE_PROGRAM, ROOT, assertLevel, install, tarball } from "./support.mjs";

const folder = await install(new Folder().addData());
const tool = (name) => join(ROOT, "node_modules/.bin", name);

test("Node calculates by import", async () => {
  assertLevel(await folder.write({ "main.mjs": NODE_PROGRAM }).run(["node", "main.mjs"]));
});

test("Node calculates by require", async () => {
  const program = `const { readFileSync } = require("node:fs");
const files = ["prices.csv", "rates.csv"].map((name) => ({ name, data: readFileSync(name) }));
require("rollbook").calculate({ index: "ice-eua", files, start: "2020-08-14" })
  .then(({ levels }) => console.log(levels.totalReturn.at(-1)));`;
  assertLevel(await folder.write({ "main.cjs": program }).run(["node", "main.cjs"]));
});

test("the engine is there as a file and as a packed copy, and in no other script", () => {
  const pkg = folder.at("node_modules/rollbook/pkg");
  const large = readdirSync(pkg, { recursive: true }).filter((name) => statSync(join(pkg, name)).size > 600_000);
  const ofElement = ["app", "snapshot", "starter"].map((name) => `element/${name}.wasm`);
  assert.deepEqual(large.sort(), [
    ...ofElement,
    "engine.wasm",
    "packed/engine.js",
    "packed/workbook.js",
    "workbook.wasm",
  ]);
});

test("importing the element on a server does nothing", async () => {
  const program = `const before = Object.keys(globalThis).length;
await import("rollbook/element");
console.log(Object.keys(globalThis).length - before);`;
  assert.equal(await folder.write({ "server.mjs": program }).run(["node", "server.mjs"]), "0\n");
});

const TYPED = `import { calculate, describe, RollbookError, type CalculateOptions, type Result } from "rollbook";
import "rollbook/element";

const result: Result = await calculate({ index: "ice-eua", files: [{ name: "a.csv", data: "", dateOrder: "dmy" }] });
const level: string | undefined = result.levels.excessReturn?.at(-1);
const weights: Record<string, Float64Array> = await result.weights({ by: "market" });
const stopped = (error: unknown) => error instanceof RollbookError && error.code === "missing-price" && error.partial;
document.createElement("rollbook-chart").addEventListener("rollbook-result", ({ detail }) => detail.dates.length);
console.log(level, weights, stopped);

// @ts-expect-error An option is misspelt.
await calculate({ index: "ice-eua", baselevel: "100" });
const own = await calculate({ index: "markit-carbon-ucits" });
const first: string = own.levels.priceReturn[0]!;
const chosen: string = first;
console.log((await calculate({ index: chosen })).levels.spot, (await own.rows("weights"))[0]?.weight.toFixed(2));
console.log(async (options: CalculateOptions) => [(await calculate(options)).levels.spot, await describe(chosen)]);

// @ts-expect-error An id is misspelt.
await calculate({ index: "ice-eau" });
// @ts-expect-error So is this one.
await describe("ice-eau");
// @ts-expect-error This index has no spot series.
console.log(own.levels.spot);
// @ts-expect-error An anchor may leave a series out.
(await calculate({ index: "ice-eua", anchor: { date: "2020-01-02", levels: { spot: "1" } } })).levels.excessReturn.at(0);
// @ts-expect-error A level is text.
result.levels.spot?.[0]?.toFixed(4);
`;

for (const [module, moduleResolution] of [
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
]) {
  test(`strict TypeScript takes right use and refuses wrong, resolving as ${moduleResolution}`, async () => {
    const compilerOptions = { strict: true, noEmit: true, target: "es2022", module, moduleResolution, types: [] };
    folder.write({ "typed.mts": TYPED, "tsconfig.json": JSON.stringify({ compilerOptions, files: ["typed.mts"] }) });
    assert.equal(await folder.run([tool("tsc"), "-p", "."]), "");
  });
}

test("publint finds nothing", async () => {
  assert.match(await folder.run([tool("publint"), "run", "--strict", await tarball()]), /All good/);
});

test("Are the Types Wrong finds nothing", async () => {
  // The element is a module for browsers, so it is not meant to be required.
  const attw = [tool("attw"), await tarball()];
  assert.match(await folder.run([...attw, "--exclude-entrypoints", "element", "figures.css"]), /No problems found/);
  await folder.run([...attw, "--entrypoints", "element", "--profile", "esm-only"]);
});
