// Each reading and its alternative, on figures small enough to work out in the comments.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate, indices, readings } from "rollbook";
import { HUBS, alternative, decembers, held, level, loads, near, prices, rates, strips } from "./support.mjs";

const both = async (id, reading, options) => [
  await calculate({ index: id, ...options }),
  await calculate({ index: await alternative(id, reading), ...options }),
];

test("every alternative has a test here", async () => {
  const all = (await Promise.all((await indices()).map(({ id }) => readings(id)))).flat();
  assert.deepEqual(
    new Set(all.filter((reading) => reading.alternatives.length > 0).map((reading) => reading.id)),
    new Set(["total-return", "euro-interest", "disruptions", "roll-shares", "spot", "new-year", "tons"]),
  );
});

// From Friday to Monday the price goes from 20 to 22: r = 0.1 and D = 3.
const weekend = {
  start: "2021-03-05",
  end: "2021-03-08",
  files: [
    prices("2021-03-05", "2021-03-08", { "EUA-2021-12": (day) => (day === "2021-03-05" ? 20 : 22) }),
    rates("2021-03-05", "2021-03-05", { TBILL: 4, ESTR: 3.6 }),
  ],
};

test("total return compounds on the day's gain, or adds the period's interest", async () => {
  const i = (1 / (1 - (0.04 * 91) / 360)) ** (1 / 91) - 1;
  const [usual, other] = await both("ice-eua", "total-return", weekend);
  near(usual.levels.totalReturn[1], 100 * (1.1 + i) * (1 + i) ** 2);
  near(other.levels.totalReturn[1], 100 * (0.1 + (1 + i) ** 3));
});

test("the euro index can earn the euro rate", async () => {
  // 100 × (1 + 0.1 + 0.036 × 3 / 360)
  const [, other] = await both("ice-eua", "euro-interest", weekend);
  assert.equal(Number(other.levels.totalReturn[1]), 110.03);
});

// September's roll from a contract at 20 into one at 25. The level stays 100.
const september = (later = 25) => ({
  start: "2020-08-31",
  end: "2020-10-30",
  files: [prices("2020-08-31", "2020-10-30", { "EUA-2020-12": 20, "EUA-2021-12": later })],
});

test("a market without a price stands still and catches up, or rolls on schedule", async () => {
  const options = september((day) => (day === "2020-09-02" ? undefined : 25));
  const [usual, other] = await both("ice-eua", "disruptions", options);
  const fifteenths = async (result) =>
    [...(await result.rollProgress()).EUA.slice(0, 4)].map((w) => Math.round(w * 15));
  assert.deepEqual(await fifteenths(usual), [0, 1, 1, 3]);
  assert.deepEqual(await fifteenths(other), [0, 1, 2, 3]);
});

test("the shares rolled are thirds, or 33.33% and 66.67%", async () => {
  const [usual, other] = await both("ice-eua", "roll-shares", september());
  for (const [day, exact, printed] of [
    ["2020-09-25", 1 / 3, 0.3333],
    ["2020-10-26", 2 / 3, 0.6667],
  ]) {
    near((await held(usual, day))["EUA-2021-12"], exact);
    near((await held(other, day))["EUA-2021-12"], printed);
  }
});

test("spot keeps the count of tons, or is the holdings' value", async () => {
  // Spot starts with 5 t. The new basket is 10/3 t and 4/3 t, 14/3 t in all; scaled to 5 t it is worth 100 × 15/14.
  const [usual, other] = await both("ice-eua", "spot", september());
  near(level(usual, "spot", "2020-09-25"), 1500 / 14);
  near(level(other, "spot", "2020-09-25"), 100);
  near(level(usual, "excessReturn", "2020-09-25"), 100);
});

function power(load) {
  const [start, end] = ["2021-12-28", "2022-01-31"];
  const contracts = { ...strips(Object.values(HUBS), [2022, 2023]), ...decembers(["CCA", "RGGI"], [2022], 20) };
  return { start, end, files: [prices(start, end, contracts), loads(undefined, load)] };
}

test("a new year's loads come in over January, or at once", async () => {
  // PJM's load in 2020 is four times the rest, so its mean for 2022 is double: its weight goes from 1/6 to 2/7.
  const options = power((hub, year) => (hub === "PJM" && year === 2020 ? 480e6 : 120e6));
  const [usual, other] = await both("ice-us-power", "new-year", options);
  const pjm = async (result, day) => (await result.weights({ by: "market" })).PJM[result.dates.indexOf(day)];
  near(await pjm(usual, "2021-12-31"), 1 / 6);
  near(await pjm(usual, "2022-01-05"), (12 / 15) * (1 / 6) + (3 / 15) * (2 / 7));
  near(await pjm(other, "2021-12-30"), 1 / 6);
  for (const day of ["2021-12-31", "2022-01-05"]) near(await pjm(other, day), 2 / 7);
  for (const result of [usual, other]) near(await pjm(result, "2022-01-31"), 2 / 7);
});

test("tons are as printed, or metric and short", async () => {
  // Six hubs of 120 million MWh at 1,000 lb emit 720,000 million lb.
  const [usual, other] = await both("ice-carbon-neutral-power", "tons", power());
  for (const [result, cca, rggi] of [
    [usual, (0.8 * 720e9) / 2240, (0.2 * 720e9) / 2240 / 1.12],
    [other, (0.8 * 720e9) / 2204.62, (0.2 * 720e9) / 2000],
  ]) {
    const { offsets } = (await result.reviews()).loads.at(-1);
    [cca, rggi].forEach((tons, at) => near(offsets[at].tons, tons));
    near((await held(result, "2022-01-31"))["CCA-2022-12"], (cca * 20) / (720e6 * 40 + (cca + rggi) * 20));
  }
});
