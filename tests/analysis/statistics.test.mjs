import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { statistics } from "rollbook";
import { monthly, near } from "./support.mjs";

const one = async (series, options) => (await statistics({ series: { a: series }, ...options })).series.a;
const dated = (levels) => ({ dates: Object.keys(levels), levels: Object.values(levels) });

test("Exhibits F and G: 133.16% in nine years is 9.86% a year, and splits into its parts", async () => {
  const gain = (level) => dated({ "2013-12-31": "100", "2022-12-31": level });
  const series = { spot: gain("180.41"), excessReturn: gain("215.37"), totalReturn: gain("233.16") };
  const names = { spot: "spot", excessReturn: "excessReturn", totalReturn: "totalReturn" };
  const { attribution, series: figures } = await statistics({ series, attribution: names });
  near(figures.totalReturn.annualizedReturn, 0.0986, 5e-5);
  near(attribution.roll, 0.3496);
  near(attribution.collateral, 0.1779);
  assert.equal(figures.spot.annualizedVolatility, null);
});

test("volatility, correlation, Sharpe ratios and tracking agree with the working", async () => {
  // a: mean 0.02, deviations 0.08, -0.12, 0.04, variance 0.0224 / 2. b: mean 0.01, deviations 0.01, -0.01, 0.
  const series = { a: monthly([0.1, -0.1, 0.06]), b: monthly([0.02, 0, 0.01]) };
  const all = await statistics({ series, benchmark: "b", riskFree: series.b });
  const { a } = all.series;
  near(a.annualizedVolatility, Math.sqrt(0.0112 * 12));
  near(all.correlation.a.b, 0.001 / Math.sqrt(0.0112 * 0.0001));
  // a - b: mean 0.01, deviations 0.07, -0.11, 0.04, variance 0.0186 / 2.
  near(a.sharpeMonthly, 0.01 / Math.sqrt(0.0112));
  near(a.sharpeAnnualized, 0.01 * Math.sqrt(12 / 0.0093));
  near(a.trackingError, Math.sqrt(0.0093 * 12));
  near(a.trackingDifference, 1.0494 - 1.0302);
  assert.equal(a.annualizedReturn, null);
  assert.match(a.reasons.annualizedReturn, /under a year/);
});

test("T-bill rates compound over each month's calendar days", async () => {
  // At a discount of 3.6% a bill costs 0.9909. January and February 2020 have 31 and 29 days.
  const riskFree = { dates: ["2019-12-30", "2020-01-27"], percent: ["3.6", "3.6"] };
  const bills = (0.9909 ** (-31 / 91) + 0.9909 ** (-29 / 91)) / 2 - 1;
  near((await one(monthly([0.03, 0.01]), { riskFree })).sharpeMonthly, (0.02 - bills) / Math.sqrt(0.0002), 1e-10);
  assert.match((await one(monthly([0.03, 0.01, 0]), { riskFree })).reasons.sharpeMonthly, /2 of the 3/);
});

test("drawdowns count the first level, whatever the order of the rows", async () => {
  const a = await one(dated({ "2020-01-03": 80, "2020-01-02": 100, "2020-01-06": 110, "2020-01-07": 99 }));
  near(a.maxDrawdown, -0.2);
  assert.deepEqual(
    a.drawdowns.map(({ peak, trough, recovery }) => [peak, trough, recovery]),
    [
      ["2020-01-02", "2020-01-03", "2020-01-06"],
      ["2020-01-06", "2020-01-07", null],
    ],
  );
  assert.equal((await one(monthly([0.1]))).maxDrawdown, 0);
});

test("part months and gaps are not whole months, and a last business day ends its month", async () => {
  const wholeMonths = async (...dates) =>
    (await one({ dates, levels: dates.map((_, at) => 100 + at) })).monthly
      .filter((row) => row.whole)
      .map((row) => row.period);
  assert.deepEqual(await wholeMonths("2022-01-14", "2022-01-31", "2022-02-28", "2022-03-30"), ["2022-02"]);
  assert.deepEqual(await wholeMonths("2022-01-31", "2022-03-31", "2022-04-29"), ["2022-04"]);
  assert.deepEqual(await wholeMonths("2022-01-31", "2022-02-10", "2022-03-31"), []);
  // Good Friday and Memorial Day.
  assert.deepEqual(await wholeMonths("2024-02-29", "2024-03-28"), ["2024-03"]);
  assert.deepEqual(await wholeMonths("2021-04-30", "2021-05-28"), ["2021-05"]);
});

test("monthly data dated on the first lines up with month ends, over the common period", async () => {
  const ours = monthly([0.1, -0.1, 0.06, 0.02, ...Array(9).fill(0)]);
  const cpi = { dates: ours.dates.slice(1).map((date) => `${date.slice(0, 8)}01`), levels: ours.levels.slice(1) };
  const all = await statistics({ series: { cpi, ours } });
  assert.deepEqual(all.period, { from: "2020-01-31", to: "2021-01-31" });
  near(all.correlation.ours.cpi, 1);
  near(all.series.cpi.yearOnYear.changes[0], 0.9 * 1.06 * 1.02 - 1);
  near(all.series.ours.totalReturn, 0.9 * 1.06 * 1.02 - 1);
});

test("a fee, another currency and a rebasing day", async () => {
  // 1,461 days are four years of 365.25.
  const flat = dated({ "2016-12-31": 50, "2020-12-31": 50 });
  near((await one({ ...flat, fee: 0.01 })).totalReturn, 0.99 ** 4 - 1);
  const fx = { dates: ["2016-12-30", "2020-12-31"], rates: [1.25, 1], invert: true };
  assert.deepEqual((await one({ ...flat, fx }, { rebase: "2020-12-31" })).rebased, [80, 100]);
});

