import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { definition, openSnapshot, saveWorkspace } from "rollbook";
import { EXPECTED, Folder, ROOT, assertLevel } from "./support.mjs";

const CLI = [process.execPath, join(ROOT, "pkg/cli.js")];
const EUA = "--index ice-eua --start 2020-08-14";

/** @param {Folder} folder @param {string} line @param {string} [input] */
const rollbook = (folder, line, input) => folder.attempt([...CLI, ...line.split(" ").filter(Boolean)], { input });
const withData = () => new Folder().addData();

/** @param {string} csv */
function assertLevels(csv, expected = EXPECTED) {
  const [header, ...rows] = csv.trimEnd().split("\n");
  assert.equal(header, "date,spot,excessReturn,totalReturn");
  assert.equal(rows.length, expected.length);
  for (const [at, row] of rows.entries()) {
    const [date, ...levels] = row.split(",");
    assert.equal(date, expected[at][0]);
    levels.forEach((level, column) => assertLevel(level, expected[at][column + 1]));
  }
}

test("levels go to standard output and notices to standard error", async () => {
  const { status, stdout, stderr } = await rollbook(withData(), `${EUA} prices.csv rates.csv`);
  assert.equal(status, 0);
  assertLevels(stdout);
  assert.match(stderr, /^info start-not-base-date: /m);
  assert.match(stderr, /unofficial, from 2020-08-14 to 2021-01-29/);
});

test("standard input and archives serve, the index may come first, and --quiet is silent", async () => {
  const folder = withData();
  folder.write({ "rates.csv.gz": gzipSync(folder.read("rates.csv")) });
  const run = await rollbook(folder, "ice-eua - rates.csv.gz -q --start 2020-08-14", folder.read("prices.csv"));
  assert.equal(run.stderr, "");
  assertLevels(run.stdout);
});

test("a job can read the folder that it writes to, and a failed run leaves the last output alone", async () => {
  const folder = new Folder().addData("data").write({ "data/.hidden": "not a table", "data/~$book.xlsx": "\x04Anna" });
  for (let round = 0; round < 2; round++) {
    assert.deepEqual(await rollbook(folder, `${EUA} data -qo data/levels.csv`), { status: 0, stdout: "", stderr: "" });
  }
  const failed = await rollbook(folder, `${EUA} data -o data/levels.csv --end 2021-06-30`);
  assert.equal(failed.status, 1);
  assert.match(failed.stderr, /^error missing-price: EUA-2021-12 .*--max-age/m);
  assert.match(failed.stderr, /nothing was written.* --end 2021-02-12/);
  assertLevels(folder.read("data/levels.csv"));
  const names = readdirSync(folder.at("data")).sort();
  assert.deepEqual(names, [".hidden", "levels.csv", "prices.csv", "rates.csv", "~$book.xlsx"]);
});

test("--strict fails on a warning", async () => {
  const folder = withData();
  assert.equal((await rollbook(folder, `${EUA} prices.csv rates.csv --strict`)).status, 0);
  const { status, stdout, stderr } = await rollbook(folder, `${EUA} prices.csv --strict`);
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /^warning no-total-return: /m);
});

test("a bad cell is named with its file and line, and cannot drive the terminal", async () => {
  const folder = withData();
  folder.write({ "bad\u001b[2J.csv": folder.read("prices.csv").replace("46.99", "4x.99") });
  const { status, stdout, stderr } = await rollbook(folder, `${EUA} bad\u001b[2J.csv`);
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /^error .*bad%1B\[2J\.csv, line 2.*4x\.99/m);
});

test("hints name a file's contract and settle a conflict", async () => {
  const folder = withData().write({ "sub/late.csv": "Day,Close\n29/01/2021,50\n" });
  const line = `${EUA} prices.csv sub/late.csv --table holdings`;
  assert.match((await rollbook(folder, line)).stderr, /^error unknown-symbol: sub\/late.csv/m);
  const { stdout } = await rollbook(
    folder,
    `${line} --hint late.csv:symbol=EUA-2021-12 --hint ./sub/late.csv:prefer=true`,
  );
  assert.match(stdout, /^2021-01-29,EUA-2021-12,EUA,1,[\d.]+,t,50,.*sub\/late.csv,2$/m);
});

