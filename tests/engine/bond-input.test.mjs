// Mistakes in the bond tables.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { FALLEN, R, bondFiles, runBonds } from "./bond-support.mjs";
import { held, noticesOf, refusal, table } from "./support.mjs";

test("every mistake is reported together, each with its file and line", async () => {
  const files = bondFiles({
    A: { day_count: "ACT/999" },
    B: { type: "sinking" },
    C: { features: "shiny" },
    D: { maturity: "2019-01-15" },
    E: { amount: -5 },
    F: { ratings: ["2020-01-15,S&P,ZZ", "2020-01-15,Acme,BB"], events: ["2023-01-10,split,2"] },
  });
  files.push(
    table("more.csv", "id,issuer,currency,coupon,issue_date,maturity,amount", [
      "F,Issuer F,USD,7,2020-01-15,2030-01-15,500000000",
    ]),
  );
  const { problems } = await refusal(calculate({ index: "ice-fallen-angel", files }));
  assert.deepEqual(problems.map(({ file, line }) => `${file}:${line}`).sort(), [
    ...[2, 3, 4, 5, 6].map((line) => `bonds.csv:${line}`),
    "events.csv:2",
    "more.csv:2",
    "ratings.csv:12",
    "ratings.csv:13",
  ]);
});

test("an unknown id, near twins among issuers, and coupons as fractions are warnings", async () => {
  const files = bondFiles({ A: { issuer: "Acme Corp", coupon: 0.05 }, B: { issuer: "ACME  corp", coupon: 0.06 } });
  files.push(table("stray.csv", "date,id,agency,rating", ["2020-01-15,NOBODY,S&P,BBB"]));
  const result = await calculate({ index: "ice-fallen-angel", start: R, files });
  for (const code of ["unknown-bond", "similar-issuers", "coupon-as-fraction"]) {
    assert.equal(noticesOf(result, code)[0]?.severity, "warning", code);
  }
});

test("ratings are read as people write them", async () => {
  const written = ["SP,bb+", "S&P,BB−", "S&P,BB+ *-", "Moody's,(P)Ba1", "moodys,ba2", "FITCH,B+"];
  const bonds = written.map((text, at) => [`B${at}`, { rating_at_issue: "bbb−", ratings: [`2022-06-01,${text}`] }]);
  const result = await runBonds({ ...Object.fromEntries(bonds), UP: { ratings: [FALLEN[0]] } });
  assert.deepEqual(
    (await result.rebalancing(R)).constituents.map((bond) => bond.rating),
    ["BB+", "BB-", "BB+", "BB+", "BB", "B+"],
  );
});

test("a start within a month moves to its end, and a month with no bond stands still", async () => {
  const files = bondFiles({ B: { ratings: [...FALLEN, "2023-04-03,S&P,A"] } }, "2023-05-19");
  const result = await calculate({ index: "ice-fallen-angel", start: "2023-03-15", files });
  assert.deepEqual([result.dates[0], noticesOf(result, "start-moved").length], [R, 1]);
  assert.equal(result.levels.totalReturn.at(-1), result.levels.totalReturn[result.dates.indexOf("2023-04-30")]);
  assert.deepEqual(await held(result, "2023-05-19"), { CASH: 1 });
  assert.equal(noticesOf(result, "no-constituents")[0].severity, "warning");
});
