// The bond index.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculate } from "rollbook";
import { sample } from "./fixtures.mjs";
import {
  assertAccessible,
  chooseIndex,
  drop,
  figure,
  openFigure,
  openView,
  pageTests,
  press,
  rows,
  settled,
  type,
} from "./harness.mjs";

const pageTest = pageTests();
const INDEX = "ice-fallen-angel";

test("in the sample, downgrades, an upgrade, a call, a default and the cap all happen", async () => {
  const result = await calculate({ index: INDEX, files: sample(INDEX) });
  assert.deepEqual([result.dates[0], result.dates.at(-1)], ["2021-12-31", "2024-12-31"]);
  assert.ok((await result.bonds()).total >= 150);
  const all = await Promise.all((await result.rebalancings()).map((date) => result.rebalancing(date)));
  const failedAtExit = new Set();
  for (const { date, left } of all) {
    for (const { id } of left) {
      for (const { rule, passed } of (await result.bond(id, date)).rules) if (!passed) failedAtExit.add(rule);
    }
  }
  for (const rule of ["rating-now", "no-call", "no-default"]) assert.ok(failedAtExit.has(rule), rule);
  assert.ok(all.some(({ entered }) => entered.length > 0));
  assert.ok(all.some(({ issuers }) => issuers.some(({ capped }) => capped)));
});

pageTest("a search finds an excluded bond and says why it is out", async (page) => {
  await chooseIndex(page, INDEX);
  await openView(page, "Why a bond is in or out");
  await type(page.getByRole("searchbox", { name: "Search every bond" }), "CHF");
  await settled(page);
  const [[id, standing], ...others] = await rows(page, "Matching bonds");
  assert.deepEqual(others, []);
  assert.equal(standing, "Out");
  await press(page, id);
  await page.getByRole("heading", { name: `${id} is out on 2024-12-31` }).waitFor();
  assert.match(await page.locator(".rules li").first().innerText(), /Fails.*CHF/s);
  assert.ok((await rows(page, "History of ratings")).length >= 3);
  assert.deepEqual(await rows(page, "History of membership"), [["Out", "2021-12-31", "2024-12-31"]]);
  await assertAccessible(page);
  await type(page.getByRole("searchbox", { name: "Search every bond" }), "Madeup");
  await page.getByRole("heading", { name: `${id} is out` }).waitFor({ state: "detached" });
});

pageTest(
  "a rebalancing shows its moves and the cap at work, and weights group by currency and rating",
  async (page) => {
    await chooseIndex(page, INDEX);
    const columns = (await openFigure(page, "Share of the index")).locator("thead");
    await columns.getByText("All others").waitFor();
    await press(page, "Currency");
    await columns.getByText("EUR").waitFor();
    await press(page, "Rating");
    await columns.getByText("BB+").waitFor();

    await openView(page, "Constituents");
    await page.getByRole("combobox", { name: "Rebalancing" }).selectOption("2022-09-30");
    await page.getByRole("heading", { name: "Rebalancing of 2022-09-30" }).waitFor();
    assert.ok(
      (await rows(page, "Bonds that entered or left")).some(
        ([move, , issuer]) => move === "Entered" && issuer === "Notreal Energy",
      ),
    );
    assert.match(await page.locator("figure table").textContent(), /Madeup Motors[12]\d\.\d\d%10\.00%/);
    assert.ok(parseFloat(await figure(page, "Turnover")) > 5);
    await assertAccessible(page);
  },
);

pageTest("the table of 5,000 constituents draws a window of them, and scrolls, sorts and filters", async (page) => {
  const ids = Array.from({ length: 5000 }, (_, at) => `B${String(at).padStart(4, "0")}`);
  const file = (name, header, row) => ({ name, data: [header, ...ids.map(row), ""].join("\n") });
  await chooseIndex(page, INDEX);
  await drop(page, [
    file(
      "bonds.csv",
      "id,issuer,currency,coupon,issue_date,maturity,amount,rating_at_issue",
      (id, at) => `${id},Issuer ${at % 500},USD,5,2020-01-15,2030-01-15,${3e8 + at * 1e5},BBB`,
    ),
    file("ratings.csv", "date,id,agency,rating", (id) => `2022-01-10,${id},Fitch,BB`),
    file("prices.csv", "date,contract,price", (id) => `2024-01-31,${id},95\n2024-02-01,${id},96`),
  ]);
  await openView(page, "Constituents");
  assert.equal(await figure(page, "Bonds"), "5000");
  assert.ok((await rows(page, "Constituents")).length < 100);
  await press(page, "Amount");
  assert.equal((await rows(page, "Constituents"))[0][0], "B4999");
  await page.getByRole("group", { name: "Constituents" }).evaluate((box) => (box.scrollTop = box.scrollHeight));
  await page.getByRole("button", { name: "B0000" }).waitFor();
  await type(page.getByLabel("Filter"), "b123 issuer");
  await page.getByText("10 rows").waitFor();
  assert.equal((await rows(page, "Constituents"))[0][0], "B1239");
});