test("scattered levels shorten no other series, and have no monthly figures", async () => {
  const ours = monthly(Array.from({ length: 24 }, (_, at) => (at % 3) / 50 - 0.01));
  const days = ["2020-02-11", "2020-03-31", "2020-04-30", "2020-05-29", "2020-06-30", "2020-11-10", "2021-03-04"];
  const few = { dates: days, levels: days.map((_, at) => 100 + at * at) };
  const riskFree = monthly(Array(24).fill(0.001));
  const all = await statistics({ series: { ours, few }, riskFree, benchmark: "ours" });
  const alone = await statistics({ series: { ours }, riskFree, benchmark: "ours" });
  assert.deepEqual([all.period, all.series.ours], [alone.period, alone.series.ours]);
  const { totalReturn, sharpeAnnualized, annualizedVolatility, trackingError, reasons } = all.series.few;
  near(totalReturn, 0.36);
  assert.deepEqual(
    [sharpeAnnualized, annualizedVolatility, trackingError, all.correlation.few.ours],
    Array(4).fill(null),
  );
  assert.match(reasons.sharpeAnnualized, /scattered/);
  assert.match(all.notes[0], /few .* from 2020-02-11 to 2021-03-04/);
});

test("a series that is wiped out has lost everything, and nothing after that", async () => {
  const series = monthly([0.1, -1, 0, 0]);
  const a = await one(series);
  assert.deepEqual([a.totalReturn, a.maxDrawdown, a.monthly.at(-1).return], [-1, -1, 0]);
  const after = await one(series, { start: series.dates[2] });
  assert.deepEqual([after.totalReturn, after.rebased], [0, null]);
});

test("bad input is refused by name", async () => {
  const series = monthly([0.1]);
  await assert.rejects(one(series, { benchmrk: "a" }), { code: "invalid-option", message: /benchmrk/ });
  await assert.rejects(one({ ...series, levels: [1, ""] }), /levels\[1\]/);
  await assert.rejects(one({ ...series, levels: [0, 1] }), /above zero/);
  await assert.rejects(one(dated({ "2021-02-30": 1 })), /dates\[0\]/);
  await assert.rejects(one({ dates: ["2021-02-01", "2021-02-01"], levels: [1, 2] }), /two values/);
});

test("any series gives finite figures, or null with a reason", async () => {
  const series = fc
    .uniqueArray(fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 3 })), { selector: ([step]) => step, size: "medium" })
    .map((rows) => ({
      dates: rows.map(([step]) => new Date(Date.UTC(2020, step >> 1, step % 2 ? 15 : 0)).toISOString().slice(0, 10)),
      levels: rows.map(([, level]) => level),
    }));
  const holds = async (a, b) => {
    const all = await statistics({ series: { a, b }, benchmark: "b", frontier: { without: "a" } });
    assert.deepEqual(JSON.parse(JSON.stringify(all)), all);
    for (const [name, value] of Object.entries(all.series.a)) {
      if (value === null && name !== "period") assert.ok(all.series.a.reasons[name], name);
    }
  };
  await fc.assert(fc.asyncProperty(series, series, holds), { seed: 1, numRuns: 300 });
});

test("no mix on a fine grid beats the frontier, even with a singular covariance", async () => {
  const returns = fc.array(
    fc.integer({ min: -8, max: 10 }).map((percent) => percent / 100),
    { minLength: 6, maxLength: 6 },
  );
  const holds = async (a, b, c, kind) => {
    const d = {
      twin: a,
      cash: a.map(() => 0.002),
      dearer: a.map((each) => each - 0.001),
      hedge: a.map((each) => -each),
      own: b.toReversed(),
    }[kind];
    const measure = (w) => {
      const mixed = a.map((_, at) => w[0] * a[at] + w[1] * b[at] + w[2] * c[at] + w[3] * d[at]);
      const mean = mixed.reduce((sum, each) => sum + each) / 6;
      return {
        return: 12 * mean,
        volatility: Math.sqrt((12 * mixed.reduce((sum, each) => sum + (each - mean) ** 2, 0)) / 5),
      };
    };
    const series = { a: monthly(a), b: monthly(b), c: monthly(c), d: monthly(d) };
    const { frontier } = await statistics({ series, frontier: { mix: { a: 0.6, b: 0.4 }, without: "c", points: 8 } });
    const grid = [];
    for (let i = 0; i <= 25; i++)
      for (let j = 0; i + j <= 25; j++)
        for (let k = 0; i + j + k <= 25; k++) {
          grid.push(measure([i, j, k, 25 - i - j - k].map((share) => share / 25)));
        }
    for (const point of [...frontier.points, frontier.best]) {
      const weights = Object.values(point.weights);
      near(
        weights.reduce((sum, each) => sum + Math.abs(each), 0),
        1,
        1e-8,
      );
      near(measure(weights).return, point.return, 1e-9);
      near(measure(weights).volatility, point.volatility, 1e-7);
      assert.ok(!grid.some((mix) => mix.volatility <= point.volatility && mix.return > point.return + 1e-7));
    }
    assert.ok(grid.every((mix) => mix.volatility >= frontier.points[0].volatility - 1e-7));
    near(frontier.points.at(-1).return, Math.max(...grid.map((mix) => mix.return)), 1e-8);
    assert.ok(frontier.best.return >= frontier.without.best.return - 1e-8);
    assert.ok(frontier.without.best.return >= frontier.mix.return - 1e-8);
  };
  const kinds = fc.constantFrom("twin", "cash", "dearer", "hedge", "own");
  await fc.assert(fc.asyncProperty(returns, returns, returns, kinds, holds), { seed: 2, numRuns: 150 });
});
