// What holds of any call: its options, its progress, cancelling it, and an engine that dies under it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { calculate, createEngine, load } from "rollbook";
import { serve } from "rollbook/worker";
import { power } from "../bench/workloads.mjs";
import { caseOptions, prices, refusal } from "./support.mjs";

const SMALL = caseOptions("eua-one-roll");
const expected = await calculate(SMALL);

/** Enough rows, of contracts that are never held, to take many slices. */
const far = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`EUA-${2100 + at}-12`, 50]));
const LARGE = { ...SMALL, files: [...SMALL.files, { ...prices("2090-01-01", "2099-12-31", far), name: "far.csv" }] };

test("a misspelt option, hint or index is an error that names it", async () => {
  for (const [options, code, word] of [
    [{ ...SMALL, baselevel: "100" }, "invalid-option", "baselevel"],
    [{ ...SMALL, files: [{ ...SMALL.files[0], dateorder: "dmy" }] }, "invalid-option", "dateorder"],
    [{ ...SMALL, start: "14/08/2020" }, "invalid-option", "start"],
    [{ ...SMALL, start: new Date(0) }, "invalid-option", "start"],
    [{ ...SMALL, baseLevel: "-1" }, "invalid-option", "baseLevel"],
    [{ ...SMALL, index: "ice-eau" }, "unknown-index", "ice-eau"],
  ]) {
    const error = await refusal(calculate(options));
    assert.equal(error.code, code, error.message);
    assert.ok(error.message.includes(word), error.message);
  }
});

test("an error lists the options' problems, and then every file's", async () => {
  const files = [
    { name: "a.csv", data: "date,contract,price\n2020-08-14,EUA-2020-12,25\n2020-08-17,EUA-2020-12,x1\n" },
    { name: "b.csv", data: "date,contract,price\n2020-02-31,EUA-2020-12,25\n2020-08-18,EUA-2020-12,25\n" },
  ];
  const { code, problems } = await refusal(calculate({ index: "ice-eua", files, end: "soon" }));
  assert.equal(code, "invalid-option");
  assert.deepEqual(
    problems.slice(1).map(({ file, line }) => [file, line]),
    [
      ["a.csv", 3],
      ["b.csv", 2],
    ],
  );
});

test("data may be text, bytes, a buffer, a blob or a file", async () => {
  const bytes = (text) => new TextEncoder().encode(text);
  for (const convert of [
    ({ name, data }) => ({ name, data: bytes(data) }),
    ({ name, data }) => ({ name, data: bytes(data).buffer }),
    ({ name, data }) => ({ name, data: new Blob([data]) }),
    ({ name, data }) => new File([data], name),
  ]) {
    assert.deepEqual((await calculate({ ...SMALL, files: SMALL.files.map(convert) })).levels, expected.levels);
  }
});

test("a result still answers after many later runs have pushed it out of memory", async () => {
  const holdings = await expected.holdings("2020-09-15");
  for (let base = 1; base <= 20; base++) await calculate({ ...SMALL, baseLevel: base });
  assert.deepEqual(await expected.holdings("2020-09-15"), holdings);
});

/** Stands in for a browser's Worker: the worker's side runs here, behind cloned messages. */
class StandInWorker extends EventTarget {
  #inside = new EventTarget();
  #alive = true;

