// The yearly decisions: target weights, the power contracts' review, and the liquidity test.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { HUBS, decembers, fx, held, loads, near, noticesOf, prices, refusal, strips, table } from "./support.mjs";

/** The global index in 2022, with everything at 10 dollars and each market's lots a day. */
function global(lots, volumesFrom = "2022-02-01") {
  const [from, end] = ["2022-02-01", "2022-09-30"];
  const contracts = Object.entries(lots).map(([market, count]) =>
    decembers([market], [2022, 2023], (day) => `10,${day < volumesFrom ? "" : count}`),
  );
  const files = [
    prices(from, end, Object.assign({}, ...contracts), ",volume"),
    fx(from, end, { EURUSD: 1, GBPUSD: 1 }),
  ];
  return calculate({ index: "ice-global-carbon", start: "2022-08-30", end, files });
}

test("targets share what the cap and the floor leave, in proportion to volume", async () => {
  // EUA's 80% is capped at 50% and RGGI's 1% floored at 5%. UKA and CCA share the other 45% as 4 to 15.
  const { markets, window } = (await (await global({ EUA: 80, UKA: 4, CCA: 15, RGGI: 1 })).reviews()).targets.at(-1);
  assert.deepEqual(window, { from: "2022-02-26", to: "2022-08-25" });
  assert.deepEqual(
    markets.map((market) => market.bound),
    ["cap", null, null, "floor"],
  );
  [0.5, (0.45 * 4) / 19, (0.45 * 15) / 19, 0.05].forEach((target, at) => near(markets[at].target, target));
});

test("volumes on under 80% of the window stop the run, and name the weights table", async () => {
  const error = await refusal(global({ EUA: 80, UKA: 4, CCA: 15, RGGI: 1 }, "2022-05-01"));
  assert.equal(error.code, "missing-weights");
  assert.match(error.message, /year,constituent,percent/);
  assert.equal(error.partial.dates.at(-1), "2022-08-30");
});

/** The power contracts alone over January 2022, with a review. `rows` replace the sound incumbents of their hubs. */
async function reviewed(rows, price) {
  const [start, end] = ["2021-12-28", "2022-01-31"];
  const others = Object.entries(HUBS).filter(([hub]) => !rows.some((row) => row.startsWith(hub)));
  const all = [...rows, ...others.map(([hub, root]) => `${hub},${root},IFUS,peak,monthly,cash,1000`)];
  const files = [
    prices(start, end, strips([...Object.values(HUBS), "NEW"], [2022, 2023], price)),
    loads([...Object.keys(HUBS), "SPP"]),
    table(
      "review.csv",
      "year,hub,contract,exchange,hours,expiry,settlement,volume",
      all.map((row) => `2022,${row}`),
    ),
  ];
  const result = await calculate({ index: "ice-us-power", start, end, files });
  const weight = async (root, day = end) =>
    Object.entries(await held(result, day)).reduce(
      (all, [name, share]) => all + (name.startsWith(root) ? share : 0),
      0,
    );
  return { result, weight };
}

test("a challenger needs a quarter more volume than an eligible incumbent", async () => {
  for (const [volume, share] of [
    [1249, 0],
    [1250, 1 / 6],
  ]) {
    const { weight } = await reviewed([
      "PJM,PMI,IFUS,peak,monthly,cash,1000",
      `PJM,NEW,IFUS,peak,monthly,cash,${volume}`,
    ]);
    near(await weight("NEW"), share);
    near(await weight("PMI"), 1 / 6 - share);
  }
});

test("a hub with no eligible contract drops out", async () => {
  for (const [terms, share] of [
    ["IFUS,peak,monthly,cash,300", 1 / 6],
    ["IFUS,peak,monthly,cash,299", 0],
    ["NYMEX,peak,monthly,cash,900", 0],
    ["IFUS,off-peak,monthly,cash,900", 0],
    ["IFUS,peak,daily,cash,900", 0],
    ["IFUS,peak,monthly,physical,900", 0],
  ]) {
    near(await (await reviewed([`PJM,PMI,${terms}`])).weight("PMI"), share, 1e-12, terms);
  }
});

test("a new hub comes in over January's roll, and the level does not jump", async () => {
  // At 80 against six hubs at 40, with equal loads, it is worth 80 / 320 of the new basket.
  const { result, weight } = await reviewed(["SPP,NEW,IFUS,peak,monthly,cash,500"], (root) =>
    root === "NEW" ? 80 : 40,
  );
  near(await weight("NEW", "2021-12-31"), 0);
  near(await weight("NEW", "2022-01-05"), (3 / 15) * 0.25);
  near(await weight("NEW"), 0.25);
  for (const spot of result.levels.spot) near(spot, 100);
  assert.notEqual(noticesOf(result, "contract-changed").length, 0);
});

/** The UCITS index over its 2023 rebalancing. Each market trades once in the window, at 50 dollars. */
function ucits(lots, from = "2023-05-01") {
  const [start, end] = ["2023-11-28", "2023-12-29"];
  const contracts = decembers(Object.keys(lots), [2023, 2024, 2025], (day) => `${day > "2023-12-20" ? 55 : 50},`);
  for (const [market, count] of Object.entries(lots)) {
    contracts[`${market}-2023-12`] = (day) => `50,${day === "2023-08-01" ? count : 0}`;
  }
  const files = [prices(from, end, contracts, ",volume"), fx(from, end, { EURUSD: 1, GBPUSD: 1 })];
  return calculate({ index: "markit-carbon-ucits", start, end, files });
}

test("a market that trades under 60 million dollars in the window is held as cash", async () => {
  // 50 dollars × 1,000 t × 1,200 lots is 60 million.
  const result = await ucits({ EUA: 1200, UKA: 1199, CCA: 1200, RGGI: 1200 });
  const weights = await result.weights({ by: "market" });
  const at = result.dates.indexOf("2023-12-15");
  Object.entries({ EUA: 0.3, UKA: 0, CASH: 0.185 + 0.172 }).forEach(([name, share]) => near(weights[name][at], share));
  assert.deepEqual(
    noticesOf(result, "liquidity-failed").map((notice) => notice.contract),
    ["UKA"],
  );
});

test("if every market fails, the level stands still", async () => {
  const result = await ucits({ EUA: 1, UKA: 1, CCA: 1, RGGI: 1 });
  near(result.levels.priceReturn.at(-1), 100);
  assert.deepEqual(await held(result, "2023-12-29"), { CASH: 1 });
});

test("a market whose volumes do not span the window is not tested", async () => {
  const result = await ucits({ EUA: 1, UKA: 1, CCA: 1, RGGI: 1 }, "2023-07-03");
  near(result.levels.priceReturn.at(-1), 110);
  assert.notEqual(noticesOf(result, "liquidity-not-tested").length, 0);
});

test("two markets above 20% draw a warning", async () => {
  const [start, end] = ["2023-03-01", "2023-03-03"];
  // RGGI at 17.1% that rises by a half is 25.65 of 108.55, beside EUA's 30.
  const contracts = {
    ...decembers(["EUA", "UKA", "CCA"], [2023, 2024], 50),
    "RGGI-2023-12": (day) => (day < end ? 50 : 75),
  };
  const files = [prices(start, end, contracts), fx(start, end, { EURUSD: 1, GBPUSD: 1 })];
  const result = await calculate({ index: "markit-carbon-ucits", start, end, files });
  assert.deepEqual(
    noticesOf(result, "concentration").map((notice) => notice.date),
    [end],
  );
});
