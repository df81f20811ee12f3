import assert from "node:assert/strict";
import { test } from "node:test";
import { applyChanges, calculate, definition, differences } from "rollbook";
import { caseOptions } from "./support.mjs";

const options = caseOptions("global-2021-2022");
const ours = await calculate(options);
const { dates } = ours;
const rounded = (levels, scale = 1) => levels.map((level) => (level * scale).toFixed(4));
const planted = (factor) => ({
  dates,
  levels: rounded(ours.levels.excessReturn.map((level, at) => level * factor(dates[at]))),
});
const kinds = ({ diagnosis }) => diagnosis.map(({ kind }) => kind);

async function under(given, changes) {
  return calculate({ ...given, index: await applyChanges(await definition(given.index), changes) });
}

test("a clean series gives nothing, at any base level, and is known for the series that it is", async () => {
  for (const [series, levels] of Object.entries(ours.levels)) {
    const check = await ours.check({ dates, levels: rounded(levels, 3.7) });
    assert.deepEqual([check.series, check.decimals, check.matches, check.firstBreak], [series, 4, true, null]);
    assert.deepEqual([check.diagnosis, check.readings.verdict, check.readings.needed], [[], "ours", []]);
  }
});

test("one bad price is found on its day", async () => {
  const check = await ours.check(planted((date) => (date === "2021-09-09" ? 1.002 : 1)));
  assert.deepEqual(
    [kinds(check), check.diagnosis[0].dates, check.firstBreak],
    [["bad-price"], ["2021-09-09"], "2021-09-09"],
  );
  assert.equal(Math.round(check.differences[dates.indexOf("2021-09-09")]), 20);
  assert.equal(check.readings.verdict, "none");
});

test("differences on US holidays, and a step that stays", async () => {
  const holidays = ["2021-05-31", "2021-07-05", "2021-11-25", "2022-02-21", "2022-06-20"];
  assert.deepEqual(kinds(await ours.check(planted((date) => (holidays.includes(date) ? 1.001 : 1)))), ["us-holidays"]);
  assert.deepEqual(kinds(await ours.check(planted((date) => (date > "2022-03-08" ? 1.001 : 1)))), ["one-step"]);
});

test("a gap that grows like interest is found, even one too slow to see in a day", async () => {
  for (const rate of [0.02, -0.005, 0.00005]) {
    const check = await ours.check({
      series: "excessReturn",
      ...planted((date) => (1 + rate) ** ((Date.parse(date) - Date.parse(dates[0])) / 3.156e10)),
    });
    assert.deepEqual(kinds(check), ["interest"], `at ${rate}`);
  }
  assert.deepEqual(
    kinds(await ours.check({ dates, levels: rounded(ours.levels.totalReturn), series: "excessReturn" })),
    ["interest"],
  );
});

test("another roll shows on roll days", async () => {
  const eua = caseOptions("eua-one-roll");
  const [base, other] = [
    await calculate(eua),
    await under(eua, [{ pointer: "/family/futures/roll/days", json: "10" }]),
  ];
  assert.deepEqual(kinds(await base.check({ dates: base.dates, levels: rounded(other.levels.excessReturn) })), [
    "roll-days",
  ]);
});

test("a shift of dates is named with its direction", async () => {
  const levels = rounded(ours.levels.totalReturn);
  const late = await ours.check({ dates: dates.slice(1), levels: levels.slice(0, -1) });
  assert.match(late.diagnosis[0].message, /1 business day later/);
  const eves = dates.map((date) => new Date(Date.parse(date) - 864e5).toISOString().slice(0, 10));
  assert.match((await ours.check({ dates: eves, levels })).diagnosis[0].message, /1 calendar day earlier/);
});

