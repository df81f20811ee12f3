// Each rule of the bond index, on both sides of its boundary, at the rebalancing of 31 March 2023.

import assert from "node:assert/strict";
import { test } from "node:test";
import { FALLEN, R, runBonds } from "./bond-support.mjs";
import { edited, held, refusal } from "./support.mjs";

const now = (...rows) => ({ ratings: [FALLEN[0], ...rows] });
const agencies = (day, ...ratings) => ratings.map((rating, at) => `${day},${["S&P", "Moodys", "Fitch"][at]},${rating}`);
const fresh = { rating_at_issue: "BBB" };
const floats = { type: "fixed-to-float", float_date: "2025-01-15" };
const perpetual = { type: "perpetual", maturity: "" };
const pricedTo = (last) => ({ price: (day) => (day <= last ? 100 : undefined) });

/** A rule, what is tested, a bond that just passes, and one that fails that rule alone. */
// prettier-ignore
const BOUNDARIES = [
  ["amount", "250 million dollars", { amount: 250e6 }, { amount: 250e6 - 1 }],
  ["amount", "250 million euros", { currency: "EUR", amount: 250e6 }, { currency: "EUR", amount: 250e6 - 1 }],
  ["amount", "100 million pounds", { currency: "GBP", amount: 100e6 }, { currency: "GBP", amount: 100e6 - 1 }],
  ["amount", "100 million Canadian dollars", { currency: "CAD", amount: 100e6 }, { currency: "CAD", amount: 100e6 - 1 }],
  ["amount", "as of the lock-out", { events: ["2023-03-29,amount,1000000"] }, { events: ["2023-03-28,amount,1000000"] }],
  ["currency", "one of four", { currency: "CAD" }, { currency: "CHF" }],
  ["rating-at-issue", "BBB- or better", { ratings: ["2020-01-15,S&P,BBB-", FALLEN[1]] }, { ratings: ["2020-01-15,S&P,BB+", FALLEN[1]] }],
  ["rating-at-issue", "by the issue date", { ratings: FALLEN }, { ratings: ["2020-01-16,S&P,BBB", FALLEN[1]] }],
  ["rating-at-issue", "the column first", { ...fresh, ratings: [FALLEN[1]] }, { rating_at_issue: "BB+" }],
  ["rating-now", "BB+ or worse", now("2022-06-01,S&P,BB+"), now("2022-06-01,S&P,BBB-")],
  ["rating-now", "as of the lock-out", now("2023-03-28,S&P,BB"), now("2023-03-29,S&P,BB")],
  ["rating-now", "10.67 against 10.33", now(...agencies("2022-06-01", "BB+", "Ba1", "BBB-")), now(...agencies("2022-06-01", "BB+", "Baa3", "BBB-"))],
  ["rating-now", "a half goes to the worse", now(...agencies("2022-06-01", "BBB-", "Ba1")), now(...agencies("2022-06-01", "BBB", "Ba1"))],
  ["rating-now", "not withdrawn", now(FALLEN[1], "2023-03-29,S&P,NR"), now(FALLEN[1], "2023-03-28,S&P,NR")],
  ["issued", "by the end of April", { ...fresh, issue_date: "2023-04-30" }, { ...fresh, issue_date: "2023-05-01" }],
  ["type", "not floating", { type: "zero", coupon: 0 }, { type: "floating" }],
  ["term-at-issue", "18 months", { ...fresh, issue_date: "2022-12-15", maturity: "2024-06-15" }, { ...fresh, issue_date: "2022-12-15", maturity: "2024-06-14" }],
  ["term-at-issue", "into a shorter month", { ...fresh, issue_date: "2022-12-31", maturity: "2024-06-30" }, { ...fresh, issue_date: "2022-12-31", maturity: "2024-06-29" }],
  ["term-remaining", "12 months", { maturity: "2024-03-31" }, { maturity: "2024-03-30" }],
  ["call-date", "a perpetual's, 12 months off", { ...perpetual, call_date: "2024-03-31" }, { ...perpetual, call_date: "2024-03-30" }],
  ["call-date", "a perpetual has one", { ...perpetual, call_date: "2030-01-15" }, perpetual],
  ["call-date", "a fixed-to-float's, 12 months off", { ...floats, call_date: "2024-03-31" }, { ...floats, call_date: "2024-03-30" }],
  ["call-date", "by the float date", { ...floats, call_date: "2025-01-15" }, { ...floats, call_date: "2025-01-16" }],
  ..."coco retail equity-linked securitized municipal preferred-1000 drd private non-corporate".split(" ").map((features) =>
    ["features", `not ${features}`, { features: "144a eurodollar pik toggle hybrid bail-in" }, { features }]),
  ["no-default", "by the lock-out", { events: ["2023-03-29,default,"] }, { events: ["2023-03-28,default,"] }],
  ["no-call", "by the next day", { events: ["2023-04-02,call,101"] }, { events: ["2023-04-01,call,101"] }],
  ["priced", "in March", pricedTo("2023-03-01"), pricedTo("2023-02-28")],
];

for (const [rule, title, passing, failing] of BOUNDARIES) {
  test(`${rule}: ${title}`, async () => {
    const result = await runBonds({ OTHER: {}, IN: passing, OUT: failing });
    const failed = async (id) => (await result.bond(id)).rules.filter((each) => !each.passed).map((each) => each.rule);
    assert.deepEqual([await failed("IN"), await failed("OUT")], [[], [rule]]);
    assert.deepEqual(await held(result, R), { IN: 0.5, OTHER: 0.5 });
  });
}

test("a verdict gives the ratings behind it", async () => {
  const result = await runBonds({ B: now(...agencies("2022-06-01", "BB+", "Ba1", "BBB-")) });
  assert.match(
    (await result.bond("B")).rules.find(({ rule }) => rule === "rating-now").detail,
    /averages 10\.67, so BB\+/,
  );
});

test("no bond at the start is an error with the commonest reason", async () => {
  const error = await refusal(runBonds({ A: { amount: 1e6 }, B: { amount: 1e6 } }));
  assert.equal(error.code, "no-constituents");
  assert.match(error.message, /amount/i);
});

test("a euro-only index with a cap of 40% is a definition", async () => {
  const index = await edited("ice-fallen-angel", (rules, whole) => {
    Object.assign(rules, { currencies: [{ currency: "EUR", minimum: "1" }], issuerCap: "40" });
    whole.currency = "EUR";
  });
  const euros = (amount) => ({ currency: "EUR", amount });
  const result = await runBonds({ A: euros(800e6), B: euros(100e6), C: euros(100e6), D: {} }, R, index);
  assert.deepEqual(await held(result, R), { A: 0.4, B: 0.3, C: 0.3 });
});
