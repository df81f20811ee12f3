import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Papa from "papaparse";
import { calculate, calendar, calendarCsv, calendarIcs, definition, exportStatistics, statistics } from "rollbook";
import { caseOptions, monthly } from "./support.mjs";

const options = caseOptions("eua-one-roll");
const result = await calculate(options);
const rowsOf = ({ data }) =>
  Papa.parse(data, { comments: "#", header: true, skipEmptyLines: true, delimiter: "," }).data;

test("every export names the version and the inputs' hashes, and carries its marks", async () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url)));
  const hash = createHash("sha256").update(options.files[0].data).digest("hex");
  for (const table of ["levels", "weights", "holdings", "notices"]) {
    const { data } = await result.export({ table, sample: true });
    for (const part of [hash, `Rollbook ${version}`, "Unofficial", "invented"]) assert.ok(data.includes(part), part);
    const json = JSON.parse((await result.export({ table, format: "json" })).data);
    assert.deepEqual(json.provenance.definition, await definition("ice-eua"));
    assert.equal(json.provenance.sample, false);
    assert.ok(json[table]);
  }
});

test("levels keep every digit, and Rollbook reads its own export back", async () => {
  const file = await result.export({ table: "levels" });
  assert.deepEqual(
    rowsOf(file).map((row) => row.totalReturn),
    result.levels.totalReturn,
  );
  assert.equal((await result.check({ file, series: "spot" })).matches, true);
});

test("users' text never becomes a formula, and negative numbers stay numbers", async () => {
  const files = options.files.map((file, at) => ({ ...file, name: `=1+${at},=2;@3\n-4"` }));
  const holdings = await (await calculate({ ...options, files })).export({ table: "holdings" });
  const figures = await exportStatistics({ statistics: await statistics({ series: { "=A1": monthly([-0.5]) } }) });
  for (const delimiter of [",", ";"]) {
    const cells = Papa.parse(holdings.data + figures.data, { delimiter }).data.flat();
    assert.deepEqual(
      cells.filter((cell) => /^[=+@-]/.test(cell) && Number.isNaN(Number(cell))),
      [],
    );
  }
  assert.deepEqual([rowsOf(figures)[0].series, rowsOf(figures)[0].value], ["'=A1", "-0.5"]);
});

test("each table of statistics exports, with its runs' provenance", async () => {
  const series = { a: monthly(Array(7).fill([0.1, -0.05]).flat()), b: monthly(Array(7).fill([0, 0.01]).flat()) };
  const all = await statistics({
    series,
    frontier: {},
    attribution: { spot: "a", excessReturn: "b", totalReturn: "b" },
  });
  const sources = [await result.provenance({ sample: true })];
  const counts = {
    summary: 18,
    correlation: 2,
    monthly: 28,
    yearly: 4,
    drawdowns: 7,
    yearOnYear: 6,
    rebased: 30,
    attribution: 1,
    frontier: all.frontier.points.length,
  };
  for (const [table, count] of Object.entries(counts)) {
    const file = await exportStatistics({ statistics: all, table, sources });
    assert.equal(rowsOf(file).length, count, table);
    assert.match(file.data, /invented[^]*prices\.csv SHA-256/);
  }
});

test("a calendar exports as CSV and as iCalendar", async () => {
  const year = { index: "ice-global-carbon", year: 2022 };
  const events = await calendar(year);
  assert.equal(rowsOf(await calendarCsv(year)).length, events.length);
  const { data } = await calendarIcs(year);
  assert.ok(data.split("\r\n").every((line) => Buffer.byteLength(line) <= 75 && !line.includes("\n")));
  const unfolded = data.replaceAll("\r\n ", "");
  assert.equal(new Set(unfolded.match(/^UID:.*/gm)).size, events.length);
  // The strike before September. An event's end is the day after its last.
  assert.match(unfolded, /DTEND;VALUE=DATE:20220901\r\nDTSTAMP:\w+\r\nDTSTART;VALUE=DATE:20220831/);
});

test("changing a result's lists in place does not reach its exports", async () => {
  const own = await calculate(caseOptions("eua-one-roll"));
  const before = await own.export({ table: "levels" });
  own.dates.reverse();
  own.levels.spot.length = 0;
  assert.deepEqual(await own.export({ table: "levels" }), before);
});