  constructor() {
    super();
    const addEventListener = this.#inside.addEventListener.bind(this.#inside);
    serve({ addEventListener, postMessage: (data) => this.#send(this, data) });
  }

  #send(to, message) {
    const data = structuredClone(message);
    setImmediate(() => this.#alive && to.dispatchEvent(new MessageEvent("message", { data })));
  }

  postMessage(data) {
    this.#send(this.#inside, data);
  }

  terminate() {
    this.#alive = false;
  }
}

for (const [where, engine] of [
  ["on this thread", createEngine()],
  ["in a worker", createEngine({ worker: () => new StandInWorker() })],
]) {
  test(`${where}, aborting one of two calls leaves the other and earlier results`, async () => {
    const earlier = await engine.calculate(SMALL);
    const controller = new AbortController();
    const fractions = [];
    const [error, other] = await Promise.all([
      refusal(
        engine.calculate({ ...LARGE, signal: controller.signal, onProgress: (done) => done > 0 && controller.abort() }),
      ),
      engine.calculate({ ...LARGE, onProgress: (done) => fractions.push(done) }),
    ]);
    assert.equal(error.code, "aborted");
    assert.deepEqual(other.levels, expected.levels);
    assert.deepEqual(await earlier.holdings("2020-09-15"), await expected.holdings("2020-09-15"));
    assert.deepEqual([fractions[0], fractions.at(-1)], [0, 1]);
    assert.ok(fractions.every((done, at) => at === 0 || done > fractions[at - 1]));
  });

  test(`${where}, an export comes in whole lines, waits for each to be taken, and stops with its taker`, async () => {
    const { index, files } = power({ years: 8 });
    const result = await engine.calculate({ index, files });
    const pieces = [];
    let isTaking = false;
    async function take(piece) {
      assert.ok(!isTaking);
      isTaking = true;
      await new Promise((later) => setTimeout(later, 20));
      isTaking = false;
      pieces.push(piece);
    }
    const { name } = await result.exportTo(take, { table: "weights" });
    assert.ok(pieces.length > 2 && pieces.every((piece) => piece.endsWith("\r\n") && piece.length < 1.1e6));
    assert.deepEqual({ name, data: pieces.join("") }, await result.export({ table: "weights" }));
    const [heading, ...lines] = pieces
      .join("")
      .trimEnd()
      .split("\r\n")
      .filter((line) => !line.startsWith("#"));
    const weights = await result.weights();
    assert.deepEqual(heading.split(","), ["date", ...Object.keys(weights)]);
    const rows = result.dates.map((date, at) => [date, ...Object.values(weights).map((column) => column[at])].join());
    assert.deepEqual(lines, rows);

    const full = new Error("The disk is full");
    let calls = 0;
    await assert.rejects(
      result.exportTo(() => (calls++, Promise.reject(full)), { table: "weights" }),
      (thrown) => thrown === full,
    );
    assert.equal(calls, 1);
  });
}

test("when the worker dies its call rejects, and the next has the same data", async () => {
  const workers = [];
  const engine = createEngine({ worker: () => workers[workers.push(new StandInWorker()) - 1] });
  const { files, ...rules } = SMALL;
  const data = await engine.load({ files });
  const earlier = await engine.calculate({ ...rules, data });

  const call = engine.calculate(LARGE);
  setImmediate(() => workers[0].dispatchEvent(new Event("error")));
  assert.equal((await refusal(call)).code, "engine-failure");

  assert.deepEqual((await engine.calculate({ ...rules, data })).levels, expected.levels);
  assert.deepEqual(await earlier.holdings("2020-09-15"), await expected.holdings("2020-09-15"));
  assert.equal(workers.length, 2);
});

test("when the instance traps its call rejects, and the next has the same data", async (t) => {
  const instantiate = WebAssembly.instantiate;
  const memories = [];
  t.mock.method(WebAssembly, "instantiate", async (...args) => {
    const instance = await instantiate(...args);
    memories.push(instance.exports.memory);
    return instance;
  });
  const engine = createEngine();
  const { files, ...rules } = SMALL;
  const data = await engine.load({ files });

  new Uint8Array(memories[0].buffer).fill(0xff);
  assert.equal((await refusal(engine.calculate({ ...rules, data }))).code, "engine-failure");

  assert.deepEqual((await engine.calculate({ ...rules, data })).levels, expected.levels);
  assert.equal(memories.length, 2);
});

test("WebAssembly that could not be fetched is fetched again", async () => {
  let online = false;
  const asset = (name) =>
    online ? readFile(new URL(name, import.meta.resolve("rollbook"))) : Promise.reject(new Error("offline"));
  const engine = createEngine({ asset });
  assert.equal((await refusal(engine.calculate(SMALL))).code, "engine-failure");
  online = true;
  assert.deepEqual((await engine.calculate(SMALL)).levels, expected.levels);
});

test("loaded data serves any number of runs", async () => {
  const { files, ...rules } = SMALL;
  const data = await load({ files });
  const [same, doubled] = await Promise.all([100, 200].map((baseLevel) => calculate({ ...rules, data, baseLevel })));
  assert.deepEqual(same.levels, expected.levels);
  assert.equal(doubled.levels.spot[0], "200");
});
