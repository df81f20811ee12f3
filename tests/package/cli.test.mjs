import assert from "node:assert/strict";
import { once } from "node:events";
import { linkSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { calculate, definition, openSnapshot, sample, saveWorkspace, statistics } from "rollbook";
import { CLI, inShell, pricesTable, remedy, rollbook, weekdays } from "./command.mjs";
import { EXPECTED, Folder, ROOT, assertLevel } from "./support.mjs";

const EUA = "--index ice-eua --start 2020-08-14";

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
  linkSync(folder.at("prices.csv"), folder.at("link.csv"));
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
    [`${EUA} . -o prices.csv`, 2, /would overwrite the input/],
    [`${EUA} prices.csv -o link.csv`, 2, /would overwrite the input/],
    [`${EUA} prices.csv --notional 5`, 2, /--notional does not go with --table levels/],
    [`${EUA} prices.csv --table notices --from 2020-09-01`, 2, /--from does not go with --table notices/],
    [`${EUA} prices.csv --fee 1 --to 2020-09-01`, 2, /--to does not go with --fee/],
    [`${EUA} prices.csv -o out.ods`, 2, /named .ods, but --table levels is written as csv or json/],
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

test("a disk that fills is a failure", async () => {
  const { status, stderr } = await inShell(withData(), `ulimit -f 2; rollbook ${EUA} prices.csv -q > levels.csv`);
  assert.match(stderr, /Cannot write the output/);
  assert.equal(status, 1);
});

const flat = (days, price = () => 40) => pricesTable(days.map((day) => `${day},EUA-2021-12,${price(day)}`));

test("good levels are not replaced by a series that starts later or ends sooner", async () => {
  const days = weekdays("2021-01-04", "2021-05-28");
  const folder = new Folder().write({ "in/prices.csv": flat(days.slice(0, 40)), "in/next.csv.crdownload": "date,con" });
  const line = "--index ice-eua in --quiet --output levels.csv";
  await rollbook(folder, line);
  const good = folder.read("levels.csv");
  for (const [kept, message] of [
    [[...days.slice(0, 40), ...days.slice(55)], /it starts on 2021-01-04 and this run on 2021-03-/],
    [days.slice(0, 30), /it ends on 2021-02-26 and this run on 2021-02-12/],
  ]) {
    const { status, stderr } = await rollbook(folder.write({ "in/prices.csv": flat(kept) }), line);
    assert.match(stderr, message);
    assert.deepEqual([status, folder.read("levels.csv")], [1, good]);
  }
});

test("a question leaves the output alone, and each remedy works as printed, in a workspace too", async () => {
  const data = flat(weekdays("2021-03-01", "2021-03-05"), (day) => (day === "2021-03-03" ? 400 : 40));
  const saved = await saveWorkspace({ index: "ice-eua", files: [{ name: "day=1/Bo's prices.csv", data }] });
  const folder = new Folder().write({ "in/Bo's prices.csv": data, "w.rollbook": saved.data, "levels.csv": "good" });
  for (const line of ["rollbook ice-eua in", "rollbook w.rollbook"]) {
    const asked = await inShell(folder, `${line} -o levels.csv`);
    assert.deepEqual([asked.status, folder.read("levels.csv")], [1, "good"]);
    assert.match((await inShell(folder, `${line} ${remedy(asked, /accept/i)}`)).stdout, /^2021-03-03,1000,/m);
    assert.match((await inShell(folder, `${line} ${remedy(asked, /leave/i)}`)).stdout, /^2021-03-03,100,/m);
  }
});

test("it reaches the API's returns, trades, overlays, statistics and holdings", async () => {
  const folder = withData();
  const files = ["prices.csv", "rates.csv"].map((name) => ({ name, data: folder.read(name) }));
  const result = await calculate({ index: "ice-eua", start: "2020-08-14", files });
  const output = async (flags) => (await rollbook(folder, `${EUA} prices.csv rates.csv ${flags}`)).stdout;
  const column = async (flags, name) => {
    const [header, ...rows] = (await output(flags))
      .trimEnd()
      .split("\n")
      .map((line) => line.split(","));
    return rows.map((row) => row[header.indexOf(name)]);
  };
  const [attribution, performance] = [await result.attribution({ from: "2020-09-30" }), await result.performance()];
  assert.deepEqual(JSON.parse(await output("--table attribution --from 2020-09-30")), attribution);
  assert.deepEqual(JSON.parse(await output("--table performance")), performance);
  assert.deepEqual(JSON.parse(await output("--table trades --format json")), await result.trades());

  const parts = await column("--table attribution --from 2020-09-30 --format csv", "total");
  assert.ok(Math.abs(parts.reduce((sum, part) => sum + Number(part), 0) - attribution.return) < 1e-12);
  const months = await column("--table performance --format csv", "threeMonths");
  assert.equal(Number(months.at(-1)), performance.totalReturn.threeMonths);
  const { dates, levels } = await result.overlay({ leverage: -1, fee: 1 });
  assert.deepEqual((await column("--leverage -1 --fee 1", "overlay")).map(Number), levels);
  const { series } = await statistics({ series: { overlay: { dates, levels } } });
  const measured = JSON.parse(await output("--table statistics --leverage -1 --fee 1 --format json"));
  assert.equal(measured.statistics.series.overlay.maxDrawdown, series.overlay.maxDrawdown);
  assert.deepEqual(await column("--table holdings --from 2021-01-27", "date"), result.dates.slice(-3));
});

test("an output's name sets its format, and the sample runs or is written", async () => {
  const folder = new Folder();
  const { stderr } = await rollbook(folder, "ice-eua --sample -q --from 2024-12-20 -o out.xlsx");
  assert.match(stderr, /invented/);
  assert.match(folder.read("out.xlsx"), /^PK[^]*xl\/workbook.xml/);
  await rollbook(folder, "ice-eua --sample -o out.json");
  assert.equal(JSON.parse(folder.read("out.json")).provenance.sample, true);
  await rollbook(folder, "ice-eua --sample-files in");
  for (const { name, data } of await sample("ice-eua")) assert.equal(folder.read(`in/${name}`), data);
  assert.equal((await rollbook(folder, "ice-eua --sample-files in")).status, 2);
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
