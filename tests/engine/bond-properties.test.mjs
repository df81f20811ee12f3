// What holds for any universe of bonds. The seed is fixed, so a failure repeats.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { FALLEN, R, runBonds } from "./bond-support.mjs";
import { held, level, near, sum } from "./support.mjs";

const check = (...property) => fc.assert(fc.asyncProperty(...property), { seed: 1, numRuns: 40 });

const bond = fc.record({
  issuer: fc.nat(24).map((number) => `Issuer ${number}`),
  currency: fc.constantFrom("USD", "EUR", "GBP", "CAD"),
  amount: fc.nat(6).map((power) => 250e6 * 2 ** power),
  price: fc.integer({ min: 40, max: 120 }),
  maturity: fc.integer({ min: 1, max: 9 }).map((month) => `2030-0${month}-15`),
});
const universe = fc
  .array(bond, { minLength: 3, maxLength: 40, size: "max" })
  .map((bonds) => Object.fromEntries(bonds.map((each, at) => [`B${at}`, each])));

test("weights sum to 1 on every day, cash included", () =>
  check(universe, async (bonds) => {
    const result = await runBonds(bonds, "2023-05-19");
    const columns = Object.values(await result.weights({ by: "market" }));
    result.dates.forEach((day, at) => near(sum(columns.map((column) => column[at])), 1, 1e-12, day));
  }));

test("ten issuers or more are capped at 10% and the rest keep their proportions; fewer weigh the same", async () => {
  const seen = new Set();
  await check(universe, async (bonds) => {
    const { issuers } = await (await runBonds(bonds)).rebalancing(R);
    seen.add(issuers.length < 10 ? "few" : issuers.some((issuer) => issuer.capped) && "capped");
    if (issuers.length < 10) return issuers.forEach(({ weight }) => near(weight, 1 / issuers.length));
    assert.ok(issuers.every(({ weight }) => Number(weight) <= 0.1));
    const scales = issuers.filter(({ weight }) => weight < 0.1).map((each) => each.weight / each.uncappedWeight);
    for (const scale of scales) near(scale, scales[0]);
    // Whoever is held at the cap would be above it at that scale.
    for (const each of issuers.filter(({ capped }) => capped))
      assert.ok(!(each.uncappedWeight * scales[0] < 0.1 - 1e-12));
  });
  assert.ok(seen.has("few") && seen.has("capped"));
});

test("at a constant price, value crosses a coupon date with one day's accrual", () => {
  // The coupon falls from Wednesday 12 to Friday 14 April 2023, after a half year of 182 days. Each day count gives what
  // is left of the coupon, as a share of the yearly rate, once 181 days have accrued.
  const left = {
    "30/360": 1 / 360,
    "30E/360": 1 / 360,
    "ACT/ACT": 0.5 / 182,
    "ACT/360": 0.5 - 181 / 360,
    "ACT/365": 0.5 - 181 / 365,
    "ACT/365 CA": 0.5 - 181 / 365,
  };
  const terms = [
    fc.constantFrom(...Object.keys(left)),
    fc.integer({ min: 12, max: 14 }),
    fc.integer({ min: 1, max: 12 }),
  ];
  return check(...terms, async (day_count, day, coupon) => {
    const result = await runBonds({ B: { day_count, coupon, maturity: `2030-04-${day}`, price: 95 } }, "2023-04-20");
    const [{ accrued }] = await result.holdings(R);
    // A day settles on the next, so the coupon arrives in the level of the day before its date.
    const value = (on) => (level(result, "totalReturn", `2023-04-${on}`) / 100) * (95 + Number(accrued));
    near(value(day - 1) - value(day - 2), coupon * left[day_count]);
    assert.ok((await held(result, `2023-04-${day - 1}`)).CASH > 0);
  });
});

test("ratings, amounts and defaults after the lock-out change no membership", () => {
  const news = fc.record({
    day: fc.constantFrom("2023-03-29", "2023-03-30", R),
    kind: fc.nat(2),
    fallen: fc.boolean(),
  });
  return check(universe, fc.array(news, { minLength: 40, maxLength: 40 }), async (bonds, stories) => {
    const members = async (told) => {
      const entries = Object.entries(bonds).map(([id, terms], at) => {
        const { day, kind, fallen } = stories[at];
        const ratings = fallen || at === 0 ? [...FALLEN] : [FALLEN[0]];
        if (told && kind === 0) ratings.push(`${day},S&P,${fallen ? "A" : "B"}`);
        return [
          id,
          {
            ...terms,
            ratings,
            events: told && kind > 0 ? [kind === 1 ? `${day},amount,1000` : `${day},default,`] : [],
          },
        ];
      });
      return Object.keys(await held(await runBonds(Object.fromEntries(entries)), R)).sort();
    };
    assert.deepEqual(await members(true), await members(false));
  });
});