for (const name of ["eua-disrupted", "global-2021-2022", "power-into-2021"]) {
  test(`${name}: each alternative is named where it shows, and is tied where it does not`, async () => {
    const given = caseOptions(name);
    const estr = (await calculate(given)).dates.map((date) => `${date},ESTR,-0.5`);
    if (given.index === "ice-eua")
      given.files.push({ name: "estr.csv", data: ["date,series,percent", ...estr].join("\n") });
    // The case withholds this contract's first price, and rolling on schedule needs one to carry.
    if (name === "power-into-2021")
      given.files.push({ name: "eve.csv", data: "date,contract,price\n2020-12-31,SPM-2022-02,40\n" });
    const base = await calculate(given);
    for (const { id, changes } of base.readings.flatMap((reading) => reading.alternatives)) {
      for (const [series, levels] of Object.entries((await under(given, changes)).levels)) {
        const move = Math.max(...levels.map((level, at) => Math.abs(level - base.levels[series][at])));
        const { readings } = await base.check({ dates: base.dates, levels: rounded(levels), series });
        const found = `${id} moves ${series} by ${move}: ${readings.message}`;
        assert.ok(readings.needed.includes(id) || readings.tied.includes(id), found);
        if (move > 1e-4) assert.deepEqual(readings.needed, [id], found);
        if (move < 1e-9) assert.ok(readings.tied.includes(id), found);
      }
    }
  });
}

test("two alternatives are found together, from a file", async () => {
  const both = ours.readings
    .flatMap((reading) => reading.alternatives)
    .filter(({ id }) => ["on-schedule", "holdings"].includes(id));
  const levels = rounded(
    (
      await under(
        options,
        both.flatMap(({ changes }) => changes),
      )
    ).levels.spot,
  );
  const rows = dates.map((date, at) => `${date.split("-").reverse().join(".")};${levels[at].replace(".", ",")}`);
  const { readings, series } = await ours.check({
    file: { name: "published.csv", data: ["Datum;Index", ...rows.reverse()].join("\n") },
  });
  assert.deepEqual([series, readings.needed.toSorted()], ["spot", ["holdings", "on-schedule"]]);
});

test("a bad cell among the published levels is an error, whatever their header", async () => {
  const { totalReturn, excessReturn } = ours.levels;
  const file = (header, spoilt) => {
    const rows = dates.map((date, at) => [date, totalReturn[at], excessReturn[at]]);
    rows[300][spoilt] = "about 100";
    return new File([[header, ...rows].join("\n")], "published.csv");
  };
  for (const header of ["date,totalReturn,excessReturn", "date,close,excessReturn"]) {
    await assert.rejects(ours.check({ file: file(header, 2), series: "excessReturn" }), {
      code: "invalid-number",
      message: /^published\.csv, line 302: "about 100"/,
    });
  }
  const { series } = await ours.check({ file: file("date,totalReturn,excessReturn", 1), series: "excessReturn" });
  assert.equal(series, "excessReturn");
});

test("alternatives are ranked by their move, and one that lacks its data says so", async () => {
  const given = caseOptions("eua-disrupted");
  const ranked = await (await calculate(given)).alternatives();
  const sizes = ranked.map(({ largest }) => Math.abs(largest?.basisPoints ?? 0));
  assert.deepEqual(
    sizes,
    sizes.toSorted((a, b) => b - a),
  );
  assert.equal(
    ranked[0].largest.level,
    (await under(given, ranked[0].changes)).levels[ranked[0].largest.series].at(-1),
  );
  assert.match(ranked.find(({ id }) => id === "estr").problem.message, /ESTR/);
});

test("the differences between two definitions take one to the other", async () => {
  const [eua, global] = [await definition("ice-eua"), await definition("ice-global-carbon")];
  assert.deepEqual(await applyChanges(eua, await differences(eua, global)), global);
  const change = { pointer: "/family/futures/markets/0/lotSize", json: '"5"' };
  assert.deepEqual(await differences(eua, await applyChanges(eua, [change])), [
    { ...change, path: "family.futures.markets[0].lotSize", before: "1000", after: "5" },
  ]);
  await assert.rejects(applyChanges(eua, [{ pointer: "/__proto__/x", json: "1" }]), /no place/);
});