test("a definition, an anchor, closures and a workspace bear on the run", async () => {
  const folder = withData();
  const [date, spot, excessReturn, totalReturn] = EXPECTED[3];
  const files = ["prices.csv", "rates.csv"].map((name) => ({ name, data: folder.read(name) }));
  folder.write({
    "own.json": JSON.stringify(await definition("ice-eua")),
    "anchor.json": JSON.stringify({ date, levels: { spot, excessReturn, totalReturn } }),
    "saved.rollbook": (await saveWorkspace({ index: "ice-eua", files, options: { start: "2020-08-14" } })).data,
  });
  const anchored = await rollbook(folder, "-i own.json --anchor anchor.json prices.csv rates.csv");
  assertLevels(anchored.stdout, EXPECTED.slice(3));
  assertLevels((await rollbook(folder, "saved.rollbook")).stdout);
  const { stdout } = await rollbook(folder, "saved.rollbook --closure 2020-08-17 --base-level 7 --max-age Infinity");
  assert.match(stdout, /\n2020-08-14,7,7,7\n2020-08-18,/);
});

test("it writes provenance, JSON, weights and snapshots", async () => {
  const folder = withData();
  const output = async (flags) => (await rollbook(folder, `${EUA} prices.csv rates.csv ${flags}`)).stdout;
  assert.match(await output("--provenance"), /^# Unofficial[^]*\n# Input: prices.csv SHA-256 [\da-f]{64}\n[^]*\ndate,/);
  assertLevel(JSON.parse(await output("--format json")).levels.totalReturn.at(-1));
  assert.match(await output("--table weights --by market"), /^date,EUA\n2020-08-14,1\n/);
  assert.equal((await openSnapshot(await output("--snapshot"))).dates.length, EXPECTED.length);
});

test("each mistake in the command is named, with its exit status", async () => {
  const folder = withData().write({ "broken.json": "{" });
  for (const [line, status, message] of [
    ["", 2, /^Usage: rollbook/m],
    ["--strat 2020-01-01", 2, /Unknown option '--strat'\. See rollbook --help/],
    ["prices.csv", 2, /--index is missing\. Give one of ice-eua, /],
    ["-i eua prices.csv", 2, /--index is "eua", expected one of ice-eua, /],
    [EUA, 2, /No files are given/],
    [`${EUA} --start 2020-09-01 prices.csv`, 2, /--start is given twice/],
    [`${EUA} --base-level x prices.csv`, 2, /--base-level: found "x"/],
    [`${EUA} --max-age ten prices.csv`, 2, /--max-age is "ten"/],
    [`${EUA} --table level prices.csv`, 2, /expected one of levels, /],
    [`${EUA} --hint other.csv:prefer=true prices.csv`, 2, /other.csv, which is not among the files/],
    [`${EUA} --hint colum=Close prices.csv`, 2, /--hint colum: unknown field/],
    [`${EUA} prices.csv -o prices.csv`, 2, /would overwrite the input/],
    [`${EUA} absent.csv`, 1, /Cannot read absent.csv: no such file/],
    [`${EUA} prices.csv -o absent/levels.csv`, 1, /Cannot write absent\/levels.csv/],
    ["-i broken.json prices.csv", 1, /broken.json: expected JSON/],
  ]) {
    const run = await rollbook(folder, line);
    assert.match(run.stderr, message);
    assert.doesNotMatch(run.stderr, /^\s+at /m);
    assert.deepEqual([run.status, run.stdout], [status, ""], line);
  }
});

test("a reader that leaves early is no failure", async () => {
  const child = withData().start([...CLI, "ice-eua", "prices.csv"]);
  child.stdout.destroy();
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

test("the version is the package's, and the docs have every option of the help", async () => {
  const folder = new Folder();
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.equal((await rollbook(folder, "--version")).stdout, `${version}\n`);
  assert.match((await rollbook(folder, "--list")).stdout, /^ice-fallen-angel +ICE /m);
  const flags = (text) => [...new Set(text.match(/(?<=[ `])--[a-z-]+/g))].sort();
  const docs = readFileSync(join(ROOT, "docs/command-line.md"), "utf8");
  assert.deepEqual(flags(docs), flags((await rollbook(folder, "--help")).stdout));
});
