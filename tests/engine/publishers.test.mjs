// The examples in the publishers' documents.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { HUBS, caseOptions, decembers, fx, held, level, loads, near, prices, strips } from "./support.mjs";

test("the global index takes in UKA from the close of 3 January 2022 to that of the 21st", async () => {
  const result = await calculate(caseOptions("global-2021-2022"));
  const { UKA } = await result.rollProgress();
  const on = (day) => UKA[result.dates.indexOf(day)];
  assert.deepEqual(["2021-12-31", "2022-01-21"].map(on), [0, 1]);
  near(on("2022-01-03"), 1 / 15);
  near(on("2022-01-20"), 14 / 15);
});

test("the power index holds the strips of Tables 3 to 5", async () => {
  const [start, end] = ["2021-12-31", "2022-12-30"];
  const contracts = {
    ...strips(Object.values(HUBS), [2022, 2023, 2024]),
    ...decembers(["CCA", "RGGI"], [2022, 2023], 20),
  };
  const result = await calculate({
    index: "ice-carbon-neutral-power",
    start,
    end,
    files: [prices(start, end, contracts), loads()],
  });
  const strip = async (day, root) =>
    Object.keys(await held(result, day))
      .filter((name) => name.startsWith(root))
      .sort()
      .map((name) => "FGHJKMNQUVXZ"[name.slice(-2) - 1] + (name.includes("2022") ? "" : "+"));
  const strikes = (await result.rebalancings()).slice(0, 12);
  for (const root of Object.values(HUBS)) {
    assert.equal((await strip("2022-03-31", root)).join(" "), "K M N Q U V X Z F+ G+ H+ J+");
    assert.equal((await strip("2022-04-29", root)).join(" "), "M N Q U V X Z F+ G+ H+ J+ K+");
    const nearest = await Promise.all(strikes.map(async (day) => (await strip(day, root))[0]));
    assert.equal(nearest.join(" "), "G H J K M N Q U V X Z F+");
  }
});

test("the UCITS index earns December's first days on 20%, 40%, 60%, 80% and all of the next contracts", async () => {
  const [start, end, markets] = ["2023-11-30", "2023-12-08", ["EUA", "UKA", "CCA", "RGGI"]];
  const index = "markit-carbon-ucits";
  // All is at 50 but EUA 2025, which only the next set holds (4.3 of 81.5). It rises by a tenth on one day.
  for (const [at, day] of ["2023-12-01", "2023-12-04", "2023-12-05", "2023-12-06", "2023-12-07", end].entries()) {
    const contracts = { ...decembers(markets, [2023, 2024, 2025], 50), "EUA-2025-12": (on) => (on < day ? 50 : 55) };
    const files = [prices(start, end, contracts), fx(start, end, { EURUSD: 1.1, GBPUSD: 1.3 })];
    const result = await calculate({ index, start, end, files });
    near(level(result, "priceReturn", day), 100 * (1 + Math.min(1, (at + 1) / 5) * (4.3 / 81.5) * 0.1));
  }
});

test("the UCITS index holds the contracts of Appendix C", async () => {
  const options = caseOptions("ucits-from-base");
  const [result, rows] = [await calculate(options), options.files[0].data.split("\n")];
  const contracts = async (day) =>
    (await result.holdings(day))
      .filter((each) => each.source)
      .map((each) => each.contract + (rows[each.source.line - 1].includes("OPIS") ? " OPIS" : ""))
      .sort();
  const european = (year) => Object.keys(decembers(["EUA", "UKA"], [year, year + 1]));
  const expected = {
    "2021-12-15": [...european(2022), "CCA-2022-12 OPIS", "CCA-2022-12-V2023 OPIS", "RGGI-2022-12 OPIS"],
    "2022-12-15": [...european(2023), "CCA-2023-12 OPIS", "CCA-2023-12-V2024 OPIS", "RGGI-2023-12 OPIS"],
    "2022-12-22": [...european(2023), "CCA-2023-12", "CCA-2024-12", "RGGI-2023-12"],
  };
  for (const [day, names] of Object.entries(expected)) assert.deepEqual(await contracts(day), names.sort());
});
