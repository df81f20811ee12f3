// Where a run starts and ends, and how long a price is carried.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { noticesOf, prices, refusal } from "./support.mjs";

const eua = (file, options) => calculate({ index: "ice-eua", files: [file], ...options });
const span = ({ dates }) => [dates[0], dates.at(-1)];
const outside = (from, to) => (day) => (day < from || day > to ? 20 : undefined);

test("the default start is the base date, where a run can start there", async () => {
  const result = await eua(prices("2013-12-02", "2014-01-31", { "EUA-2014-12": 5 }));
  assert.deepEqual(span(result), ["2013-12-31", "2014-01-31"]);
  assert.deepEqual(noticesOf(result, "start-not-base-date"), []);
});

test("otherwise it is the earliest day from which the end is reached", async () => {
  // March has no price, which no run can cross. On 1 April there is one again.
  const result = await eua(prices("2021-01-04", "2021-05-28", { "EUA-2021-12": outside("2021-03-01", "2021-03-31") }));
  assert.deepEqual(span(result), ["2021-04-01", "2021-05-28"]);
  assert.equal(noticesOf(result, "start-not-base-date").length, 1);
});

test("where no start reaches the end, it is the earliest that can start", async () => {
  const error = await refusal(eua(prices("2021-01-04", "2021-01-29", { "EUA-2021-12": 20 }), { end: "2021-06-30" }));
  // Ten business days after 29 January is 12 February.
  assert.deepEqual(span(error.partial), ["2021-01-04", "2021-02-12"]);
  assert.deepEqual(
    [error.code, error.problems[0].date, error.problems[0].contract],
    ["missing-price", "2021-02-15", "EUA-2021-12"],
  );
});

test("the default end is the last day on which every held contract has a price of that day or later", async () => {
  const contracts = { "EUA-2020-12": 20, "EUA-2021-12": (day) => (day <= "2020-10-07" ? 21 : undefined) };
  assert.deepEqual(span(await eua(prices("2020-08-03", "2020-12-14", contracts))), ["2020-08-03", "2020-10-07"]);
});

test("a start before the base date is a back-test, and one on a closed day moves on", async () => {
  const result = await eua(prices("2012-04-02", "2012-04-30", { "EUA-2012-12": 7 }), { start: "2012-04-06" });
  assert.equal(result.dates[0], "2012-04-10");
  assert.deepEqual([noticesOf(result, "back-test").length, noticesOf(result, "start-moved").length], [1, 1]);
});

test("a price is carried for ten business days, or for as long as maxAge says", async () => {
  const gap = (to, options) =>
    eua(prices("2021-02-01", "2021-03-31", { "EUA-2021-12": outside("2021-03-01", to) }), {
      start: "2021-02-01",
      ...options,
    });
  assert.equal(noticesOf(await gap("2021-03-12"), "carried-price").length, 10);
  assert.equal((await refusal(gap("2021-03-15"))).partial.dates.at(-1), "2021-03-12");
  assert.equal(noticesOf(await gap("2021-03-15", { maxAge: 11 }), "carried-price").length, 11);
  assert.equal(noticesOf(await gap("2021-03-30", { maxAge: Infinity }), "carried-price").length, 22);
});

test("a user's closure has no level, and lengthens a roll", async () => {
  const file = prices("2020-08-31", "2020-09-30", { "EUA-2020-12": 20, "EUA-2021-12": 21 });
  const result = await eua(file, { closures: ["2020-09-02"] });
  assert.ok(!result.dates.includes("2020-09-02"));
  assert.equal(result.dates[(await result.rollProgress()).EUA.indexOf(1)], "2020-09-22");
});

test("a negative price is data, and only a basket worth nothing is an error", async () => {
  const file = prices("2021-03-01", "2021-03-05", { "EUA-2021-12": (day) => (day === "2021-03-04" ? -1 : 20) });
  const error = await refusal(eua(file, { start: "2021-03-01" }));
  assert.deepEqual([error.code, error.partial.dates.at(-1)], ["non-positive-value", "2021-03-03"]);
});
