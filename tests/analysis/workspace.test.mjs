import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import {
  RollbookError,
  calculate,
  definition,
  load,
  needs,
  openSnapshot,
  openWorkspace,
  saveWorkspace,
  savedKind,
} from "rollbook";
import { caseOptions, near } from "./support.mjs";

const { index, files, ...options } = caseOptions("eua-one-roll");
const direct = await calculate({ index, files, ...options });
const saved = await saveWorkspace({ index, files, options, name: "One roll" });
const text = new TextDecoder().decode(saved.data);
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

test("the sample of version 1 opens to the same digits, for good", async () => {
  const { dates, levels } = await calculate({ workspace: fixture("version-1.rollbook") });
  assert.deepEqual({ dates, levels }, JSON.parse(fixture("version-1.json")));
});

test("bytes, hints, options and the view come back as they were", async () => {
  const noise = Uint8Array.from(fc.sample(fc.nat(255), { seed: 1, numRuns: 200_000 }));
  const given = {
    name: "Tëst",
    index,
    files: [
      { name: "a.bin", data: noise, symbol: "EURUSD" },
      { name: "empty", data: new Uint8Array() },
    ],
    options: { maxAge: Infinity, baseLevel: "1000" },
    view: { tab: ["weights", 2] },
  };
  assert.deepEqual(await openWorkspace(await saveWorkspace(given)), given);
});

test("calculate, load and needs take a workspace, and explicit options win", async () => {
  for (const input of [
    { workspace: saved },
    { files: [new File([saved.data], "x")] },
    { data: await load({ workspace: text }) },
  ]) {
    assert.deepEqual((await calculate(input)).levels, direct.levels);
  }
  assert.equal((await calculate({ workspace: saved, end: direct.dates[3], start: undefined })).dates.length, 4);
  const anchor = { date: direct.dates[1], levels: { excessReturn: "7" } };
  assert.equal((await calculate({ workspace: saved, anchor })).levels.excessReturn[0], "7");
  assert.equal((await needs({ workspace: saved })).period.to, direct.dates.at(-1));
  await assert.rejects(calculate({ files: [saved, saved] }), /one workspace/);
});

test("a later version, a damaged input and a size past the limit are refused by name", async () => {
  const changed = (from, to) => calculate({ workspace: text.replace(from, to) });
  await assert.rejects(changed('"formatVersion":1', '"formatVersion":2'), {
    code: "later-version",
    message: /version 2/,
  });
  await assert.rejects(changed(/"sha256":"./, '"sha256":"x'), { code: "invalid-workspace", message: /prices\.csv/ });
  await assert.rejects(changed(/"bytes":\d+/, '"bytes":10'), { code: "invalid-workspace" });
  await assert.rejects(changed(/"bytes":\d+/, '"bytes":9000000000'), { code: "limit-exceeded" });
  await assert.rejects(saveWorkspace({ index, files, options: { strat: "2020-01-02" } }), /strat/);
});

test("a snapshot has the levels and weights, and no price", async () => {
  const file = await direct.saveSnapshot({ sample: true });
  const snapshot = await openSnapshot(file);
  assert.deepEqual(snapshot.levels, direct.levels);
  const [{ contract, weight }] = await direct.holdings(direct.dates[20]);
  near(snapshot.weights.contract[contract][20], Number(weight), 5e-7);
  assert.doesNotMatch(file.data, /"(price|quantity|gzip)"/);
  assert.deepEqual(await Promise.all([file, saved, files[0]].map(savedKind)), ["snapshot", "workspace", null]);
  await assert.rejects(calculate({ index, files: [file] }), /is a snapshot/);
});

test("a snapshot and an extract name no file, and the extract gives the same digits", async () => {
  const spare = { name: "Client spare.csv", data: "date,contract,price\n2020-08-14,GC-2020-12,1987.65" };
  const named = [...files.map((file) => ({ ...file, name: `Client ${file.name}` })), spare];
  const result = await calculate({ index, files: named, ...options });
  const snapshot = await result.saveSnapshot();
  assert.doesNotMatch(snapshot.data, /Client/);
  assert.equal((await openSnapshot(snapshot)).provenance.inputs.length, files.length);

  const extract = await result.extract();
  assert.doesNotMatch(extract.map(({ name, data }) => name + new TextDecoder().decode(data)).join(), /Client|1987.65/);
  assert.deepEqual((await calculate({ index, files: extract, ...options })).levels, direct.levels);
});

test("a design is not taken for its rules alone", async () => {
  const design = { format: "rollbook-design", formatVersion: 1, overlay: { fee: "1" }, index: await definition(index) };
  await assert.rejects(calculate({ index: design, files }), /is a design/);
});

for (const [open, whole] of [
  [openWorkspace, text],
  [openSnapshot, (await direct.saveSnapshot()).data],
]) {
  test(`${open.name} opens or refuses whatever it is given`, async () => {
    const fields = JSON.parse(whole);
    const spliced = fc
      .tuple(fc.nat(whole.length), fc.nat(9), fc.string())
      .map(([at, cut, put]) => whole.slice(0, at) + put + whole.slice(at + cut));
    const swapped = fc
      .tuple(fc.constantFrom(...Object.keys(fields)), fc.jsonValue())
      .map(([key, value]) => JSON.stringify({ ...fields, [key]: value }));
    const holds = (source) =>
      open(source).then(
        () => true,
        (error) => error instanceof RollbookError && error.code !== "engine-failure",
      );
    await fc.assert(fc.asyncProperty(fc.oneof(spliced, swapped, fc.uint8Array(), fc.anything()), holds), {
      seed: 3,
      numRuns: 600,
    });
  });
}
